#include "os/sockets.h"

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <unistd.h>

int socket_look_up(const char *host, const char *port, struct addrinfo **found)
{
    struct addrinfo hints = {.ai_socktype = SOCK_STREAM, .ai_flags = AI_NUMERICSERV};
    return getaddrinfo(host, port, &hints, found);
}

int socket_new(int family)
{
    return socket(family, SOCK_STREAM | SOCK_CLOEXEC | SOCK_NONBLOCK, 0);
}

bool socket_connect(int socket, const struct addrinfo *peer)
{
    return connect(socket, peer->ai_addr, peer->ai_addrlen) == 0;
}

bool socket_listen(int socket, const struct addrinfo *local)
{
    setsockopt(socket, SOL_SOCKET, SO_REUSEADDR, &(int){1}, sizeof(int));
    return bind(socket, local->ai_addr, local->ai_addrlen) == 0 && listen(socket, 4) == 0;
}

int socket_error(int socket)
{
    int error = ETIMEDOUT;
    getsockopt(socket, SOL_SOCKET, SO_ERROR, &error, &(socklen_t){sizeof error});
    return error;
}

void socket_settle(int socket)
{
    fcntl(socket, F_SETFD, FD_CLOEXEC);
    fcntl(socket, F_SETFL, 0);
}

bool socket_wait(int socket, bool to_write, int milliseconds)
{
    return poll(&(struct pollfd){socket, to_write ? POLLOUT : POLLIN, 0}, 1, milliseconds) > 0;
}

long socket_send(int socket, const uint8_t *bytes, size_t length)
{
    ssize_t count = send(socket, bytes, length, MSG_NOSIGNAL);
    return count < 0 && errno == EINTR ? 0 : count;
}

long socket_receive(int socket, uint8_t *bytes, size_t capacity)
{
    return recv(socket, bytes, capacity, 0);
}

void socket_close(int socket)
{
    close(socket);
}
