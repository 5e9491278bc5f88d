/* In what order the selected cases run, and which of them cannot. */
#ifndef RHC_PLAN_H
#define RHC_PLAN_H

#include "selection.h"

/*
 * Indexes into the selection, in a new array. The order is by harm, so that one card serves every
 * case, and a restore command that fails costs few.
 */
size_t *plan_order(const struct selection *selection, const struct bench *bench);

/* A message, such as "it wears the card out". */
const char *harm_describe(enum harm harm);

/* Whether the user allows this much where no restore command undoes it. */
bool plan_permits(enum harm harm, const struct bench *bench);

/* The worst that stays on the card once this case has run, where `left` did before. */
enum harm plan_harm_left(enum harm left, const struct test_case *test, const struct bench *bench);

/* Why the case is skipped and what would make it run, in a new string; NULL if it can run. */
char *plan_skip_reason(const struct test_case *test, const struct bench *bench, enum harm left);

#endif
