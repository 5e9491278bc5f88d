#include "families.h"
#include "options.h"
#include "os/startup.h"
#include "text.h"

#include <stdio.h>
#include <string.h>

static const struct subcommand {
    const char *name;
    int (*main)(int argc, char **argv);
    const char *summary;
} subcommands[] = {
    {"run", run_main, N_("take a card through the cases, and write the reports")},
    {"list", list_main, N_("show the cases")},
    {"randomness", randomness_main,
     N_("judge captured random data by NIST SP 800-22 or GM/T 0005")},
    {"judge", judge_main, N_("judge a recorded log by the model of the standard")},
    {"readers", readers_main, N_("show the PC/SC readers and their cards")},
    {"init", init_main, N_("write a commented profile for the readers that are there")},
    {"inspect", inspect_main, N_("show what a card holds, and write nothing")},
    {"script", script_main, N_("send a file of APDUs, and judge the answers")},
    {"worksheet", worksheet_main, N_("write the items that need instruments or eyes as a CSV")},
    {"personalisation", personalisation_main,
     N_("write the test card's files and keys, for a simulator")},
    {"report", report_main, N_("make the reports again, merging shards")},
    {"diff", diff_main, N_("show what changed between two runs")},
    {"verify", verify_main, N_("check an output folder's files against their digests")},
    {"card", card_main, N_("serve the reference card over the vpcd protocol")},
    {"selftest", selftest_main,
     N_("prove that each case can fail, and that none fails a good card")},
};

static int print_help(void)
{
    say(stdout, "%s\n\n%s\n\n", families_purpose(), _("Usage: rhctest COMMAND [ARGUMENT...]"));
    for (size_t i = 0; i < COUNT_OF(subcommands); i++)
        say(stdout, "  %-16s %s\n", subcommands[i].name, _(subcommands[i].summary));
    say(stdout, "\n%s\n%s\n",
        _("'rhctest COMMAND --help' shows a command's options, and 'rhctest --version' the "
          "version."),
        _("--lang zh gives Chinese, and --lang en English, with any command."));
    return EXIT_PASSED;
}

int main(int argc, char **argv)
{
    struct problem problem;
    program_start(&argc, &argv);
    families_register();
    int taken = options_choose_language(argc, argv);
    if (taken < 0)
        return EXIT_BAD_INPUT;
    argc -= taken;
    argv += taken;
    if (argc < 2)
        return refuse(_("no command given; try 'rhctest run', or 'rhctest --help'"));
    if (strcmp(argv[1], "--help") == 0 || strcmp(argv[1], "-h") == 0 ||
        strcmp(argv[1], "help") == 0)
        return print_help();
    if (strcmp(argv[1], "--version") == 0) {
        say(stdout, "rhctest %s\n", RHCTEST_VERSION);
        return EXIT_PASSED;
    }
    struct nearest_name nearest = {.word = argv[1]};
    for (size_t i = 0; i < COUNT_OF(subcommands); i++) {
        if (strcmp(argv[1], subcommands[i].name) == 0)
            return subcommands[i].main(argc - 1, argv + 1);
        nearest_name_offer(&nearest, subcommands[i].name);
    }
    problem_set(&problem,
                _("unknown command '%s'; the nearest is '%s', and 'rhctest --help' shows them all"),
                argv[1], nearest.name);
    return complain(&problem, EXIT_BAD_INPUT);
}
