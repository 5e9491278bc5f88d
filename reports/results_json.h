/* results.json. docs/output.md has the format. */
#ifndef RHC_RESULTS_JSON_H
#define RHC_RESULTS_JSON_H

#include "problem.h"
#include "results.h"

enum {
    RESULTS_FORMAT_VERSION = 1,
    RESULTS_FILE_LIMIT = 32 * 1024 * 1024,
    MOST_RESULT_CASES = 10000,
    MOST_CASE_ROWS = 1000,
};

bool results_json_write(const struct results *results, const char *path, struct problem *problem);

/*
 * These refuse a file that disagrees with its own totals or conclusion, and leave `results` empty
 * if they fail. `path` may be the file's folder; the file joins the results' `inputs`.
 */
bool results_json_read(const char *path, struct results *results, struct problem *problem);
bool results_json_parse(const char *text, struct results *results, struct problem *problem);

#endif
