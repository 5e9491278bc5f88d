/* The reference SAM: a T=0 card with the test master keys, and SM4 in the place of SM1. */
#ifndef RHC_SAM_H
#define RHC_SAM_H

#include "apdu.h"
#include "atr.h"

#define REFERENCE_SAM_PIN "123456"

struct sam;

/* A SAM for reading holds only the IRK and the read keys, as most in the field hold only some. */
struct sam *sam_new(bool for_reading);
void sam_free(struct sam *sam);

void sam_reset(struct sam *sam);
const struct atr *sam_atr(void);

/* `answer` has room for RESPONSE_MAX_DATA + 2 bytes. Returns its length. */
size_t sam_transmit(struct sam *sam, const uint8_t *command, size_t length, uint8_t *answer);

#endif
