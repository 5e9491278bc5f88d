#include "pcsc_link.h"

#include "clock.h"
#include "connection.h"
#include "os/watchdog.h"

#include <stdlib.h>

enum {
    /* A driver may take minutes to give up on a card. */
    TIMEOUTS_FOR_A_BUSY_READER = 15,
};

static const double FIRST_RETRY_SECONDS = 0.001;
static const double RETRY_SECONDS = 0.05;
/* Over two of pcscd's polls. */
static const double STILL_SECONDS = 1;

struct pcsc_link {
    struct card_link link;
    struct watchdog *watchdog;
    struct connection *connection;
    double call_timeout; /* the user's; that of the link may be cut short for a while */

    /* Of the reader's count of insertions and removals. */
    DWORD settled_events; /* when the card last worked */
    DWORD seen_events;    /* at the last look */
    double seen_since;

    /* The service keeps the card for a call that we gave up on, until the driver returns from it.
     */
    double busy_since; /* 0 if there is no such call */
    bool announced_busy;
};

static double busy_patience(const struct pcsc_link *pcsc)
{
    return TIMEOUTS_FOR_A_BUSY_READER * pcsc->call_timeout;
}

static bool report_busy(const struct pcsc_link *pcsc, struct problem *problem)
{
    return problem_set(
        problem,
        _("the reader is still busy with a command that timed out, and was given %g s "
          "for it; unplug it and plug it in again, or raise --timeout"),
        busy_patience(pcsc));
}

/* Returns whether it has worked. After a time-out all starts anew, with a new connection. */
static bool call(struct pcsc_link *pcsc, void (*work)(void *connection), double seconds,
                 struct problem *problem)
{
    if (!pcsc->connection->context)
        watchdog_expect_context(pcsc->watchdog);
    bool timed_out = !watchdog_run(pcsc->watchdog, work, pcsc->connection, seconds);
    if (timed_out)
        pcsc->connection = connection_new(pcsc->link.name);
    LONG code = pcsc->connection->code;
    if (pcsc->busy_since > 0 && (timed_out || code == SCARD_E_SHARING_VIOLATION))
        return report_busy(pcsc, problem);
    pcsc->busy_since = timed_out ? clock_seconds() : 0;
    pcsc->announced_busy = false;
    if (timed_out)
        return problem_set(problem, _("no answer within %g s (--timeout)"), seconds);
    return code == SCARD_S_SUCCESS || pcsc_problem(problem, code);
}

static void copy_bytes(struct link_answer *to, const uint8_t *bytes, size_t length)
{
    to->length = size_min(length, sizeof to->bytes);
    memcpy(to->bytes, bytes, to->length);
}

static enum link_status pcsc_transmit(struct card_link *link, const uint8_t *command, size_t length,
                                      struct link_answer *answer, struct problem *problem)
{
    struct pcsc_link *pcsc = (struct pcsc_link *)link;
    if (pcsc->busy_since > 0) {
        report_busy(pcsc, problem);
        return LINK_LOST;
    }
    copy_bytes(&pcsc->connection->command, command, length);
    bool is_answered = call(pcsc, connection_transmit, link->timeout, problem);
    struct connection *connection = pcsc->connection;
    bytes_wipe(connection->command.bytes, connection->command.length); /* it may hold a PIN */
    copy_bytes(answer, connection->answer.bytes, connection->answer.length);
    if (is_answered)
        return LINK_OK;
    return connection->card && service_blames_driver(connection->code) ? LINK_UNDELIVERABLE
                                                                       : LINK_LOST;
}

static bool pcsc_reset(struct card_link *link, enum reset_kind kind, struct atr *atr,
                       struct problem *problem)
{
    struct pcsc_link *pcsc = (struct pcsc_link *)link;
    if (pcsc->busy_since > 0)
        return report_busy(pcsc, problem);
    if (!call(pcsc, kind == RESET_COLD ? connection_reset_cold : connection_reset_warm,
              pcsc->call_timeout, problem))
        return false;
    *atr = pcsc->connection->atr;
    link->uses_t0 = pcsc->connection->protocol == SCARD_PROTOCOL_T0;
    return true;
}

/*
 * pcscd polls the reader, and until it has seen the card go and come it answers from its cache. So
 * a power cycle counts only if no event fell within it, and each removal has had its insertion. But
 * a poll that failed counts as an insertion with no removal, so a count that stays odd will do too.
 */
