/* Digests that tie a report to the files behind it. */
#ifndef RHC_EVIDENCE_H
#define RHC_EVIDENCE_H

#include "results.h"

/* Nothing, if there is no such file, or it is a pipe. */
void add_evidence(struct results *results, const char *path);

/* The two tables of SP 800-22 in `folder`. */
void add_table_evidence(struct results *results, const char *folder);

/* The traces in `folder`, and what 5.3 left there if this run judged it. */
void add_run_evidence(struct results *results, const char *folder);

#endif
