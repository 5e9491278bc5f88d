/* Tells a known failure from another one in the same case. docs/ci.md has the rules. */
#ifndef RHC_SAME_FAILURE_H
#define RHC_SAME_FAILURE_H

#include "results.h"

/* Whether `now` shows nothing that `before` did not. Both are failures or errors of one case. */
bool is_same_failure(const struct vocabulary *vocabulary, const struct case_result *before,
                     const struct case_result *now);

#endif
