#include "results_chinese.h"

#include "text.h"

#include <stdlib.h>
#include <string.h>

static const char table_name[] = "chinese";

/* Takes a text, and returns the one to stand in its place. */
typedef char *text_visitor(char *text, json_t *table);

struct walk {
    text_visitor *visit;
    json_t *table;
};

static void visit_text(const struct walk *walk, char **text)
{
    if (*text)
        *text = walk->visit(*text, walk->table);
}

static void visit_list(const struct walk *walk, const struct string_list *list)
{
    for (size_t i = 0; i < list->count; i++)
        visit_text(walk, &list->items[i]);
}

static void visit_case(const struct walk *walk, struct case_result *result)
{
    struct outcome *outcome = &result->outcome;
    char **texts[] = {&result->clause_title,  &result->title,         &result->requirement,
                      &result->known_failure, &result->other_failure, &outcome->message,
                      &outcome->step,         &outcome->expected,     &outcome->got,
                      &outcome->exchanges};
    for (size_t i = 0; i < COUNT_OF(texts); i++)
        visit_text(walk, texts[i]);
    for (size_t i = 0; i < outcome->cut_count; i++)
        visit_text(walk, &outcome->cuts[i].form);
    visit_list(walk, &outcome->notes);
    visit_list(walk, &result->replaced_errors);
}

/* The other facts are names and codes, which must stay even if one reads like a message. */
static void visit_all(const struct walk *walk, struct results *results)
{
    static const enum run_fact facts[] = {FACT_READER, FACT_CIPHER, FACT_KEYS};
    for (size_t i = 0; i < COUNT_OF(facts); i++)
        visit_text(walk, &results->facts[facts[i]]);
    if (walk->table)
        visit_text(walk, &results->facts[FACT_SAMPLE]); /* standard input, for randomness */
    visit_list(walk, &results->readings);
    visit_list(walk, &results->notes);
    visit_list(walk, &results->cautions);
    visit_list(walk, &results->troubles);
    for (size_t i = 0; i < results->count; i++)
        visit_case(walk, &results->cases[i]);
}

static char *enter(char *text, json_t *table)
{
    if (!message_has_versions(text))
        return text;
    char *english = text_printable_in(LANGUAGE_ENGLISH, text);
    char *chinese = text_printable_in(LANGUAGE_CHINESE, text);
    json_object_set_new_nocheck(table, english, json_string_nocheck(chinese));
    free(english);
    free(chinese);
    return text;
}

void results_put_chinese(json_t *root, const struct results *results)
{
    struct results shallow = *results;
    struct walk walk = {enter, json_object()};
    visit_all(&walk, &shallow);
    json_object_set_new(root, table_name, walk.table);
}

/* One entry can serve many texts, so a length that no translation has would let a file swell. */
static char *from_table(char *text, json_t *table)
{
    enum { MOST_GROWTH = 8 };
    const json_t *chinese = json_object_get(table, text);
    if (json_string_length(chinese) == 0 ||
        json_string_length(chinese) > MOST_GROWTH * strlen(text))
        return text;
    char *pair = message_pair(text, json_string_value(chinese));
    free(text);
    return pair;
}

static char *from_catalogue(char *text, json_t *table)
{
    (void)table;
    char *pair = string_copy(_(text));
    free(text);
    return pair;
}

void results_take_chinese(const json_t *root, struct results *results)
{
    json_t *table = json_object_get(root, table_name);
    visit_all(&(struct walk){table ? from_table : from_catalogue, table}, results);
}
