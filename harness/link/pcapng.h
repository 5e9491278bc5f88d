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
 * Starts a section: in an empty file or, if `append`, after the last whole block that it holds.
 * NULL, with errno set, if it cannot. The caller checks and closes the stream.
 */
FILE *pcapng_open(const char *path, bool append);

/* Stamps the packet with the present time. */
void pcapng_add(FILE *file, const struct packet *packet);

#endif
