#include "pcsc_link.h"

#include "clock.h"
#include "os/watchdog.h"
#include "pcsc_readers.h"

#include <stdlib.h>
#include <winscard.h>

enum {
    /* A driver may take minutes to give up on a card. */
    TIMEOUTS_FOR_A_BUSY_READER = 15,
};

static const double SHARING_PATIENCE_SECONDS = 2;
static const double FIRST_RETRY_SECONDS = 0.001;
static const double RETRY_SECONDS = 0.05;
/* Over two of pcscd's polls. */
static const double STILL_SECONDS = 1;

struct pcsc_link {
    struct card_link link;
    struct watchdog *watchdog;
    double armed_for;
    double call_timeout;  /* the user's; that of the link may be cut short for a while */
    SCARDCONTEXT context; /* 0 when there is none, as is `card` */
    SCARDHANDLE card;     /* stays open, or pcscd would power the card off */
    DWORD protocol;

    /* Of the reader's count of insertions and removals. */
    DWORD settled_events; /* when the card last worked */
    DWORD seen_events;    /* at the last look */
    double seen_since;

    /* pcscd keeps the card for a call that we gave up on, until the driver returns from it. */
    double busy_since; /* 0 if there is no such call */
    bool announced_busy;
};

static void begin_calls(struct pcsc_link *pcsc, double seconds)
{
    pcsc->armed_for = seconds;
    watchdog_arm(pcsc->watchdog, seconds);
}

static double busy_patience(const struct pcsc_link *pcsc)
{
    return TIMEOUTS_FOR_A_BUSY_READER * pcsc->call_timeout;
}

static bool ends_context(LONG code)
{
    return code == SCARD_E_NO_SERVICE || code == SCARD_E_SERVICE_STOPPED ||
           code == SCARD_E_INVALID_HANDLE || code == SCARD_E_READER_UNAVAILABLE ||
           code == SCARD_E_UNKNOWN_READER;
}

static bool report_busy(const struct pcsc_link *pcsc, struct problem *problem)
{
    return problem_set(
        problem,
        _("the reader is still busy with a command that timed out, and was given %g s "
          "for it; unplug it and plug it in again, or raise --timeout"),
        busy_patience(pcsc));
}

/* Returns whether they worked. After a time-out, or with pcscd or the reader gone, all starts anew.
 */
static bool end_calls(struct pcsc_link *pcsc, LONG code, struct problem *problem)
{
    bool timed_out = watchdog_disarm(pcsc->watchdog);
    if ((timed_out || ends_context(code)) && pcsc->context) {
        SCardReleaseContext(pcsc->context);
        pcsc->context = 0;
        pcsc->card = 0;
    }
    if (pcsc->busy_since > 0 && (timed_out || code == SCARD_E_SHARING_VIOLATION))
        return report_busy(pcsc, problem);
    pcsc->busy_since = timed_out ? clock_seconds() : 0;
    pcsc->announced_busy = false;
    if (timed_out)
        return problem_set(problem, _("no answer within %g s (--timeout)"), pcsc->armed_for);
    return code == SCARD_S_SUCCESS || pcsc_problem(problem, code);
}

/* pcsc-lite takes 0.4 s over this while the card is mute, so ask only after a reset that worked. */
static DWORD count_events(const struct pcsc_link *pcsc)
{
    SCARD_READERSTATE state = {.szReader = pcsc->link.name, .dwCurrentState = SCARD_STATE_UNAWARE};
    SCardGetStatusChange(pcsc->context, 0, &state, 1);
    return state.dwEventState >> 16;
}

static LONG open_context(struct pcsc_link *pcsc)
{
    if (pcsc->context)
        return SCARD_S_SUCCESS;
    watchdog_expect_socket(pcsc->watchdog);
    return SCardEstablishContext(SCARD_SCOPE_SYSTEM, NULL, NULL, &pcsc->context);
}

static LONG connect_card(struct pcsc_link *pcsc)
{
    static const DWORD protocols[] = {SCARD_PROTOCOL_T1, SCARD_PROTOCOL_T0};
    LONG code = open_context(pcsc);
    if (code != SCARD_S_SUCCESS || pcsc->card)
        return code;
    code = SCARD_E_PROTO_MISMATCH;
    for (size_t i = 0; i < COUNT_OF(protocols) && code == SCARD_E_PROTO_MISMATCH; i++)
        code = SCardConnect(pcsc->context, pcsc->link.name, SCARD_SHARE_EXCLUSIVE, protocols[i],
                            &pcsc->card, &pcsc->protocol);
    if (code != SCARD_S_SUCCESS)
        pcsc->card = 0;
    return code;
}

