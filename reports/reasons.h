/* Cases that never began have only a reason, which many share. */
#ifndef RHC_REASONS_H
#define RHC_REASONS_H

#include "results.h"

/* Whether it failed, or erred on its way, so that there is more to tell. */
bool has_finding(const struct case_result *result);

bool share_reason(const struct case_result *a, const struct case_result *b);

/* Whether it has only a reason, and no case before it has the same. */
bool is_first_with_reason(const struct results *results, const struct case_result *result);

#endif
