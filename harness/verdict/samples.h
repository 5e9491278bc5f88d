/* Runs sorted by card: the parts of one card's run become one, and all else stays apart. */
#ifndef RHC_SAMPLES_H
#define RHC_SAMPLES_H

#include "results.h"

/* Zero is none. */
struct samples {
    size_t count;
    struct results *items;
};

/*
 * Takes all that `run` holds. It joins the first sample that is the same card and build, and has
 * judged none of the same cases, so no pass or fail is ever replaced.
 */
void samples_add(struct samples *samples, struct results *run);

/* After the last run: a shard that none of them holds is a trouble. */
void samples_check_shards(struct samples *samples);

void samples_free(struct samples *samples);

#endif
