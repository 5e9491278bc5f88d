/* Takes nothing on trust: a results file may come from a later release, or from an editor. */
#include "bytes_digest.h"
#include "conformity.h"
#include "details_json.h"
#include "hex.h"
#include "json_values.h"
#include "results_chinese.h"
#include "results_json.h"
#include "text.h"

#include <stdlib.h>
#include <string.h>

static void read_sweep_side(const json_t *side, bool wrong, struct sweep_map *sweep)
{
    const char *name = NULL;
    json_t *answer = NULL;
    json_object_foreach((json_t *)side, name, answer)
    {
        uint8_t value = 0;
        uint8_t sw[2] = {0};
        size_t length = 0;
        if (!json_is_string(answer) || !hex_decode(name, &value, 1, &length) ||
            !hex_decode(json_string_value(answer), sw, sizeof sw, &length))
            continue;
        sweep->answers[value] = be16_get(sw);
        sweep->wrong[value] = wrong;
    }
}

static struct sweep_map *read_sweep(const json_t *object)
{
    if (!json_is_object(object))
        return NULL;
    struct sweep_map *sweep = memory_new(sizeof *sweep);
    snprintf(sweep->field, sizeof sweep->field, "%.3s", json_peek_text(object, "field"));
    read_sweep_side(json_object_get(object, "right"), false, sweep);
    read_sweep_side(json_object_get(object, "wrong"), true, sweep);
    return sweep;
}

static void read_cuts(const json_t *object, struct outcome *outcome)
{
    struct cut_record *record = outcome_add_cuts(outcome, json_peek_text(object, "form"));
    record->cuts = json_get_count(object, "cuts");
    record->recovery_cuts = json_get_count(object, "recovery_cuts");
    record->left_old = json_get_count(object, "left_old");
    record->left_new = json_get_count(object, "left_new");
    record->strip = json_get_text(object, "strip");
}

static double probability_in(const json_t *object, const char *name)
{
    const json_t *value = json_object_get(object, name);
    return json_is_number(value) ? json_number_value(value) : -1;
}

static void read_row(const json_t *object, struct statistic_row *row)
{

    snprintf(row->index, sizeof row->index, "%.*s", (int)sizeof row->index - 1,
             json_peek_text(object, "index"));
    for (size_t bin = 0; bin < COUNT_OF(row->bins); bin++)
        row->bins[bin] = json_count(json_array_get(json_object_get(object, "bins"), bin));
    row->passed = json_get_count(object, "passed");
    row->total = json_get_count(object, "total");
    row->least_passed = json_get_count(object, "least_passed");
    row->missing = json_get_count(object, "missing");
    row->uniformity = probability_in(object, "uniformity");
    row->combined = probability_in(object, "combined");
    row->fails_gmt = json_is_true(json_object_get(object, "fails_gmt"));
    row->fails_calibrated = json_is_true(json_object_get(object, "fails_calibrated"));
    row->marked_by_nist = json_is_true(json_object_get(object, "marked_by_nist"));
}

static void read_outcome(const json_t *object, struct outcome *outcome)
{
    const json_t *cuts = json_object_get(object, "cuts");
    const json_t *rows = json_object_get(object, "rows");
    outcome->message = json_get_text(object, "message");
    if (!outcome->message && outcome->verdict != VERDICT_PASS)
        outcome->message = string_copy(_("no reason is recorded"));
    outcome->step = json_get_text(object, "step");
    outcome->expected = json_get_text(object, "expected");
    outcome->got = json_get_text(object, "got");
    outcome->exchanges = json_get_text(object, "exchanges");
    outcome->sweep = read_sweep(json_object_get(object, "sweep"));
    outcome->unfinished = json_is_true(json_object_get(object, "unfinished"));
    json_get_texts(object, "notes", &outcome->notes);
    for (size_t i = 0; i < json_array_size(cuts); i++)
        read_cuts(json_array_get(cuts, i), outcome);
    for (size_t i = 0; i < json_array_size(rows); i++)
        read_row(json_array_get(rows, i), outcome_add_row(outcome));
}

static bool read_case(const json_t *object, struct results *results, struct problem *problem)
{
    const char *id = json_peek_text(object, "id");
    enum verdict verdict = VERDICT_PASS;
    while (verdict < VERDICTS &&
           strcmp(verdict_name(verdict), json_peek_text(object, "verdict")) != 0)
        verdict++;
    if (!id[0] || verdict == VERDICTS || results_find(results, id))
        return problem_set(problem, _("case %zu has no id of its own, or no known verdict"),
                           results->count + 1);
    if (json_array_size(json_object_get(object, "rows")) > MOST_CASE_ROWS ||
        json_array_size(json_object_get(object, "cuts")) > MOST_CASE_ROWS)
        return problem_set(problem, _("case %zu has over %d rows or cuts"), results->count + 1,
                           MOST_CASE_ROWS);
    struct case_result *result = &results->cases[results->count++];
    *result = (struct case_result){
        .id = string_copy(id),
        .suite = string_copy(json_peek_text(object, "suite")),
        .clause = string_copy(json_peek_text(object, "clause")),
        .clause_title = string_copy(json_peek_text(object, "clause_title")),
        .title = string_copy(json_peek_text(object, "title")),
        .title_zh = string_copy(json_peek_text(object, "title_zh")),
        .requirement = string_copy(json_peek_text(object, "requirement")),
        .rerun = json_get_text(object, "rerun"),
        .outcome.verdict = verdict,
        .entered = json_is_true(json_object_get(object, "entered")),
        .known_failure = json_get_text(object, "known_failure"),
        .other_failure = json_get_text(object, "other_failure"),
        .apdus = json_get_count(object, "apdus"),
        .seconds = json_get_seconds(object, "seconds"),
        .card_seconds = json_get_seconds(object, "card_seconds"),
    };
    json_get_texts(object, "replaced_errors", &result->replaced_errors);
    read_outcome(object, &result->outcome);
    return true;
}

