#include "vpcd_link.h"

#include "clock.h"
#include "frame_link.h"
#include "say.h"

#include <stdlib.h>

enum {
    FIRST_CONNECT_SECONDS = 2,
    FIRST_ACCEPT_TIMEOUTS = 6,
};

struct socket_link {
    struct frame_link frames;
    struct tcp_address address;
    int listener; /* -1 if we connect */
};

static bool establish(struct frame_link *frames, double seconds, struct problem *problem)
{
    struct socket_link *link = (struct socket_link *)frames;
    double deadline = clock_seconds() + seconds;
    int socket = link->listener < 0 ? tcp_connect(&link->address, deadline, problem)
                                    : tcp_accept(link->listener, deadline);
    vpcd_attach(&frames->stream, (struct wire){.socket = socket});
    if (socket < 0 && link->listener >= 0)
        problem_set(problem,
                    _("no simulator connected to %s within %g s; point it at that address"),
                    frames->link.name, seconds);
    return socket >= 0;
}

static void explain(struct frame_link *frames, enum vpcd_reception reception,
                    struct problem *problem)
{
    if (reception == VPCD_SILENCE)
        problem_set(problem, _("no answer within %g s (--timeout)"), frames->link.timeout);
    else
        problem_set(problem, _("the connection with %s was closed"), frames->link.name);
}

static void give_up(struct frame_link *frames)
{
    vpcd_attach(&frames->stream, NO_WIRE);
}

static void close_link(struct frame_link *frames)
{
    tcp_close(&((struct socket_link *)frames)->listener);
    free(frames);
}

static struct card_link *open_link(const struct tcp_address *address, int listener, double timeout,
                                   struct problem *problem)
{
    static const struct peer_operations server = {establish, explain, give_up, true,
                                                  .close = close_link};
    static const struct peer_operations caller = {establish, explain, give_up, false,
                                                  .close = close_link};
    struct socket_link *link = memory_new(sizeof *link);
    struct card_link *card = &link->frames.link;
    frame_link_init(&link->frames, listener < 0 ? &server : &caller, timeout);
    link->address = *address;
    link->listener = listener;
    if (listener >= 0)
        snprintf(link->address.port, sizeof link->address.port, "%u",
                 (uint16_t)tcp_local_port(listener));
    snprintf(card->name, sizeof card->name, "%s:%s", address->host, link->address.port);
    if (listener >= 0)
        say(stderr, _("Waiting for a simulator on %s\n"), card->name);
    if (establish(&link->frames,
                  listener < 0 ? FIRST_CONNECT_SECONDS : FIRST_ACCEPT_TIMEOUTS * timeout, problem))
        return card;
    link_close(card);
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
