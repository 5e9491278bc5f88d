#include "tcp.h"

#include "clocks.h"
#include "errors.h"

#include <errno.h>
#include <fcntl.h>
#include <netdb.h>
#include <netinet/in.h>
#include <netinet/tcp.h>
#include <poll.h>
#include <string.h>
#include <sys/socket.h>
#include <unistd.h>

static bool wait_for(int socket, short events, double deadline)
{
    enum { LONGEST_WAIT_MS = 60000 };
    struct pollfd watched = {socket, events, 0};
    for (;;) {
        double left_ms = (deadline - clock_seconds()) * 1000;
        int wait_ms =
            left_ms > LONGEST_WAIT_MS ? LONGEST_WAIT_MS : (int)(left_ms > 0 ? left_ms + 1 : 0);
        if (poll(&watched, 1, wait_ms) > 0)
            return true;
        if (left_ms <= 0)
            return false;
    }
}

static void turn_on(int socket, int level, int option)
{
    int on = 1;
    setsockopt(socket, level, option, &on, sizeof on);
}

/* Rig commands must not inherit a socket: it would stay open after we close it. */
static int as_connection(int socket)
{
    fcntl(socket, F_SETFD, FD_CLOEXEC);
    fcntl(socket, F_SETFL, 0);
    turn_on(socket, IPPROTO_TCP, TCP_NODELAY);
    return socket;
}

static const char *lookup_reason(int error)
{
    if (error == EAI_SYSTEM)
        return last_error_reason();
    return error == EAI_AGAIN ? _("Temporary failure in name resolution")
                              : _("Name or service not known");
}

static struct addrinfo *resolve(const struct tcp_address *address, struct tcp_failure *failure)
{
    struct addrinfo hints = {.ai_socktype = SOCK_STREAM, .ai_flags = AI_NUMERICSERV};
    struct addrinfo *found = NULL;
    int error = getaddrinfo(address->host, address->port, &hints, &found);
    if (error)
        *failure = (struct tcp_failure){true, lookup_reason(error)};
    return error ? NULL : found;
}

/* On loopback, a port that nobody listens on can be handed to the caller, and meet itself. */
static bool is_own_peer(int socket)
{
    struct sockaddr_storage ends[2] = {{0}, {0}};
    socklen_t lengths[2] = {sizeof ends[0], sizeof ends[1]};
    getsockname(socket, (struct sockaddr *)&ends[0], &lengths[0]);
    getpeername(socket, (struct sockaddr *)&ends[1], &lengths[1]);
    return memcmp(&ends[0], &ends[1], lengths[0]) == 0;
}

static int connect_once(const struct addrinfo *peer, double deadline, int *error)
{
    int connection = socket(peer->ai_family, SOCK_STREAM | SOCK_NONBLOCK, 0);
    *error = connection < 0 || connect(connection, peer->ai_addr, peer->ai_addrlen) ? errno : 0;
    if (*error == EINPROGRESS) {
        socklen_t length = sizeof *error;
        *error = ETIMEDOUT;
        if (wait_for(connection, POLLOUT, deadline))
            getsockopt(connection, SOL_SOCKET, SO_ERROR, error, &length);
    }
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
    int listener = socket(local->ai_family, SOCK_STREAM | SOCK_CLOEXEC | SOCK_NONBLOCK, 0);
    turn_on(listener, SOL_SOCKET, SO_REUSEADDR);
    if (listener < 0 || bind(listener, local->ai_addr, local->ai_addrlen) || listen(listener, 4)) {
        *failure = (struct tcp_failure){false, last_error_reason()};
        tcp_close(&listener);
    }
    freeaddrinfo(local);
    return listener;
}

int tcp_accept(int listener, double deadline)
{
    int connection = wait_for(listener, POLLIN, deadline) ? accept(listener, NULL, NULL) : -1;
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
    getsockname(listener, &local.any, &length);
    return ntohs(local.any.sa_family == AF_INET6 ? local.v6.sin6_port : local.v4.sin_port);
}

bool tcp_send(int connection, const uint8_t *bytes, size_t length)
{
    for (size_t sent = 0; sent < length;) {
        ssize_t count = send(connection, bytes + sent, length - sent, MSG_NOSIGNAL);
        if (count < 0 && errno != EINTR)
            return false;
        sent += count > 0 ? (size_t)count : 0;
    }
    return true;
}

long tcp_receive(int connection, uint8_t *bytes, size_t capacity, double deadline)
{
#ifdef TCP_QUICKACK
    /* vpcd writes length and payload apart, and would wait 40 ms for each delayed ACK. */
    turn_on(connection, IPPROTO_TCP, TCP_QUICKACK);
#endif
    if (!wait_for(connection, POLLIN, deadline))
        return 0;
    ssize_t count = recv(connection, bytes, capacity, 0);
    return count > 0 ? count : -1;
}

void tcp_close(int *socket)
{
    if (*socket >= 0)
        close(*socket);
    *socket = -1;
}
