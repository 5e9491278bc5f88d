#include "pcsc_link.h"

#include "clock.h"
#include "pcsc_readers.h"
#include "watchdog.h"

#include <stdlib.h>
#include <winscard.h>

static const double SHARING_PATIENCE_SECONDS = 2;
static const double RETRY_SECONDS = 0.05;

struct pcsc_link {
    struct card_link link;
    struct watchdog *watchdog;
    SCARDCONTEXT context; /* 0 when there is none, as is `card` */
    SCARDHANDLE card;     /* stays open, or pcscd would power the card off */
    DWORD protocol;
    bool knows_events;
    DWORD events; /* the reader's count of insertions and removals when the card last worked */
};

static void begin_calls(struct pcsc_link *pcsc)
{
    watchdog_arm(pcsc->watchdog, pcsc->link.timeout);
}

static bool ends_context(LONG code)
{
    return code == SCARD_E_NO_SERVICE || code == SCARD_E_SERVICE_STOPPED ||
           code == SCARD_E_INVALID_HANDLE || code == SCARD_E_READER_UNAVAILABLE ||
           code == SCARD_E_UNKNOWN_READER;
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
        pcsc->knows_events = false;
    }
    if (timed_out)
        return problem_set(problem, "no answer within %g s (--timeout)", pcsc->link.timeout);
    return code == SCARD_S_SUCCESS || pcsc_problem(problem, code);
}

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
    begin_calls(pcsc);
    LONG code = SCardTransmit(pcsc->card, link->uses_t0 ? SCARD_PCI_T0 : SCARD_PCI_T1, command,
                              length, NULL, answer->bytes, &received);
    answer->length = received;
    if (end_calls(pcsc, code, problem))
        return LINK_OK;
    return code == SCARD_E_NOT_TRANSACTED ? LINK_UNDELIVERABLE : LINK_LOST;
}

static bool pcsc_reset(struct card_link *link, enum reset_kind kind, struct atr *atr,
                       struct problem *problem)
{
    struct pcsc_link *pcsc = (struct pcsc_link *)link;
    DWORD length = sizeof atr->bytes;
    begin_calls(pcsc);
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
 * a power cycle counts only if no event fell within it, and each removal has had its insertion.
 */
static LONG settle(struct pcsc_link *pcsc)
{
    LONG code = connect_card(pcsc);
    DWORD events = count_events(pcsc);
    DWORD since = pcsc->knows_events ? (events - pcsc->events) & UINT16_MAX : 0;
    if (code == SCARD_S_SUCCESS)
        code = reset_card(pcsc, SCARD_UNPOWER_CARD);
    pcsc->link.mute_power_ups += code == SCARD_W_UNRESPONSIVE_CARD;
    if (code != SCARD_S_SUCCESS)
        return code;
    if (events != count_events(pcsc) || since % 2 != 0)
        return SCARD_W_REMOVED_CARD;
    pcsc->link.mute_power_ups += since > 2; /* it went and came twice */
    pcsc->events = events;
    pcsc->knows_events = true;
    return SCARD_S_SUCCESS;
}

static bool pcsc_reconnect(struct card_link *link, struct problem *problem)
{
    struct pcsc_link *pcsc = (struct pcsc_link *)link;
    double deadline = clock_seconds() + link->timeout;
    do {
        begin_calls(pcsc);
        if (end_calls(pcsc, settle(pcsc), problem))
            return true;
        clock_sleep(RETRY_SECONDS);
    } while (clock_seconds() < deadline);
    return false;
}

static void pcsc_release(struct card_link *link)
{
    struct pcsc_link *pcsc = (struct pcsc_link *)link;
    struct problem unheard;
    begin_calls(pcsc);
    /* The reset leaves no right to the next program. */
    end_calls(pcsc, pcsc->card ? SCardDisconnect(pcsc->card, SCARD_RESET_CARD) : SCARD_S_SUCCESS,
              &unheard);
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
        begin_calls(pcsc);
        LONG code = connect_card(pcsc);
        pcsc->events = count_events(pcsc);
        pcsc->knows_events = true;
        bool connected = end_calls(pcsc, code, problem);
        if (code != SCARD_E_SHARING_VIOLATION || clock_seconds() > deadline)
            return connected;
        clock_sleep(RETRY_SECONDS);
    }
}

struct card_link *pcsc_link_open(const char *name, double timeout, struct problem *problem)
{
    static const struct link_operations operations = {pcsc_transmit, pcsc_reset, pcsc_reconnect,
                                                      pcsc_release, pcsc_close};
    struct reader_list list;
    const struct reader *reader =
        pcsc_list_readers(&list, problem) ? reader_choose(&list, name, problem) : NULL;
    if (!reader)
        return NULL;
    struct pcsc_link *pcsc = memory_new(sizeof *pcsc);
    pcsc->link = (struct card_link){&operations, .timeout = timeout, .has_reader = true};
    pcsc->watchdog = watchdog_new();
    snprintf(pcsc->link.name, sizeof pcsc->link.name, "%s", reader->name);
    if (connect_patiently(pcsc, problem))
        return &pcsc->link;
    problem_prefix(problem, "reader '%s': ", reader->name);
    pcsc_close(&pcsc->link);
    return NULL;
}
