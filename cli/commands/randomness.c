#include "captures.h"
#include "clock.h"
#include "console.h"
#include "files.h"
#include "folder/evidence.h"
#include "folder/report_files.h"
#include "gate.h"
#include "randomness/randomness_verdict.h"
#include "run_results.h"
#include "shared_options.h"
#include "workers.h"

#include <stdlib.h>
#include <string.h>

struct capture_options {
    struct string_list files;
    struct parameters parameters;
    struct randomness_options randomness;
    unsigned battery;
    uint64_t threads;
    unsigned format;
    const char *out;
};

static bool parse(int argc, char **argv, struct capture_options *options, int *status)
{
    struct parameters *p = &options->parameters;
    const struct option_spec specs[] = {
        {"battery", "nist|gmt", _("SP 800-22 (the default), or GM/T 0005"),
         .choice = &options->battery},
        {"bits", "N", _("of a stream (1000000)"), .number = &p->bits, LEAST_BITS, MOST_BITS},
        {"streams", "N", _("how many to judge (all that the file holds)"),
         .number = &options->randomness.streams, 1, MOST_STREAMS},
        {"threads", "N", _("how many to examine at once (one for each core)"),
         .number = &options->threads, 1, 1024},
        CAPTURE_FORMAT_OPTION(options->format),
        RANDOMNESS_OPTIONS(options->randomness),
        {"out", "DIR", _("where the reports go (rhctest-out)"), .text = &options->out},
        {"block-frequency", "M", _("the block of the block frequency test (128)"),
         .number = &p->frequency_block, 2, MOST_BITS},
        {"non-overlapping", "m", _("the length of the templates (9)"),
         .number = &p->template_length, 2, LONGEST_TEMPLATE},
        {"overlapping", "m", _("the length of the overlapping template (9)"),
         .number = &p->overlapping_length, 2, LONGEST_TEMPLATE},
        {"approximate-entropy", "m", _("the pattern of the entropy test (10)"),
         .number = &p->entropy_length, 1, LONGEST_PATTERN - 1},
        {"serial", "m", _("the pattern of the serial test (16)"), .number = &p->serial_length, 2,
         LONGEST_PATTERN},
        {"linear-complexity", "M", _("the block of the linear complexity test (500)"),
         .number = &p->complexity_block, 32, LONGEST_COMPLEXITY_BLOCK},
    };
    const struct usage usage = {"FILE|FOLDER... [OPTION...]",
                                _("Judges captured random data by NIST SP 800-22 or GM/T 0005. A "
                                  "FILE of - is standard input."),
                                specs, COUNT_OF(specs), &options->files};
    if (!options_parse(&usage, argc, argv, status))
        return false;

    p->exact = options->randomness.exact_constants;
    return true;
}

static bool choose_battery(const struct capture_options *options, struct examination *examination,
                           struct problem *problem)
{
    const struct parameters usual = DEFAULT_PARAMETERS;
    const struct parameters *p = &options->parameters;
    examination->rule = rule_for(options->battery, &options->randomness);
    if (options->battery == BATTERY_NIST) {
        battery_init(&examination->battery, p);
        return true;
    }
    if (p->exact || options->randomness.nist_rule || p->frequency_block != usual.frequency_block ||
        p->template_length != usual.template_length ||
        p->overlapping_length != usual.overlapping_length ||
        p->entropy_length != usual.entropy_length || p->serial_length != usual.serial_length ||
        p->complexity_block != usual.complexity_block)
        return problem_set(
            problem,
            _("GM/T 0005 sets its own parameters, constants and rule; leave those options out"));
    return battery_init_gmt(&examination->battery, p->bits) ||
           problem_set(problem, _("GM/T 0005 has samples of 20000, 1000000 or 100000000 bits; give "
                                  "one of these for --bits"));
}

static bool examine(const struct capture_options *options, const struct battery *battery,
                    struct p_values *p_values, struct results *results, struct problem *problem)
{
    const struct captures captures = {&options->files, options->format, options->parameters.bits,
                                      options->randomness.streams};
    struct analysis *analysis =
        analysis_start(battery, options->threads, captures.streams ? captures.streams : UINT64_MAX);
    bool read = captures_read(&captures, analysis, results, problem) &&
                captures_list_digests(results, options->out, problem);
    *p_values = analysis_finish(analysis);
    return read;
}

static void judge_cases(const struct examination *examination, struct results *results)
{
    struct selection selection;
    struct problem problem;
    char *suite = examination->battery.kind == BATTERY_GMT ? "gmt" : "randomness";
    selection_make(family_default(), &(struct string_list){&suite, 1}, &(struct string_list){0},
                   false, &selection, &problem);
    describe_cases(&selection, results);
    for (size_t i = 0; i < results->count; i++) {
        const struct random_case *random = selection.cases[i].test->row;
        struct trial trial = {0};
        judge_randomness(&trial, examination, random->test);
        results->cases[i].outcome = trial.outcome;
    }
    note_randomness(&results->notes, examination);
    free(selection.cases);
}

static int report(const struct capture_options *options, struct examination *examination,
                  const struct p_values *p_values, struct results *results)
{
    struct console console = console_open(stdout, false);
    struct problem problem;
    summarise(&examination->battery, p_values, p_values->streams, &examination->summary);
    judge_cases(examination, results);
    bool reported = write_tables(&examination->battery, p_values, &examination->summary,
                                 options->out, "", &problem);
    if (!reported)
        complain(&problem, EXIT_INCOMPLETE);

    add_table_evidence(results, options->out);
    reported &= write_run_files(results, options->out);
    console_heading(&console, results);
    console_statistics(&console, results);
    console_summary(&console, results);
    return conclude(gate_status(results, false), reported ? options->out : NULL);
}

int randomness_main(int argc, char **argv)
{
    struct capture_options options = {
        .parameters = DEFAULT_PARAMETERS, .threads = processor_count(), .out = "rhctest-out"};
    struct results results = {.finished = true};
    struct p_values p_values = {0};
    int status = EXIT_PASSED;
    if (parse(argc, argv, &options, &status)) {
        struct examination examination = {0};
        struct problem problem;
        double start = clock_seconds();
        describe_tool(&results);
        bool examined = choose_battery(&options, &examination, &problem) &&
                        folder_create(options.out, &problem) &&
                        examine(&options, &examination.battery, &p_values, &results, &problem);
        results.seconds = clock_seconds() - start;
        status = examined ? report(&options, &examination, &p_values, &results)
                          : complain(&problem, EXIT_BAD_INPUT);
    }
    free(p_values.values);
    results_free(&results);
    string_list_free(&options.files);
    return status;
}
