/* The card's data from before the first write, in a file that outlasts a crash. */
#ifndef RHC_SAVED_DATA_H
#define RHC_SAVED_DATA_H

#include "terminal.h"

enum { SAVED_DATA_FORMAT_VERSION = 1 };

/* Only its owner may read it, as it holds the holder's data. */
bool saved_data_write(const struct terminal *t, const char *path, struct problem *problem);

/*
 * Takes the file's contents as the saved ones, and enters in the ledger all that a crash may have
 * left: data, locks on applications that had none, and counters.
 */
bool saved_data_read(struct terminal *t, const char *path, struct problem *problem);

#endif
