#include "results_json.h"

#include "conformity.h"
#include "details_json.h"
#include "json_values.h"
#include "rerun.h"
#include "results_chinese.h"

#include <stdio.h>
#include <stdlib.h>

/* Two objects, each from a value to its status word. */
static json_t *sweep_to_json(const struct sweep_map *sweep)
{
    json_t *object = json_object();
    json_t *right = json_object();
    json_t *wrong = json_object();
    for (unsigned value = 0; value <= UINT8_MAX; value++) {
        char name[3];
        if (!sweep->answers[value] && !sweep->wrong[value])
            continue;
        snprintf(name, sizeof name, "%02X", value);
        json_object_set_new(sweep->wrong[value] ? wrong : right, name,
                            json_sprintf("%04X", sweep->answers[value]));
    }
    json_put_text(object, "field", sweep->field);
    json_object_set_new(object, "wrong", wrong);
    json_object_set_new(object, "right", right);
    return object;
}

static json_t *cuts_to_json(const struct outcome *outcome)
{
    json_t *array = json_array();
    for (const struct cut_record *record = outcome->cuts;
         record < outcome->cuts + outcome->cut_count; record++) {
        json_t *object = json_object();
        json_put_text(object, "form", record->form);
        json_put_count(object, "cuts", record->cuts);
        json_put_count(object, "recovery_cuts", record->recovery_cuts);
        json_put_count(object, "left_old", record->left_old);
        json_put_count(object, "left_new", record->left_new);
        json_put_text(object, "strip", record->strip);
        json_array_append_new(array, object);
    }
    return array;
}

static json_t *rows_to_json(const struct outcome *outcome)
{
    json_t *array = json_array();
    for (const struct statistic_row *row = outcome->rows; row < outcome->rows + outcome->row_count;
         row++) {
        json_t *object = json_object();
        json_t *bins = json_array();
        for (size_t bin = 0; bin < COUNT_OF(row->bins); bin++)
            json_array_append_new(bins, json_integer((json_int_t)row->bins[bin]));
        json_put_text(object, "index", row->index);
        json_object_set_new(object, "bins", bins);
        json_put_count(object, "passed", row->passed);
        json_put_count(object, "total", row->total);
        json_put_count(object, "least_passed", row->least_passed);
        json_object_set_new(object, "uniformity",
                            row->uniformity < 0 ? json_null() : json_real(row->uniformity));
        json_object_set_new(object, "fails_calibrated", json_boolean(row->fails_calibrated));
        json_object_set_new(object, "marked_by_nist", json_boolean(row->marked_by_nist));
        if (row->fails_gmt)
            json_object_set_new(object, "fails_gmt", json_true());
        if (row->combined >= 0)
            json_object_set_new(object, "combined", json_real(row->combined));
        if (row->missing)
            json_put_count(object, "missing", row->missing);
        json_array_append_new(array, object);
    }
    return array;
}

static json_t *case_to_json(const struct case_result *result)
{
    const struct outcome *outcome = &result->outcome;
    json_t *object = json_object();
    json_put_text(object, "id", result->id);
    json_put_text(object, "verdict", verdict_name(outcome->verdict));
    json_put_text(object, "suite", result->suite);
    json_put_text(object, "clause", result->clause);
    json_put_text(object, "clause_title", result->clause_title);
    json_put_text(object, "title", result->title);
    json_put_text(object, "title_zh", result->title_zh);
    json_put_text(object, "requirement", result->requirement);
    json_put_text(object, "message", outcome->message);
    json_put_text(object, "step", outcome->step);
    json_put_text(object, "expected", outcome->expected);
    json_put_text(object, "got", outcome->got);
    json_put_text(object, "exchanges", outcome->exchanges);
    if (outcome->sweep)
        json_object_set_new(object, "sweep", sweep_to_json(outcome->sweep));
    if (outcome->cut_count)
        json_object_set_new(object, "cuts", cuts_to_json(outcome));
    if (outcome->row_count)
        json_object_set_new(object, "rows", rows_to_json(outcome));
    if (outcome->unfinished)
        json_object_set_new(object, "unfinished", json_true());
    if (result->entered)
        json_object_set_new(object, "entered", json_true());
    json_put_text(object, "known_failure", result->known_failure);
    json_put_text(object, "other_failure", result->other_failure);
    if (result->replaced_errors.count)
        json_put_texts(object, "replaced_errors", &result->replaced_errors);
    json_put_texts(object, "notes", &outcome->notes);
    char *rerun = rerun_command(result);
    json_put_text(object, "rerun", rerun);
    free(rerun);
    json_put_count(object, "apdus", result->apdus);
    json_put_seconds(object, "seconds", result->seconds);
    json_put_seconds(object, "card_seconds", result->card_seconds);
    return object;
}

static json_t *totals_to_json(const struct results *results)
{
    struct totals totals = results_totals(results);
    json_t *object = json_object();
    json_put_count(object, "cases", totals.cases);
    for (enum verdict verdict = VERDICT_PASS; verdict < VERDICTS; verdict++)
        json_put_count(object, verdict_name(verdict), totals.verdicts[verdict]);
    json_put_count(object, "apdus", totals.apdus);
    return object;
}

bool results_json_write(const struct results *results, const char *path, struct problem *problem)
{
    json_t *root = json_with_format("rhctest-results", RESULTS_FORMAT_VERSION);
    json_t *cases = json_array();
    json_put_text(root, "family", scheme_of(results)->family);
    for (enum product product = CARD; product < PRODUCTS; product++)
        if (has_conclusion(results, product))
            json_put_text(root, conclusion_field(product),
                          conformity_name(conformity_of(results, product)));
    for (enum run_fact fact = 0; fact < RUN_FACTS; fact++)
        json_put_text(root, run_fact_name(fact), results->facts[fact]);
    results_put_details(root, results);
    json_object_set_new(root, "reference_card", json_boolean(results->reference_card));
    json_object_set_new(root, "real_cipher", json_boolean(results->real_cipher));
    json_object_set_new(root, "finished", json_boolean(results->finished));
    json_put_seconds(root, "seconds", results->seconds);
    json_put_count(root, "other_apdus", results->other_apdus);
    if (results->rounds)
        json_put_count(root, "rounds", results->rounds);
    json_object_set_new(root, "totals", totals_to_json(results));
    json_put_texts(root, "readings", &results->readings);
    json_put_texts(root, "notes", &results->notes);
    json_put_texts(root, "cautions", &results->cautions);
    json_put_texts(root, "troubles", &results->troubles);
    json_put_texts(root, "evidence", &results->evidence);
    if (results->inputs.count > 1) /* one run's results come out as they went in */
        json_put_texts(root, "inputs", &results->inputs);
    for (size_t i = 0; i < results->count; i++)
        json_array_append_new(cases, case_to_json(&results->cases[i]));
    json_object_set_new(root, "cases", cases);
    results_put_chinese(root, results);
    return json_save(root, path, FILE_PUBLIC, problem);
}
