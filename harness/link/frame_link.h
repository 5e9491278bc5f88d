/* A link to a simulator that speaks vpcd's frames and the in-band orders, over any wire. */
#ifndef RHC_FRAME_LINK_H
#define RHC_FRAME_LINK_H

#include "vpcd_frames.h"

struct frame_link;

/* What differs between a socket and a program that was started. */
struct peer_operations {
    /* Attaches a new wire to the link's stream, within so many seconds. */
    bool (*establish)(struct frame_link *frames, double seconds, struct problem *problem);
    /* Says why no frame came. Unless it was silence, the wire is then given up. */
    void (*explain)(struct frame_link *frames, enum vpcd_reception reception,
                    struct problem *problem);
    void (*give_up)(struct frame_link *frames);
    bool is_released; /* before a rig's command, which may want the simulator to itself */
    void (*close)(struct frame_link *frames);
    void (*take_log)(struct card_link *link, struct simulator_log *log); /* or NULL */
};

/* The first member of each peer's own link. */
struct frame_link {
    struct card_link link;
    struct link_operations operations;
    const struct peer_operations *peer;
    enum vpcd_reception last;
    struct vpcd_stream stream;
    struct link_answer scratch;
};

void frame_link_init(struct frame_link *frames, const struct peer_operations *peer, double timeout);

#endif
