/* The conclusion on a product. It is always worked out from the cases and facts of the results. */
#ifndef RHC_CONFORMITY_H
#define RHC_CONFORMITY_H

#include "coverage.h"

/* The terminal has its own table of items, the generator GM/T 0005, and the card all else. */
enum product { CARD, TERMINAL, GENERATOR, PRODUCTS };

/* The first that holds is the conclusion. */
enum conformity { DOES_NOT_CONFORM, INCOMPLETE, PASSES_UNCERTIFIED, CONFORMS, CONFORMITIES };

struct totals product_totals(const struct results *results, enum product product);

/* The card always has one, and the others if the results hold any of their cases. */
bool has_conclusion(const struct results *results, enum product product);
enum conformity conformity_of(const struct results *results, enum product product);

/* Whether it was to be judged on fewer samples than GM/T 0005 takes. */
bool is_trial_of_generator(const struct results *results);

/* As results.json has them: the field, and its value. */
const char *conclusion_field(enum product product);
const char *conformity_name(enum conformity conformity);

#endif
