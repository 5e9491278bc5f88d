/* A context and a card's handle, and the calls on them that can hang. */
#ifndef RHC_PCSC_CONNECTION_H
#define RHC_PCSC_CONNECTION_H

#include "card_link.h"
#include "pcsc_readers.h"
#include "service.h"

/* It holds all that the calls read and write, as one that is overdue may outlive its caller. */
struct connection {
    char reader[READER_NAME_SIZE];
    SCARDCONTEXT context; /* 0 when there is none, as is `card` */
    SCARDHANDLE card;     /* stays open, or the service would power the card off */
    DWORD protocol;

    LONG code;    /* of the last call. With the service or the reader gone, so is the context */
    DWORD events; /* the reader's count of insertions and removals, after an open or a revival */
    struct atr atr;
    struct link_answer command;
    struct link_answer answer;
};

struct connection *connection_new(const char *reader);

/* Each takes a `struct connection`, as the watchdog passes it. */
void connection_free(void *subject);
void connection_open(void *subject);
void connection_transmit(void *subject);
void connection_reset_cold(void *subject);
void connection_reset_warm(void *subject);
void connection_revive(void *subject); /* opens what is not open, and cycles the power */
void connection_release(
    void *subject); /* with a reset, which leaves no right to the next program */

#endif
