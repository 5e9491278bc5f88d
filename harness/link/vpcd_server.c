#include "vpcd_server.h"

#include <math.h>
#include <stdlib.h>

struct server {
    struct card_link *card;
    struct chip chip;
    struct atr atr;
    bool cuts_in_band;
    struct problem problem;
    struct vpcd_stream stream;
    struct link_answer request;
    struct link_answer answer;
};

static bool reset(struct server *server, enum reset_kind kind)
{
    if (server->card->operations->reset(server->card, kind, &server->atr, &server->problem))
        return true;
    server->atr.length = 0;
    return server->cuts_in_band;
}

static bool serve_control(struct server *server, enum vpcd_control control)
{
    switch (control) {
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

static bool is_order(const struct link_answer *request)
{
    if (request->length == 2)
        return request->bytes[0] == VPCD_RESTORE && request->bytes[1] == 0;
    return request->length == 3 &&
           (request->bytes[0] == VPCD_TEAR || request->bytes[0] == VPCD_TEAR_RECOVERY);
}

static bool serve_order(struct server *server, const uint8_t *order)
{
    const struct chip_operations *chip = server->chip.operations;
    uint8_t answer = chip->reissue ? VPCD_DONE : VPCD_CANNOT;
    if (answer == VPCD_DONE && order[0] == VPCD_RESTORE) {
        chip->reissue(server->chip.state);
    } else if (answer == VPCD_DONE) {
        (order[0] == VPCD_TEAR ? chip->cut_next_command
                               : chip->cut_next_power_up)(server->chip.state, be16_get(order + 1));
        server->cuts_in_band = true;
    }
    return vpcd_send(&server->stream, &answer, 1);
}

static bool serve_request(struct server *server)
{
    const struct link_answer *request = &server->request;
    struct card_link *card = server->card;
    if (request->length == 1)
        return serve_control(server, request->bytes[0]);
    if (is_order(request))
        return serve_order(server, request->bytes);
    bool is_answered = card->operations->transmit(card, request->bytes, request->length,
                                                  &server->answer, &server->problem) == LINK_OK;
    return (is_answered || server->cuts_in_band) &&
           vpcd_send(&server->stream, server->answer.bytes,
                     is_answered ? server->answer.length : 0);
}

void vpcd_serve(struct wire wire, struct card_link *card, struct chip chip)
{
    struct server *server = memory_new(sizeof *server);
    server->card = card;
    server->chip = chip;
    server->stream.wire = wire;
    server->atr = *chip.operations->atr(chip.state);
    for (bool alive = true; alive;)
        alive = vpcd_receive(&server->stream, &server->request, INFINITY) == VPCD_FRAME &&
                serve_request(server);
    vpcd_attach(&server->stream, NO_WIRE);
    free(server);
}
