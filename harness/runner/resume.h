/* --resume: goes on from the results.json that an earlier run left in the folder. */
#ifndef RHC_RESUME_H
#define RHC_RESUME_H

#include "results.h"
#include "selection.h"

/*
 * False unless the earlier results are of the same profile, settings and selection. It drops the
 * worksheet's rows from them.
 */
bool resume_check_run(struct results *earlier, const struct results *now,
                      const struct selection *selection, struct problem *problem);

/* False unless the card that is there now is the one that they are of. */
bool resume_check_card(const struct results *earlier, const struct results *now,
                       struct problem *problem);

/*
 * Before a run that starts afresh, so that no report of an earlier one can pass for its own. Before
 * a new collection, the hours of an earlier one are moved aside, and not written over.
 */
void clear_earlier_run(const char *folder, bool collects, struct string_list *notes);

#endif
