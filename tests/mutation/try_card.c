/*
 * try_card VARIANT SELECTORS...: runs each group of cases on the built-in card, and ends at the
 * first case that does not pass. It writes no report, so that a mutant costs little. A variant of
 * "-" is none.
 */
#include "families.h"
#include "runner.h"
#include "station/station.h"

#include <stdlib.h>
#include <string.h>

enum { ALL_PASSED, A_CASE_FAILED, BAD_INPUT, NO_VERDICT };
enum { STREAMS = 2, GENEROUS_MS = 600000 };

static void end_unless_passed(void *context, const struct case_result *result)
{
    (void)context;
    if (result->outcome.verdict == VERDICT_PASS)
        return;
    puts(result->id);
    fflush(stdout);
    _Exit(result->outcome.verdict == VERDICT_FAIL ? A_CASE_FAILED : NO_VERDICT);
}

static int try_cases(const struct station_options *options, const char *selectors)
{
    struct station station;
    struct selection selection = {0};
    struct string_list list = {0};
    struct results results = {0};
    struct problem problem;
    int status = NO_VERDICT;
    string_list_add_words(&list, selectors);
    if (!station_prepare(&station, options, &problem) ||
        !selection_make(station.family, &list, &(struct string_list){0}, false, &selection,
                        &problem)) {
        status = BAD_INPUT;
    } else if (station_connect(&station, &problem)) {
        station.bench.trust_card = station.bench.destructive = true;
        station.bench.skips_shrinking = true;
        station.bench.randomness.streams = STREAMS;
        station.bench.limits = (struct time_limits){GENEROUS_MS, GENEROUS_MS};
        run_cases(&(struct run){station.family, &station.bench, &selection,
                                .observer.case_ends = end_unless_passed},
                  &results);
        for (size_t i = 0; i < results.count; i++) /* the last look may take a pass back */
            end_unless_passed(NULL, &results.cases[i]);
        status = results.troubles.count ? NO_VERDICT : ALL_PASSED;
    }
    results_free(&results);
    free(selection.cases);
    string_list_free(&list);
    station_close(&station);
    return status;
}

int main(int argc, char **argv)
{
    struct station_options options = STATION_DEFAULTS;
    int status = argc > 2 ? ALL_PASSED : BAD_INPUT;
    families_register();
    if (argc > 2 && strcmp(argv[1], "-") != 0)
        string_list_add(&options.reference.variants, argv[1]);
    for (int i = 2; i < argc && status == ALL_PASSED; i++)
        status = try_cases(&options, argv[i]);
    string_list_free(&options.reference.variants);
    return status;
}
