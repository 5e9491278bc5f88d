/* Runs the battery on one stream at a time. It plans and allocates once; each thread has its own.
 */
#ifndef RHC_EXAMINER_H
#define RHC_EXAMINER_H

#include "kernels.h"

/* In the place of a p-value, for a test that does not apply. */
#define NOT_APPLICABLE (-1.0)

struct examiner;

/* The battery must outlive it. */
struct examiner *examiner_new(const struct battery *battery, const struct kernels *kernels);
void examiner_free(struct examiner *examiner);

/* Bytes for one stream and its padding. */
size_t stream_buffer_size(const struct parameters *parameters);

/* Gives the values that `battery_values` counts. It writes the padding of `bytes`. */
void examiner_run(struct examiner *examiner, uint8_t *bytes, double *p_values);

#endif
