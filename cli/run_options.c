#include "run_options.h"

#include "clock.h"
#include "command_line.h"
#include "prompt.h"
#include "shared_options.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

/* Numbers from 1 on, parted by `mark`. Returns how many, or 0 for anything else or more than three.
 */
static size_t parse_numbers(const char *text, const char *mark, uint64_t numbers[3])
{
    for (size_t count = 1; count <= 3; count++) {
        size_t length = strcspn(text, mark);
        char *digits = string_format("%.*s", (int)length, text);
        bool valid = string_to_number(digits, 1, 1000000, &numbers[count - 1]);
        free(digits);
        if (!valid || !text[length])
            return valid ? count : 0;
        text += length + 1;
    }
    return 0;
}

static bool parse_cut(const char *text, struct single_cut *cut, struct problem *problem)
{
    uint64_t numbers[3] = {0};
    size_t count = parse_numbers(text, ":", numbers);
    *cut = (struct single_cut){(unsigned)numbers[0], (unsigned)numbers[1], (unsigned)numbers[2]};
    return count >= 2 ||
           problem_set(
               problem,
               _("--cut takes FORM:STEP or FORM:STEP:STEP, as a failure gives it, not '%s'"), text);
}

static bool parse_shard(const char *text, struct run_options *options, struct problem *problem)
{
    uint64_t numbers[3] = {0};
    size_t count = parse_numbers(text, "/", numbers);
    options->shard = numbers[0];
    options->shards = numbers[1];
    return (count == 2 && numbers[0] <= numbers[1]) ||
           problem_set(problem, _("--shard takes I/N with I from 1 to N, such as 2/4, not '%s'"),
                       text);
}

static bool parse_duration(const char *text, struct run_options *options, struct problem *problem)
{
    return duration_parse(text, &options->repeat_seconds) ||
           problem_set(problem, _("--repeat-for takes a time such as 2h, 1h30m or 90s, not '%s'"),
                       text);
}

/* A script's variable that is not set must not make two builds one. */
static bool check_build(const char *build, struct problem *problem)
{
    return !build || build[strspn(build, " \t")] ||
           problem_set(problem, "%s", _("--build is empty; give an id, such as a commit's"));
}

#define COLLECTION_OPTIONS(options)                                                    \
    ROW("streams", "N", _("of 1000000 bits, for the suites randomness and gmt (100)"), \
        .number = &(options).streams, 1, MOST_STREAMS),                                \
        ROW("collect-all", NULL,                                                       \
            _("collect every stream, though a case has failed beyond recovery"),       \
            .flag = &(options).collects_all)

