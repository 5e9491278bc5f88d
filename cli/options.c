#include "options.h"

#include "family.h"
#include "language.h"
#include "text.h"

#include <getopt.h>
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

enum {
    MOST_OPTIONS = 40,
    FIRST_OPTION_CODE = 256,
    OPERAND_CODE = 1,
};

static void print_help(const struct usage *usage, const char *command)
{
    printf("Usage: rhctest %s %s\n\n%s\n\n", command, usage->synopsis, usage->summary);
    for (const struct option_spec *spec = usage->options;
         spec < usage->options + usage->option_count; spec++) {
        char head[64] = "";
        string_append(head, sizeof head, "--%s %s", spec->name,
                      spec->value_name ? spec->value_name : "");
        printf("  %-28s %s\n", head, spec->help);
    }
    printf("  %-28s %s\n", "--help", "show this");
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
        problem_set(problem, "%s takes no value; leave it out", name);
    else
        problem_set(
            problem,
            "unknown option '%s'; the nearest is --%s, and 'rhctest %s --help' shows them all",
            name, nearest.name, command);
    free(name);
    return false;
}

void choose_language(unsigned place)
{
    language_choose((enum language)place);
}

static bool choose(const struct option_spec *spec, const char *value, struct problem *problem)
{
    const char *choice = spec->value_name;
    for (unsigned place = 0; *choice; place++) {
        size_t length = strcspn(choice, "|");
        if (strlen(value) == length && strncasecmp(value, choice, length) == 0) {
            if (spec->choose)
                spec->choose(place);
            else
                *spec->choice = place;
            return true;
        }
        choice += length + (choice[length] == '|');
    }
    return problem_set(problem, "--%s takes one of %s, not '%s'", spec->name, spec->value_name,
                       value);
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
    else if (spec->choice || spec->choose)
        return choose(spec, value, problem);
    else if (!string_to_number(value, spec->least, spec->most, spec->number))
        return problem_set(problem,
                           "--%s takes a whole number from %" PRIu64 " to %" PRIu64 ", not '%s'",
                           spec->name, spec->least, spec->most, value);
    return true;
}

static bool take_operand(const struct usage *usage, const char *command, const char *operand,
                         struct problem *problem)
{
    if (!usage->operands)
        return problem_set(problem, "'rhctest %s' takes no argument such as '%s'; see its --help",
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
        return problem_set(problem, "--%s needs a value: --%s %s", spec->name, spec->name,
                           spec->value_name);
    if ((*given >> index & 1) && !spec->flag && !spec->list)
        return problem_set(problem, "--%s is given twice; give it once", spec->name);
    *given |= (uint64_t)1 << index;
    return store(spec, optarg, problem);
}

bool options_parse(const struct usage *usage, int argc, char **argv, int *status)
{
    struct option table[MOST_OPTIONS + 2] = {{"help", no_argument, NULL, 'h'}};
    for (size_t i = 0; i < usage->option_count && i < MOST_OPTIONS; i++)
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
