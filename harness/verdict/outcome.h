/* What became of one case. All strings are owned, and NULL where there is nothing to say. */
#ifndef RHC_OUTCOME_H
#define RHC_OUTCOME_H

#include "status_word.h"

enum verdict {
    VERDICT_PASS,
    VERDICT_FAIL,    /* the card broke this case's requirement */
    VERDICT_ERROR,   /* it could not be judged */
    VERDICT_SKIPPED, /* it was not tested */
    VERDICTS,
};

const char *verdict_name(enum verdict verdict);

/* The answer to each value of one byte of a command. */
struct sweep_map {
    char field[4];
    status_word answers[256]; /* 0: not sent */
    bool wrong[256];
};

/* What the cuts in one form of a command left. */
struct cut_record {
    char *form;
    size_t cuts;
    size_t recovery_cuts; /* those of them whose recovery was cut too */
    size_t left_old;
    size_t left_new;
    char *strip; /* a letter for each step: o(ld), n(ew), X for a failure, and - for no cut */
};

/* One row of the final table of SP 800-22 or GM/T 0005. */
struct statistic_row {
    char index[20];
    uint64_t bins[10];
    uint64_t passed;
    uint64_t total;
    uint64_t missing;      /* streams that were not collected, as the verdict was sure */
    uint64_t least_passed; /* by the rule that gave the verdict */
    double uniformity;     /* these two are negative if there is none */
    double combined;       /* by Fisher's method */
    bool fails_calibrated;
    bool marked_by_nist;
    bool fails_gmt;
};

struct outcome {
    enum verdict verdict;
    char *message; /* one line that says why it is no pass */
    char *step;
    char *expected;
    char *got;
    char *exchanges;         /* the last ones before that step ended */
    struct sweep_map *sweep; /* of a sweep that failed */
    struct cut_record *cuts;
    size_t cut_count;
    struct statistic_row *rows;
    size_t row_count;
    bool unfinished;     /* the run broke off before or in it, so --resume takes it again */
    char *rerun_options; /* that narrow a rerun to what failed */
    struct string_list notes;
};

/* The new record stays where it is until the next is added. */
struct cut_record *outcome_add_cuts(struct outcome *outcome, const char *form);
struct statistic_row *outcome_add_row(struct outcome *outcome);

/* It passes, though under nine streams in ten pass in one of its rows. A report must then say why.
 */
bool passes_against_looks(const struct outcome *outcome);
const char *why_it_passes_against_looks(void);

void outcome_free(struct outcome *outcome);

#endif