bool run_options_parse(int argc, char **argv, struct run_options *options, int *status)
{
    *options = (struct run_options){STATION_DEFAULTS, .out = "rhctest-out",
                                    .randomness.streams = DEFAULT_STREAMS};
    const char *cut = NULL;
    const char *shard = NULL;
    const char *duration = NULL;
    const struct option_spec specs[] = {
        STATION_OPTIONS(options->station),
        {"build", "ID", _("of the card OS; runs of different builds never merge"),
         .text = &options->station.build},
        {"exclude", "SELECTOR", _("leave these cases out; may be repeated"),
         .list = &options->excluded},
        {"out", "DIR", _("where the reports go (rhctest-out)"), .text = &options->out},
        {"destructive", NULL, _("run the cases that use the card up"),
         .flag = &options->destructive},
        {"require-all", NULL, _("exit with 3 if a case is skipped"), .flag = &options->require_all},
        {"trust-card", NULL, _("go on though internal authentication disagrees"),
         .flag = &options->trust_card},
        {"seed", "N", _("of the test data, and of the reference card's challenges"),
         .number = &options->station.seed, 0, UINT64_MAX},
        REFERENCE_OPTIONS(options->station.reference),
        COLLECTION_OPTIONS(options->randomness),
        RANDOMNESS_OPTIONS(options->randomness),
        {"resume", NULL, _("go on from the last finished case of the run in --out"),
         .flag = &options->resume},
        {"saved-data", "ask|put-back|keep-card",
         _("what to do with the card's data that a crashed run saved (ask)"),
         .choice = &options->saved_data},
        {"dry-run", NULL, _("print the plan, and touch no card"), .flag = &options->dry_run},
        {"shard", "I/N", _("run part I of N parts of about equal cost"), .text = &shard},
        {"repeat-for", "TIME", _("repeat the cases for so long, such as 2h or 90s"),
         .text = &duration},
        {"cycles", "N", _("of an endurance case; under 100000 it cannot pass"),
         .number = &options->cycles, 1, UINT32_MAX},
        {"walks", "N", _("along each route of the model suite (1)"), .number = &options->walks, 1,
         UINT32_MAX},
        {"steps", "STEP,...", _("make only these steps of a walk, as a failure gives them"),
         .text = &options->steps},
        {"cut", "FORM:STEP[:STEP]", _("try only this cut of a power-loss case"), .text = &cut},
        PAPERWORK_OPTIONS(options->paperwork),
        {"verbose", NULL, _("show each case with its APDUs, and the card's readings"),
         .flag = &options->verbose},
    };
    const struct usage usage = {"[SELECTOR...] [OPTION...]",
                                _("Takes a card through the selected cases. A selector is a suite, "
                                  "an id, or the start of ids."),
                                specs, COUNT_OF(specs), &options->selectors};
    struct problem problem;
    if (!options_parse(&usage, argc, argv, status))
        return false;
    options->station.obtain_pin = obtain_pin;
    options->station.fresh_challenges = options->resume;
    bool valid = check_build(options->station.build, &problem) &&
                 (!shard || parse_shard(shard, options, &problem)) &&
                 (!cut || parse_cut(cut, &options->cut, &problem)) &&
                 (!duration || parse_duration(duration, options, &problem));
    if (!valid)
        *status = complain(&problem, EXIT_BAD_INPUT);
    return valid;
}

void run_options_free(struct run_options *options)
{
    paperwork_free(&options->paperwork);
    string_list_free(&options->selectors);
    string_list_free(&options->excluded);
    string_list_free(&options->station.reference.variants);
}

static const char *useless_option(const struct run_options *options, const struct family *family)
{
    const struct randomness_options *randomness = &options->randomness;
    if (!family->challenge_length &&
        (randomness->streams != DEFAULT_STREAMS || randomness->collects_all))
        return randomness->collects_all ? "--collect-all" : "--streams";
    if (!family->challenge_length && (randomness->exact_constants || randomness->nist_rule))
        return randomness->nist_rule ? "--rule" : "--constants";
    if (!family->check_steps && (options->steps || options->walks))
        return options->steps ? "--steps" : "--walks";
    return !family->endurance_cycles && options->cycles ? "--cycles" : NULL;
}

bool run_options_fit(const struct run_options *options, const struct family *family,
                     struct problem *problem)
{
    const char *useless = useless_option(options, family);
    if (useless)
        return problem_set(problem,
                           _("no case of the card family %s has a use for %s; leave it out"),
                           family->scheme->family, useless);
    return !options->steps || family->check_steps(options->steps, problem);
}

void run_options_apply(const struct run_options *options, struct bench *bench)
{
    bench->destructive = options->destructive;
    bench->trust_card = options->trust_card;
    bench->folder = options->out;
    bench->resumes = options->resume;
    bench->randomness = options->randomness;
    /* A known failure must not hide the other cases. */
    bench->randomness.collects_all |= options->paperwork.baseline_file != NULL;
    bench->only_cut = options->cut;
    bench->cycles = options->cycles;
    bench->walks = options->walks;
    bench->steps = options->steps;
}

char *run_options_settings(const struct run_options *options)
{
    struct string_stream text;
    FILE *line = string_stream_open(&text);
    if (options->randomness.streams != DEFAULT_STREAMS)
        fprintf(line, " --streams %" PRIu64, options->randomness.streams);
    put_shell_option(line, "constants", options->randomness.exact_constants ? "exact" : NULL);
    put_shell_option(line, "rule", options->randomness.nist_rule ? "nist" : NULL);
    if (options->cycles)
        fprintf(line, " --cycles %" PRIu64, options->cycles);
    if (options->walks > 1)
        fprintf(line, " --walks %" PRIu64, options->walks);
    return string_stream_close(&text);
}
