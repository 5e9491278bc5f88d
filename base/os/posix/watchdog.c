/*
 * pcsc-lite waits on a socket to pcscd, and returns when that is shut down. A thread does so when a
 * call is overdue, which costs the calls themselves nothing.
 */
#include "os/watchdog.h"

#include "os/clocks.h"

#include <fcntl.h>
#include <pthread.h>
#include <stdlib.h>
#include <sys/socket.h>
#include <time.h>
#include <unistd.h>

struct watchdog {
    void (*discard)(void *subject);
    pthread_t thread;
    bool runs;
    pthread_mutex_t lock; /* of all below */
    pthread_cond_t ended;
    int socket;
    double deadline; /* 0 while it is not armed */
    bool fired;
    bool ending;
};

static bool is_local_socket(int descriptor)
{
    struct sockaddr address = {0};
    socklen_t length = sizeof address;
    return getsockname(descriptor, &address, &length) == 0 && address.sa_family == AF_UNIX;
}

static void *watch(void *argument)
{
    enum { NANOSECONDS = 1000000000, LOOKS_A_SECOND = 10 };
    struct watchdog *watchdog = argument;
    pthread_mutex_lock(&watchdog->lock);
    while (!watchdog->ending) {
        struct timespec until;
        clock_gettime(CLOCK_REALTIME, &until);
        until.tv_nsec += NANOSECONDS / LOOKS_A_SECOND;
        until.tv_sec += until.tv_nsec / NANOSECONDS;
        until.tv_nsec %= NANOSECONDS;
        pthread_cond_timedwait(&watchdog->ended, &watchdog->lock, &until);
        if (watchdog->deadline > 0 && clock_seconds() > watchdog->deadline &&
            is_local_socket(watchdog->socket))
            watchdog->fired |= shutdown(watchdog->socket, SHUT_RDWR) == 0;
    }
    pthread_mutex_unlock(&watchdog->lock);
    return NULL;
}

struct watchdog *watchdog_new(void (*discard)(void *subject))
{
    struct watchdog *watchdog = memory_new(sizeof *watchdog);
    watchdog->discard = discard;
    watchdog->socket = -1;
    pthread_mutex_init(&watchdog->lock, NULL);
    pthread_cond_init(&watchdog->ended, NULL);
    watchdog->runs = pthread_create(&watchdog->thread, NULL, watch, watchdog) == 0;
    return watchdog;
}

void watchdog_free(struct watchdog *watchdog)
{
    pthread_mutex_lock(&watchdog->lock);
    watchdog->ending = true;
    pthread_cond_signal(&watchdog->ended);
    pthread_mutex_unlock(&watchdog->lock);
    if (watchdog->runs)
        pthread_join(watchdog->thread, NULL);
    pthread_cond_destroy(&watchdog->ended);
    pthread_mutex_destroy(&watchdog->lock);
    free(watchdog);
}

/* POSIX gives each new socket the lowest free descriptor. */
void watchdog_expect_context(struct watchdog *watchdog)
{
    int lowest_free = open("/dev/null", O_RDONLY | O_CLOEXEC);
    if (lowest_free >= 0)
        close(lowest_free);
    pthread_mutex_lock(&watchdog->lock);
    watchdog->socket = lowest_free;
    pthread_mutex_unlock(&watchdog->lock);
}

static void arm(struct watchdog *watchdog, double seconds)
{
    pthread_mutex_lock(&watchdog->lock);
    watchdog->deadline = clock_seconds() + seconds;
    watchdog->fired = false;
    pthread_mutex_unlock(&watchdog->lock);
}

static bool disarm(struct watchdog *watchdog)
{
    pthread_mutex_lock(&watchdog->lock);
    bool fired = watchdog->fired;
    watchdog->deadline = 0;
    pthread_mutex_unlock(&watchdog->lock);
    return fired;
}

bool watchdog_run(struct watchdog *watchdog, void (*work)(void *subject), void *subject,
                  double seconds)
{
    arm(watchdog, seconds);
    work(subject);
    bool fired = disarm(watchdog);
    if (fired)
        watchdog->discard(subject);
    return !fired;
}
