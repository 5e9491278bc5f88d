/* The reference card as a reader sees it: power, an ATR, and bytes in and out. */
#ifndef RHC_EMULATOR_H
#define RHC_EMULATOR_H

#include "apdu.h"
#include "atr.h"
#include "faults.h"
#include "variants.h"

struct card;
struct emulator;

struct emulator_options {
    uint64_t seed;             /* of its challenges */
    unsigned traits;           /* of its variants */
    const struct fault *fault; /* or NULL */
};

enum { EMULATOR_MAX_ANSWER = RESPONSE_MAX_DATA + 2 };

/* A card as issued, with the built-in test keys, and powered. */
struct emulator *emulator_new(const struct emulator_options *options);
void emulator_free(struct emulator *emulator);

/* Whether this ATR or card factor is the reference card's, with whatever variant or fault. */
bool emulator_is_named_by(const uint8_t *bytes, size_t length);

/* The card inside, for tests that look at its memory. */
const struct card *emulator_card(const struct emulator *emulator);

/* Makes the card as it was issued. */
void emulator_reissue(struct emulator *emulator);

/* A power-up or a reset. False if the power is lost during it. */
bool emulator_power_up(struct emulator *emulator, bool warm);
const struct atr *emulator_atr(const struct emulator *emulator);

/* These arm one cut, at a step as `cut_take` counts them. */
void emulator_cut_next_command(struct emulator *emulator, unsigned step);
void emulator_cut_next_power_up(struct emulator *emulator, unsigned step);

/* Returns the answer's length, which is 0 if the card has no power. */
size_t emulator_transmit(struct emulator *emulator, const uint8_t *command, size_t length,
                         uint8_t answer[EMULATOR_MAX_ANSWER]);

#endif
