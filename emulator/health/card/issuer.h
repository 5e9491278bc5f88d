/* What the issuer gives the reference card and its SAM. It is public, and protects nothing. */
#ifndef RHC_ISSUER_H
#define RHC_ISSUER_H

#include "sm.h"

enum { CARD_KEY_VERSIONS = 2, CARD_CERTIFICATE_LENGTH = 180 };

/* The first half of the SM3 hash of, for example, "rhctest RK1_DF01.01". */
void issuer_master_key(const char *name, uint8_t version, uint8_t key[SM4_KEY]);

/* Part 2, table 15, signed under the test root. */
extern const uint8_t issuer_certificate[CARD_CERTIFICATE_LENGTH];

#endif
