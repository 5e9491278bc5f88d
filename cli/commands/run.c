#include "clock.h"
#include "command_line.h"
#include "console.h"
#include "costs.h"
#include "dry_run.h"
#include "files.h"
#include "folder/digest_list.h"
#include "folder/evidence.h"
#include "folder/report_files.h"
#include "gate.h"
#include "interrupt.h"
#include "prompt.h"
#include "rerun.h"
#include "results_json.h"
#include "resume.h"
#include "row_selection.h"
#include "run_options.h"
#include "runner.h"
#include "saved_card.h"

#include <stdlib.h>
#include <string.h>

struct session {
    struct run_options options;
    struct station station;
    struct selection selection;
    struct results earlier;
    struct results results;
    struct console console;
    char *rerun_options;
    char *saved_data;
    double last_checkpoint;
};

/*
 * Before each case, so that a kill loses that case at most. The built-in card is gone with the
 * process, and would spend more time on this than on its cases.
 */
static void checkpoint(struct session *session, const struct case_result *next)
{
    static const double BUILTIN_SECONDS = 0.2;
    bool is_quick = station_is_builtin(&session->station) && !is_in_suite(next, "randomness") &&
                    !is_in_suite(next, "gmt");
    if (!next->outcome.unfinished ||
        (is_quick && clock_seconds() < session->last_checkpoint + BUILTIN_SECONDS))
        return;
    struct problem problem;
    char *path = path_join(session->options.out, "results.json");
    if (!results_json_write(&session->results, path, &problem))
        session->station.bench.halt =
            _("results.json cannot be written; make room, and go on with --resume");
    session->last_checkpoint = clock_seconds();
    free(path);
}

static void on_start(void *context, const struct case_result *result, size_t done, size_t total)
{
    struct session *session = context;
    console_progress(&session->console, "[%zu/%zu] %s %s", done + 1, total, result->id,
                     case_title(result));
    checkpoint(session, result);
}

static void on_case(void *session, const struct case_result *result)
{
    console_case(&((struct session *)session)->console, result);
}

static void on_clause(void *session, const struct case_result *cases, size_t count)
{
    console_clause(&((struct session *)session)->console, cases, count);
}

static void on_progress(void *console, const char *text)
{
    console_progress(console, "%s", text);
}

static void on_request(void *console, const char *text)
{
    console_ask(console, text);
}

/* What a rerun leaves is evidence too, so its own reruns go further down. */
static char *rerun_options_of(const struct session *session, const char *settings)
{
    struct string_stream text;
    FILE *line = string_stream_open(&text);
    char *station = station_command_line(&session->station);
    char *again = path_join(session->options.out, "again");
    fprintf(line, "%s%s", station, settings);
    put_shell_option(line, "out", strstr(session->options.out, RERUN_FOLDER "/") ? again : NULL);
    free(station);
    free(again);
    return string_stream_close(&text);
}

static bool read_earlier_run(struct session *session, struct problem *problem)
{
    if (!results_json_read(session->options.out, &session->earlier, problem))
        return problem_prefix(problem, _("--resume has no run to go on from: "));
    paperwork_carry_over(&session->earlier, &session->results);
    return paperwork_covers(&session->options.paperwork, &session->earlier, problem) &&
           resume_check_run(&session->earlier, &session->results, &session->selection, problem);
}

/* All that can be checked with no card. */
static bool check_input(struct session *session, struct problem *problem)
{
    struct run_options *options = &session->options;
    struct station *station = &session->station;
    if (!station_prepare(station, &options->station, problem))
        return false;
    station_describe(station, &session->results);
    if (!paperwork_read(&options->paperwork, &session->results, results_period(&session->results),
                        problem) ||
        !select_cases_and_rows(station->family, &options->selectors, &options->excluded,
                               &options->paperwork.measurements, &session->selection, problem))
        return false;
    if (!run_options_fit(options, station->family, problem))
        return false;
    run_options_apply(options, &station->bench);
    char *settings = run_options_settings(options);
    session->rerun_options = rerun_options_of(session, settings);
    if (settings[0])
        results_set_fact(&session->results, FACT_SETTINGS, "%s", settings + 1);
    free(settings);
    if (options->shards > 1) {
        keep_shard(station->family, &session->selection, &station->bench, options->shard,
                   options->shards);
        results_set_fact(&session->results, FACT_SHARD, "%zu/%zu", options->shard, options->shards);
    }
    if (options->shards > 1 && session->selection.count == 0)
        return problem_set(problem, _("this shard has no case; split the run into fewer"));
    return options->dry_run || ((!options->resume || read_earlier_run(session, problem)) &&
                                folder_claim(options->out, problem));
}

static bool connect_card(struct session *session, struct problem *problem)
{
    const struct run_options *options = &session->options;
    struct station *station = &session->station;
    if (!station_connect(station, problem))
        return false;
    station_describe_card(station, &session->results);
    if (!station_is_builtin(station))
        station->bench.saved_data = session->saved_data =
            saved_data_path(options->out, session->results.facts[FACT_CARD]);
    return (!options->resume || resume_check_card(&session->earlier, &session->results, problem)) &&
           settle_saved_data(&station->bench, options->saved_data, confirm, problem) &&
           trace_record(station->trace, options->out, options->resume, problem);
}

static int test_card(struct session *session)
{
    const struct run_options *options = &session->options;
    struct results *results = &session->results;
    struct bench *bench = &session->station.bench;
    session->console = console_open(stdout, options->verbose);
    bench->attendant = (struct attendant){on_progress, on_request, &session->console};
    bench->interrupted = catch_interrupts();
    paperwork_sign(&options->paperwork, results);
    digest_list_remove(options->out);
    if (!options->resume)
        clear_earlier_run(options->out,
                          selection_has_challenges(&session->selection) &&
                              !station_is_builtin(&session->station),
                          &results->notes);
    console_heading(&session->console, results);
    run_cases(&(struct run){session->station.family,
                            bench,
                            &session->selection,
                            NULL,
                            session->rerun_options,
                            {on_start, on_case, on_clause, session},
                            options->repeat_seconds,
                            options->resume ? &session->earlier : NULL},
              results);
    struct problem problem;
    station_review_card(&session->station, results);
    if (!trace_finish(session->station.trace, &problem))
        string_list_add(&results->troubles, problem.text);
    results->period.ended = moment_now();
    add_run_evidence(results, options->out);
    paperwork_apply(&session->options.paperwork, results);
    bool reported = write_run_files(results, options->out);
    console_summary(&session->console, results);
    paperwork_show_deviations(results);
    return conclude(gate_status(results, options->require_all), reported ? options->out : NULL);
}

static int run_session(struct session *session)
{
    struct problem problem;
    if (!check_input(session, &problem) ||
        (!session->options.dry_run && !connect_card(session, &problem)))
        return complain(&problem, EXIT_BAD_INPUT);
    if (!session->options.dry_run)
        return test_card(session);
    print_plan(session->station.family, &session->selection, &session->station.bench,
               session->station.profile.uses_sam);
    return EXIT_PASSED;
}

int run_main(int argc, char **argv)
{
    struct session session = {0};
    int status = EXIT_PASSED;
    if (run_options_parse(argc, argv, &session.options, &status))
        status = run_session(&session);
    station_close(&session.station);
    results_free(&session.earlier);
    results_free(&session.results);
    free(session.selection.cases);
    free(session.rerun_options);
    free(session.saved_data);
    run_options_free(&session.options);
    return status;
}
