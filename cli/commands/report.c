#include "console.h"
#include "family.h"
#include "files.h"
#include "folder/report_files.h"
#include "gate.h"
#include "paperwork.h"
#include "results_json.h"
#include "samples.h"

#include <stdlib.h>

struct report_options {
    struct string_list files;
    const char *out;
    bool require_all;
    struct paperwork paperwork;
};

static bool spares_inputs(const struct report_options *options, struct problem *problem)
{
    char *target = path_join(options->out, "results.json");
    bool spared = true;
    for (size_t i = 0; spared && options->files.count > 1 && i < options->files.count; i++)
        spared = !path_is_same(options->files.items[i], target) &&
                 !path_is_same(options->files.items[i], options->out);
    free(target);
    return spared ||
           problem_set(problem,
                       _("%s holds one of the runs to merge; give another folder as --out"),
                       options->out);
}

/* Each run has a trace.log of its own. */
static void name_origin(struct string_list *evidence, const char *origin)
{
    for (size_t i = 0; i < evidence->count; i++) {
        char *line = string_format("%s (%s)", evidence->items[i], origin);
        free(evidence->items[i]);
        evidence->items[i] = line;
    }
}

static bool read_samples(struct report_options *options, struct samples *samples,
                         struct problem *problem)
{
    struct period test = {0};
    if (options->files.count == 0)
        return problem_set(problem, _("give one or more results.json, or their folders"));
    for (size_t i = 0; i < options->files.count; i++) {
        struct results run;
        if (!results_json_read(options->files.items[i], &run, problem))
            return false;
        if (i > 0 &&
            !results_are_of(scheme_of(samples->items), &run, options->files.items[i], problem)) {
            results_free(&run);
            return false;
        }
        /* The first release knew the reference card only when it was built in. */
        run.reference_card |=
            !run.real_cipher && !run.facts[FACT_KEY_CHECK] && has_reference_identity(&run);
        if (options->files.count > 1) {
            name_origin(&run.evidence, options->files.items[i]);
            run.issued = (struct moment){0};
        }
        test = period_join(test, results_period(&run));
        samples_add(samples, &run);
    }
    samples_check_shards(samples);
    if (samples->count > 1 && options->paperwork.measurements_file)
        return problem_set(problem,
                           _("--measurements are of one sample, and these results are of %zu"),
                           samples->count);
    return paperwork_read(&options->paperwork, samples->items, test, problem);
}

static int report(struct report_options *options, struct samples *samples)
{
    struct console console = console_open(stdout, false);
    int status = EXIT_PASSED;
    for (struct results *sample = samples->items; sample < samples->items + samples->count;
         sample++) {
        struct string_list order = family_case_ids(family_of(sample));
        results_sort(sample, &order);
        string_list_free(&order);
        paperwork_apply(&options->paperwork, sample);
        console_heading(&console, sample);
        console_summary(&console, sample);
        paperwork_show_deviations(sample);
        int own = gate_status(sample, options->require_all);
        status = status == EXIT_FAILED || own == EXIT_PASSED ? status : own;
    }
    bool reported = write_sample_files(samples->items, samples->count, options->out);
    return conclude(status, reported ? options->out : NULL);
}

int report_main(int argc, char **argv)
{
    struct report_options options = {.out = "rhctest-out"};
    const struct option_spec specs[] = {
        {"out", "DIR", _("where the reports go (rhctest-out)"), .text = &options.out},
        {"require-all", NULL, _("exit with 3 if a case is skipped"), .flag = &options.require_all},
        PAPERWORK_OPTIONS(options.paperwork),
    };
    const struct usage usage = {
        "RESULTS... [OPTION...]",
        _("Makes the reports again from each results.json or its folder. The "
          "shards of a card are merged, and other cards stand side by side."),
        specs, COUNT_OF(specs), &options.files};
    struct samples samples = {0};
    struct problem problem;
    int status = EXIT_PASSED;
    if (options_parse(&usage, argc, argv, &status)) {
        bool ready = read_samples(&options, &samples, &problem) &&
                     spares_inputs(&options, &problem) && folder_claim(options.out, &problem);
        status = ready ? report(&options, &samples) : complain(&problem, EXIT_BAD_INPUT);
    }
    samples_free(&samples);
    paperwork_free(&options.paperwork);
    string_list_free(&options.files);
    return status;
}
