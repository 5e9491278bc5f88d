/* The fields of results.json are English. Its table "chinese" has the Chinese for each text. */
#ifndef RHC_RESULTS_CHINESE_H
#define RHC_RESULTS_CHINESE_H

#include "json_values.h"
#include "results.h"

void results_put_chinese(json_t *root, const struct results *results);

/*
 * Gives the texts that were read from `root` their Chinese. A file of the first release has no
 * table, so there it comes from the catalogue, for each text that is a whole message.
 */
void results_take_chinese(const json_t *root, struct results *results);

#endif
