/* Every refusal passes `require`, under a named check that a fault can breach. */
#ifndef RHC_CARD_CHECKS_H
#define RHC_CARD_CHECKS_H

#include "apdu.h"

struct request;

enum check {
    CHECK_NONE,
    CHECK_CARD_BLOCK,
    CHECK_PERMANENT_LOCK,
    CHECK_TEMPORARY_LOCK,
    CHECK_INS,
    CHECK_CLA,
    CHECK_P1,
    CHECK_P2,
    CHECK_LC,
    CHECK_LE,
    CHECK_RIGHT,
    CHECK_CHALLENGE,
    CHECK_MAC_PRESENT,
    CHECK_MAC,
    CHECK_ENCIPHERED,
    CHECK_LOCK_STATE,
    CHECK_KEY_ID,
    CHECK_KEY_PURPOSE,
    CHECK_KEY_VERSION,
    CHECK_TRIES,
    CHECK_CRYPTOGRAM,
    CHECK_FILE_FOUND,
    CHECK_CURRENT_FILE,
    CHECK_STRUCTURE,
    CHECK_RECORD_FILE_KIND,
    CHECK_ADDRESSING,
    CHECK_OFFSET,
    CHECK_FILE_END,
    CHECK_RECORD_FOUND,
    CHECK_TAG,
    CHECK_RECORD_LENGTH,
};

enum breach_kind {
    BREACH_MISSING,
    BREACH_WRONG_STATUS,
    BREACH_ACTS_ANYWAY,
    BREACH_IGNORES_BYTES,
    BREACH_COMPARES_SUMS,
};

struct breach {
    uint8_t ins; /* 0: in every command */
    enum check check;
    enum breach_kind kind;
    bool (*applies)(const struct request *request, unsigned value); /* NULL: always */
    unsigned value; /* for `applies`; for BREACH_IGNORES_BYTES, a bit for each ignored byte */
};

/*
 * Refuses the command with `status` unless `holds`. The first refusal answers, so a command lists
 * its checks and then asks `refused` once. Returns whether this check let the command by.
 */
bool require(struct request *request, enum check check, bool holds, status_word status);
bool require_equal(struct request *request, enum check check, const uint8_t *expected,
                   const uint8_t *got, size_t length, status_word status);
bool refused(const struct request *request);

#endif
