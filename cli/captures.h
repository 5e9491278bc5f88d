/* The files that 'rhctest randomness' judges. */
#ifndef RHC_CAPTURES_H
#define RHC_CAPTURES_H

#include "analysis.h"
#include "problem.h"
#include "results.h"

struct captures {
    const struct string_list *paths; /* of files and folders */
    unsigned format;                 /* as the option has it */
    uint64_t bits;                   /* of a stream */
    uint64_t streams;                /* 0: all that they hold */
};

#define CAPTURE_FORMAT_OPTION(format)                                            \
    ROW("format", "auto|raw|ascii|hex|trusted", _("what the file holds (auto)"), \
        .choice = &(format))

/* Gives the analysis their bits, and the results their names, digests and what they were taken for.
 */
bool captures_read(const struct captures *captures, struct analysis *analysis,
                   struct results *results, struct problem *problem);

/*
 * To follow `captures_read`. If the evidence has the digests of many files, they move to a list in
 * `folder`, and that list's digest takes their place.
 */
bool captures_list_digests(struct results *results, const char *folder, struct problem *problem);

#endif
