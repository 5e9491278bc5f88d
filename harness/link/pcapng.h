/* A capture that Wireshark decodes: pcapng, with its link type for exported PDUs. */
#ifndef RHC_PCAPNG_H
#define RHC_PCAPNG_H

#include "bytes.h"

enum packet_kind {
    PACKET_TO_CARD,
    PACKET_FROM_CARD,
    PACKET_TEXT,
};

/* Longer ones are cut. */
enum { PACKET_MOST_BYTES = 1024, PACKET_MOST_COMMENT = 255 };

struct packet {
    enum packet_kind kind;
    const uint8_t *bytes;
    size_t length;
    size_t left_out; /* further bytes that were not kept */
    const char *comment;
};

/*
 * Cuts off what follows the last whole block: a killed run leaves half a one, and no reader gets
 * past that. False, with errno set, if it cannot. The file need not exist.
 */
bool pcapng_drop_torn_end(const char *path);

/* Goes before the first packet that a run adds. Write errors stay in the stream. */
void pcapng_start_section(FILE *file);

/* Stamps the packet with the present time. */
void pcapng_add(FILE *file, const struct packet *packet);

#endif
