#include "vpcd_server.h"

#include "vpcd_frames.h"

#include <math.h>
#include <stdlib.h>

struct server {
    struct card_link *card;
    struct atr atr;
    struct problem problem;
    struct vpcd_stream stream;
    struct link_answer request;
    struct link_answer answer;
};

static bool reset(struct server *server, enum reset_kind kind)
{
    return server->card->operations->reset(server->card, kind, &server->atr, &server->problem);
}

static bool serve_request(struct server *server)
{
    const struct link_answer *request = &server->request;
    struct card_link *card = server->card;
    if (request->length != 1)
        return card->operations->transmit(card, request->bytes, request->length, &server->answer,
                                          &server->problem) == LINK_OK &&
               vpcd_send(&server->stream, server->answer.bytes, server->answer.length);
    switch (request->bytes[0]) {
    case VPCD_POWER_ON:
        return reset(server, RESET_COLD);
    case VPCD_RESET:
        return reset(server, RESET_WARM);
    case VPCD_GET_ATR: /* also the presence poll, so it changes nothing */
        return vpcd_send(&server->stream, server->atr.bytes, server->atr.length);
    default:
        return true;
    }
}

void vpcd_serve(int connection, struct card_link *card, const struct atr *atr)
{
    struct server *server = memory_new(sizeof *server);
    server->card = card;
    server->stream.socket = connection;
    server->atr = *atr;
    for (bool alive = true; alive;)
        alive = vpcd_receive(&server->stream, &server->request, INFINITY) == VPCD_FRAME &&
                serve_request(server);
    vpcd_attach(&server->stream, -1);
    free(server);
}
