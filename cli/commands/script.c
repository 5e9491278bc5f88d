#include "script.h"

#include "console.h"
#include "files.h"
#include "folder/evidence.h"
#include "folder/report_files.h"
#include "gate.h"
#include "interrupt.h"
#include "resume.h"
#include "shared_options.h"
#include "station/station.h"
#include "text.h"

#include <stdlib.h>

struct script_options {
    struct station_options station;
    struct string_list files;
    const char *out;
    bool keep_going;
    bool expect_success;
    bool require_all;
};

static bool read_script(const struct script_options *options, struct script *script,
                        struct problem *problem)
{
    if (options->files.count != 1)
        return problem_set(problem, _("give one script to send"));
    char *text = text_read_file(options->files.items[0], SCRIPT_FILE_LIMIT, problem);
    bool read = text && (script_parse(text, script, problem) ||
                         problem_prefix(problem, "%s:", options->files.items[0]));
    free(text);
    if (read && options->expect_success)
        script_expect_success(script);
    return read;
}

/* As a run's restore command, it may find the usual folder in that run's hands, and keeps out of
 * it. */
static bool claim_folder(struct script_options *options, struct problem *problem)
{
    if (options->out)
        return folder_claim(options->out, problem);
    options->out = "rhctest-out";
    if (!folder_claim(options->out, problem))
        options->out = "rhctest-script";
    return folder_create(options->out, problem);
}

static int send_script(const struct script_options *options, const struct script *script,
                       struct station *station)
{
    struct console console = console_open(stdout, false);
    struct results results = {0};
    struct problem problem;
    clear_earlier_run(options->out, false, &results.notes);
    station_describe(station, &results);
    station_describe_card(station, &results);
    console_heading(&console, &results);
    script_run(script, station->bench.channel, options->keep_going, catch_interrupts(), &results);
    if (!trace_finish(station->trace, &problem))
        string_list_add(&results.troubles, problem.text);
    add_run_evidence(&results, options->out);
    bool reported = write_run_files(&results, options->out);
    console_clause(&console, results.cases, results.count);
    console_summary(&console, &results);
    int status =
        conclude(gate_status(&results, options->require_all), reported ? options->out : NULL);
    results_free(&results);
    return status;
}

int script_main(int argc, char **argv)
{
    struct script_options options = {STATION_DEFAULTS, .out = NULL};
    const struct option_spec specs[] = {
        STATION_OPTIONS(options.station),
        {"out", "DIR", _("where the reports go (rhctest-out)"), .text = &options.out},
        {"keep-going", NULL, _("send the rest after an answer that was not expected"),
         .flag = &options.keep_going},
        {"expect-9000", NULL, _("expect 9000 wherever the script expects nothing"),
         .flag = &options.expect_success},
        {"require-all", NULL, _("exit with 3 if a command has no expected answer"),
         .flag = &options.require_all},
    };
    const struct usage usage = {
        "FILE [OPTION...]",
        _("Sends a file of APDUs, and judges the answers that it expects, as "
          "in '00 84 00 00 08 = 9000'."),
        specs, COUNT_OF(specs), &options.files};
    struct script script = {0};
    struct station station = {0};
    struct problem problem;
    int status = EXIT_PASSED;
    options.station.without_keys = true;
    if (options_parse(&usage, argc, argv, &status)) {
        bool ready = read_script(&options, &script, &problem) &&
                     station_prepare(&station, &options.station, &problem) &&
                     claim_folder(&options, &problem) && station_connect(&station, &problem) &&
                     trace_record(station.trace, options.out, false, &problem);
        status =
            ready ? send_script(&options, &script, &station) : complain(&problem, EXIT_BAD_INPUT);
    }
    station_close(&station);
    script_free(&script);
    string_list_free(&options.files);
    return status;
}
