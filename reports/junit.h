#ifndef RHC_JUNIT_H
#define RHC_JUNIT_H

#include "problem.h"
#include "results.h"

/* In the one shape that both Jenkins's and Ant's schema take. Of several samples, each suite's name
 * says which. */
bool junit_write(const struct results *samples, size_t count, const char *path,
                 struct problem *problem);

#endif
