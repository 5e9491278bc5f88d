/*
 * What a conclusion on a family's card requires, and what the reports call it. Every text is an
 * N_() message.
 */
#ifndef RHC_SCHEME_H
#define RHC_SCHEME_H

#include "details/values.h"
#include "text.h"
#include "vocabulary.h"

enum { MOST_CLAUSES = 13 };

/* Ids PREFIX N, or else PREFIX CLAUSE-N with so many in each clause. */
struct numbering {
    const char *prefix;
    unsigned cases;
    unsigned by_clause[MOST_CLAUSES];
};

struct scheme_suite {
    const char *name;
    const char *label;
    /* The cases that a conclusion requires, up to one with no prefix. NULL if it requires none. */
    const struct numbering *required;
};

/* A list of test items. A row's cases have ids that start with CLAUSE-ROW. */
struct item_table {
    const char *clause; /* NULL if the family has no such list */
    unsigned rows;
    unsigned randomness_row; /* the row that the randomness suite answers for, or 0 */
    unsigned cos_row;        /* the row that all other required cases answer for, or 0 */
    const char *label;
    const char *failed; /* these head a count of its items */
    const char *unjudged;
};

/* What a method demands of the room, and of the sample's stay in it. */
struct demanded_conditions {
    const char *source;
    struct {
        struct span allowed;
        const char *wording;
    } of[TEST_CONDITIONS];
};

struct scheme {
    const char *family; /* as --family and results.json have it */
    const char *title;  /* of a report */
    const char *standard;
    const char *method;                           /* in full, as a report cites it */
    const struct demanded_conditions *conditions; /* NULL if the method demands none */
    const char *notice;     /* what each reader of a report must know; or NULL */
    const char *card_label; /* of the card's identity; NULL for "Card" */
    bool atr_changes;       /* with the card's state, so only its identity tells two cards apart */
    const struct vocabulary *vocabulary; /* NULL for that of part 4 */
    const struct scheme_suite *suites;   /* in the order of the standard */
    size_t suite_count;
    struct item_table card_items;
    struct item_table terminal_items;
    /* The ids of the cases whose rows count only the streams that their test applied to. */
    const char *excursion_cases[2];

    const char *source; /* of the required cases, as in "the cases of ... passed" */
    const char *failed; /* these head a count of the required cases */
    const char *skipped;
    const char *absent;
    const char *why_extra_counts;     /* NULL with no suite "extra" */
    const char *how_items_are_tested; /* NULL with no item table */
};

/*
 * Makes a scheme known to whatever reads results; to be called before any thread starts. The first
 * is that of results which name no family.
 */
void scheme_register(const struct scheme *scheme);

/* The first for NULL. NULL for a family that is not known. */
const struct scheme *scheme_named(const char *family);

/* In the standard's order: of one suite, or of all for NULL. */
struct string_list required_ids(const struct scheme *scheme, const char *suite);

#endif
