#include "vpcd_link.h"

#include "clock.h"
#include "say.h"
#include "vpcd_frames.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum {
    FIRST_CONNECT_SECONDS = 2,
    FIRST_ACCEPT_TIMEOUTS = 6,
};

struct vpcd_link {
    struct card_link link;
    struct tcp_address address;
    int listener; /* -1 if we connect */
    struct vpcd_stream stream;
    struct link_answer scratch;
};

static bool report_closed(struct vpcd_link *vpcd, struct problem *problem)
{
    vpcd_attach(&vpcd->stream, -1);
    return problem_set(problem, _("the connection with %s was closed"), vpcd->link.name);
}

static bool send_frame(struct vpcd_link *vpcd, const uint8_t *payload, size_t length,
                       struct problem *problem)
{
    return vpcd_send(&vpcd->stream, payload, length) || report_closed(vpcd, problem);
}

static bool receive_frame(struct vpcd_link *vpcd, struct link_answer *payload,
                          struct problem *problem)
{
    enum vpcd_reception reception =
        vpcd_receive(&vpcd->stream, payload, clock_seconds() + vpcd->link.timeout);
    if (reception == VPCD_SILENCE)
        return problem_set(problem, _("no answer within %g s (--timeout)"), vpcd->link.timeout);
    return reception == VPCD_FRAME || report_closed(vpcd, problem);
}

static bool send_control(struct vpcd_link *vpcd, enum vpcd_control control, struct problem *problem)
{
    uint8_t payload = (uint8_t)control;
    return send_frame(vpcd, &payload, 1, problem);
}

static enum link_status vpcd_transmit(struct card_link *link, const uint8_t *command, size_t length,
                                      struct link_answer *answer, struct problem *problem)
{
    struct vpcd_link *vpcd = (struct vpcd_link *)link;
    return send_frame(vpcd, command, length, problem) && receive_frame(vpcd, answer, problem)
               ? LINK_OK
               : LINK_LOST;
}

/* The late answer to a command that timed out may come first, and must not pass for the ATR. */
static bool receive_atr(struct vpcd_link *vpcd, struct atr *atr, struct problem *problem)
{
    const struct link_answer *frame = &vpcd->scratch;
    for (int frames = 0; frames < 2; frames++) {
        if (!receive_frame(vpcd, &vpcd->scratch, problem))
            return false;
        if (frame->length >= 2 && frame->length <= ATR_MAX &&
            (frame->bytes[0] == 0x3B || frame->bytes[0] == 0x3F)) {
            atr->length = frame->length;
            memcpy(atr->bytes, frame->bytes, frame->length);
            return true;
        }
    }
    return problem_set(problem, _("%s sent no ATR; does it speak the vpcd protocol?"),
                       vpcd->link.name);
}

static bool vpcd_reset(struct card_link *link, enum reset_kind kind, struct atr *atr,
                       struct problem *problem)
{
    struct vpcd_link *vpcd = (struct vpcd_link *)link;
    bool sent = kind == RESET_WARM ? send_control(vpcd, VPCD_RESET, problem)
                                   : send_control(vpcd, VPCD_POWER_OFF, problem) &&
                                         send_control(vpcd, VPCD_POWER_ON, problem);
    if (!sent || !send_control(vpcd, VPCD_GET_ATR, problem) || !receive_atr(vpcd, atr, problem)) {
        vpcd_attach(&vpcd->stream, -1); /* it is out of step, so only a new one can serve */
        return false;
    }
    struct atr_facts facts;
    link->uses_t0 = atr_parse(atr, &facts) && !facts.offers_t1;
    return true;
}

static bool establish(struct vpcd_link *vpcd, double seconds, struct problem *problem)
{
    double deadline = clock_seconds() + seconds;
    if (vpcd->listener < 0) {
        vpcd_attach(&vpcd->stream, tcp_connect(&vpcd->address, deadline, problem));
        return vpcd->stream.socket >= 0;
    }
    vpcd_attach(&vpcd->stream, tcp_accept(vpcd->listener, deadline));
    return vpcd->stream.socket >= 0 ||
           problem_set(problem,
                       _("no simulator connected to %s within %g s; point it at that address"),
                       vpcd->link.name, seconds);
}

/* A connection that is still open is kept: a simulator that only stayed mute will not come again.
 */
static bool vpcd_reconnect(struct card_link *link, struct problem *problem)
{
    struct vpcd_link *vpcd = (struct vpcd_link *)link;
    if (vpcd->stream.socket >= 0 &&
        vpcd_receive(&vpcd->stream, &vpcd->scratch, clock_seconds()) != VPCD_CLOSED)
        return true;
    return establish(vpcd, vpcd->link.timeout, problem);
}

static void vpcd_release(struct card_link *link)
{
    struct vpcd_link *vpcd = (struct vpcd_link *)link;
    if (vpcd->listener < 0)
        vpcd_attach(&vpcd->stream, -1);
}

static void vpcd_close(struct card_link *link)
{
    struct vpcd_link *vpcd = (struct vpcd_link *)link;
    vpcd_attach(&vpcd->stream, -1);
    tcp_close(&vpcd->listener);
    free(vpcd);
}

static struct card_link *open_link(const struct tcp_address *address, int listener, double timeout,
                                   struct problem *problem)
{
    static const struct link_operations operations = {vpcd_transmit, vpcd_reset, vpcd_reconnect,
                                                      vpcd_release, vpcd_close};
    struct vpcd_link *vpcd = memory_new(sizeof *vpcd);
    vpcd->link.operations = &operations;
    vpcd->address = *address;
    vpcd->listener = listener;
    vpcd->link.timeout = timeout;
    vpcd->stream.socket = -1;
    if (listener >= 0)
        snprintf(vpcd->address.port, sizeof vpcd->address.port, "%u",
                 (uint16_t)tcp_local_port(listener));
    snprintf(vpcd->link.name, sizeof vpcd->link.name, "%s:%s", address->host, vpcd->address.port);
    if (listener >= 0)
        say(stderr, _("Waiting for a simulator on %s\n"), vpcd->link.name);
    if (establish(vpcd, listener < 0 ? FIRST_CONNECT_SECONDS : FIRST_ACCEPT_TIMEOUTS * timeout,
                  problem))
        return &vpcd->link;
    vpcd_close(&vpcd->link);
    return NULL;
}

struct card_link *vpcd_link_connect(const struct tcp_address *address, double timeout,
                                    struct problem *problem)
{
    return open_link(address, -1, timeout, problem);
}

struct card_link *vpcd_link_listen(const struct tcp_address *address, double timeout,
                                   struct problem *problem)
{
    int listener = tcp_listen(address, problem);
    return listener < 0 ? NULL : open_link(address, listener, timeout, problem);
}
