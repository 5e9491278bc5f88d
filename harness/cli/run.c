#include "clock.h"
#include "console.h"
#include "files.h"
#include "health_card.h"
#include "interrupt.h"
#include "report_files.h"
#include "runner.h"
#include "station.h"

#include <stdlib.h>
#include <string.h>

struct run_options {
    struct station_options station;
    struct string_list selectors;
    struct string_list excluded;
    const char *out;
    bool destructive;
    bool require_all;
    bool trust_card;
    bool verbose;
    uint64_t cycles;
    struct single_cut cut;
    double repeat_seconds;
};

static bool parse_cut(const char *text, struct single_cut *cut, struct problem *problem)
{
    unsigned *fields[] = {&cut->form, &cut->step, &cut->recovery_step};
    const char *rest = text;
    bool valid = true;
    for (size_t i = 0; i < COUNT_OF(fields) && valid && rest; i++) {
        uint64_t number = 0;
        char *digits = string_format("%.*s", (int)strcspn(rest, ":"), rest);
        valid = string_to_number(digits, 1, UINT32_MAX, &number);
        *fields[i] = (unsigned)number;
        rest = strchr(rest, ':') ? strchr(rest, ':') + 1 : NULL;
        free(digits);
    }
    return (valid && cut->step && !rest) ||
           problem_set(problem,
                       "--cut takes FORM:STEP or FORM:STEP:STEP, as a failure gives it, not '%s'",
                       text);
}

static bool parse(int argc, char **argv, struct run_options *options, int *status)
{
    const char *cut = NULL;
    const char *duration = NULL;
    const struct option_spec specs[] = {
        STATION_OPTIONS(options->station),
        {"exclude", "SELECTOR", "leave these cases out; may be repeated",
         .list = &options->excluded},
        {"out", "DIR", "where the reports go (rhctest-out)", .text = &options->out},
        {"destructive", NULL, "run the cases that use the card up", .flag = &options->destructive},
        {"require-all", NULL, "exit with 3 if a case is skipped", .flag = &options->require_all},
        {"trust-card", NULL, "go on though internal authentication disagrees",
         .flag = &options->trust_card},
        {"seed", "N", "of the test data, and of the reference card's challenges",
         .number = &options->station.seed, 0, UINT64_MAX},
        REFERENCE_OPTIONS(options->station.reference),
        {"repeat-for", "TIME", "repeat the cases for so long, such as 2h or 90s",
         .text = &duration},
        {"cycles", "N", "of an endurance case; under 100000 it cannot pass",
         .number = &options->cycles, 1, UINT32_MAX},
        {"cut", "FORM:STEP[:STEP]", "try only this cut of a power-loss case", .text = &cut},
        {"verbose", NULL, "show each case with its APDUs, and the card's readings",
         .flag = &options->verbose},
    };
    const struct usage usage = {"[SELECTOR...] [OPTION...]",
                                "Takes a card through the selected cases. A selector is a suite, "
                                "an id, or the start of ids.",
                                specs, COUNT_OF(specs), &options->selectors};
    struct problem problem;
    if (!options_parse(&usage, argc, argv, status))
        return false;
    bool valid =
        (!cut || parse_cut(cut, &options->cut, &problem)) &&
        (!duration || duration_parse(duration, &options->repeat_seconds) ||
         problem_set(&problem, "--repeat-for takes a time such as 2h, 1h30m or 90s, not '%s'",
                     duration));
    if (!valid)
        *status = complain(&problem, EXIT_BAD_INPUT);
    return valid;
}

static void show_start(void *console, const struct case_result *result, size_t done, size_t total)
{
    console_progress(console, "[%zu/%zu] %s %s", done + 1, total, result->id, result->title);
}

static void show_progress(void *console, const char *text)
{
    console_progress(console, "%s", text);
}

static void show_request(void *console, const char *text)
{
    console_ask(console, text);
}

static void show_case(void *console, const struct case_result *result)
{
    console_case(console, result);
}

static void show_clause(void *console, const struct case_result *cases, size_t count)
{
    console_clause(console, cases, count);
}

static enum exit_status status_of(const struct results *results, bool require_all, bool reported)
{
    struct totals totals = results_totals(results);
    if (totals.verdicts[VERDICT_FAIL])
        return EXIT_FAILED;
    bool incomplete = totals.verdicts[VERDICT_ERROR] || results->troubles.count ||
                      (require_all && totals.verdicts[VERDICT_SKIPPED]);
    return incomplete || !reported ? EXIT_INCOMPLETE : EXIT_PASSED;
}

static enum exit_status test_card(const struct run_options *options, struct station *station,
                                  const struct selection *selection)
{
    struct console console = console_open(stdout, options->verbose);
    struct results results = {0};
    station->bench.destructive = options->destructive;
    station->bench.trust_card = options->trust_card;
    station->bench.only_cut = options->cut;
    station->bench.cycles = options->cycles;
    station->bench.attendant = (struct attendant){show_progress, show_request, &console};
    station->bench.interrupted = catch_interrupts();
    char *rerun_options = station_command_line(station);
    station_describe(station, &results);
    console_heading(&console, &results);
    run_cases(&(struct run){&health_card,
                            &station->bench,
                            selection,
                            NULL,
                            rerun_options,
                            {show_start, show_case, show_clause, &console},
                            options->repeat_seconds},
              &results);
    bool reported = write_run_files(&results, options->out);
    console_summary(&console, &results);
    if (reported)
        printf("The reports are in %s\n", options->out);
    enum exit_status status = status_of(&results, options->require_all, reported);
    results_free(&results);
    free(rerun_options);
    return status;
}

static int set_up_and_test(const struct run_options *options)
{
    struct problem problem;
    struct selection selection = {0};
    struct station station;
    char *trace_path = path_join(options->out, "trace.log");
    bool ready = station_prepare(&station, &options->station, &problem) &&
                 selection_make(&health_card, &options->selectors, &options->excluded, false,
                                &selection, &problem) &&
                 folder_create(options->out, &problem) &&
                 station_connect(&station, trace_path, &problem);
    int status =
        ready ? (int)test_card(options, &station, &selection) : complain(&problem, EXIT_BAD_INPUT);
    if (!station_close(&station, &problem))
        status = complain(&problem, status == EXIT_FAILED ? EXIT_FAILED : EXIT_INCOMPLETE);
    free(selection.cases);
    free(trace_path);
    return status;
}

int run_main(int argc, char **argv)
{
    struct run_options options = {STATION_DEFAULTS, .out = "rhctest-out"};
    int status = EXIT_PASSED;
    if (parse(argc, argv, &options, &status))
        status = set_up_and_test(&options);
    string_list_free(&options.selectors);
    string_list_free(&options.excluded);
    string_list_free(&options.station.reference.variants);
    return status;
}
