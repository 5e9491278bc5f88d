/* Checks an output folder's files against their digests. */
#ifndef RHC_VERIFICATION_H
#define RHC_VERIFICATION_H

/* Prints the state of each file, and returns the exit status. */
int verify_folder(const char *folder);

#endif
