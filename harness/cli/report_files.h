/* Writes a folder's reports. One that cannot be written is complained of, and keeps no other back.
 */
#ifndef RHC_REPORT_FILES_H
#define RHC_REPORT_FILES_H

#include "results.h"

/* Each returns whether all were written. */
bool write_run_files(const struct results *results, const char *folder);
bool write_selftest_files(const struct results *results, const char *folder);

/* Says where the reports are, and returns the exit status. `folder` is NULL if some could not be
 * written. */
int conclude(const struct results *results, bool require_all, const char *folder);

/* Sets the facts that need no card: the tool's version, the time and the host. */
void describe_tool(struct results *results);

#endif
