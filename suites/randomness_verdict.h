/* From the final table to the verdict of one of the cases 5.3-1 to 5.3-15. */
#ifndef RHC_RANDOMNESS_VERDICT_H
#define RHC_RANDOMNESS_VERDICT_H

#include "summary.h"
#include "trial.h"

/* Notes what both rules find, and gives the outcome the test's rows. */
void judge_randomness(struct trial *trial, const struct battery *battery,
                      const struct summary *summary, enum random_test test, bool nist_rule);

/* What holds for all 15: the streams, the constants, and both rules' counts of rows. */
void note_randomness(struct string_list *notes, const struct battery *battery,
                     const struct summary *summary, bool nist_rule);

#endif
