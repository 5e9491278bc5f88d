/* The reader's side of the vpcd protocol. NULL, with a problem, if no simulator is there. */
#ifndef RHC_VPCD_LINK_H
#define RHC_VPCD_LINK_H

#include "card_link.h"
#include "tcp_socket.h"

struct card_link *vpcd_link_connect(const struct tcp_address *address, double timeout,
                                    struct problem *problem);

/* Says on standard error that it waits, and waits six time-outs for the simulator. */
struct card_link *vpcd_link_listen(const struct tcp_address *address, double timeout,
                                   struct problem *problem);

#endif
