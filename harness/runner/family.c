#include "family.h"

#include "hex.h"

#include <assert.h>
#include <strings.h>

enum { MOST_FAMILIES = 16 };

static struct family known[MOST_FAMILIES];
static size_t known_count;

static const struct family *family_named(const char *name)
{
    for (size_t i = 0; i < known_count; i++)
        if (!name || strcasecmp(name, known[i].scheme->family) == 0)
            return &known[i];
    return NULL;
}

void family_register(const struct family *family, const struct reference_card *reference)
{
    if (family_named(family->scheme->family))
        return;
    assert(known_count < MOST_FAMILIES);
    known[known_count] = *family;
    known[known_count++].reference = reference;
    scheme_register(family->scheme);
}

const struct family *family_default(void)
{
    return &known[0];
}

const struct family *family_at(size_t index)
{
    return index < known_count ? &known[index] : NULL;
}

const struct family *family_find(const char *name, struct problem *problem)
{
    const struct family *family = family_named(name);
    if (family)
        return family;
    char names[256] = "";
    for (size_t i = 0; i < known_count; i++)
        string_append(names, sizeof names, "%s%s", i ? " " : "", known[i].scheme->family);
    problem_set(problem, _("unknown card family '%s'; this release has: %s"), name, names);
    return NULL;
}

const struct family *family_of(const struct results *results)
{
    return family_named(scheme_of(results)->family);
}

struct string_list family_case_ids(const struct family *family)
{
    struct string_list ids = {0};
    for (size_t i = 0; i < family->clause_count; i++)
        for (size_t j = 0; j < family->clauses[i]->count; j++)
            string_list_add(&ids, family->clauses[i]->cases[j].id);
    return ids;
}

static bool names_reference_card(const struct results *results, enum run_fact fact)
{
    const char *hex = results->facts[fact];
    uint8_t bytes[ATR_MAX];
    size_t length = 0;
    return hex && hex_decode(hex, bytes, sizeof bytes, &length) && length <= sizeof bytes &&
           family_of(results)->reference->is_named_by(bytes, length);
}

bool has_reference_identity(const struct results *results)
{
    return names_reference_card(results, FACT_ATR) || names_reference_card(results, FACT_CARD);
}
