#include "pcsc/service.h"

#include <string.h>

const struct service_traits service = {
    N_("pcscd has no reader; plug one in, and install its driver (libccid)"),
    .keeps_handle_of_lost_card = true,
    .sharing_patience_seconds = 2,
};

LONG service_list_readers(SCARDCONTEXT context, struct string_list *names)
{
    char all[PCSCLITE_MAX_READERS_CONTEXTS * MAX_READERNAME + 1] = "";
    LONG code = SCardListReaders(context, NULL, all, &(DWORD){sizeof all});
    for (const char *name = all; code == SCARD_S_SUCCESS && *name; name += strlen(name) + 1)
        string_list_add(names, name);
    return code;
}

struct reader_state service_look_at(SCARDCONTEXT context, const char *reader)
{
    SCARD_READERSTATE seen = {.szReader = reader, .dwCurrentState = SCARD_STATE_UNAWARE};
    SCardGetStatusChange(context, 0, &seen, 1);
    struct reader_state state = {seen.dwEventState, {.length = size_min(seen.cbAtr, ATR_MAX)}};
    memcpy(state.atr.bytes, seen.rgbAtr, state.atr.length);
    return state;
}

LONG service_connect(SCARDCONTEXT context, const char *reader, SCARDHANDLE *card, DWORD *protocol)
{
    LONG code =
        SCardConnect(context, reader, SCARD_SHARE_EXCLUSIVE, SCARD_PROTOCOL_T1, card, protocol);
    if (code != SCARD_E_PROTO_MISMATCH)
        return code;
    return SCardConnect(context, reader, SCARD_SHARE_EXCLUSIVE, SCARD_PROTOCOL_T0, card, protocol);
}

LONG service_get_atr(SCARDHANDLE card, struct atr *atr)
{
    DWORD length = sizeof atr->bytes;
    LONG code = SCardStatus(card, NULL, NULL, NULL, NULL, atr->bytes, &length);
    atr->length = length;
    return code;
}

bool service_blames_driver(LONG code)
{
    return code == SCARD_E_NOT_TRANSACTED;
}

const char *service_advice(LONG code)
{
    switch (code) {
    case SCARD_E_NO_SERVICE:
    case SCARD_E_SERVICE_STOPPED:
        return _("pcscd is not running; install the package pcscd and start "
                 "it (systemctl start pcscd)");
    case SCARD_W_SECURITY_VIOLATION:
        return _("polkit denies this user the use of pcscd, as it does over ssh and in CI; "
                 "allow org.debian.pcsc-lite.access_pcsc and access_card in a polkit rule");
    case SCARD_E_SHARING_VIOLATION:
        return _("another program holds the card; close it (often scdaemon, "
                 "gsd-smartcard, a browser or p11-kit), or if an earlier run "
                 "timed out, wait for the reader to finish");
    default:
        return NULL;
    }
}

const char *service_explain(LONG code)
{
    return pcsc_stringify_error(code);
}
