#include "clock.h"
#include "console.h"
#include "files.h"
#include "folder/evidence.h"
#include "folder/report_files.h"
#include "gate.h"
#include "ini_file.h"
#include "log_results.h"
#include "profile.h"
#include "run_results.h"
#include "shared_options.h"

#include <stdlib.h>
#include <string.h>

struct judge_options {
    struct string_list files;
    const struct family *family;
    const char *profile;
    const char *out;
    bool require_all;
};

static bool read_profile(const struct judge_options *options, struct profile *profile,
                         struct problem *problem)
{
    const char *path = options->profile;
    char *text = path ? text_read_file(path, INI_FILE_LIMIT, problem) : NULL;
    profile_init(profile, options->family ? options->family : profile_family(text));
    bool read = !path || (text && profile_read_file_text(profile, text, path, problem));
    if (text)
        bytes_wipe(text, strlen(text));
    free(text);
    return read &&
           (profile->family->log_judge ||
            problem_set(
                problem,
                _("no log of the card family %s can be judged; test the card with 'rhctest run'"),
                profile->family->scheme->family));
}

/* A log is read more than once, which a pipe does not allow. */
static FILE *copy_of(FILE *stream)
{
    char block[BUFSIZ];
    FILE *copy = stream_open_temporary();
    size_t length = sizeof block;
    while (copy && length == sizeof block) {
        length = fread(block, 1, sizeof block, stream);
        if (ferror(stream) || fwrite(block, 1, length, copy) < length || fflush(copy) != 0) {
            fclose(copy);
            return NULL;
        }
    }
    return copy;
}

static bool examine(const char *path, const struct profile *profile, struct results *results,
                    struct problem *problem)
{
    bool is_input = strcmp(path, "-") == 0;
    FILE *given = is_input ? stdin : stream_open(path, STREAM_READ);
    FILE *log = given && !stream_is_file(given) ? copy_of(given) : given;
    struct log_findings findings = {0};
    results_set_fact(results, FACT_SAMPLE, "%s", is_input ? _("standard input") : path);
    if (!log)
        problem_set(problem, _("cannot open %s: %s"), path, last_error_reason());
    bool examined = log && (log_examine(log, profile->family->log_judge, &profile->catalog,
                                        &findings, problem) ||
                            problem_prefix(problem, _("%s: "), results->facts[FACT_SAMPLE]));
    if (examined)
        log_results_add(results, profile->family->log_judge, &findings);
    log_findings_free(&findings);
    if (log && log != given)
        fclose(log);
    if (given && !is_input)
        fclose(given);
    return examined;
}

static bool is_trace_in(const char *folder, const char *path)
{
    char *trace = path_join(folder, "trace.log");
    char *results = path_join(folder, "results.json");
    bool is_there = path_is_same(trace, path) && file_size(results) > 0;
    free(results);
    free(trace);
    return is_there;
}

/* The reports of the run that wrote the trace must stay. */
static bool claim_folder(struct judge_options *options, struct problem *problem)
{
    const char *path = options->files.items[0];
    if (!options->out)
        options->out = is_trace_in("rhctest-out", path) ? "rhctest-judge" : "rhctest-out";
    if (is_trace_in(options->out, path))
        return problem_set(
            problem, _("%s holds the run that wrote this trace; give another folder as --out"),
            options->out);
    return folder_claim(options->out, problem);
}

static int report(const struct judge_options *options, struct results *results)
{
    struct console console = console_open(stdout, false);
    struct totals totals = results_totals(results);
    if (totals.verdicts[VERDICT_SKIPPED] == totals.cases)
        string_list_add(&results->troubles, _("the log puts no rule to the test"));
    add_evidence(results, options->files.items[0]);
    bool reported = write_run_files(results, options->out);
    console_heading(&console, results);
    console_clause(&console, results->cases, results->count);
    console_summary(&console, results);
    return conclude(gate_status(results, options->require_all), reported ? options->out : NULL);
}

static int judge(struct judge_options *options)
{
    struct profile profile;
    struct results results = {0};
    struct problem problem;
    double start = clock_seconds();
    describe_tool(&results);
    bool ready = read_profile(options, &profile, &problem) &&
                 examine(options->files.items[0], &profile, &results, &problem) &&
                 claim_folder(options, &problem);
    results.scheme = profile.family->scheme;
    results.seconds = clock_seconds() - start;
    results_set_fact(&results, FACT_PROFILE_DIGEST, "%s", profile_fingerprint(&profile).digest);
    int status = ready ? report(options, &results) : complain(&problem, EXIT_BAD_INPUT);
    results_free(&results);
    profile_free(&profile);
    return status;
}

int judge_main(int argc, char **argv)
{
    struct judge_options options = {0};
    const struct option_spec specs[] = {
        FAMILY_OPTION(options.family),
        {"profile", "FILE", _("gives the card's key ids; no key is used"),
         .text = &options.profile},
        {"out", "DIR", _("where the reports go (rhctest-out)"), .text = &options.out},
        {"require-all", NULL, _("exit with 3 if the log does not put every rule to the test"),
         .flag = &options.require_all},
    };
    const struct usage usage = {
        "TRACE [OPTION...]",
        _("Judges a recorded log by the model of the standard, with no card and no keys: a "
          "trace.log, the output of scriptor, or the log of 'pcscd --apdu'. A TRACE of - is "
          "standard input."),
        specs, COUNT_OF(specs), &options.files};
    int status = EXIT_PASSED;
    if (options_parse(&usage, argc, argv, &status))
        status = options.files.count == 1 ? judge(&options) : refuse(_("give one log to judge"));
    string_list_free(&options.files);
    return status;
}
