/* All the names that the reference card can go by. */
#ifndef RHC_IDENTITY_H
#define RHC_IDENTITY_H

#include "atr.h"
#include "secure_messaging.h"

/* The historical bytes, which are the card factor. */
extern const uint8_t usual_serial[FACTOR_LENGTH], other_serial[FACTOR_LENGTH];

/* Of the one fault that leaves them out. */
extern const struct atr short_atr;

#endif
