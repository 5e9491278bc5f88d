/* TCP sockets with deadlines (by `clock_seconds`). A socket of -1 is a failure. */
#ifndef RHC_OS_TCP_H
#define RHC_OS_TCP_H

#include "bytes.h"

struct tcp_address {
    char host[128];
    char port[8];
};

struct tcp_failure {
    bool is_unknown_host;
    const char *reason;
};

/* Tries again until the deadline. */
int tcp_open_client(const struct tcp_address *address, double deadline,
                    struct tcp_failure *failure);
int tcp_open_listener(const struct tcp_address *address, struct tcp_failure *failure);
int tcp_accept(int listener, double deadline);

/* The port that a listener has, which the system chooses for port 0. */
unsigned tcp_local_port(int listener);

bool tcp_send(int connection, const uint8_t *bytes, size_t length);

/* Returns how many bytes came: 0 at the deadline, and -1 if the connection has ended. */
long tcp_receive(int connection, uint8_t *bytes, size_t capacity, double deadline);

/* Closes the socket, if it is one, and sets it to -1. */
void tcp_close(int *socket);

#endif
