/* What a card family gives the runner: its cases, and the care of its card around each. */
#ifndef RHC_CASE_H
#define RHC_CASE_H

#include "bench.h"
#include "results.h"
#include "trial.h"

/* The family's own; the runner only passes it on. */
struct terminal;

/* In the order in which one card can serve them all. Every harm but the first is destructive. */
enum harm {
    HARMLESS,
    ENDANGERS_CARD, /* a faulty card may not survive */
    ISSUES_CARD,    /* it takes a blank card, which then serves the cases after it */
    TAKES_ROOM,
    WEARS_CARD,
    SPENDS_KEY,
    SPENDS_APPLICATION,
    FILLS_CARD,
    TAKES_OWN_CARD, /* a blank one, which then serves no other case */
    /* Erasing a card does not undo the rest. */
    RISKS_BLOCK,
    SPENDS_CARD,
    SPENDS_OWN_CARD,
};

static inline bool harm_takes_blank_card(enum harm harm)
{
    return harm == ISSUES_CARD || harm == TAKES_OWN_CARD || harm == SPENDS_OWN_CARD;
}

static inline const char *harm_needs_another_card(void)
{
    return _("it needs another blank card; run it alone on one, or give a restore command under "
             "[rig]");
}

struct test_case {
    const char *id;
    const char *title;
    const char *title_zh;
    const char *requirement;
    key_set keys; /* without any of them the case is skipped */
    enum harm harm;
    bool comes_last; /* among those of its harm */
    bool needs_cuts;
    bool walks;      /* as often as the bench says */
    bool challenges; /* it judges the collected challenges, which take a real card hours */
    /* Either a function of its own, or one that it shares and its row of that function's table. */
    void (*run)(struct terminal *t);
    void (*run_row)(struct terminal *t, const void *row);
    const void *row;
};

/* In the chosen language. */
static inline const char *test_title(const struct test_case *test)
{
    return language_chosen() == LANGUAGE_CHINESE && test->title_zh ? test->title_zh : test->title;
}

struct clause {
    const char *id;
    const char *title;
    const char *suite;
    const struct test_case *cases;
    size_t count;
    bool on_request; /* runs only when a selector names it */
};

#define CLAUSE(name, number, heading, suite_name, table) \
    const struct clause name = {.id = (number),          \
                                .title = (heading),      \
                                .suite = (suite_name),   \
                                .cases = (table),        \
                                .count = COUNT_OF(table)}

enum cleanup_occasion {
    AFTER_PASS,    /* undo what the case touched */
    AFTER_TROUBLE, /* believe nothing, and look at all of the card */
    AFTER_RUN,     /* look for changes that no case was watching for */
};

struct cleanup {
    enum cleanup_occasion occasion;
    struct string_list failures; /* what could not be undone */
    bool unfinished;             /* as the bench failed, so a later clean-up may do the rest */
};

struct terminal_operations {
    struct terminal *(*open)(const struct bench *bench, struct results *results);
    /* Brings the card to a known state for a case. False, with the reason, if no case may run on
     * it. */
    bool (*prepare)(struct terminal *t, const struct test_case *test, struct trial *trial,
                    struct problem *problem);
    /* Steps that end every case which has not stopped. This and the two after `clean_up` may be
     * NULL. */
    void (*conclude)(struct terminal *t);
    void (*clean_up)(struct terminal *t, struct cleanup *cleanup);
    /* Adds to a case's outcome what was found beside its own steps since the last call. */
    void (*add_findings)(struct terminal *t, struct outcome *outcome);
    /* Whether a clean-up, of this run or an earlier one, is still to be done. */
    bool (*is_owed_put_back)(const struct terminal *t);
    bool (*is_spent)(const struct terminal *t);
    /* The rig has issued the card afresh. */
    void (*forget)(struct terminal *t);
    void (*close)(struct terminal *t);
};

#endif
