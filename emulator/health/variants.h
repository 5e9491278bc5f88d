/* The legal alternatives that the reference card can take. Every case must pass on each. */
#ifndef RHC_VARIANTS_H
#define RHC_VARIANTS_H

#include "problem.h"

struct variant {
    const char *name;
    const char *description; /* marked in the table; a message once it is given out */
    unsigned traits;
    const char *reading; /* words that the report's readings must then hold, or NULL */
};

size_t variant_count(void);
const struct variant *variant_at(size_t index);

/* NULL, with the nearest name in the problem, if there is none. */
const struct variant *variant_find(const char *name, struct problem *problem);

/* What a profile must say of a card with these traits, in a new string. */
char *variant_profile(unsigned traits);

#endif
