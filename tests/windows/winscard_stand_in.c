/*
 * Plays winscard.dll, as strictly as its documentation allows. The cards are simulators on
 * loopback.
 *
 *   WINSCARD_CARD, WINSCARD_SAM   their ports. With neither, the service is not running
 *   WINSCARD_PROBED               Windows holds a new card for so many seconds
 *   WINSCARD_TROUBLE              "WHAT INS COUNT": once, at the COUNT-th command with that INS
 *       hang     the call takes four seconds
 *       glitch   the card acts, and its answer is lost
 *       reset    the card was reset behind the program's back
 *       unplug   the reader goes for a second, and the service with it
 *   WINSCARD_REFUSES              three bytes: the driver sends no command that starts with them
 *
 * It has no SCardBeginTransaction, so a program that wants one does not load.
 */
#include "os/clocks.h"
#include "os/windows/wide.h"
#include "vpcd_link.h"

#include <stdlib.h>
#include <wchar.h>

#define WINSCARDDATA
#include <winscard.h>

const SCARD_IO_REQUEST g_rgSCardT0Pci = {SCARD_PROTOCOL_T0, sizeof(SCARD_IO_REQUEST)};
const SCARD_IO_REQUEST g_rgSCardT1Pci = {SCARD_PROTOCOL_T1, sizeof(SCARD_IO_REQUEST)};

static const wchar_t names[] = L"德卡 Contactless 读卡器 0\0德卡 SAM Slot 0\0";

static struct slot {
    const char *variable;
    struct card_link *card;
    struct atr atr;
    DWORD events;
    _Atomic SCARDHANDLE handle; /* 0 while nobody holds it */
    SCARDCONTEXT holder;
    LONG lasting; /* what its handle gives from now on */
} slots[] = {{.variable = "WINSCARD_CARD"}, {.variable = "WINSCARD_SAM"}};

static _Atomic ULONG_PTR last_handle = 0xEA00000000000000; /* as on Windows, they need 64 bits */
static ULONG_PTR stopped_at_handle;
static double service_is_back_at;
static struct problem unheard;

static struct slot *slot_named(const wchar_t *name)
{
    if (wcscmp(name, names) == 0)
        return &slots[0];
    return wcscmp(name, names + wcslen(names) + 1) == 0 ? &slots[1] : NULL;
}

static struct slot *slot_held(SCARDHANDLE handle)
{
    for (size_t i = 0; i < COUNT_OF(slots); i++)
        if (handle && slots[i].handle == handle)
            return &slots[i];
    return NULL;
}

static DWORD protocol_of(const struct slot *slot)
{
    return slot->card->uses_t0 ? SCARD_PROTOCOL_T0 : SCARD_PROTOCOL_T1;
}

static void lose_card(struct slot *slot)
{
    link_close(slot->card);
    slot->card = NULL;
    slot->events++;
    slot->lasting = SCARD_W_REMOVED_CARD;
}

static bool reset(struct slot *slot, enum reset_kind kind)
{
    if (!slot->card->operations->reset(slot->card, kind, &slot->atr, &unheard))
        lose_card(slot);
    return slot->card != NULL;
}

static LONG power_up(struct slot *slot)
{
    struct tcp_address address;
    const char *port = getenv(slot->variable);
    if (slot->card)
        return SCARD_S_SUCCESS;
    if (port && tcp_address_parse(port, &address, &unheard))
        slot->card = vpcd_link_connect(&address, 60, &unheard);
    if (!slot->card)
        return SCARD_W_REMOVED_CARD;
    slot->events++;
    return reset(slot, RESET_COLD) ? SCARD_S_SUCCESS : SCARD_W_UNRESPONSIVE_CARD;
}

/* NOLINTBEGIN(readability-inconsistent-declaration-parameter-name): Windows' header has its own. */
LONG SCardEstablishContext(DWORD scope, LPCVOID first, LPCVOID second, LPSCARDCONTEXT context)
{
    if (scope > SCARD_SCOPE_SYSTEM || first || second)
        return SCARD_E_INVALID_PARAMETER;
    if ((!getenv("WINSCARD_CARD") && !getenv("WINSCARD_SAM")) ||
        clock_seconds() < service_is_back_at)
        return SCARD_E_NO_SERVICE;
    *context = ++last_handle;
    return SCARD_S_SUCCESS;
}

