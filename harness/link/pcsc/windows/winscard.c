/* It begins no transaction: Windows resets a card that is held in one for five idle seconds. */
#include "pcsc/service.h"

#include "os/windows/system_errors.h"
#include "os/windows/wide.h"

#include <stdlib.h>
#include <wchar.h>

const struct service_traits service = {
    N_("Windows has no reader; plug one in, and install its driver. The service Smart Card "
       "(SCardSvr) must not be disabled, and over Remote Desktop only the client's readers show"),
    .stops_without_readers = true,
    .sharing_patience_seconds = 10, /* Windows itself asks each new card what it is */
};

LONG service_list_readers(SCARDCONTEXT context, struct string_list *names)
{
    wchar_t all[4096] = L"";
    LONG code = SCardListReadersW(context, NULL, all, &(DWORD){COUNT_OF(all)});
    for (const wchar_t *wide = all; code == SCARD_S_SUCCESS && *wide; wide += wcslen(wide) + 1) {
        char *name = text_from_wide(wide);
        string_list_add(names, name);
        free(name);
    }
    return code;
}

struct reader_state service_look_at(SCARDCONTEXT context, const char *reader)
{
    wchar_t *wide = text_to_wide(reader);
    SCARD_READERSTATEW seen = {.szReader = wide, .dwCurrentState = SCARD_STATE_UNAWARE};
    SCardGetStatusChangeW(context, 0, &seen, 1);
    free(wide);
    struct reader_state state = {seen.dwEventState, {.length = size_min(seen.cbAtr, ATR_MAX)}};
    memcpy(state.atr.bytes, seen.rgbAtr, state.atr.length);
    return state;
}

/* What a driver says of a protocol that the card lacks is not laid down. */
LONG service_connect(SCARDCONTEXT context, const char *reader, SCARDHANDLE *card, DWORD *protocol)
{
    wchar_t *wide = text_to_wide(reader);
    LONG code =
        SCardConnectW(context, wide, SCARD_SHARE_EXCLUSIVE, SCARD_PROTOCOL_T1, card, protocol);
    if (code != SCARD_S_SUCCESS && code != SCARD_W_UNRESPONSIVE_CARD)
        code =
            SCardConnectW(context, wide, SCARD_SHARE_EXCLUSIVE, SCARD_PROTOCOL_T0, card, protocol);
    free(wide);
    return code;
}

LONG service_get_atr(SCARDHANDLE card, struct atr *atr)
{
    wchar_t names[1024];
    DWORD names_length = COUNT_OF(names);
    DWORD state = 0;
    DWORD protocol = 0;
    DWORD length = sizeof atr->bytes;
    LONG code = SCardStatusW(card, names, &names_length, &state, &protocol, atr->bytes, &length);
    atr->length = length;
    return code;
}

/* Drivers' errors come through as they are, such as ERROR_GEN_FAILURE and ERROR_SEM_TIMEOUT. */
bool service_blames_driver(LONG code)
{
    return code > 0 || code == SCARD_E_NOT_TRANSACTED || code == SCARD_E_COMM_DATA_LOST ||
           code == SCARD_F_COMM_ERROR || code == SCARD_E_INVALID_PARAMETER ||
           code == SCARD_E_INVALID_VALUE;
}

const char *service_advice(LONG code)
{
    if (code == SCARD_E_NO_SERVICE || code == SCARD_E_SERVICE_STOPPED)
        return _("the service Smart Card has stopped, as it does when the last reader is "
                 "unplugged; plug the reader in again");
    if (code == SCARD_E_SHARING_VIOLATION)
        return _("another program holds the card; close it (often the reader's own tool, a bank's "
                 "USB key software or the service Certificate Propagation), or if an earlier run "
                 "timed out, wait for the reader to finish");
    if (code == ERROR_BROKEN_PIPE)
        return _(
            "this remote session passes no smart cards on; run rhctest at the computer itself");
    return NULL;
}

const char *service_explain(LONG code)
{
    return code_reason((unsigned long)code);
}
