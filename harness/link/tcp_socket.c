#include "tcp_socket.h"

#include <string.h>

bool tcp_address_parse(const char *text, struct tcp_address *address, struct problem *problem)
{
    const char *colon = strrchr(text, ':');
    const char *host = colon ? text : "127.0.0.1";
    size_t length = colon ? (size_t)(colon - text) : strlen(host);
    if (length >= 2 && host[0] == '[' && host[length - 1] == ']') {
        host++;
        length -= 2;
    }
    uint64_t port = 0;
    if (length == 0 || length >= sizeof address->host ||
        !string_to_number(colon ? colon + 1 : text, 0, UINT16_MAX, &port))
        return problem_set(
            problem,
            _("'%s' is no address; write HOST:PORT with a port up to 65535, as in 127.0.0.1:35963"),
            text);
    snprintf(address->host, sizeof address->host, "%.*s", (int)length, host);
    snprintf(address->port, sizeof address->port, "%u", (uint16_t)port);
    return true;
}

static void report_unknown_host(const struct tcp_address *address,
                                const struct tcp_failure *failure, struct problem *problem)
{
    problem_set(problem, _("cannot find the host '%s': %s"), address->host, failure->reason);
}

int tcp_connect(const struct tcp_address *address, double deadline, struct problem *problem)
{
    struct tcp_failure failure = {0};
    int connection = tcp_open_client(address, deadline, &failure);
    if (failure.is_unknown_host)
        report_unknown_host(address, &failure, problem);
    else if (connection < 0)
        problem_set(
            problem,
            _("cannot connect to %s:%s: %s; start the other side first, or check the address"),
            address->host, address->port, failure.reason);
    return connection;
}

int tcp_listen(const struct tcp_address *address, struct problem *problem)
{
    struct tcp_failure failure = {0};
    int listener = tcp_open_listener(address, &failure);
    if (failure.is_unknown_host)
        report_unknown_host(address, &failure, problem);
    else if (listener < 0)
        problem_set(problem, _("cannot listen on %s:%s: %s; choose another address"), address->host,
                    address->port, failure.reason);
    return listener;
}
