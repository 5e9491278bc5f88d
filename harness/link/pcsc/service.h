/* Where the two PC/SC services differ: pcsc-lite in posix/, and WinSCard in windows/. */
#ifndef RHC_PCSC_SERVICE_H
#define RHC_PCSC_SERVICE_H

#include "atr.h"

#include <winscard.h>

extern const struct service_traits {
    const char *why_no_reader;       /* a message */
    bool stops_without_readers;      /* so that no service means no reader */
    bool keeps_handle_of_lost_card;  /* which is then reconnected, and not opened anew */
    double sharing_patience_seconds; /* for others that look at a card that has just come */
} service;

struct reader_state {
    DWORD flags; /* SCARD_STATE_, under the count of insertions and removals */
    struct atr atr;
};

/* Names are UTF-8. */
LONG service_list_readers(SCARDCONTEXT context, struct string_list *names);
struct reader_state service_look_at(SCARDCONTEXT context, const char *reader);

/* Exclusively, and under T=1 if the card has it. */
LONG service_connect(SCARDCONTEXT context, const char *reader, SCARDHANDLE *card, DWORD *protocol);

LONG service_get_atr(SCARDHANDLE card, struct atr *atr);

/* Whether a transmit failed in the driver, which may have refused the APDU or lost the card. */
bool service_blames_driver(LONG code);

/* A message with the cause and the cure, for the codes whose cure is this service's. Or NULL. */
const char *service_advice(LONG code);

/* The service's own words, for the rare codes. */
const char *service_explain(LONG code);

#endif
