/* The batteries that a run has selected, at work on its challenges. */
#ifndef RHC_EXAMINERS_H
#define RHC_EXAMINERS_H

#include "randomness_verdict.h"

enum { STREAM_BYTES = 125000 };

struct examiners {
    const struct bench *bench;
    struct examination *examinations;     /* one for each battery */
    struct analysis *analyses[BATTERIES]; /* NULL where no case is selected */
    const char *lost_case;
};

struct examiners examiners_start(const struct bench *bench,
                                 struct examination examinations[BATTERIES]);
void examiners_add(struct examiners *examiners, const uint8_t *bytes, size_t length);

/*
 * Whether the whole streams so far fail a selected case, whatever the others would give. With both
 * batteries only 5.3 counts, so that no false alarm of GM/T 0005 leaves part 6 undecided.
 */
bool examiners_can_stop(struct examiners *examiners);

/* With `notes`, it also fills in the summaries and writes their tables. */
void examiners_finish(struct examiners *examiners, struct string_list *notes,
                      struct problem *problem);

#endif
