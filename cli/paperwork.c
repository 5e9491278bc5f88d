#include "paperwork.h"

#include "command_line.h"
#include "details_file.h"
#include "deviations.h"
#include "family.h"
#include "folder/evidence.h"

#include <stdlib.h>

static void add_ids(struct string_list *ids, const struct results *results)
{
    for (size_t i = 0; i < results->count; i++)
        string_list_add(ids, results->cases[i].id);
}

static bool read_measurements(const struct family *family, const char *path, struct results *rows,
                              struct problem *problem)
{
    if (!family->worksheet.read)
        return problem_set(problem, _("this card family has no worksheet"));
    if (!family->worksheet.read(path, rows, problem))
        return false;
    add_evidence(rows, path);
    for (size_t i = 0; i < rows->count; i++) {
        struct string_stream text;
        FILE *line = string_stream_open(&text);
        fprintf(line, VERBATIM("rhctest run %s"), rows->cases[i].id);
        put_shell_option(line, "measurements", path);
        free(rows->cases[i].rerun);
        rows->cases[i].rerun = string_stream_close(&text);
    }
    return true;
}

bool paperwork_read(struct paperwork *paperwork, const struct results *run, struct period test,
                    struct problem *problem)
{
    if (paperwork->details_file &&
        !details_file_read(paperwork->details_file, test, &paperwork->details, problem))
        return false;
    if (paperwork->measurements_file &&
        !read_measurements(family_of(run), paperwork->measurements_file, &paperwork->measurements,
                           problem))
        return false;
    if (!paperwork->baseline_file)
        return true;
    struct string_list ids = family_case_ids(family_of(run));
    add_ids(&ids, run);
    add_ids(&ids, &paperwork->measurements);
    bool read = baseline_read(paperwork->baseline_file, &ids, &paperwork->baseline, problem);
    string_list_free(&ids);
    const struct results *earlier = &paperwork->baseline.run;
    return read && (earlier->count == 0 ||
                    results_are_of(scheme_of(run), earlier, paperwork->baseline_file, problem));
}

/* An option overrules the details, which the report would else prefer. */
static void set_name(struct results *results, enum run_fact fact, enum detail detail,
                     const char *name)
{
    if (!name)
        return;
    results_set_fact(results, fact, "%s", name);
    free(results->details.values[detail]);
    results->details.values[detail] = NULL;
}

void paperwork_sign(const struct paperwork *paperwork, struct results *results)
{
    if (paperwork->details_file) {
        details_free(&results->details);
        details_join(&results->details, &paperwork->details);
    }
    set_name(results, FACT_OPERATOR, DETAIL_TESTED_BY, paperwork->operator_name);
    set_name(results, FACT_LAB, DETAIL_LAB, paperwork->lab);
}

bool paperwork_covers(const struct paperwork *paperwork, const struct results *earlier,
                      struct problem *problem)
{
    for (const struct case_result *row = earlier->cases; row < earlier->cases + earlier->count;
         row++) {
        const struct case_result *again = results_find(&paperwork->measurements, row->id);
        if (row->entered && is_judged(row) && !(again && is_judged(again)))
            return problem_set(problem,
                               _("--resume: the earlier run had a worksheet with a result for %s; "
                                 "give it again with --measurements"),
                               row->id);
    }
    return true;
}

void paperwork_carry_over(const struct results *earlier, struct results *results)
{
    results->period.began = moment_earlier(results_period(earlier).began, results->period.began);
    results_join_fact(results, FACT_OPERATOR, earlier->facts[FACT_OPERATOR]);
    results_join_fact(results, FACT_LAB, earlier->facts[FACT_LAB]);
    details_join(&results->details, &earlier->details);
}

void paperwork_apply(struct paperwork *paperwork, struct results *results)
{
    if (!results->issued.seconds || paperwork->details_file || paperwork->operator_name ||
        paperwork->lab || paperwork->measurements_file || paperwork->baseline_file)
        results->issued = moment_now();
    paperwork_sign(paperwork, results);
    for (size_t i = 0; i < paperwork->measurements.count; i++) {
        struct case_result *row = &paperwork->measurements.cases[i];
        const struct case_result *held = results_find(results, row->id);
        if (!held || !is_judged(held) || is_judged(row)) /* a blank row takes nothing back */
            results_put(results, row);
    }
    string_list_add_all(&results->evidence, &paperwork->measurements.evidence);
    results_free(&paperwork->measurements);
    if (paperwork->baseline_file)
        baseline_apply(&paperwork->baseline, results);
}

void paperwork_show_deviations(const struct results *results)
{
    struct string_list deviations = describe_deviations(results);
    for (size_t i = 0; i < deviations.count; i++)
        say(stdout, _("Deviation: %s\n"), deviations.items[i]);
    string_list_free(&deviations);
}

void paperwork_free(struct paperwork *paperwork)
{
    details_free(&paperwork->details);
    results_free(&paperwork->measurements);
    baseline_free(&paperwork->baseline);
}
