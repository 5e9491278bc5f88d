/* The vpcd protocol: each frame is a 2-byte big-endian length and a payload. */
#ifndef RHC_VPCD_FRAMES_H
#define RHC_VPCD_FRAMES_H

#include "card_link.h"

/* The one-byte payloads that a reader sends. */
enum vpcd_control {
    VPCD_POWER_OFF = 0,
    VPCD_POWER_ON = 1,
    VPCD_RESET = 2,
    VPCD_GET_ATR = 4,
};

enum vpcd_reception {
    VPCD_FRAME,
    VPCD_SILENCE,
    VPCD_CLOSED,
};

/* A connection, and what came on it of frames not yet taken. */
struct vpcd_stream {
    int socket;
    size_t buffered;
    uint8_t buffer[2 + UINT16_MAX];
};

/* Closes the stream's connection, and goes on with this one, which may be -1. */
void vpcd_attach(struct vpcd_stream *stream, int socket);

bool vpcd_send(const struct vpcd_stream *stream, const uint8_t *payload, size_t length);
enum vpcd_reception vpcd_receive(struct vpcd_stream *stream, struct link_answer *payload,
                                 double deadline);

#endif
