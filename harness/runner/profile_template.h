/* A profile for a person to fill in, with comments in the chosen language. */
#ifndef RHC_PROFILE_TEMPLATE_H
#define RHC_PROFILE_TEMPLATE_H

#include "family.h"
#include "pcsc/pcsc_readers.h"

struct profile_template {
    const struct family *family;
    struct reader_list readers;
    struct problem why_none;  /* empty if there are readers */
    const struct reader *sam; /* or NULL */
};

/* `context` is the template, as file_print takes it. */
void profile_template_print(FILE *out, const void *context);

#endif
