#include "pcsc_link.h"

#include "clock.h"
#include "pcsc_readers.h"

#include <stdio.h>
#include <stdlib.h>
#include <winscard.h>

static const double SHARING_PATIENCE_SECONDS = 2;
static const double RETRY_SECONDS = 0.05;

struct pcsc_link {
    struct card_link link;
    SCARDCONTEXT context;
    SCARDHANDLE card; /* stays open, or pcscd would power the card off */
    DWORD protocol;
    DWORD events; /* the reader's count of insertions and removals when the card last worked */
};

static DWORD count_events(const struct pcsc_link *pcsc)
{
    SCARD_READERSTATE state = {.szReader = pcsc->link.name, .dwCurrentState = SCARD_STATE_UNAWARE};
    SCardGetStatusChange(pcsc->context, 0, &state, 1);
    return state.dwEventState >> 16;
}

static LONG connect_card(struct pcsc_link *pcsc)
{
    LONG code = SCardConnect(pcsc->context, pcsc->link.name, SCARD_SHARE_EXCLUSIVE,
                             SCARD_PROTOCOL_T1, &pcsc->card, &pcsc->protocol);
    if (code == SCARD_E_PROTO_MISMATCH)
        code = SCardConnect(pcsc->context, pcsc->link.name, SCARD_SHARE_EXCLUSIVE,
                            SCARD_PROTOCOL_T0, &pcsc->card, &pcsc->protocol);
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
    const struct pcsc_link *pcsc = (struct pcsc_link *)link;
    DWORD received = sizeof answer->bytes;
    LONG code = SCardTransmit(pcsc->card, link->uses_t0 ? SCARD_PCI_T0 : SCARD_PCI_T1, command,
                              length, NULL, answer->bytes, &received);
    answer->length = received;
    if (code == SCARD_S_SUCCESS)
        return LINK_OK;
    pcsc_problem(problem, code);
    return code == SCARD_E_NOT_TRANSACTED ? LINK_UNDELIVERABLE : LINK_LOST;
}

static bool pcsc_reset(struct card_link *link, enum reset_kind kind, struct atr *atr,
                       struct problem *problem)
{
    struct pcsc_link *pcsc = (struct pcsc_link *)link;
    DWORD length = sizeof atr->bytes;
    LONG code = reset_card(pcsc, kind == RESET_COLD ? SCARD_UNPOWER_CARD : SCARD_RESET_CARD);
    if (code == SCARD_S_SUCCESS)
        code = SCardStatus(pcsc->card, NULL, NULL, NULL, NULL, atr->bytes, &length);
    if (code != SCARD_S_SUCCESS)
        return pcsc_problem(problem, code);
    atr->length = length;
    link->uses_t0 = pcsc->protocol == SCARD_PROTOCOL_T0;
    return true;
}

/*
 * pcscd polls the reader, and until it has seen the card go and come it answers from its cache. So
 * a power cycle counts only if no event fell within it, and each removal has had its insertion.
 */
static bool pcsc_reconnect(struct card_link *link, struct problem *problem)
{
    struct pcsc_link *pcsc = (struct pcsc_link *)link;
    double deadline = clock_seconds() + pcsc->link.timeout;
    LONG code = SCARD_S_SUCCESS;
    do {
        DWORD events = count_events(pcsc);
        code = pcsc->card ? SCARD_S_SUCCESS : connect_card(pcsc);
        if (code == SCARD_S_SUCCESS)
            code = reset_card(pcsc, SCARD_UNPOWER_CARD);
        if (code == SCARD_S_SUCCESS && events == count_events(pcsc) &&
            (events - pcsc->events) % 2 == 0) {
            link->mute_power_ups += (DWORD)(events - pcsc->events) > 2; /* it went and came twice */
            pcsc->events = events;
            return true;
        }
        link->mute_power_ups += code == SCARD_W_UNRESPONSIVE_CARD;
        clock_sleep(RETRY_SECONDS);
    } while (clock_seconds() < deadline);
    return pcsc_problem(problem, code == SCARD_S_SUCCESS ? SCARD_W_REMOVED_CARD : code);
}

static void pcsc_release(struct card_link *link)
{
    struct pcsc_link *pcsc = (struct pcsc_link *)link;
    if (pcsc->card)
        SCardDisconnect(pcsc->card, SCARD_RESET_CARD); /* leaves no right to the next program */
    pcsc->card = 0;
}

static void pcsc_close(struct card_link *link)
{
    struct pcsc_link *pcsc = (struct pcsc_link *)link;
    pcsc_release(link);
    if (pcsc->context)
        SCardReleaseContext(pcsc->context);
    free(pcsc);
}

static LONG connect_patiently(struct pcsc_link *pcsc)
{
    double deadline = clock_seconds() + SHARING_PATIENCE_SECONDS;
    LONG code = connect_card(pcsc);
    while (code == SCARD_E_SHARING_VIOLATION && clock_seconds() < deadline) {
        clock_sleep(RETRY_SECONDS);
        code = connect_card(pcsc);
    }
    return code;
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
    pcsc->link = (struct card_link){&operations, .has_reader = true};
    pcsc->link.timeout = timeout;
    snprintf(pcsc->link.name, sizeof pcsc->link.name, "%s", reader->name);

    LONG code = SCardEstablishContext(SCARD_SCOPE_SYSTEM, NULL, NULL, &pcsc->context);
    if (code == SCARD_S_SUCCESS)
        code = connect_patiently(pcsc);
    if (code == SCARD_S_SUCCESS) {
        pcsc->events = count_events(pcsc);
        return &pcsc->link;
    }
    pcsc_problem(problem, code);
    problem_prefix(problem, "reader '%s': ", reader->name);
    pcsc_close(&pcsc->link);
    return NULL;
}
