/* Prints what a file holds, with the holder's data masked unless it is asked for. */
#ifndef RHC_INSPECTION_VALUES_H
#define RHC_INSPECTION_VALUES_H

#include "image.h"

struct printer {
    FILE *out;
    bool shows_holder;
    const uint8_t *issuer_certificate; /* once DDF1/EF05 has been printed, if it holds one */
};

void print_image(struct printer *printer, const struct image *image);

#endif
