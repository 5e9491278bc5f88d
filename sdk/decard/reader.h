/* One place in a Decard reader, as a card for the SDK. */
#ifndef RHC_DECARD_READER_H
#define RHC_DECARD_READER_H

#include "library.h"
#include "rhctest_sdk.h"

enum { CONTACTLESS = 0 };

struct reader {
    struct dc_library library;
    short port;
    int baud;
    uint8_t slot;     /* as dc_setcpu takes it, or CONTACTLESS */
    bool takes_turns; /* it holds the device only while it uses it */

    bool is_open;
    dc_handle device;
    size_t atr_length;
    uint8_t atr[RHC_MOST_ATR];
};

/* Serves it until the standard input ends. Returns main's exit status. */
int reader_serve(struct reader *reader);

#endif