static bool has_settled(struct pcsc_link *pcsc, DWORD events)
{
    if (events != pcsc->seen_events) {
        pcsc->seen_events = events;
        pcsc->seen_since = clock_seconds();
        return false;
    }
    DWORD distance = (events - pcsc->settled_events) & UINT16_MAX;
    if (distance % 2 != 0 && clock_seconds() < pcsc->seen_since + STILL_SECONDS)
        return false;
    pcsc->link.mute_power_ups += distance > 3; /* it went and came twice */
    pcsc->settled_events = events;
    return true;
}

static bool try_to_settle(struct pcsc_link *pcsc, struct problem *problem)
{
    bool is_alive = call(pcsc, connection_revive, pcsc->call_timeout, problem);
    pcsc->link.mute_power_ups += pcsc->connection->code == SCARD_W_UNRESPONSIVE_CARD;
    return is_alive && (has_settled(pcsc, pcsc->connection->events) ||
                        problem_set(problem, _("the card keeps coming and going; seat it again")));
}

/* Returns until when to wait for it. */
static double wait_for_busy_reader(struct pcsc_link *pcsc)
{
    double until = pcsc->busy_since + busy_patience(pcsc);
    double now = clock_seconds();
    if (!pcsc->announced_busy && now > pcsc->busy_since + STILL_SECONDS && now < until) {
        struct problem notice;
        problem_set(
            &notice,
            _("The reader '%s' is still busy with a command that timed out. Waiting up to %g "
              "s for it."),
            pcsc->link.name, busy_patience(pcsc));
        link_announce(&pcsc->link, notice.text);
        pcsc->announced_busy = true;
    }
    return until;
}

/* The card's time starts anew when a busy reader is free, and a card that is back may settle. */
static bool pcsc_reconnect(struct card_link *link, struct problem *problem)
{
    struct pcsc_link *pcsc = (struct pcsc_link *)link;
    double deadline = clock_seconds() + link->timeout;
    double pause = FIRST_RETRY_SECONDS;
    while (!try_to_settle(pcsc, problem)) {
        double now = clock_seconds();
        bool settling = now < pcsc->seen_since + 2 * STILL_SECONDS;
        if (pcsc->busy_since > 0 && now < wait_for_busy_reader(pcsc))
            deadline = now + link->timeout;
        else if (pcsc->busy_since > 0 || now > deadline + (settling ? 2 * STILL_SECONDS : 0))
            return false;
        clock_sleep(pause);
        pause = 2 * pause < RETRY_SECONDS ? 2 * pause : RETRY_SECONDS;
    }
    return true;
}

static void pcsc_release(struct card_link *link)
{
    struct pcsc_link *pcsc = (struct pcsc_link *)link;
    struct problem unheard;
    if (pcsc->connection->card)
        call(pcsc, connection_release, pcsc->call_timeout, &unheard);
}

static void pcsc_close(struct card_link *link)
{
    struct pcsc_link *pcsc = (struct pcsc_link *)link;
    pcsc_release(link);
    connection_free(pcsc->connection);
    watchdog_free(pcsc->watchdog);
    free(pcsc);
}

static bool connect_patiently(struct pcsc_link *pcsc, struct problem *problem)
{
    double deadline = clock_seconds() + service.sharing_patience_seconds;
    while (!call(pcsc, connection_open, pcsc->call_timeout, problem)) {
        LONG code = pcsc->connection->code;
        /* For a moment after a poll that failed, pcscd has no reader. */
        bool may_pass = code == SCARD_E_SHARING_VIOLATION || code == SCARD_E_READER_UNAVAILABLE;
        if (!may_pass || clock_seconds() > deadline)
            return false;
        clock_sleep(RETRY_SECONDS);
    }
    pcsc->settled_events = pcsc->seen_events = pcsc->connection->events;
    return true;
}

struct card_link *pcsc_link_open(const char *name, double timeout, struct problem *problem)
{
    static const struct link_operations operations = {pcsc_transmit, pcsc_reset, pcsc_reconnect,
                                                      pcsc_release, .close = pcsc_close};
    struct reader_list list;
    const struct reader *reader =
        pcsc_list_readers(&list, problem) ? reader_choose(&list, name, problem) : NULL;
    if (!reader)
        return NULL;
    struct pcsc_link *pcsc = memory_new(sizeof *pcsc);
    pcsc->link = (struct card_link){&operations, .timeout = timeout, .has_reader = true};
    pcsc->watchdog = watchdog_new(connection_free);
    pcsc->connection = connection_new(reader->name);
    pcsc->call_timeout = timeout;
    snprintf(pcsc->link.name, sizeof pcsc->link.name, "%s", reader->name);
    if (connect_patiently(pcsc, problem))
        return &pcsc->link;
    problem_prefix(problem, _("reader '%s': "), reader->name);
    pcsc_close(&pcsc->link);
    return NULL;
}
