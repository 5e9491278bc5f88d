#include "paperwork.h"

#include "command_line.h"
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

bool paperwork_read(struct paperwork *paperwork, const struct results *run, struct problem *problem)
{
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

void paperwork_apply(struct paperwork *paperwork, struct results *results)
{
    if (paperwork->operator_name)
        results_set_fact(results, FACT_OPERATOR, "%s", paperwork->operator_name);
    if (paperwork->lab)
        results_set_fact(results, FACT_LAB, "%s", paperwork->lab);
    for (size_t i = 0; i < paperwork->measurements.count; i++)
        results_put(results, &paperwork->measurements.cases[i]);
    string_list_add_all(&results->evidence, &paperwork->measurements.evidence);
    results_free(&paperwork->measurements);
    if (paperwork->baseline_file)
        baseline_apply(&paperwork->baseline, results);
}

void paperwork_free(struct paperwork *paperwork)
{
    results_free(&paperwork->measurements);
    baseline_free(&paperwork->baseline);
}
