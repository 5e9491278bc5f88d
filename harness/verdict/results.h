/* Everything about a run. The reports are made from this alone. All strings are owned. */
#ifndef RHC_RESULTS_H
#define RHC_RESULTS_H

#include "details/details.h"
#include "outcome.h"
#include "scheme.h"

struct case_result {
    char *id;
    char *suite;
    char *clause;
    char *clause_title;
    char *title;
    char *title_zh;
    char *requirement;
    char *rerun; /* the command that runs it alone */
    struct outcome outcome;
    bool entered;        /* by the operator, in the worksheet */
    char *known_failure; /* the baseline's reason, if the baseline names this case */
    char *other_failure; /* what the baseline has for it instead, which excuses nothing */
    struct string_list replaced_errors; /* their messages, from other runs of this card */
    uint64_t apdus;                     /* its arrangement and clean-up included */
    double seconds;
    double card_seconds;
};

/* What a report says of the run as a whole. */
enum run_fact {
    FACT_TOOL_VERSION,
    FACT_STARTED,
    FACT_HOST,
    FACT_SAMPLE,
    FACT_BUILD,
    FACT_OPERATOR,
    FACT_LAB,
    FACT_TARGET,
    FACT_READER,
    FACT_ATR,
    FACT_CIPHER,
    FACT_KEYS,
    FACT_SEED,
    FACT_FAULT,
    FACT_VARIANTS,
    FACT_CARD,
    FACT_SETTINGS,
    FACT_SHARD,
    FACT_PROFILE_DIGEST,
    FACT_KEY_CHECK,
    RUN_FACTS,
};

/* From a test's first moment to its last. */
struct period {
    struct moment began;
    struct moment ended;
};

struct results {
    const struct scheme *scheme; /* NULL if they name no family */
    char *facts[RUN_FACTS];      /* NULL where unknown */
    bool reference_card;         /* so the run certifies nothing */
    bool real_cipher;            /* every run behind these results had a real card's cipher */
    bool finished;               /* false in the copy that is kept while it runs */
    double seconds;
    uint64_t rounds;             /* whole ones, under --repeat-for; else 0 */
    uint64_t other_apdus;        /* sent outside any case */
    struct string_list readings; /* which of the allowed behaviours the card showed */
    struct string_list notes;
    struct string_list cautions; /* allowed behaviours that are a risk */
    struct string_list troubles; /* what went wrong outside any case */
    struct string_list evidence; /* the run's other files, as lines of sha256sum */
    struct string_list inputs;   /* the results files that these were read from, likewise */
    struct details details;
    struct period period; /* as far as it is recorded: see results_period */
    struct moment issued; /* when the report was made with this content */
    size_t count;
    struct case_result *cases; /* in the order of the standard */
};

struct totals {
    size_t cases;
    size_t verdicts[VERDICTS];
    uint64_t apdus;
    double seconds;
};

const struct scheme *scheme_of(const struct results *results);

/* False, with a problem that names `path`, if the results read from there are of another family. */
bool results_are_of(const struct scheme *scheme, const struct results *results, const char *path,
                    struct problem *problem);

const char *run_fact_name(enum run_fact fact);
void results_set_fact(struct results *results, enum run_fact fact, const char *format, ...)
    PRINTF_LIKE(3, 4);

/* Whether runs were joined that disagree on this fact. It then holds each value, parted by "; ". */
bool results_disagree_on(const struct results *results, enum run_fact fact);

/* The earliest start stands; of any other fact, each value does. */
void results_join_fact(struct results *results, enum run_fact fact, const char *value);
bool results_fact_has(const struct results *results, enum run_fact fact, const char *value);

bool results_are_of_builtin(const struct results *results);

/* Where only the start in UTC is on record, that is both of its ends. */
struct period results_period(const struct results *results);
struct period period_join(struct period a, struct period b);

void totals_add(struct totals *totals, const struct case_result *result);
struct totals results_totals(const struct results *results);
struct totals suite_totals(const struct results *results, const char *suite);

/* In the chosen language. */
const char *case_title(const struct case_result *result);

bool is_in_suite(const struct case_result *result, const char *suite);

/* Whether it has a pass or a fail. */
bool is_judged(const struct case_result *result);

/* Keeps on record the errors of `replaced`, which `result` takes the place of. */
void record_replaced_errors(struct case_result *result, const struct case_result *replaced);

/* NULL if the run has no such case. */
const struct case_result *results_find(const struct results *results, const char *id);

/* Takes all that `result` holds, in place of the case with that id or else at the end. */
void results_put(struct results *results, struct case_result *result);

/* Cases that `ids` does not name come last, in the order that they had. */
void results_sort(struct results *results, const struct string_list *ids);

void case_result_free(struct case_result *result);
void results_free(struct results *results);

#endif
