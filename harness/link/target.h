/* Where a card is, as the user writes it: builtin, pcsc[:NAME], tcp:HOST:PORT, listen:[HOST:]PORT.
 */
#ifndef RHC_TARGET_H
#define RHC_TARGET_H

#include "card_link.h"
#include "tcp_socket.h"

enum target_kind {
    TARGET_BUILTIN,
    TARGET_PCSC,
    TARGET_TCP,
    TARGET_LISTEN,
};

struct target {
    enum target_kind kind;
    const char *reader; /* points into the parsed text */
    struct tcp_address address;
};

bool target_parse(const char *text, struct target *target, struct problem *problem);

/* For every kind but builtin, whose emulator only the caller knows. */
struct card_link *target_open(const struct target *target, double timeout, struct problem *problem);

#endif
