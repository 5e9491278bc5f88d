/* The card that the cases expect when a profile says nothing: what an issuer must put on it. */
#ifndef RHC_ISSUED_CARD_H
#define RHC_ISSUED_CARD_H

#include "image.h"
#include "knowledge.h"
#include "test_keys.h"

enum { PERSONALISATION_FORMAT_VERSION = 1, LONGEST_FCI = 32 };

/* The words for them in JSON are those of the C header, in lower case. */
const char *structure_word(enum ef file);
const char *messaging_word(enum ef file);
const char *purpose_word(enum key key);

enum key erase_key_of(enum ef file); /* NO_KEY: nobody erases */
unsigned tries_of(enum key key);     /* 0 for a key that EXTERNAL AUTHENTICATION does not take */
uint8_t versions_of(enum key key);   /* they count from FIRST_KEY_VERSION */

/* Returns its length: 0 for the MF, which has no fixed name. */
size_t make_fci(enum df df, uint8_t fci[LONGEST_FCI]);

struct key_factors test_card_factors(const uint8_t card_factor[FACTOR_LENGTH]);
void test_card_key(enum key key, uint8_t version, const struct key_factors *factors,
                   uint8_t value[SM4_KEY]);

/* For both formats. */
extern const char public_keys_notice[];

/* As `file_print` takes them. */
void test_card_print_json(FILE *out, const void *card_factor);
void test_card_print_c(FILE *out, const void *card_factor);

#endif
