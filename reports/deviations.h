/* Where a test was not made as its method demands. No conclusion or exit status rests on this. */
#ifndef RHC_DEVIATIONS_H
#define RHC_DEVIATIONS_H

#include "results.h"

/* Each is false for what was left out. */
bool condition_deviates(const struct results *results, enum condition condition);
bool calibration_ran_out(const struct results *results, const struct equipment *piece);

/* Whether the method demands a condition that the details do not give. */
bool lacks_conditions(const struct results *results);

/* A message for each, and last what the laboratory itself has stated. */
struct string_list describe_deviations(const struct results *results);

#endif
