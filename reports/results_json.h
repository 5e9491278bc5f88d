/* results.json. docs/output.md has the format. */
#ifndef RHC_RESULTS_JSON_H
#define RHC_RESULTS_JSON_H

#include "problem.h"
#include "results.h"

enum { RESULTS_FORMAT_VERSION = 1 };

bool results_json_write(const struct results *results, const char *path, struct problem *problem);

#endif
