#include "vpcd_frames.h"

#include "tcp_socket.h"

#include <string.h>

enum { LENGTH_FIELD = 2, LONGEST_SENT = 1024 };

void vpcd_attach(struct vpcd_stream *stream, int socket)
{
    tcp_close(&stream->socket);
    stream->socket = socket;
    stream->buffered = 0;
}

bool vpcd_send(const struct vpcd_stream *stream, const uint8_t *payload, size_t length)
{
    uint8_t frame[LENGTH_FIELD + LONGEST_SENT];
    if (stream->socket < 0 || length > LONGEST_SENT)
        return false;
    be16_put(frame, length);
    memcpy(frame + LENGTH_FIELD, payload, length);
    return tcp_send(stream->socket, frame, LENGTH_FIELD + length);
}

enum vpcd_reception vpcd_receive(struct vpcd_stream *stream, struct link_answer *payload,
                                 double deadline)
{
    uint8_t *buffer = stream->buffer;
    while (stream->buffered < LENGTH_FIELD || stream->buffered - LENGTH_FIELD < be16_get(buffer)) {
        long count = tcp_receive(stream->socket, buffer + stream->buffered,
                                 sizeof stream->buffer - stream->buffered, deadline);
        if (count <= 0)
            return count ? VPCD_CLOSED : VPCD_SILENCE;
        stream->buffered += (size_t)count;
    }
    payload->length = be16_get(buffer);
    memcpy(payload->bytes, buffer + LENGTH_FIELD, payload->length);
    stream->buffered -= LENGTH_FIELD + payload->length;
    memmove(buffer, buffer + LENGTH_FIELD + payload->length, stream->buffered);
    return VPCD_FRAME;
}
