/* Takes a family's judge through a log, and keeps what it finds, in constant memory. */
#ifndef RHC_LOG_FINDINGS_H
#define RHC_LOG_FINDINGS_H

#include "log_judge.h"
#include "outcome.h"

enum { MOST_LISTED_LINES = 50 };

struct rule_findings {
    uint64_t trials;
    uint64_t breaches;
    uint64_t lines[MOST_LISTED_LINES]; /* of the first commands */
    struct outcome first;
};

struct log_tally {
    uint64_t judged;
    uint64_t unjudged; /* exchanges of the card that the log does not show whole, or as its own */
    struct rule_findings rules[MOST_LOG_RULES];
};

struct log_findings {
    struct log_facts facts;
    struct log_doubts doubts;
    bool hides_resets;
    bool shows_family;
    uint64_t foreign; /* exchanges in visits that showed no card of the family */
    struct log_tally tally;
};

/* The file must be able to seek. Free the findings whatever it returns. */
bool log_examine(FILE *file, const struct log_judge_operations *operations,
                 const struct key_catalog *keys, struct log_findings *findings,
                 struct problem *problem);

void log_findings_free(struct log_findings *findings);

#endif
