/* The laboratory's details and the dates, in results.json. */
#ifndef RHC_DETAILS_JSON_H
#define RHC_DETAILS_JSON_H

#include "results.h"

#include <jansson.h>

void results_put_details(json_t *root, const struct results *results);

/* False for a value that no details file could have given. */
bool results_take_details(const json_t *root, struct results *results, struct problem *problem);

#endif