LONG SCardReleaseContext(SCARDCONTEXT context)
{
    for (size_t i = 0; i < COUNT_OF(slots); i++)
        if (slots[i].holder == context)
            slots[i].handle = 0;
    return SCARD_S_SUCCESS;
}

LONG SCardListReadersW(SCARDCONTEXT context, LPCWSTR groups, LPWSTR readers, LPDWORD count)
{
    if (!context || groups || *count < COUNT_OF(names))
        return SCARD_E_INSUFFICIENT_BUFFER;
    *count = COUNT_OF(names);
    memcpy(readers, names, sizeof names);
    return SCARD_S_SUCCESS;
}

LONG SCardGetStatusChangeW(SCARDCONTEXT context, DWORD patience, LPSCARD_READERSTATEW state,
                           DWORD count)
{
    struct slot *slot = slot_named(state->szReader);
    if (!context || patience || count != 1 || !slot)
        return SCARD_E_UNKNOWN_READER;
    bool is_present = slot->handle ? slot->card != NULL : power_up(slot) == SCARD_S_SUCCESS;
    state->dwEventState = slot->events << 16 | SCARD_STATE_CHANGED |
                          (is_present ? SCARD_STATE_PRESENT : SCARD_STATE_EMPTY);
    state->cbAtr = is_present ? (DWORD)slot->atr.length : 0;
    memcpy(state->rgbAtr, slot->atr.bytes, state->cbAtr);
    return SCARD_S_SUCCESS;
}

static bool is_being_probed(void)
{
    static double until;
    const char *seconds = getenv("WINSCARD_PROBED");
    if (seconds && until == 0)
        until = clock_seconds() + strtod(seconds, NULL);
    return clock_seconds() < until;
}

LONG SCardConnectW(SCARDCONTEXT context, LPCWSTR reader, DWORD sharing, DWORD protocols,
                   LPSCARDHANDLE handle, LPDWORD protocol)
{
    struct slot *slot = slot_named(reader);
    if (context <= stopped_at_handle)
        return SCARD_E_SERVICE_STOPPED;
    if (!slot || sharing != SCARD_SHARE_EXCLUSIVE)
        return SCARD_E_UNKNOWN_READER;
    if (slot->handle || is_being_probed())
        return SCARD_E_SHARING_VIOLATION;
    LONG code = power_up(slot);
    if (code != SCARD_S_SUCCESS)
        return code;
    if (!(protocols & protocol_of(slot)))
        return ERROR_NOT_SUPPORTED;
    *protocol = protocol_of(slot);
    slot->holder = context;
    slot->lasting = SCARD_S_SUCCESS;
    *handle = ++last_handle;
    slot->handle = *handle;
    return SCARD_S_SUCCESS;
}

/* It clears a reset, and not a removal. */
LONG SCardReconnect(SCARDHANDLE handle, DWORD sharing, DWORD protocols, DWORD how, LPDWORD protocol)
{
    struct slot *slot = slot_held(handle);
    if (!slot || sharing != SCARD_SHARE_EXCLUSIVE)
        return SCARD_E_INVALID_HANDLE;
    if (slot->lasting != SCARD_S_SUCCESS && slot->lasting != SCARD_W_RESET_CARD)
        return slot->lasting;
    if (!(protocols & protocol_of(slot)))
        return SCARD_E_PROTO_MISMATCH;
    *protocol = protocol_of(slot);
    slot->lasting = SCARD_S_SUCCESS;
    return how == SCARD_LEAVE_CARD ||
                   reset(slot, how == SCARD_UNPOWER_CARD ? RESET_COLD : RESET_WARM)
               ? SCARD_S_SUCCESS
               : SCARD_W_UNRESPONSIVE_CARD;
}

