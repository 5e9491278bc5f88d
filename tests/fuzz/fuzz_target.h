/* What is fed hard input: by the seeded property tests, and by libFuzzer. */
#ifndef RHC_FUZZ_TARGET_H
#define RHC_FUZZ_TARGET_H

#include "prng.h"
#include "problem.h"

/* Bytes that are used up from the front. Past the end they read as 0. */
struct input {
    const uint8_t *bytes;
    size_t length;
};

struct fuzz_target {
    const char *name;
    /* Prints a random input that `accepts` must accept. */
    void (*print_sample)(FILE *out, struct prng *prng);
    /* Feeds the input in, and insists on the target's properties. */
    bool (*accepts)(struct input input);
    unsigned samples; /* of a property test */
};

extern const struct fuzz_target answers_target, apdus_target, atr_target, baseline_target,
    captures_target, certificates_target, details_target, logs_target, profile_target,
    results_target, script_target, smartcos_apdus_target, tlv_target, workbook_target,
    worksheet_target;

/* Ends the program if there is none. */
const struct fuzz_target *fuzz_target_find(const char *name);

_Noreturn void abort_for(const char *property);

static inline void insist(bool holds, const char *property)
{
    if (!holds)
        abort_for(property);
}

/* A refusal must say why, and with `place`, unless that is NULL, where. Returns `accepted`. */
bool insist_on_reason(bool accepted, const struct problem *problem, const char *place);

uint8_t input_byte(struct input *input);
uint16_t input_word(struct input *input);

/* At most `length` bytes. */
struct input input_take(struct input *input, size_t length);

/* As a file is decoded, in a new string; or NULL. */
char *input_text(struct input input);

size_t random_below(struct prng *prng, size_t bound);
#define RANDOM_ITEM(prng, array) ((array)[random_below(prng, COUNT_OF(array))])
void print_random_bytes(FILE *out, struct prng *prng, size_t count);
void print_random_hex(FILE *out, struct prng *prng, size_t bytes);

/* A file of this process that is removed when it ends. */
const char *scratch_path(void);

#endif
