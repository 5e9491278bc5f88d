#include "pcsc_readers.h"

#include "service.h"

#include <string.h>

static const char *code_meaning(LONG code)
{
    static const struct {
        LONG code;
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
    return service_explain(code);
}

bool pcsc_problem(struct problem *problem, long code)
{
    const char *advice = service_advice(code);
    if (advice)
        return problem_set(problem, "%s", advice);
    switch (code) {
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
    struct reader_state state = service_look_at(context, name);
    message_copy(reader->name, sizeof reader->name, name);
    reader->holds_card = state.flags & SCARD_STATE_PRESENT;
    reader->in_use = state.flags & (SCARD_STATE_EXCLUSIVE | SCARD_STATE_INUSE);
    reader->atr = reader->holds_card ? state.atr : (struct atr){0};
}

static bool means_no_reader(LONG code)
{
    return code == SCARD_E_NO_READERS_AVAILABLE ||
           (service.stops_without_readers &&
            (code == SCARD_E_NO_SERVICE || code == SCARD_E_SERVICE_STOPPED));
}

bool pcsc_list_readers(struct reader_list *list, struct problem *problem)
{
    SCARDCONTEXT context = 0;
    struct string_list names = {0};
    list->count = 0;
    LONG code = SCardEstablishContext(SCARD_SCOPE_SYSTEM, NULL, NULL, &context);
    if (code == SCARD_S_SUCCESS) {
        code = service_list_readers(context, &names);
        for (; list->count < size_min(names.count, MOST_READERS); list->count++)
            describe_reader(context, names.items[list->count], &list->readers[list->count]);
        SCardReleaseContext(context);
    }
    string_list_free(&names);
    return code == SCARD_S_SUCCESS || means_no_reader(code) || pcsc_problem(problem, code);
}

static void explain_choice(const struct reader_list *list, const char *name, size_t matches,
                           struct problem *problem)
{
    if (list->count == 0) {
        problem_set(problem, "%s", _(service.why_no_reader));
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
