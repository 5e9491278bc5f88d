#include "os/sockets.h"

#include "system_errors.h"

#include <pthread.h>

static void start_winsock(void)
{
    WSADATA about;
    WSAStartup(MAKEWORD(2, 2), &about);
}

int socket_look_up(const char *host, const char *port, struct addrinfo **found)
{
    static pthread_once_t once = PTHREAD_ONCE_INIT;
    pthread_once(&once, start_winsock);
    return getaddrinfo(host, port, &(struct addrinfo){.ai_socktype = SOCK_STREAM}, found);
}

static void set_blocking(SOCKET socket, bool blocks)
{
    ioctlsocket(socket, (long)FIONBIO, &(u_long){!blocks});
}

/* shell_start.c hands down no handles but the three streams. */
SOCKET socket_new(int family)
{
    SOCKET made = socket(family, SOCK_STREAM, 0);
    if (worked(made != INVALID_SOCKET))
        set_blocking(made, false);
    return made;
}

bool socket_connect(SOCKET socket, const struct addrinfo *peer)
{
    return worked(connect(socket, peer->ai_addr, (int)peer->ai_addrlen) == 0);
}

/* With no SO_REUSEADDR, which here would take a port that another program listens on. */
bool socket_listen(SOCKET socket, const struct addrinfo *local)
{
    return worked(bind(socket, local->ai_addr, (int)local->ai_addrlen) == 0 &&
                  listen(socket, 4) == 0);
}

int socket_error(SOCKET socket)
{
    int code = WSAETIMEDOUT;
    getsockopt(socket, SOL_SOCKET, SO_ERROR, (char *)&code, &(int){sizeof code});
    return error_from_code((unsigned long)code);
}

void socket_settle(SOCKET socket)
{
    set_blocking(socket, true);
}

/* Not WSAPoll, which on older systems misses a connection that was refused. */
bool socket_wait(SOCKET socket, bool to_write, int milliseconds)
{
    fd_set ready = {1, {socket}};
    fd_set failed = {1, {socket}};
    struct timeval patience = {milliseconds / 1000, milliseconds % 1000 * 1000};
    return (to_write ? select(0, NULL, &ready, &failed, &patience)
                     : select(0, &ready, NULL, NULL, &patience)) != 0;
}

long socket_send(SOCKET socket, const uint8_t *bytes, size_t length)
{
    return send(socket, (const char *)bytes, (int)length, 0);
}

long socket_receive(SOCKET socket, uint8_t *bytes, size_t capacity)
{
    return recv(socket, (char *)bytes, (int)capacity, 0);
}

void socket_close(SOCKET socket)
{
    closesocket(socket);
}
