/* Where a card is, as the user writes it after --card. */
#ifndef RHC_TARGET_H
#define RHC_TARGET_H

#include "card_link.h"
#include "tcp_socket.h"

enum target_kind {
    TARGET_BUILTIN,
    TARGET_PCSC,
    TARGET_TCP,
    TARGET_LISTEN,
    TARGET_EXEC,
};

struct target {
    enum target_kind kind;
    const char *reader; /* these two point into the parsed text */
    const char *command;
    struct tcp_address address;
};

bool target_parse(const char *text, struct target *target, struct problem *problem);

/* For every kind but builtin, whose emulator only the caller knows. A command starts in `folder`.
 */
struct card_link *target_open(const struct target *target, const char *folder, double timeout,
                              struct problem *problem);

#endif
