/* The vpcd protocol: each frame is a 2-byte big-endian length and a payload. */
#ifndef RHC_VPCD_FRAMES_H
#define RHC_VPCD_FRAMES_H

#include "card_link.h"
#include "os/child.h"

/* The one-byte payloads that a reader sends. */
enum vpcd_control {
    VPCD_POWER_OFF = 0,
    VPCD_POWER_ON = 1,
    VPCD_RESET = 2,
    VPCD_GET_ATR = 4,
};

/* The in-band rig: the first byte of a frame that is too short for an APDU, and the answers. */
enum { VPCD_RESTORE = 0xF0, VPCD_TEAR, VPCD_TEAR_RECOVERY };
enum { VPCD_DONE, VPCD_CANNOT };

/* The first frame of a bridge, unasked: what is behind it is a reader, and no simulator. */
enum { VPCD_READER = 0xF8 };

enum vpcd_reception {
    VPCD_FRAME,
    VPCD_SILENCE,
    VPCD_CLOSED,
    VPCD_NOISE, /* text from a child, where a frame should be */
};

/* What carries the frames: one of these three, or none. */
struct wire {
    int socket;
    struct child *child;
    bool is_standard_streams;
};

#define NO_WIRE ((struct wire){.socket = -1})

/* A wire, and what came on it of frames not yet taken. */
struct vpcd_stream {
    struct wire wire;
    uint64_t received; /* frames */
    size_t buffered;
    uint8_t buffer[2 + UINT16_MAX];
};

/* Closes the stream's socket, if it has one, and goes on with this wire. */
void vpcd_attach(struct vpcd_stream *stream, struct wire wire);
bool vpcd_is_attached(const struct vpcd_stream *stream);

bool vpcd_send(const struct vpcd_stream *stream, const uint8_t *payload, size_t length);
enum vpcd_reception vpcd_receive(struct vpcd_stream *stream, struct link_answer *payload,
                                 double deadline);

#endif
