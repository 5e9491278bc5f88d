/* TCP sockets with deadlines (by `clock_seconds`). A socket of -1 is a failure. */
#ifndef RHC_TCP_SOCKET_H
#define RHC_TCP_SOCKET_H

#include "problem.h"

struct tcp_address {
    char host[128];
    char port[8];
};

/* Reads [HOST:]PORT, with an IPv6 HOST in brackets. HOST is 127.0.0.1 if left out. */
bool tcp_address_parse(const char *text, struct tcp_address *address, struct problem *problem);

/* Tries again until the deadline, as a simulator may still be starting. */
int tcp_connect(const struct tcp_address *address, double deadline, struct problem *problem);
int tcp_listen(const struct tcp_address *address, struct problem *problem);
int tcp_accept(int listener, double deadline);

/* The port that a listener has, which the system chooses for port 0. */
unsigned tcp_local_port(int listener);

bool tcp_send(int connection, const uint8_t *bytes, size_t length);

/* Returns how many bytes came: 0 at the deadline, and -1 if the connection has ended. */
long tcp_receive(int connection, uint8_t *bytes, size_t capacity, double deadline);

/* Closes the socket, if it is one, and sets it to -1. */
void tcp_close(int *socket);

#endif
