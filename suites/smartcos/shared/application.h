/*
 * The application in which every command can work, and can be made to fail for one reason. Its
 * rights are met in the states 1 to 3, and the PIN leads to 1. On one card, cases share it.
 */
#ifndef RHC_SC_APPLICATION_H
#define RHC_SC_APPLICATION_H

#include "steps.h"

enum {
    SC_APP_BINARY = 1,
    SC_APP_SEALED_BINARY,
    SC_APP_FIXED,
    SC_APP_SEALED_FIXED,
    SC_APP_VARIABLE,
    SC_APP_CYCLIC,
    SC_APP_SEALED_CYCLIC,
};

enum {
    SC_APP_EXTERNAL_ID = 1,
    SC_APP_INTERNAL_ID,
    SC_APP_CRYPT_ID,
    SC_APP_SAM_ID,
    SC_APP_STARTING_DAY = 0x0401,
};

/* What a case can do without, so that a fault there does not keep it from its verdict. */
enum { SC_WHOLE = 0, SC_NO_FILES = 1, SC_NO_ACCOUNT = 2 };

/* Of the keys alone, in a key file that takes only enciphered keys with a MAC. */
extern const struct sc_layout sc_sealed_keys;

/* Each returns the DF's FID, and is at home in it. The account has seen a load and a purchase. */
uint16_t sc_new_application(struct terminal *t, unsigned omissions);
uint16_t sc_have_application(struct terminal *t, unsigned omissions);

/* In this DF, open, in state 1, with the PIN held and no counter near its end. */
void sc_go_home(struct terminal *t, uint16_t fid);

/* Makes up for the wrong MACs and secrets that the current directory has been sent. */
void sc_settle(struct terminal *t);

#endif
