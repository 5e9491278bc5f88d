#include "frame_link.h"

#include "clock.h"
#include "hex.h"

#include <string.h>

static bool report(struct frame_link *frames, enum vpcd_reception reception,
                   struct problem *problem)
{
    frames->peer->explain(frames, reception, problem);
    frames->last = reception;
    if (reception != VPCD_SILENCE)
        frames->peer->give_up(frames);
    return false;
}

static bool send_frame(struct frame_link *frames, const uint8_t *payload, size_t length,
                       struct problem *problem)
{
    return vpcd_send(&frames->stream, payload, length) || report(frames, VPCD_CLOSED, problem);
}

static bool receive_frame(struct frame_link *frames, struct link_answer *payload,
                          struct problem *problem)
{
    /* A program that went silent and still is, is hung: it is not waited for twice. */
    static const double SECONDS_OF_A_SECOND_CHANCE = 1;
    double patience = frames->link.timeout;
    bool is_first = frames->stream.received == 0;
    if (frames->last == VPCD_SILENCE && frames->peer->take_log &&
        patience > SECONDS_OF_A_SECOND_CHANCE)
        patience = SECONDS_OF_A_SECOND_CHANCE;
    double deadline = clock_seconds() + patience;
    enum vpcd_reception reception = vpcd_receive(&frames->stream, payload, deadline);
    if (reception == VPCD_FRAME && is_first && payload->length == 1 &&
        payload->bytes[0] == VPCD_READER) {
        frames->link.has_reader = true;
        reception = vpcd_receive(&frames->stream, payload, deadline);
    }
    if (reception != VPCD_FRAME)
        return report(frames, reception, problem);
    frames->last = VPCD_FRAME;
    return true;
}

static bool send_control(struct frame_link *frames, enum vpcd_control control,
                         struct problem *problem)
{
    uint8_t payload = (uint8_t)control;
    return send_frame(frames, &payload, 1, problem);
}

static enum link_status transmit(struct card_link *link, const uint8_t *command, size_t length,
                                 struct link_answer *answer, struct problem *problem)
{
    struct frame_link *frames = (struct frame_link *)link;
    if (!send_frame(frames, command, length, problem) || !receive_frame(frames, answer, problem))
        return frames->last == VPCD_NOISE ? LINK_GARBLED : LINK_LOST;
    if (answer->length > 0 || !link->has_reader)
        return LINK_OK;
    problem_set(problem, _("the reader reports an error"));
    return LINK_UNDELIVERABLE;
}

/*
 * The late answer to a command that timed out may come first, and must not pass for the ATR. An
 * empty frame is a power-up that was cut, and leaves the length 0.
 */
static bool receive_atr(struct frame_link *frames, struct atr *atr, struct problem *problem)
{
    const struct link_answer *frame = &frames->scratch;
    for (int received = 0; received < 2; received++) {
        bool may_be_late = frames->last == VPCD_SILENCE;
        if (!receive_frame(frames, &frames->scratch, problem))
            return false;
        if (frame->length == 0 ? !may_be_late
                               : frame->length >= 2 && frame->length <= ATR_MAX &&
                                     (frame->bytes[0] == 0x3B || frame->bytes[0] == 0x3F)) {
            atr->length = frame->length;
            memcpy(atr->bytes, frame->bytes, frame->length);
            return true;
        }
    }
    return problem_set(problem, _("%s sent no ATR; does it speak the vpcd protocol?"),
                       frames->link.name);
}

static bool reset(struct card_link *link, enum reset_kind kind, struct atr *atr,
                  struct problem *problem)
{
    struct frame_link *frames = (struct frame_link *)link;
    struct atr given = {0};
    struct atr_facts facts;
    bool sent = kind == RESET_WARM ? send_control(frames, VPCD_RESET, problem)
                                   : send_control(frames, VPCD_POWER_OFF, problem) &&
                                         send_control(frames, VPCD_POWER_ON, problem);
    link->denies_atr = false;
    if (!sent || !send_control(frames, VPCD_GET_ATR, problem) ||
        !receive_atr(frames, &given, problem)) {
        frames->peer->give_up(frames); /* it is out of step, so only a new one can serve */
        return false;
    }
    link->denies_atr = given.length == 0 && !link->has_reader;
    if (given.length == 0)
        return problem_set(problem, link->has_reader ? _("the reader holds no card that answers")
                                                     : _("the card did not power up"));
    *atr = given;
    link->uses_t0 = atr_parse(atr, &facts) && !facts.offers_t1;
    return true;
}

/* A wire that is still open is kept: a simulator that only stayed mute will not come again. */
static bool restore_wire(struct frame_link *frames, struct problem *problem)
{
    if (vpcd_is_attached(&frames->stream)) {
        enum vpcd_reception late = vpcd_receive(&frames->stream, &frames->scratch, clock_seconds());
        if (late == VPCD_FRAME)
            frames->last = late;
        if (late == VPCD_FRAME || late == VPCD_SILENCE)
            return true;
        report(frames, late, problem);
    }
    frames->last = VPCD_FRAME;
    return frames->peer->establish(frames, frames->link.timeout, problem);
}

/* A card that was pulled from a reader needs time to come back. */
static bool reconnect(struct card_link *link, struct problem *problem)
{
    static const double SECONDS_BETWEEN_POLLS = 0.1;
    struct frame_link *frames = (struct frame_link *)link;
    double deadline = clock_seconds() + link->timeout;
    struct atr atr;
    while (restore_wire(frames, problem)) {
        if (!link->has_reader || reset(link, RESET_COLD, &atr, problem))
            return true;
        if (clock_seconds() > deadline)
            break;
        clock_sleep(SECONDS_BETWEEN_POLLS);
    }
    return false;
}

static bool order(struct card_link *link, enum rig_order what, unsigned step,
                  struct problem *problem)
{
    struct frame_link *frames = (struct frame_link *)link;
    const struct link_answer *answer = &frames->scratch;
    uint8_t frame[] = {(uint8_t)(VPCD_RESTORE + what), 0, 0};
    if (step > UINT16_MAX)
        return problem_set(problem, _("has no step past %d"), UINT16_MAX);
    be16_put(frame + 1, step);
    if ((!vpcd_is_attached(&frames->stream) && !restore_wire(frames, problem)) ||
        !send_frame(frames, frame, what == ORDER_RESTORE ? 2 : 3, problem) ||
        !receive_frame(frames, &frames->scratch, problem))
        return problem_prefix(problem, _("was not answered: "));
    if (answer->length == 1 && answer->bytes[0] == VPCD_CANNOT)
        return problem_set(problem,
                           _("was refused: the simulator cannot do that; remove the line"));
    return (answer->length == 1 && answer->bytes[0] == VPCD_DONE) ||
           problem_set(
               problem,
               _("got the answer '%s', and not 00; does the simulator know in-band orders?"),
               hex_excerpt(answer->bytes, answer->length).text);
}

static void release(struct card_link *link)
{
    struct frame_link *frames = (struct frame_link *)link;
    if (frames->peer->is_released)
        frames->peer->give_up(frames);
}

static void close_link(struct card_link *link)
{
    struct frame_link *frames = (struct frame_link *)link;
    frames->peer->give_up(frames);
    frames->peer->close(frames);
}

void frame_link_init(struct frame_link *frames, const struct peer_operations *peer, double timeout)
{
    frames->operations = (struct link_operations){transmit,   reset, reconnect,     release,
                                                  close_link, order, peer->take_log};
    frames->link.operations = &frames->operations;
    frames->link.timeout = timeout;
    frames->peer = peer;
    frames->stream.wire = NO_WIRE;
}
