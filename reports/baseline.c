#include "baseline.h"

#include "results_json.h"
#include "same_failure.h"
#include "text.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

static const struct known_failure *find(const struct baseline *baseline, const char *id)
{
    for (size_t i = 0; i < baseline->count; i++)
        if (strcmp(baseline->entries[i].id, id) == 0)
            return &baseline->entries[i];
    return NULL;
}

static void add(struct baseline *baseline, const char *id, const char *reason)
{
    baseline->entries =
        memory_resize(baseline->entries, baseline->count + 1, sizeof *baseline->entries);
    baseline->entries[baseline->count++] =
        (struct known_failure){string_copy(id), string_copy(reason)};
}

static bool take_results(const char *text, struct baseline *baseline, struct problem *problem)
{
    if (!results_json_parse(text, &baseline->run, problem))
        return false;
    for (size_t i = 0; i < baseline->run.count; i++) {
        const struct outcome *outcome = &baseline->run.cases[i].outcome;
        if (outcome->verdict == VERDICT_FAIL ||
            (outcome->verdict == VERDICT_ERROR && !outcome->unfinished))
            add(baseline, baseline->run.cases[i].id, outcome->message);
    }
    return true;
}

static bool is_same_id(const char *a, const char *b)
{
    for (; tolower((unsigned char)*a) == tolower((unsigned char)*b); a++, b++)
        if (!*a)
            return true;
    return false;
}

static const char *resolve_id(const char *word, const struct string_list *ids,
                              struct problem *problem)
{
    struct nearest_name nearest = {.word = word};
    for (size_t i = 0; i < ids->count; i++) {
        if (is_same_id(word, ids->items[i]))
            return ids->items[i];
        nearest_name_offer(&nearest, ids->items[i]);
    }
    problem_set(problem, _("no case has the id '%.40s'; the nearest is %s"), word,
                nearest.name ? nearest.name : _("none"));
    return NULL;
}

static char *unquote(char *text)
{
    size_t length = strlen(text);
    if (length < 2 || !strchr("\"'", text[0]) || text[length - 1] != text[0])
        return text;
    text[length - 1] = '\0';
    return text + 1;
}

static bool take_line(char *line, const struct string_list *ids, struct baseline *baseline,
                      struct problem *problem)
{
    static const char marks[] = " \t:=,;#";
    if (!line[0] || line[0] == '#' || line[0] == ';')
        return true;
    char *end = line + strcspn(line, marks);
    const char *reason = unquote(end + strspn(end, marks));
    *end = '\0';
    const char *id = resolve_id(text_narrow(unquote(line)), ids, problem);
    if (!id)
        return false;
    if (find(baseline, id))
        return problem_set(problem, _("%s is named twice; name it once"), id);
    add(baseline, id, reason[0] ? reason : _("no reason is given"));
    return true;
}

bool baseline_parse(const char *text, const struct string_list *ids, struct baseline *baseline,
                    struct problem *problem)
{
    *baseline = (struct baseline){0};
    if (text[strspn(text, " \t\n")] == '{')
        return take_results(text, baseline, problem);
    struct line_reader reader = {text, 0};
    char line[LINE_LIMIT + 1];
    while (*reader.rest)
        if (!line_reader_take(&reader, line, LINE_LIMIT, problem) ||
            !take_line(text_trim(line), ids, baseline, problem))
            return problem_prefix(problem, _("line %u: "), reader.number);
    return true;
}

bool baseline_read(const char *path, const struct string_list *ids, struct baseline *baseline,
                   struct problem *problem)
{
    *baseline = (struct baseline){0};
    char *text = text_read_file(path, RESULTS_FILE_LIMIT, problem);
    bool read = text && (baseline_parse(text, ids, baseline, problem) ||
                         problem_prefix(problem, _("%s: "), path));
    free(text);
    return read;
}

static void apply_to(const struct baseline *baseline, struct case_result *result)
{
    const struct known_failure *known = find(baseline, result->id);
    const struct case_result *before = results_find(&baseline->run, result->id);
    enum verdict verdict = result->outcome.verdict;
    free(result->known_failure);
    free(result->other_failure);
    result->known_failure = result->other_failure = NULL;
    if (!known || result->outcome.unfinished)
        return;
    if (before && (verdict == VERDICT_FAIL || verdict == VERDICT_ERROR) &&
        !is_same_failure(scheme_of(&baseline->run)->vocabulary, before, result))
        result->other_failure = string_copy(known->reason);
    else
        result->known_failure = string_copy(known->reason);
}

void baseline_apply(const struct baseline *baseline, struct results *results)
{
    for (size_t i = 0; i < results->count; i++)
        apply_to(baseline, &results->cases[i]);
}

void baseline_free(struct baseline *baseline)
{
    for (size_t i = 0; i < baseline->count; i++) {
        free(baseline->entries[i].id);
        free(baseline->entries[i].reason);
    }
    free(baseline->entries);
    results_free(&baseline->run);
    *baseline = (struct baseline){0};
}
