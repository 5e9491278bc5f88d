#include "tcp.h"

#include "clocks.h"
#include "errors.h"
#include "sockets.h"

#include <errno.h>
#include <string.h>

/* Windows keeps its handles within 32 bits, so an int holds either kind. */
static system_socket native(int socket)
{
    return (system_socket)socket;
}

static bool wait_for(int socket, bool to_write, double deadline)
{
    for (;;) {
        int milliseconds = milliseconds_until(deadline);
        if (socket_wait(native(socket), to_write, milliseconds))
            return true;
        if (milliseconds == 0)
            return false;
    }
}

static void turn_on(int socket, int option)
{
    int on = 1;
    setsockopt(native(socket), IPPROTO_TCP, option, (const char *)&on, sizeof on);
}

static int as_connection(int socket)
{
    socket_settle(native(socket));
    turn_on(socket, TCP_NODELAY);
    return socket;
}

static const char *lookup_reason(int error)
{
    return error == EAI_AGAIN ? _("Temporary failure in name resolution")
                              : _("Name or service not known");
}

static struct addrinfo *resolve(const struct tcp_address *address, struct tcp_failure *failure)
{
    struct addrinfo *found = NULL;
    int error = socket_look_up(address->host, address->port, &found);
    if (error)
        *failure = (struct tcp_failure){true, lookup_reason(error)};
    return error ? NULL : found;
}

/* On loopback, a port that nobody listens on can be handed to the caller, and meet itself. */
static bool is_own_peer(int socket)
{
    struct sockaddr_storage ends[2] = {{0}, {0}};
    socklen_t lengths[2] = {sizeof ends[0], sizeof ends[1]};
    getsockname(native(socket), (struct sockaddr *)&ends[0], &lengths[0]);
    getpeername(native(socket), (struct sockaddr *)&ends[1], &lengths[1]);
    return memcmp(&ends[0], &ends[1], (size_t)lengths[0]) == 0;
}

static int connect_once(const struct addrinfo *peer, double deadline, int *error)
{
    int connection = (int)socket_new(peer->ai_family);
    *error = connection >= 0 && socket_connect(native(connection), peer) ? 0 : errno;
    if (*error == EINPROGRESS)
        *error =
            wait_for(connection, true, deadline) ? socket_error(native(connection)) : ETIMEDOUT;
    if (!*error && is_own_peer(connection))
        *error = ECONNREFUSED;
    if (!*error)
        return as_connection(connection);
    tcp_close(&connection);
    return -1;
}

int tcp_open_client(const struct tcp_address *address, double deadline, struct tcp_failure *failure)
{
    struct addrinfo *peers = resolve(address, failure);
    if (!peers)
        return -1;
    int connection = -1;
    int error = 0;
    for (;;) {
        for (const struct addrinfo *peer = peers; peer && connection < 0; peer = peer->ai_next)
            connection = connect_once(peer, deadline, &error);
        if (connection >= 0 || clock_seconds() >= deadline)
            break;
        clock_sleep(0.02);
    }
    freeaddrinfo(peers);
    if (connection < 0)
        *failure = (struct tcp_failure){false, error_reason(error)};
    return connection;
}

int tcp_open_listener(const struct tcp_address *address, struct tcp_failure *failure)
{
    struct addrinfo *local = resolve(address, failure);
    if (!local)
        return -1;
    int listener = (int)socket_new(local->ai_family);
    if (listener < 0 || !socket_listen(native(listener), local)) {
        *failure = (struct tcp_failure){false, last_error_reason()};
        tcp_close(&listener);
    }
    freeaddrinfo(local);
    return listener;
}

int tcp_accept(int listener, double deadline)
{
    int connection =
        wait_for(listener, false, deadline) ? (int)accept(native(listener), NULL, NULL) : -1;
    return connection < 0 ? -1 : as_connection(connection);
}

unsigned tcp_local_port(int listener)
{
    union {
        struct sockaddr_in6 v6;
        struct sockaddr_in v4;
        struct sockaddr any;
    } local = {{0}};
    socklen_t length = sizeof local;
    getsockname(native(listener), &local.any, &length);
    return ntohs(local.any.sa_family == AF_INET6 ? local.v6.sin6_port : local.v4.sin_port);
}

bool tcp_send(int connection, const uint8_t *bytes, size_t length)
{
    for (size_t sent = 0; sent < length;) {
        long count = socket_send(native(connection), bytes + sent, length - sent);
        if (count < 0)
            return false;
        sent += (size_t)count;
    }
    return true;
}

long tcp_receive(int connection, uint8_t *bytes, size_t capacity, double deadline)
{
#ifdef TCP_QUICKACK
    /* vpcd writes length and payload apart, and would wait 40 ms for each delayed ACK. */
    turn_on(connection, TCP_QUICKACK);
#endif
    if (!wait_for(connection, false, deadline))
        return 0;
    long count = socket_receive(native(connection), bytes, capacity);
    return count > 0 ? count : -1;
}

void tcp_close(int *socket)
{
    if (*socket >= 0)
        socket_close(native(*socket));
    *socket = -1;
}
