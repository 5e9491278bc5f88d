#include "pcscd_clients.h"

#include "message.h"

#include <stdlib.h>
#include <string.h>

/* The one whose number follows these words, or NULL. */
static struct pcscd_client *client_after(struct pcscd_clients *clients, const char *line,
                                         const char *words)
{
    const char *at = strstr(line, words);
    return at ? &clients->items[strtoul(at + strlen(words), NULL, 10) % MOST_CLIENTS] : NULL;
}

void clients_follow(struct pcscd_clients *clients, const char *line)
{
    struct pcscd_client *new = client_after(clients, line, "dwClientID=");
    struct pcscd_client *caller = client_after(clients, line, VERBATIM(" from client "));
    struct pcscd_client *served = client_after(clients, line, VERBATIM(" for client "));
    if (new)
        *new = (struct pcscd_client){.call = NO_CALL};
    else if (served)
        served->call = NO_CALL;
    else if (caller && strstr(line, " CONNECT "))
        caller->call = CONNECTS;
    else if (caller)
        caller->call = strstr(line, " TRANSMIT ") ? TRANSMITS : NO_CALL;
}

void clients_connect(struct pcscd_clients *clients, size_t reader)
{
    for (struct pcscd_client *each = clients->items; each < clients->items + MOST_CLIENTS; each++) {
        if (each->call != CONNECTS)
            continue;
        each->reader = each->has_connected && each->reader != reader ? UNNAMED : reader;
        each->has_connected = true;
    }
}

bool clients_find_reader(const struct pcscd_clients *clients, size_t *reader)
{
    size_t senders = 0;
    *reader = UNNAMED;
    for (size_t i = 0; i < MOST_CLIENTS; i++)
        if (clients->items[i].call == TRANSMITS)
            *reader = senders++ ? UNNAMED : clients->items[i].reader;
    return senders <= 1;
}
