/* Takes bits as they come, cuts them into streams, and examines those in threads of its own. */
#ifndef RHC_ANALYSIS_H
#define RHC_ANALYSIS_H

#include "examiner.h"

/* Release `values` with `free`. */
struct p_values {
    size_t streams;
    size_t rows;    /* values of each stream */
    double *values; /* stream after stream */
};

struct analysis;

/* The battery must outlive it. It takes no more than `most_streams`. */
struct analysis *analysis_start(const struct battery *battery, size_t threads,
                                uint64_t most_streams);

/* Adds the first `bits` bits of `bytes`. It waits while every thread is busy. */
void analysis_add(struct analysis *analysis, const uint8_t *bytes, size_t bits);

/* Forgets the bits of a stream that is not yet whole, so that the next bit starts a new one. */
void analysis_drop_part(struct analysis *analysis);

/* Waits for the whole streams. Their values hold until the next bits are added. */
const struct p_values *analysis_so_far(struct analysis *analysis);

/* Waits for the whole streams, and frees the analysis. */
struct p_values analysis_finish(struct analysis *analysis);

#endif
