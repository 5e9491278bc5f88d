/*
 * A family's reference card, as the emulator offers it and the harness takes it. It is declared
 * here so that neither has to see the other.
 */
#ifndef RHC_REFERENCE_CARD_H
#define RHC_REFERENCE_CARD_H

#include "apdu.h"
#include "atr.h"
#include "problem.h"

enum { CHIP_MAX_ANSWER = RESPONSE_MAX_DATA + 2 };

struct chip_operations {
    /* Returns the answer's length, which is 0 if the chip has no power. */
    size_t (*transmit)(void *state, const uint8_t *command, size_t length, uint8_t *answer);
    bool (*power_up)(void *state, bool warm); /* false if the power is lost during it */
    const struct atr *(*atr)(const void *state);
    void (*free)(void *state);

    /* A SAM has none of the rest. */
    void (*reissue)(void *state);
    /* These arm one cut, at a step from 1 on. Step 0 arms none. */
    void (*cut_next_command)(void *state, unsigned step);
    void (*cut_next_power_up)(void *state, unsigned step);
    void (*explain_step)(unsigned step, char *text, size_t size);
    /* What a profile must say of this card, in a new string. */
    char *(*profile)(const void *state);
};

/* A simulated card or SAM. Zero is none. */
struct chip {
    const struct chip_operations *operations;
    void *state;
};

static inline void chip_free(struct chip chip)
{
    if (chip.state)
        chip.operations->free(chip.state);
}

/* Which card to issue, by the names that a user gives. */
struct reference_options {
    const char *fault; /* or NULL */
    struct string_list variants;
};

struct named_fault {
    const char *name;
    const char *description;
    const char *cases; /* the ids of those that must fail, parted by spaces */
    bool wide;         /* it may spoil any number of others */
    bool by_rule;      /* one of very many, so the self-test runs only its own cases, alone */
};

struct named_variant {
    const char *name;
    const char *description;
    const char *reading; /* words that the report's readings must then hold, or NULL */
};

struct reference_card {
    /* A powered card with the test keys. False if a name is not known. */
    bool (*issue)(const struct reference_options *options, uint64_t seed, struct chip *chip,
                  struct problem *problem);
    size_t (*fault_count)(void);
    struct named_fault (*fault_at)(size_t index);
    size_t (*variant_count)(void);
    struct named_variant (*variant_at)(size_t index);
    /* Whether this ATR or card factor is its own, with whatever variant or fault. */
    bool (*is_named_by)(const uint8_t *bytes, size_t length);
    /* NULL where the family has no SAM. One for reading holds only some keys. */
    struct chip (*issue_sam)(bool for_reading);
    const char *sam_pin;
};

#endif