static bool agrees_with_totals(const json_t *totals, const struct results *results,
                               struct problem *problem)
{
    struct totals counted = results_totals(results);
    for (enum verdict verdict = VERDICT_PASS; verdict <= VERDICTS; verdict++) {
        const char *name = verdict < VERDICTS ? verdict_name(verdict) : "cases";
        size_t count = verdict < VERDICTS ? counted.verdicts[verdict] : counted.cases;
        if (json_get_count(totals, name) != count)
            return problem_set(problem, _("totals.%s is %ju, but its cases give %zu"), name,
                               json_get_count(totals, name), count);
    }
    return true;
}

/* Two verdicts that have changed places leave the totals as they were. */
static bool passes_are_clean(const struct results *results, struct problem *problem)
{
    for (size_t i = 0; i < results->count; i++)
        if (results->cases[i].outcome.verdict == VERDICT_PASS && results->cases[i].outcome.message)
            return problem_set(problem, _("%.40s is a pass, but says why it did not pass"),
                               results->cases[i].id);
    return true;
}

/* The first release wrote no conclusion. */
static bool agrees_with_conclusions(const json_t *root, const struct results *results,
                                    struct problem *problem)
{
    for (enum product product = CARD; product < PRODUCTS; product++) {
        const char *field = conclusion_field(product);
        const char *derived = conformity_name(conformity_of(results, product));
        if (json_object_get(root, field) && strcmp(json_peek_text(root, field), derived) != 0)
            return problem_set(problem, _("%s is '%.40s', but its cases and facts give '%s'"),
                               field, json_peek_text(root, field), derived);
    }
    return true;
}

static bool agrees_with_itself(const json_t *root, const struct results *results,
                               struct problem *problem)
{
    return (agrees_with_totals(json_object_get(root, "totals"), results, problem) &&
            passes_are_clean(results, problem) &&
            agrees_with_conclusions(root, results, problem)) ||
           problem_prefix(problem, "%s",
                          _("it was changed after it was written, so use the original: "));
}

static bool read_root(const json_t *root, struct results *results, struct problem *problem)
{
    const json_t *cases = json_object_get(root, "cases");
    if (!json_has_format(root, "rhctest-results", RESULTS_FORMAT_VERSION, problem))
        return false;
    if (json_array_size(cases) == 0 || json_array_size(cases) > MOST_RESULT_CASES)
        return problem_set(problem, _("it holds no cases, or over %d"), MOST_RESULT_CASES);
    const char *family = json_string_value(json_object_get(root, "family"));
    results->scheme = scheme_named(family);
    if (!results->scheme)
        return problem_set(problem, _("it is of the card family '%s', which this release lacks"),
                           family);
    for (enum run_fact fact = 0; fact < RUN_FACTS; fact++)
        results->facts[fact] = json_get_text(root, run_fact_name(fact));
    if (!results->facts[FACT_STARTED] || !results->facts[FACT_HOST] ||
        !results->facts[FACT_TOOL_VERSION])
        return problem_set(problem, _("it lacks one of started, host and tool_version"));
    results->reference_card = json_is_true(json_object_get(root, "reference_card"));
    results->real_cipher = json_is_true(json_object_get(root, "real_cipher"));
    results->finished = json_is_true(json_object_get(root, "finished"));
    results->seconds = json_get_seconds(root, "seconds");
    results->rounds = json_get_count(root, "rounds");
    results->other_apdus = json_get_count(root, "other_apdus");
    json_get_texts(root, "readings", &results->readings);
    json_get_texts(root, "notes", &results->notes);
    json_get_texts(root, "cautions", &results->cautions);
    json_get_texts(root, "troubles", &results->troubles);
    json_get_texts(root, "evidence", &results->evidence);
    json_get_texts(root, "inputs", &results->inputs);
    results->cases = memory_new(json_array_size(cases) * sizeof *results->cases);
    for (size_t i = 0; i < json_array_size(cases); i++)
        if (!read_case(json_array_get(cases, i), results, problem))
            return false;
    results_take_chinese(root, results);
    return results_take_details(root, results, problem) &&
           agrees_with_itself(root, results, problem);
}

bool results_json_parse(const char *text, struct results *results, struct problem *problem)
{
    *results = (struct results){0};
    json_t *root = json_parse(text, problem);
    bool read = root && read_root(root, results, problem);
    json_decref(root);
    if (!read)
        results_free(results);
    return read;
}

/* The digest is of the very bytes that were parsed, which a pipe gives only once. */
static bool read_file(const char *file, struct results *results, struct problem *problem)
{
    size_t length = 0;
    uint8_t *bytes = file_read(file, RESULTS_FILE_LIMIT, &length, problem);
    if (!bytes)
        return false;
    char *text = text_decode(bytes, length, problem);
    bool read = text && results_json_parse(text, results, problem);
    if (read) {
        char *digest = bytes_digest(bytes, length);
        string_list_addf(&results->inputs, "%s  %s", digest, file);
        free(digest);
    }
    free(text);
    free(bytes);
    return read || problem_prefix(problem, _("%s: "), file);
}

bool results_json_read(const char *path, struct results *results, struct problem *problem)
{
    *results = (struct results){0};
    char *file = path_is_folder(path) ? path_join(path, "results.json") : string_copy(path);
    bool read = read_file(file, results, problem);
    free(file);
    return read;
}
