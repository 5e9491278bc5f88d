#include "scheme.h"

#include <assert.h>
#include <string.h>

enum { MOST_SCHEMES = 16 };

static const struct scheme *known[MOST_SCHEMES];
static size_t known_count;

void scheme_register(const struct scheme *scheme)
{
    assert(known_count < MOST_SCHEMES);
    if (!scheme_named(scheme->family))
        known[known_count++] = scheme;
}

const struct scheme *scheme_named(const char *family)
{
    for (size_t i = 0; i < known_count; i++)
        if (!family || strcmp(family, known[i]->family) == 0)
            return known[i];
    return NULL;
}

static void add_ids(struct string_list *ids, const struct numbering *numbering)
{
    for (unsigned number = 1; number <= numbering->cases; number++)
        string_list_addf(ids, "%s%u", numbering->prefix, number);
    for (unsigned clause = 1; clause <= MOST_CLAUSES; clause++)
        for (unsigned number = 1; number <= numbering->by_clause[clause - 1]; number++)
            string_list_addf(ids, "%s%u-%u", numbering->prefix, clause, number);
}

struct string_list required_ids(const struct scheme *scheme, const char *suite)
{
    struct string_list ids = {0};
    for (size_t i = 0; i < scheme->suite_count; i++) {
        if (suite && strcmp(suite, scheme->suites[i].name) != 0)
            continue;
        for (const struct numbering *run = scheme->suites[i].required; run && run->prefix; run++)
            add_ids(&ids, run);
    }
    return ids;
}
