/* Runs a family's cases on its reference card, with each fault and each variant. */
#ifndef RHC_SELFTEST_H
#define RHC_SELFTEST_H

#include "selection.h"

struct selftest_order {
    const struct family *family;
    const struct selection *selection; /* the cases to prove, and so the faults to try */
    bool with_variants;
    /* Called from any thread, but from one at a time. */
    void (*progress)(void *context, size_t done, size_t total, const char *name);
    void *context;
};

/* Gives `results` a finding for each case, variant and fault. */
void selftest_run(const struct selftest_order *order, struct results *results);

#endif
