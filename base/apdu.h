/* Short command and response APDUs (part 4, 5.2 and 5.3). Nothing here allocates. */
#ifndef RHC_APDU_H
#define RHC_APDU_H

#include "vocabulary.h"

enum {
    APDU_HEADER = 4,
    APDU_MAX_DATA = 255,
    APDU_MAX_COMMAND = APDU_HEADER + 1 + APDU_MAX_DATA + 1,
    APDU_MAX_LE = 256,
    /* Above the largest Le, so that a card that says too much can be seen to. */
    RESPONSE_MAX_DATA = 512,
};

enum {
    CLA_PLAIN = 0x00,
    CLA_SECURE = 0x04,
    CLA_PROPRIETARY_SECURE = 0x84,
};

enum {
    INS_ERASE_RECORD = 0x0C,
    INS_CARD_BLOCK = 0x16,
    INS_APPLICATION_UNBLOCK = 0x18,
    INS_APPLICATION_BLOCK = 0x1E,
    INS_EXTERNAL_AUTHENTICATION = 0x82,
    INS_GET_CHALLENGE = 0x84,
    INS_INTERNAL_AUTHENTICATION = 0x88,
    INS_SELECT = 0xA4,
    INS_READ_BINARY = 0xB0,
    INS_READ_RECORD = 0xB2,
    INS_GET_RESPONSE = 0xC0,
    INS_WRITE_RECORD = 0xD2,
    INS_UPDATE_BINARY = 0xD6,
    INS_UPDATE_RECORD = 0xDC,
};

struct apdu {
    uint8_t cla, ins, p1, p2;
    size_t lc; /* 0: no data field */
    size_t le; /* 0: absent; 256 is sent as 00 */
    uint8_t data[APDU_MAX_DATA];
};

struct response {
    status_word sw;
    size_t length;
    uint8_t data[RESPONSE_MAX_DATA];
};

/* Returns the encoded length. */
size_t apdu_encode(const struct apdu *apdu, uint8_t out[APDU_MAX_COMMAND]);

/* False if the length fits none of the four cases. A whole header is filled in even then. */
bool apdu_decode(const uint8_t *bytes, size_t length, struct apdu *apdu);

/* Data and status word, in at most RESPONSE_MAX_DATA + 2 bytes. Returns the length. */
size_t response_encode(const struct response *response, uint8_t *out);

#endif
