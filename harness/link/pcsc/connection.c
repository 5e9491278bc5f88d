#include "connection.h"

#include <stdlib.h>

struct connection *connection_new(const char *reader)
{
    struct connection *connection = memory_new(sizeof *connection);
    message_copy(connection->reader, sizeof connection->reader, reader);
    return connection;
}

static void drop_context(struct connection *connection)
{
    if (connection->context)
        SCardReleaseContext(connection->context);
    connection->context = 0;
    connection->card = 0;
}

void connection_free(void *subject)
{
    drop_context(subject);
    free(subject);
}

/* Returns whether the call has worked. */
static bool note(struct connection *connection, LONG code)
{
    connection->code = code;
    if (code == SCARD_E_NO_SERVICE || code == SCARD_E_SERVICE_STOPPED ||
        code == SCARD_E_INVALID_HANDLE || code == SCARD_E_READER_UNAVAILABLE ||
        code == SCARD_E_UNKNOWN_READER)
        drop_context(connection);
    return code == SCARD_S_SUCCESS;
}

static bool open_card(struct connection *connection)
{
    SCARDCONTEXT context = connection->context;
    SCARDHANDLE card = connection->card;
    if (!context &&
        !note(connection, SCardEstablishContext(SCARD_SCOPE_SYSTEM, NULL, NULL, &context)))
        return false;
    connection->context = context;
    if (!card && !note(connection,
                       service_connect(context, connection->reader, &card, &connection->protocol)))
        return false;
    connection->card = card;
    return true;
}

/* pcsc-lite takes 0.4 s over this while the card is mute, so ask only after a call that worked. */
static void count_events(struct connection *connection)
{
    connection->events = service_look_at(connection->context, connection->reader).flags >> 16;
}

void connection_open(void *subject)
{
    if (open_card(subject))
        count_events(subject);
}

void connection_transmit(void *subject)
{
    struct connection *connection = subject;
    DWORD received = sizeof connection->answer.bytes;
    bool has_answer =
        note(connection,
             SCardTransmit(connection->card,
                           connection->protocol == SCARD_PROTOCOL_T0 ? SCARD_PCI_T0 : SCARD_PCI_T1,
                           connection->command.bytes, (DWORD)connection->command.length, NULL,
                           connection->answer.bytes, &received));
    connection->answer.length = has_answer ? received : 0;
}

/* WinSCard refuses any protocol but the one in use. */
static bool reset(struct connection *connection, DWORD how)
{
    return note(connection, SCardReconnect(connection->card, SCARD_SHARE_EXCLUSIVE,
                                           connection->protocol, how, &(DWORD){0}));
}

static void reset_for_atr(struct connection *connection, DWORD how)
{
    if (reset(connection, how))
        note(connection, service_get_atr(connection->card, &connection->atr));
}

void connection_reset_cold(void *subject)
{
    reset_for_atr(subject, SCARD_UNPOWER_CARD);
}

void connection_reset_warm(void *subject)
{
    reset_for_atr(subject, SCARD_RESET_CARD);
}

void connection_revive(void *subject)
{
    struct connection *connection = subject;
    if (open_card(connection) && reset(connection, SCARD_UNPOWER_CARD)) {
        count_events(connection);
    } else if (connection->card && !service.keeps_handle_of_lost_card) {
        SCardDisconnect(connection->card, SCARD_LEAVE_CARD);
        connection->card = 0;
    }
}

void connection_release(void *subject)
{
    struct connection *connection = subject;
    note(connection, SCardDisconnect(connection->card, SCARD_RESET_CARD));
    connection->card = 0;
}
