/* What a card family calls its commands and statuses, for traces and findings. */
#ifndef RHC_VOCABULARY_H
#define RHC_VOCABULARY_H

#include "status_word.h"

/* A command whose CLA, INS, P1 and P2, as one number, have the value `header` under `mask`. */
struct command_word {
    const char *name;
    uint32_t header;
    uint32_t mask;
    /* So many bytes at the start of its data are a secret in plain, which no trace shows. */
    uint8_t secret_bytes;
};

/* As in {"SELECT", WITH_INS(0xA4)}. */
#define WITH_INS(ins) .header = (uint32_t)(ins) << 16, .mask = 0x00FF0000
#define WITH_INS_P1(ins, p1) .header = (uint32_t)(ins) << 16 | (p1) << 8, .mask = 0x00FFFF00
#define WITH_CLA_INS(cla, ins) .header = (uint32_t)(cla) << 24 | (ins) << 16, .mask = 0xFFFF0000

struct status_meaning {
    status_word sw;
    const char *meaning; /* an N_() message */
};

struct vocabulary {
    const struct command_word *commands; /* the first that fits counts */
    size_t command_count;
    /* They go before those of ISO/IEC 7816-4, which need not be repeated. */
    const struct status_meaning *statuses;
    size_t status_count;
    const char *undefined_status; /* an N_() message for any other */
};

/* Wherever one is taken, NULL stands for this. */
extern const struct vocabulary part_4_vocabulary;

/* By as much of the header as there is. "unknown command" if it has none. */
const char *command_name_in(const struct vocabulary *vocabulary, const uint8_t *command,
                            size_t length);

/* The names of all its commands that `text` holds. */
struct string_list commands_named_in(const struct vocabulary *vocabulary, const char *text);

/* How many bytes from SECRET_OFFSET on are to be hidden. */
enum { SECRET_OFFSET = 5 };
size_t command_secret_length(const struct vocabulary *vocabulary, const uint8_t *command,
                             size_t length);

/* For example "6982 (security status not satisfied)". */
struct sw_text {
    char text[160];
};
struct sw_text sw_describe_in(const struct vocabulary *vocabulary, status_word sw);
struct sw_text sw_meaning_in(const struct vocabulary *vocabulary, status_word sw); /* in brackets */

/* The same in the words of part 4. */
const char *apdu_name(uint8_t ins);
struct sw_text sw_describe(status_word sw);
bool sw_is_defined(status_word sw);

#endif