LONG SCardDisconnect(SCARDHANDLE handle, DWORD how)
{
    struct slot *slot = slot_held(handle);
    if (!slot)
        return SCARD_E_INVALID_HANDLE;
    if (slot->card && how != SCARD_LEAVE_CARD)
        reset(slot, RESET_WARM);
    slot->handle = 0;
    return SCARD_S_SUCCESS;
}

LONG SCardStatusW(SCARDHANDLE handle, LPWSTR reader, LPDWORD reader_count, LPDWORD state,
                  LPDWORD protocol, LPBYTE atr, LPDWORD atr_length)
{
    enum { ATR_BUFFER = 32 };
    const struct slot *slot = slot_held(handle);
    if (!slot || slot->lasting != SCARD_S_SUCCESS)
        return slot ? slot->lasting : SCARD_E_INVALID_HANDLE;
    if (*reader_count < COUNT_OF(names) || *atr_length < ATR_BUFFER)
        return SCARD_E_INSUFFICIENT_BUFFER;
    *reader_count = COUNT_OF(names);
    memcpy(reader, names, sizeof names);
    *state = SCARD_SPECIFIC;
    *protocol = protocol_of(slot);
    *atr_length = (DWORD)slot->atr.length;
    memcpy(atr, slot->atr.bytes, *atr_length);
    return SCARD_S_SUCCESS;
}

/* The word of WINSCARD_TROUBLE starts so, and its time has come. */
static bool is_due(const char *what, const BYTE *command)
{
    static unsigned long seen;
    const char *trouble = getenv("WINSCARD_TROUBLE");
    char *rest = NULL;
    return trouble && strncmp(trouble, what, strlen(what)) == 0 &&
           strtoul(trouble + strlen(what), &rest, 16) == command[1] &&
           ++seen == strtoul(rest, NULL, 10);
}

static bool is_refused(const struct slot *slot, const BYTE *command, DWORD length)
{
    const char *start = getenv("WINSCARD_REFUSES");
    bool fits_t0 = length == 4 || length == 5 || length == 5U + command[4];
    return (slot->card->uses_t0 && !fits_t0) ||
           (start && strtoul(start, NULL, 16) == be32_get(command) >> 8);
}

static LONG trouble_before(struct slot *slot, const BYTE *command)
{
    if (is_due("hang", command))
        clock_sleep(4);
    if (is_due("reset", command) && reset(slot, RESET_WARM))
        slot->lasting = SCARD_W_RESET_CARD;
    if (is_due("unplug", command)) {
        lose_card(slot);
        slot->lasting = SCARD_E_SERVICE_STOPPED;
        stopped_at_handle = last_handle;
        service_is_back_at = clock_seconds() + 1;
    }
    return slot->lasting;
}

LONG SCardTransmit(SCARDHANDLE handle, LPCSCARD_IO_REQUEST header, LPCBYTE command, DWORD length,
                   LPSCARD_IO_REQUEST answer_header, LPBYTE bytes, LPDWORD received)
{
    static struct link_answer answer;
    struct slot *slot = slot_held(handle);
    (void)answer_header;
    if (!slot || slot->lasting != SCARD_S_SUCCESS)
        return slot ? slot->lasting : SCARD_E_INVALID_HANDLE;
    if (header->dwProtocol != protocol_of(slot))
        return SCARD_E_PROTO_MISMATCH;
    if (is_refused(slot, command, length))
        return ERROR_INVALID_PARAMETER;
    if (trouble_before(slot, command) != SCARD_S_SUCCESS)
        return slot->lasting;
    if (slot->card->operations->transmit(slot->card, command, length, &answer, &unheard) !=
        LINK_OK) {
        lose_card(slot);
        return ERROR_SEM_TIMEOUT;
    }
    if (is_due("glitch", command))
        return ERROR_GEN_FAILURE;
    if (*received < answer.length)
        return SCARD_E_INSUFFICIENT_BUFFER;
    *received = (DWORD)answer.length;
    memcpy(bytes, answer.bytes, answer.length);
    return SCARD_S_SUCCESS;
}
/* NOLINTEND(readability-inconsistent-declaration-parameter-name) */
