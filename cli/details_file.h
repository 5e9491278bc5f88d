/* The file of --details: blank, and filled in. */
#ifndef RHC_DETAILS_FILE_H
#define RHC_DETAILS_FILE_H

#include "results.h"

/* With comments in the chosen language. `context` is the scheme, as file_print takes it. */
void details_template_print(FILE *out, const void *context);

/* Its dates must fit the time of the test. `details_free` follows in any case. */
bool details_file_read(const char *path, struct period test, struct details *details,
                       struct problem *problem);

#endif
