#ifndef RHC_JUNIT_H
#define RHC_JUNIT_H

#include "problem.h"
#include "results.h"

/* In the one shape that both Jenkins's and Ant's schema take. */
bool junit_write(const struct results *results, const char *path, struct problem *problem);

#endif
