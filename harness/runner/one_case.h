/* Takes the card through one case, from its arrangement to its clean-up. */
#ifndef RHC_ONE_CASE_H
#define RHC_ONE_CASE_H

#include "runner_state.h"

void run_case(struct runner *runner, const struct test_case *test, struct case_result *result);

/* For a card that came back too late for its clean-up, and for a resumed run with no case left. */
void put_back_at_last(struct runner *runner);

#endif