static LONG reset_card(struct pcsc_link *pcsc, DWORD how)
{
    DWORD protocol = 0;
    return SCardReconnect(pcsc->card, SCARD_SHARE_EXCLUSIVE, pcsc->protocol, how, &protocol);
}

static enum link_status pcsc_transmit(struct card_link *link, const uint8_t *command, size_t length,
                                      struct link_answer *answer, struct problem *problem)
{
    struct pcsc_link *pcsc = (struct pcsc_link *)link;
    DWORD received = sizeof answer->bytes;
    if (pcsc->busy_since > 0) {
        report_busy(pcsc, problem);
        return LINK_LOST;
    }
    begin_calls(pcsc, link->timeout);
    LONG code = SCardTransmit(pcsc->card, link->uses_t0 ? SCARD_PCI_T0 : SCARD_PCI_T1, command,
                              length, NULL, answer->bytes, &received);
    answer->length = received;
    if (end_calls(pcsc, code, problem))
        return LINK_OK;
    return code == SCARD_E_NOT_TRANSACTED && pcsc->card ? LINK_UNDELIVERABLE : LINK_LOST;
}

static bool pcsc_reset(struct card_link *link, enum reset_kind kind, struct atr *atr,
                       struct problem *problem)
{
    struct pcsc_link *pcsc = (struct pcsc_link *)link;
    DWORD length = sizeof atr->bytes;
    if (pcsc->busy_since > 0)
        return report_busy(pcsc, problem);
    begin_calls(pcsc, pcsc->call_timeout);
    LONG code = reset_card(pcsc, kind == RESET_COLD ? SCARD_UNPOWER_CARD : SCARD_RESET_CARD);
    if (code == SCARD_S_SUCCESS)
        code = SCardStatus(pcsc->card, NULL, NULL, NULL, NULL, atr->bytes, &length);
    if (!end_calls(pcsc, code, problem))
        return false;
    atr->length = length;
    link->uses_t0 = pcsc->protocol == SCARD_PROTOCOL_T0;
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
    begin_calls(pcsc, pcsc->call_timeout);
    LONG code = connect_card(pcsc);
    if (code == SCARD_S_SUCCESS)
        code = reset_card(pcsc, SCARD_UNPOWER_CARD);
    pcsc->link.mute_power_ups += code == SCARD_W_UNRESPONSIVE_CARD;
    DWORD events = code == SCARD_S_SUCCESS ? count_events(pcsc) : 0;
    return end_calls(pcsc, code, problem) &&
           (has_settled(pcsc, events) ||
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
    if (!pcsc->card)
        return;
    begin_calls(pcsc, pcsc->call_timeout);
    /* The reset leaves no right to the next program. */
    end_calls(pcsc, SCardDisconnect(pcsc->card, SCARD_RESET_CARD), &unheard);
    pcsc->card = 0;
}

static void pcsc_close(struct card_link *link)
{
    struct pcsc_link *pcsc = (struct pcsc_link *)link;
    pcsc_release(link);
    if (pcsc->context)
        SCardReleaseContext(pcsc->context);
    watchdog_free(pcsc->watchdog);
    free(pcsc);
}

static bool connect_patiently(struct pcsc_link *pcsc, struct problem *problem)
{
    double deadline = clock_seconds() + SHARING_PATIENCE_SECONDS;
    for (;;) {
        begin_calls(pcsc, pcsc->call_timeout);
        LONG code = connect_card(pcsc);
        if (code == SCARD_S_SUCCESS)
            pcsc->settled_events = pcsc->seen_events = count_events(pcsc);
        bool connected = end_calls(pcsc, code, problem);
        /* For a moment after a poll that failed, pcscd has no reader. */
        bool may_pass = code == SCARD_E_SHARING_VIOLATION || code == SCARD_E_READER_UNAVAILABLE;
        if (!may_pass || clock_seconds() > deadline)
            return connected;
        clock_sleep(RETRY_SECONDS);
    }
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
    pcsc->watchdog = watchdog_new();
    pcsc->call_timeout = timeout;
    snprintf(pcsc->link.name, sizeof pcsc->link.name, "%s", reader->name);
    if (connect_patiently(pcsc, problem))
        return &pcsc->link;
    problem_prefix(problem, _("reader '%s': "), reader->name);
    pcsc_close(&pcsc->link);
    return NULL;
}
