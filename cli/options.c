#include "options.h"

#include "family.h"
#include "text.h"

#include <assert.h>
#include <getopt.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

enum {
    MOST_OPTIONS = 40,
    FIRST_OPTION_CODE = 256,
    OPERAND_CODE = 1,
};

static const char LANGUAGES[] = "locale|en|zh"; /* in the order of enum language */

int refuse(const char *reason)
{
    struct problem problem;
    problem_set(&problem, "%s", reason);
    return complain(&problem, EXIT_BAD_INPUT);
}

static void print_help(const struct usage *usage, const char *command)
{
    say(stdout, _("Usage: rhctest %s %s\n\n%s\n\n"), command, usage->synopsis, usage->summary);
    for (const struct option_spec *spec = usage->options;
         spec < usage->options + usage->option_count; spec++) {
        char head[64] = "";
        string_append(head, sizeof head, "--%s %s", spec->name,
                      spec->value_name ? spec->value_name : "");
        say(stdout, "  %-28s %s\n", head, spec->help);
    }
    say(stdout, "  %-28s %s\n", "--help", _("show this"));
}

static bool reject_option(const struct usage *usage, const char *command, const char *argument,
                          struct problem *problem)
{
    char *name = string_format("%.*s", (int)strcspn(argument, "="), argument);
    struct nearest_name nearest = {.word = name + strspn(name, "-")};
    nearest_name_offer(&nearest, "help");
    for (size_t i = 0; i < usage->option_count; i++)
        nearest_name_offer(&nearest, usage->options[i].name);
    if (strncmp(name, "--", 2) == 0 && strcmp(name + 2, nearest.name) == 0)
        problem_set(problem, _("%s takes no value; leave it out"), name);
    else
        problem_set(
            problem,
            _("unknown option '%s'; the nearest is --%s, and 'rhctest %s --help' shows them all"),
            name, nearest.name, command);
    free(name);
    return false;
}

static bool choose(const struct option_spec *spec, const char *value, struct problem *problem)
{
    const char *choice = spec->value_name;
    for (unsigned place = 0; *choice; place++) {
        size_t length = strcspn(choice, "|");
        if (strlen(value) == length && strncasecmp(value, choice, length) == 0) {
            *spec->choice = place;
            return true;
        }
        choice += length + (choice[length] == '|');
    }
    return problem_set(problem, _("--%s takes one of %s, not '%s'"), spec->name, spec->value_name,
                       value);
}

static struct option_spec language_option(unsigned *choice)
{
    return (struct option_spec){"lang", LANGUAGES, _("of all that is written for people (locale)"),
                                .choice = choice};
}

/* The value, which is empty if there is none. NULL unless `argv[at]` is --lang. */
static const char *language_at(char **argv, int at)
{
    static const char joined[] = "--lang=";
    if (strncmp(argv[at], joined, strlen(joined)) == 0)
        return argv[at] + strlen(joined);
    if (strcmp(argv[at], "--lang") != 0)
        return NULL;
    const char *value = argv[at + 1];
    return value ? value : "";
}

int options_choose_language(int argc, char **argv)
{
    unsigned choice = LANGUAGE_OF_LOCALE;
    const struct option_spec spec = language_option(&choice);
    struct problem problem;
    for (int at = 1; at < argc && strcmp(argv[at], "--") != 0; at++) {
        const char *value = language_at(argv, at);
        if (value && choose(&spec, value, &problem))
            language_choose((enum language)choice);
    }
    const char *leading = argc > 1 ? language_at(argv, 1) : NULL;
    if (!leading)
        return 0;
    if (choose(&spec, leading, &problem))
        return strchr(argv[1], '=') ? 1 : 2;
    complain(&problem, EXIT_BAD_INPUT);
    return -1;
}

static bool store(const struct option_spec *spec, const char *value, struct problem *problem)
{
    if (spec->flag)
        *spec->flag = true;
    else if (spec->text)
        *spec->text = value;
    else if (spec->list)
        string_list_add(spec->list, value);
    else if (spec->family)
        return (*spec->family = family_find(value, problem)) != NULL;
    else if (spec->choice)
        return choose(spec, value, problem);
    else if (!string_to_number(value, spec->least, spec->most, spec->number))
        return problem_set(problem, _("--%s takes a whole number from %ju to %ju, not '%s'"),
                           spec->name, spec->least, spec->most, value);
    return true;
}

static bool take_operand(const struct usage *usage, const char *command, const char *operand,
                         struct problem *problem)
{
    if (!usage->operands)
        return problem_set(problem,
                           _("'rhctest %s' takes no argument such as '%s'; see its --help"),
                           command, operand);
    string_list_add(usage->operands, operand);
    return true;
}

/* getopt_long would take --d for --destructive, and a new option would change what a short form
 * means. */
static bool is_spelt_out(const char *argument, const char *name)
{
    return strncmp(argument + 2, name, strlen(name)) == 0;
}

static bool take(const struct usage *usage, const char *command, int code, const char *argument,
                 uint64_t *given, struct problem *problem)
{
    if (code == OPERAND_CODE)
        return take_operand(usage, command, argument, problem);
    int index = (code == ':' ? optopt : code) - FIRST_OPTION_CODE;
    if (index < 0 || !is_spelt_out(argument, usage->options[index].name))
        return reject_option(usage, command, argument, problem);
    const struct option_spec *spec = &usage->options[index];
    if (code == ':' || (!spec->flag && strncmp(optarg, "--", 2) == 0))
        return problem_set(problem, _("--%s needs a value: --%s %s"), spec->name, spec->name,
                           spec->value_name);
    if ((*given >> index & 1) && !spec->flag && !spec->list)
        return problem_set(problem, _("--%s is given twice; give it once"), spec->name);
    *given |= (uint64_t)1 << index;
    return store(spec, optarg, problem);
}

static bool parse(const struct usage *usage, int argc, char **argv, int *status)
{
    struct option table[MOST_OPTIONS + 2] = {{"help", no_argument, NULL, 'h'}};
    for (size_t i = 0; i < usage->option_count; i++)
        table[i + 1] = (struct option){usage->options[i].name,
                                       usage->options[i].flag ? no_argument : required_argument,
                                       NULL, FIRST_OPTION_CODE + (int)i};

    struct problem problem;
    uint64_t given = 0;
    bool taken = true;
    opterr = 0;
    optind = 1;
    for (int at = 1, code = 0; taken && (code = getopt_long(argc, argv, "-:h", table, NULL)) != -1;
         at = optind) {
        if (code == 'h') {
            print_help(usage, argv[0]);
            *status = EXIT_PASSED;
            return false;
        }
        taken = take(usage, argv[0], code, argv[at], &given, &problem);
    }
    while (taken && optind < argc)
        taken = take_operand(usage, argv[0], argv[optind++], &problem);
    if (!taken)
        *status = complain(&problem, EXIT_BAD_INPUT);
    return taken;
}

bool options_parse(const struct usage *usage, int argc, char **argv, int *status)
{
    struct option_spec specs[MOST_OPTIONS];
    struct usage whole = *usage;
    unsigned language = LANGUAGE_OF_LOCALE; /* only checked here, as it is chosen already */
    assert(usage->option_count < MOST_OPTIONS);
    for (size_t i = 0; i < usage->option_count; i++)
        specs[i] = usage->options[i];
    specs[whole.option_count++] = language_option(&language);
    whole.options = specs;
    return parse(&whole, argc, argv, status);
}
