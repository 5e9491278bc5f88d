/* What a family gives for 'rhctest judge': a judge that follows one reader's card through a log. */
#ifndef RHC_LOG_JUDGE_H
#define RHC_LOG_JUDGE_H

#include "keyring.h"
#include "logs/log.h"

enum { MOST_LOG_RULES = 32 };

/* All but the name are messages. */
struct log_rule {
    const char *name;
    const char *title;
    const char *clause;
    const char *statement;
};

/* What a judge may find out late, and what holds from the first line. The log is then read anew. */
struct log_doubts {
    bool has_sam; /* among the card's exchanges */
    bool has_other_key_ids;
};

/* On one entry. It starts as zero. */
struct log_verdict {
    bool starts_visit; /* this may be the first command to another card */
    bool shows_family; /* so that the whole visit counts */
    bool was_judged;
    uint32_t rules_tried; /* a bit for each */
    bool is_breach;
    size_t rule;
    char step[800];
    char expected[800];
    char got[800];
};

struct log_judge_operations {
    size_t rule_count;
    struct log_rule (*rule)(size_t number);
    const char *sign_of_family; /* N_(): what a log with no such card lacks */
    /* In memory that `free` takes. Both arguments outlive it, and it may add to the doubts. */
    void *(*open)(const struct key_catalog *keys, struct log_doubts *doubts);
    void (*take)(void *judge, const struct log_entry *entry, struct log_verdict *verdict);
};

#endif
