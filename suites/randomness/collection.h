/* Collects GET CHALLENGE's output once for a run, into random.bin and through the analysis. */
#ifndef RHC_COLLECTION_H
#define RHC_COLLECTION_H

#include "bench.h"
#include "summary.h"
#include "terminal.h"

struct collection {
    struct battery battery;
    struct summary summary;
    struct problem problem; /* why it is not complete, or empty */
};

/* NULL, and the case ends in an error, if it could not be completed. The terminal owns it. */
const struct collection *collection_of(struct terminal *t);

#endif
