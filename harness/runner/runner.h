/* Takes a card through cases, and brings it back after each. */
#ifndef RHC_RUNNER_H
#define RHC_RUNNER_H

#include "results.h"
#include "selection.h"

/* Each may be NULL. */
struct run_observer {
    void (*case_starts)(void *context, const struct case_result *result, size_t done, size_t total);
    void (*case_ends)(void *context, const struct case_result *result);
    void (*clause_ends)(void *context, const struct case_result *cases, size_t count);
    void *context;
};

struct run {
    const struct family *family;
    const struct bench *bench;
    const struct selection *selection;
    const size_t *order;       /* NULL: as planned */
    const char *rerun_options; /* follow the id in the command that runs one case again */
    struct run_observer observer;
    double repeat_seconds;   /* 0: once */
    struct results *earlier; /* of the same selection, to take the finished cases out of; or NULL */
};

/* Adds a result for every selected case, whatever happens to the card. */
void run_cases(const struct run *run, struct results *results);

#endif
