/* Where tcp.c differs between systems. A failure sets `errno`. */
#ifndef RHC_OS_SOCKETS_H
#define RHC_OS_SOCKETS_H

#include <stdbool.h>
#include <stdint.h>

#ifdef _WIN32
#include <ws2tcpip.h>
typedef SOCKET system_socket;
#else
#include <netdb.h>
#include <netinet/in.h>
#include <netinet/tcp.h>
#include <sys/socket.h>
typedef int system_socket;
#endif

/* As getaddrinfo, and the first of these to be called. */
int socket_look_up(const char *host, const char *port, struct addrinfo **found);

/* These do not block. No shell command inherits the socket, which would outlast our close. */
system_socket socket_new(int family);
bool socket_connect(system_socket socket, const struct addrinfo *peer); /* or EINPROGRESS */
bool socket_listen(system_socket socket, const struct addrinfo *local);

/* How a connection that was in progress has ended: 0, or a value of `errno`. */
int socket_error(system_socket socket);

/* From now on it blocks. */
void socket_settle(system_socket socket);

bool socket_wait(system_socket socket, bool to_write, int milliseconds);
long socket_send(system_socket socket, const uint8_t *bytes, size_t length);
long socket_receive(system_socket socket, uint8_t *bytes, size_t capacity);
void socket_close(system_socket socket);

#endif
