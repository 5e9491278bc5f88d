#include "capture.h"
#include "clock.h"
#include "console.h"
#include "files.h"
#include "folder/evidence.h"
#include "folder/report_files.h"
#include "gate.h"
#include "randomness_verdict.h"
#include "run_results.h"
#include "shared_options.h"
#include "workers.h"

#include <stdlib.h>
#include <string.h>

struct capture_options {
    struct string_list files;
    struct parameters parameters;
    struct randomness_options randomness;
    uint64_t threads;
    unsigned format;
    const char *out;
};

struct reading {
    struct capture capture;
    struct analysis *analysis;
    uint64_t wanted_bits;
    bool reads_on; /* to count what is left over, which an endless source would never allow */
};

static bool parse(int argc, char **argv, struct capture_options *options, int *status)
{
    struct parameters *p = &options->parameters;
    const struct option_spec specs[] = {
        {"bits", "N", _("of a stream (1000000)"), .number = &p->bits, LEAST_BITS, MOST_BITS},
        {"streams", "N", _("how many to judge (all that the file holds)"),
         .number = &options->randomness.streams, 1, MOST_STREAMS},
        {"threads", "N", _("how many to examine at once (one for each core)"),
         .number = &options->threads, 1, 1024},
        {"format", "auto|raw|ascii|hex", _("what the file holds (auto)"),
         .choice = &options->format},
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
    const struct usage usage = {
        "FILE [OPTION...]",
        _("Judges captured random data by NIST SP 800-22. A FILE of - is standard input."), specs,
        COUNT_OF(specs), &options->files};
    if (!options_parse(&usage, argc, argv, status))
        return false;
    if (options->files.count != 1)
        *status = refuse(_("give one file to judge, or - for standard input"));
    p->exact = options->randomness.exact_constants;
    return options->files.count == 1;
}

static bool take_bits(void *context, const uint8_t *bytes, size_t bits)
{
    struct reading *reading = context;
    analysis_add(reading->analysis, bytes, bits);
    return reading->reads_on || reading->capture.bits < reading->wanted_bits;
}

static bool has_enough(const struct capture_options *options, const struct capture *capture,
                       struct problem *problem)
{
    static const char *const units[] = {
        [FORMAT_RAW] = N_("bytes"), [FORMAT_ASCII] = N_("digits"), [FORMAT_HEX] = N_("hex digits")};
    static const uint64_t unit_bits[] = {[FORMAT_RAW] = 8, [FORMAT_ASCII] = 1, [FORMAT_HEX] = 4};
    uint64_t streams = options->randomness.streams ? options->randomness.streams : 1;
    uint64_t needed = streams * options->parameters.bits;
    uint64_t unit = unit_bits[capture->format];
    return capture->bits >= needed ||
           problem_set(problem,
                       P_("taken as %s, it holds %ju bits, and %ju stream needs %ju bits (%ju %s); "
                          "capture more, or lower %s",
                          "taken as %s, it holds %ju bits, and %ju streams need %ju bits (%ju %s); "
                          "capture more, or lower %s",
                          streams),
                       capture_format_name(capture->format), capture->bits, streams, needed,
                       (needed + unit - 1) / unit, _(units[capture->format]),
                       streams == 1 ? "--bits" : "--streams");
}

static void describe_capture(struct results *results, const struct capture *capture, size_t streams,
                             uint64_t bits, bool to_the_end)
{
    results_set_fact(
        results, FACT_READER,
        to_the_end
            ? P_("taken as %s: %zu stream of %ju bits, and %ju bits left over",
                 "taken as %s: %zu streams of %ju bits, and %ju bits left over", streams)
            : P_("taken as %s: %zu stream of %ju bits, and at least %ju bits left over",
                 "taken as %s: %zu streams of %ju bits, and at least %ju bits left over", streams),
        capture_format_name(capture->format), streams, bits, capture->bits - streams * bits);
}

static bool examine_file(const struct capture_options *options, const struct battery *battery,
                         struct p_values *p_values, struct results *results,
                         struct problem *problem)
{
    const char *path = options->files.items[0];
    bool is_input = strcmp(path, "-") == 0;
    uint64_t streams =
        options->randomness.streams ? options->randomness.streams : UINT64_MAX / MOST_BITS;
    struct reading reading = {{is_input ? stdin : stream_open(path, STREAM_READ), options->format,
                               .take = take_bits, .context = &reading},
                              .wanted_bits = streams * options->parameters.bits};
    if (!reading.capture.file)
        return problem_set(problem, _("cannot open %s: %s"), path, last_error_reason());
    reading.reads_on = stream_is_file(reading.capture.file);
    reading.analysis = analysis_start(battery, options->threads, streams);
    bool read =
        capture_read(&reading.capture, problem) && has_enough(options, &reading.capture, problem);
    bool to_the_end = feof(reading.capture.file);
    *p_values = analysis_finish(reading.analysis);
    if (!is_input)
        fclose(reading.capture.file);
    results_set_fact(results, FACT_SAMPLE, "%s", is_input ? _("standard input") : path);
    describe_capture(results, &reading.capture, p_values->streams, options->parameters.bits,
                     to_the_end);
    return read || problem_prefix(problem, _("%s: "), results->facts[FACT_SAMPLE]);
}

static void judge_cases(const struct capture_options *options, const struct battery *battery,
                        const struct summary *summary, struct results *results)
{
    struct selection selection;
    struct problem problem;
    selection_make(family_default(), &(struct string_list){(char *[]){"randomness"}, 1},
                   &(struct string_list){0}, false, &selection, &problem);
    describe_cases(&selection, results);
    for (size_t i = 0; i < results->count; i++) {
        struct trial trial = {0};
        judge_randomness(&trial, battery, summary, (enum random_test)i,
                         options->randomness.nist_rule);
        results->cases[i].outcome = trial.outcome;
    }
    note_randomness(&results->notes, battery, summary, options->randomness.nist_rule);
    free(selection.cases);
}

static int report(const struct capture_options *options, const struct battery *battery,
                  const struct p_values *p_values, struct results *results)
{
    struct console console = console_open(stdout, false);
    struct summary summary;
    struct problem problem;
    summarise(battery, p_values, &summary);
    judge_cases(options, battery, &summary, results);
    bool reported = write_tables(battery, p_values, &summary, options->out, &problem);
    if (!reported)
        complain(&problem, EXIT_INCOMPLETE);
    add_evidence(results, options->files.items[0]);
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
        struct battery battery;
        struct problem problem;
        double start = clock_seconds();
        describe_tool(&results);
        battery_init(&battery, &options.parameters);
        bool examined = folder_create(options.out, &problem) &&
                        examine_file(&options, &battery, &p_values, &results, &problem);
        results.seconds = clock_seconds() - start;
        status = examined ? report(&options, &battery, &p_values, &results)
                          : complain(&problem, EXIT_BAD_INPUT);
    }
    free(p_values.values);
    results_free(&results);
    string_list_free(&options.files);
    return status;
}
