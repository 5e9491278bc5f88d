/* Sockets by the address that a user gives. A socket of -1 is a failure. */
#ifndef RHC_TCP_SOCKET_H
#define RHC_TCP_SOCKET_H

#include "os/tcp.h"
#include "problem.h"

/* Reads [HOST:]PORT, with an IPv6 HOST in brackets. HOST is 127.0.0.1 if left out. */
bool tcp_address_parse(const char *text, struct tcp_address *address, struct problem *problem);

/* Tries again until the deadline, as a simulator may still be starting. */
int tcp_connect(const struct tcp_address *address, double deadline, struct problem *problem);
int tcp_listen(const struct tcp_address *address, struct problem *problem);

#endif
