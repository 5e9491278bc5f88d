/* The card's side of T=1 (ISO/IEC 7816-3, 11), with chaining both ways. */
#ifndef RHC_TEST_T1_H
#define RHC_TEST_T1_H

#include "slot.h"

enum { T1_MAX_BLOCK = 259 };

/* All zeros after a reset. */
struct t1 {
    uint8_t send_number;
    uint8_t command[APDU_MAX_COMMAND];
    size_t command_length;
    struct link_answer answer;
    size_t answered; /* bytes of it that were sent */
    uint8_t reply[T1_MAX_BLOCK];
    size_t reply_length;
};

/* Takes one block of the terminal's, and leaves the card's in `reply`. */
enum slot_error t1_take_block(struct t1 *t1, struct slot *slot, const uint8_t *block,
                              size_t length);

/* The XOR of the bytes, which ends a block, a PPS and a frame of the serial line. */
uint8_t check_byte(const uint8_t *bytes, size_t length);

#endif
