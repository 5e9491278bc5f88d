#include "pcsc_readers.h"

#include <stdio.h>
#include <string.h>
#include <winscard.h>

/* The library's own words are English alone, and serve for the rare codes. */
static const char *code_meaning(long code)
{
    static const struct {
        long code;
        const char *meaning;
    } meanings[] = {
        {SCARD_E_NOT_TRANSACTED, N_("Transaction failed.")},
        {SCARD_E_READER_UNAVAILABLE, N_("Reader is unavailable.")},
        {SCARD_E_UNKNOWN_READER, N_("Unknown reader specified.")},
        {SCARD_E_PROTO_MISMATCH, N_("Card protocol mismatch.")},
        {SCARD_E_INVALID_HANDLE, N_("Invalid handle.")},
        {SCARD_E_INSUFFICIENT_BUFFER, N_("Insufficient buffer.")},
        {SCARD_E_TIMEOUT, N_("Command timeout.")},
        {SCARD_F_COMM_ERROR, N_("RPC transport error.")},
        {SCARD_W_RESET_CARD, N_("Card was reset.")},
        {SCARD_W_UNSUPPORTED_CARD, N_("Card is not supported.")},
    };
    for (size_t i = 0; i < COUNT_OF(meanings); i++)
        if (meanings[i].code == code)
            return _(meanings[i].meaning);
    return pcsc_stringify_error(code);
}

bool pcsc_problem(struct problem *problem, long code)
{
    switch (code) {
    case SCARD_E_NO_SERVICE:
    case SCARD_E_SERVICE_STOPPED:
        return problem_set(problem, _("pcscd is not running; install the package pcscd and start "
                                      "it (systemctl start pcscd)"));
    case SCARD_W_SECURITY_VIOLATION:
        return problem_set(
            problem, _("polkit denies this user the use of pcscd, as it does over ssh and in CI; "
                       "allow org.debian.pcsc-lite.access_pcsc and access_card in a polkit rule"));
    case SCARD_E_SHARING_VIOLATION:
        return problem_set(problem, _("another program holds the card; close it (often scdaemon, "
                                      "gsd-smartcard, a browser or p11-kit), or if an earlier run "
                                      "timed out, wait for the reader to finish"));
    case SCARD_E_NO_SMARTCARD:
    case SCARD_W_REMOVED_CARD:
        return problem_set(problem,
                           _("there is no card in the reader; put it in, or on the antenna"));
    case SCARD_W_UNRESPONSIVE_CARD:
    case SCARD_W_UNPOWERED_CARD:
        return problem_set(problem, _("the card does not answer a reset; seat it again"));
    default:
        return problem_set(problem, _("PC/SC reports %08lX: %s"), (unsigned long)code & 0xFFFFFFFFU,
                           code_meaning(code));
    }
}

static void describe_reader(SCARDCONTEXT context, const char *name, struct reader *reader)
{
    SCARD_READERSTATE state = {.szReader = name, .dwCurrentState = SCARD_STATE_UNAWARE};
    SCardGetStatusChange(context, 0, &state, 1);
    snprintf(reader->name, sizeof reader->name, "%.127s", name);
    reader->holds_card = state.dwEventState & SCARD_STATE_PRESENT;
    reader->in_use = state.dwEventState & (SCARD_STATE_EXCLUSIVE | SCARD_STATE_INUSE);
    reader->atr.length = reader->holds_card ? size_min(state.cbAtr, ATR_MAX) : 0;
    memcpy(reader->atr.bytes, state.rgbAtr, reader->atr.length);
}

bool pcsc_list_readers(struct reader_list *list, struct problem *problem)
{
    SCARDCONTEXT context = 0;
    list->count = 0;
    LONG code = SCardEstablishContext(SCARD_SCOPE_SYSTEM, NULL, NULL, &context);
    if (code != SCARD_S_SUCCESS)
        return pcsc_problem(problem, code);
    char names[MOST_READERS * sizeof list->readers[0].name + 1] = "";
    DWORD size = sizeof names;
    code = SCardListReaders(context, NULL, names, &size);
    for (const char *name = names; code == SCARD_S_SUCCESS && *name && list->count < MOST_READERS;
         name += strlen(name) + 1)
        describe_reader(context, name, &list->readers[list->count++]);
    SCardReleaseContext(context);
    return code == SCARD_S_SUCCESS || code == SCARD_E_NO_READERS_AVAILABLE ||
           pcsc_problem(problem, code);
}

static void explain_choice(const struct reader_list *list, const char *name, size_t matches,
                           struct problem *problem)
{
    if (list->count == 0) {
        problem_set(problem,
                    _("pcscd has no reader; plug one in, and install its driver (libccid)"));
        return;
    }
    if (name[0] && matches)
        problem_set(problem,
                    _("more than one reader's name holds '%s'; give one of these as pcsc:NAME:"),
                    name);
    else if (name[0])
        problem_set(problem, _("no reader's name holds '%s'; give one of these as pcsc:NAME:"),
                    name);
    else if (matches)
        problem_set(problem,
                    _("more than one reader holds a card; give one of these as pcsc:NAME:"));
    else
        problem_set(problem, _("no reader holds a card; put it in one of these:"));
    for (size_t i = 0; i < list->count; i++)
        string_append(problem->text, sizeof problem->text, i ? _(", '%s'") : _(" '%s'"),
                      list->readers[i].name);
}

const struct reader *reader_choose(const struct reader_list *list, const char *name,
                                   struct problem *problem)
{
    const struct reader *match = NULL;
    size_t matches = 0;
    for (size_t i = 0; i < list->count; i++) {
        const struct reader *reader = &list->readers[i];
        if (strcmp(reader->name, name) == 0)
            return reader;
        if (name[0] ? strstr(reader->name, name) != NULL : reader->holds_card) {
            match = reader;
            matches++;
        }
    }
    if (matches == 1)
        return match;
    explain_choice(list, name, matches, problem);
    return NULL;
}
