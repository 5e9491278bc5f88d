/* What follows a case: the clean-up, the restore command, and a last look at the whole card. */
#ifndef RHC_AFTERCARE_H
#define RHC_AFTERCARE_H

#include "runner_state.h"

/* What goes wrong in these two is added to the outcome. With no `test`, the run is ending. */
bool restore_card(struct runner *runner, struct outcome *outcome);
void clean_up_after(struct runner *runner, const struct test_case *test, struct outcome *outcome);

/* A faulty card may have changed what no case was looking at. Once, before any is destructive. */
void look_at_whole_card(struct runner *runner);

#endif
