/* A results.json, and every report that is made from it. */
#include "comparison.h"
#include "console.h"
#include "faults.h"
#include "files.h"
#include "fuzz_target.h"
#include "health_card.h"
#include "html_report.h"
#include "junit.h"
#include "results_json.h"
#include "runner.h"
#include "station/station.h"

#include <stdlib.h>
#include <string.h>

static void add_statistics(struct outcome *outcome, struct prng *prng)
{
    struct statistic_row *row = outcome_add_row(outcome);
    *row = (struct statistic_row){"1", .passed = 97, .total = 100, .least_passed = 96,
                                  .uniformity = 0.5};
    for (size_t i = 0; i < COUNT_OF(row->bins); i++)
        row->bins[i] = random_below(prng, 20);
}

/* Of a faulty card, for the first case that catches it. Times are fixed, so a seed repeats. */
static void print_sample(FILE *out, struct prng *prng)
{
    struct station_options options = STATION_DEFAULTS;
    const struct fault *fault = fault_at(random_below(prng, fault_count()));
    struct string_list ids = {0};
    struct station station;
    struct selection selection;
    struct results results = {0};
    struct problem problem;
    options.reference.fault = fault->name;
    string_list_add_words(&ids, strstr(fault->cases, "5.3-") ? "5.4.3.5-1" : fault->cases);
    insist(station_prepare(&station, &options, &problem) && station_connect(&station, &problem) &&
               selection_make(&health_card, &ids, &(struct string_list){0}, false, &selection,
                              &problem),
           "the reference card starts");
    selection.count = 1;
    station_describe(&station, &results);
    results_set_fact(&results, FACT_STARTED, "2020-01-02T03:04:05");
    results_set_fact(&results, FACT_HOST, "bench");
    station_describe_card(&station, &results);
    run_cases(&(struct run){&health_card, &station.bench, &selection, .rerun_options = ""},
              &results);
    results.seconds = results.cases[0].seconds = results.cases[0].card_seconds = 0.25;
    add_statistics(&results.cases[0].outcome, prng);
    size_t length = 0;
    insist(results_json_write(&results, scratch_path(), &problem), "results can be written");
    uint8_t *bytes = file_read(scratch_path(), RESULTS_FILE_LIMIT, &length, &problem);
    fwrite(bytes, 1, length, out);
    free(bytes);
    results_free(&results);
    free(selection.cases);
    station_close(&station);
    string_list_free(&ids);
}

static void write_reports(const struct results *results)
{
    struct problem problem;
    struct string_stream text;
    struct console console = {.out = string_stream_open(&text), .verbose = true};
    console_heading(&console, results);
    console_summary(&console, results);
    insist(print_comparison(console.out, results, results, 0).regressions == 0,
           "a run is no regression from itself");
    free(string_stream_close(&text));
    insist(junit_write(results, 1, scratch_path(), &problem) &&
               html_report_write(results, 1, scratch_path(), &problem),
           "what was read can be reported");
}

static void write_and_read_back(const struct results *results)
{
    struct results again;
    struct problem problem;
    insist(results_json_write(results, scratch_path(), &problem) &&
               results_json_read(scratch_path(), &again, &problem) && again.count == results->count,
           "what was read can be written and read again");
    for (size_t i = 0; i < again.count; i++)
        insist(again.cases[i].outcome.verdict == results->cases[i].outcome.verdict,
               "verdicts survive the writing");
    results_free(&again);
}

static bool accepts(struct input input)
{
    struct results results;
    struct problem problem = {""};
    char *text = input_text(input);
    bool read =
        text && insist_on_reason(results_json_parse(text, &results, &problem), &problem, NULL);
    if (read) {
        write_reports(&results);
        write_and_read_back(&results);
        results_free(&results);
    }
    free(text);
    return read;
}

const struct fuzz_target results_target = {"results", print_sample, accepts, 40};
