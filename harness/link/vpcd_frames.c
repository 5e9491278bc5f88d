#include "vpcd_frames.h"

#include "tcp_socket.h"

#include <string.h>

enum { LENGTH_FIELD = 2, LONGEST_SENT = 1024 };

void vpcd_attach(struct vpcd_stream *stream, struct wire wire)
{
    tcp_close(&stream->wire.socket);
    stream->wire = wire;
    stream->received = 0;
    stream->buffered = 0;
}

bool vpcd_is_attached(const struct vpcd_stream *stream)
{
    return stream->wire.socket >= 0 || stream->wire.child || stream->wire.is_standard_streams;
}

static bool wire_send(struct wire wire, const uint8_t *bytes, size_t length)
{
    if (wire.child)
        return child_send(wire.child, bytes, length);
    return wire.is_standard_streams ? standard_output_send(bytes, length)
                                    : tcp_send(wire.socket, bytes, length);
}

static long wire_receive(struct wire wire, uint8_t *bytes, size_t capacity, double deadline)
{
    if (wire.child)
        return child_receive(wire.child, bytes, capacity, deadline);
    return wire.is_standard_streams ? standard_input_receive(bytes, capacity)
                                    : tcp_receive(wire.socket, bytes, capacity, deadline);
}

bool vpcd_send(const struct vpcd_stream *stream, const uint8_t *payload, size_t length)
{
    uint8_t frame[LENGTH_FIELD + LONGEST_SENT];
    if (!vpcd_is_attached(stream) || length > LONGEST_SENT)
        return false;
    be16_put(frame, length);
    memcpy(frame + LENGTH_FIELD, payload, length);
    return wire_send(stream->wire, frame, LENGTH_FIELD + length);
}

enum vpcd_reception vpcd_receive(struct vpcd_stream *stream, struct link_answer *payload,
                                 double deadline)
{
    uint8_t *buffer = stream->buffer;
    while (stream->buffered < LENGTH_FIELD || stream->buffered - LENGTH_FIELD < be16_get(buffer)) {
        /* No answer is as long as the lowest character of a text would announce. */
        if (stream->wire.child && stream->buffered > 0 && buffer[0] >= '\t')
            return VPCD_NOISE;
        long count = wire_receive(stream->wire, buffer + stream->buffered,
                                  sizeof stream->buffer - stream->buffered, deadline);
        if (count <= 0)
            return count ? VPCD_CLOSED : VPCD_SILENCE;
        stream->buffered += (size_t)count;
    }
    payload->length = be16_get(buffer);
    memcpy(payload->bytes, buffer + LENGTH_FIELD, payload->length);
    stream->buffered -= LENGTH_FIELD + payload->length;
    memmove(buffer, buffer + LENGTH_FIELD + payload->length, stream->buffered);
    stream->received++;
    return VPCD_FRAME;
}
