/* Where every reader puts its data. It takes out status words that stand between the bytes. */
#ifndef RHC_SINK_H
#define RHC_SINK_H

#include "capture.h"

enum { SINK_BYTES = 16384 };

struct sink {
    struct capture *capture;
    struct problem *problem;
    bool is_literal; /* it takes nothing out, and doubts nothing */
    bool is_closed;  /* no more is wanted, or it has failed */
    bool has_failed;
    size_t answer_length; /* of the data before each status word, or 0 */
    uint64_t offset;      /* of `bytes` */
    unsigned pending;     /* bits that wait for a whole byte */
    unsigned pending_count;
    size_t length;
    uint8_t bytes[SINK_BYTES];
};

void sink_put(struct sink *sink, const uint8_t *bytes, size_t length);

/* `count` is 1 or 4, and the same for all of a file. */
void sink_put_bits(struct sink *sink, unsigned value, unsigned count);

/* Passes on the rest. False if it has failed. */
bool sink_finish(struct sink *sink);

/* If the bytes are answers with 9000 after each, the length of an answer's data; or else 0. */
size_t answer_length_of(const uint8_t *bytes, size_t length);

bool is_short_cycle(const void *bytes, size_t length);

#endif
