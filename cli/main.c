#include "families.h"
#include "os/encoding.h"
#include "os/interrupts.h"
#include "subcommands.h"
#include "text.h"

#include <stdio.h>
#include <string.h>

static const struct subcommand {
    const char *name;
    int (*main)(int argc, char **argv);
    const char *summary;
} subcommands[] = {
    {"run", run_main, "take a card through the cases, and write the reports"},
    {"list", list_main, "show the cases"},
    {"randomness", randomness_main, "judge captured random data by NIST SP 800-22"},
    {"readers", readers_main, "show the PC/SC readers and their cards"},
    {"init", init_main, "write a commented profile for the readers that are there"},
    {"inspect", inspect_main, "show what a card holds, and write nothing"},
    {"script", script_main, "send a file of APDUs, and judge the answers"},
    {"worksheet", worksheet_main, "write the items that need instruments or eyes as a CSV"},
    {"report", report_main, "make the reports again, merging shards"},
    {"diff", diff_main, "show what changed between two runs"},
    {"verify", verify_main, "check an output folder's files against their digests"},
    {"card", card_main, "serve the reference card over the vpcd protocol"},
    {"selftest", selftest_main, "prove that each case can fail, and that none fails a good card"},
};

static int print_help(void)
{
    puts("rhctest tests Residents' Health Cards against WS/T 543.6-2017.\n\n"
         "Usage: rhctest COMMAND [ARGUMENT...]\n");
    for (size_t i = 0; i < COUNT_OF(subcommands); i++)
        printf("  %-11s %s\n", subcommands[i].name, subcommands[i].summary);
    puts("\n'rhctest COMMAND --help' shows a command's options, and 'rhctest --version' the "
         "version.");
    return EXIT_PASSED;
}

int main(int argc, char **argv)
{
    struct problem problem;
    arguments_decode(argc, argv);
    broken_pipes_ignore(); /* a closed pipe must not end a run with the card half tested */
    families_register();
    if (argc < 2) {
        problem_set(&problem, "no command given; try 'rhctest run', or 'rhctest --help'");
        return complain(&problem, EXIT_BAD_INPUT);
    }
    if (strcmp(argv[1], "--help") == 0 || strcmp(argv[1], "-h") == 0 ||
        strcmp(argv[1], "help") == 0)
        return print_help();
    if (strcmp(argv[1], "--version") == 0) {
        puts("rhctest " RHCTEST_VERSION);
        return EXIT_PASSED;
    }
    struct nearest_name nearest = {.word = argv[1]};
    for (size_t i = 0; i < COUNT_OF(subcommands); i++) {
        if (strcmp(argv[1], subcommands[i].name) == 0)
            return subcommands[i].main(argc - 1, argv + 1);
        nearest_name_offer(&nearest, subcommands[i].name);
    }
    problem_set(&problem,
                "unknown command '%s'; the nearest is '%s', and 'rhctest --help' shows them all",
                argv[1], nearest.name);
    return complain(&problem, EXIT_BAD_INPUT);
}
