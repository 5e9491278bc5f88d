/* Which reader each client of pcscd talks to, from a log with --debug, whatever the driver. */
#ifndef RHC_PCSCD_CLIENTS_H
#define RHC_PCSCD_CLIENTS_H

#include <stdbool.h>
#include <stddef.h>

enum {
    MOST_CLIENTS = 256,
    UNNAMED = 0, /* the reader of all that the log does not place */
};

struct pcscd_client {
    enum { NO_CALL, CONNECTS, TRANSMITS } call;
    bool has_connected;
    size_t reader; /* if it has connected to one alone */
};

/* Start with zero. */
struct pcscd_clients {
    struct pcscd_client items[MOST_CLIENTS];
};

/* Takes any line, and learns from those that start or end a client or its call. */
void clients_follow(struct pcscd_clients *clients, const char *line);

/* For the client that is connecting now. */
void clients_connect(struct pcscd_clients *clients, size_t reader);

/* The reader that a command goes to now. False if several clients are sending one. */
bool clients_find_reader(const struct pcscd_clients *clients, size_t *reader);

#endif
