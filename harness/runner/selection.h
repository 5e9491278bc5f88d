/* Which cases a run takes. */
#ifndef RHC_SELECTION_H
#define RHC_SELECTION_H

#include "family.h"

struct selected_case {
    const struct clause *clause;
    const struct test_case *test;
};

/* In the order of the standard. Release `cases` with `free`. */
struct selection {
    size_t count;
    struct selected_case *cases;
};

/* A selector is a suite's name, an id, or whole leading parts of ids. */
bool selector_takes(const char *selector, const char *suite, const char *id);
bool selector_is_known(const struct family *family, const char *selector, struct problem *problem);

/*
 * With no selectors, every case but those on request, unless `everything`. False if a selector
 * matches nothing, or nothing is left.
 */
bool selection_make(const struct family *family, const struct string_list *selectors,
                    const struct string_list *excluded, bool everything,
                    struct selection *selection, struct problem *problem);

/* Whether any of these ids, parted by spaces, is selected. */
bool selection_has_any(const struct selection *selection, const char *ids);

bool selection_has_challenges(const struct selection *selection);

#endif
