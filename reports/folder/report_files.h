/* Writes a folder's reports. One that cannot be written is complained of, and holds no other up. */
#ifndef RHC_REPORT_FILES_H
#define RHC_REPORT_FILES_H

#include "results.h"

/* Each returns whether all were written, and then also the list of their digests. */
bool write_run_files(const struct results *results, const char *folder);
bool write_selftest_files(const struct results *results, const char *folder);

/* Several samples get reports side by side, and each its own in sample-N. */
bool write_sample_files(const struct results *samples, size_t count, const char *folder);

#endif
