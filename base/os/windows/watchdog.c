/*
 * Nothing ends a call to WinSCard, so a thread makes it. One that is overdue is left behind, to
 * tidy up when its driver returns, and a new one takes the next call.
 */
#include "os/watchdog.h"

#include "os/clocks.h"

#include <pthread.h>
#include <stdlib.h>
#include <windows.h>

struct worker {
    void (*discard)(void *subject);
    SRWLOCK lock; /* of all below */
    CONDITION_VARIABLE changed;
    void (*work)(void *subject); /* NULL when it is done */
    void *subject;
    bool is_dismissed; /* the thread then frees this */
};

struct watchdog {
    void (*discard)(void *subject);
    struct worker *worker; /* or NULL */
};

static void *serve(void *argument)
{
    struct worker *worker = argument;
    AcquireSRWLockExclusive(&worker->lock);
    while (!worker->is_dismissed) {
        void (*work)(void *subject) = worker->work;
        if (!work) {
            SleepConditionVariableSRW(&worker->changed, &worker->lock, INFINITE, 0);
            continue;
        }
        ReleaseSRWLockExclusive(&worker->lock);
        work(worker->subject);
        AcquireSRWLockExclusive(&worker->lock);
        worker->work = NULL;
        WakeAllConditionVariable(&worker->changed);
    }
    ReleaseSRWLockExclusive(&worker->lock);
    if (worker->subject)
        worker->discard(worker->subject);
    free(worker);
    return NULL;
}

static struct worker *hire(void (*discard)(void *subject))
{
    struct worker *worker = memory_new(sizeof *worker);
    pthread_t thread;
    *worker = (struct worker){discard, SRWLOCK_INIT, .changed = CONDITION_VARIABLE_INIT};
    if (pthread_create(&thread, NULL, serve, worker) != 0) {
        free(worker);
        return NULL;
    }
    pthread_detach(thread);
    return worker;
}

/* With its lock held, which this gives up. */
static void dismiss(struct watchdog *watchdog)
{
    watchdog->worker->is_dismissed = true;
    WakeAllConditionVariable(&watchdog->worker->changed);
    ReleaseSRWLockExclusive(&watchdog->worker->lock);
    watchdog->worker = NULL;
}

struct watchdog *watchdog_new(void (*discard)(void *subject))
{
    struct watchdog *watchdog = memory_new(sizeof *watchdog);
    watchdog->discard = discard;
    return watchdog;
}

void watchdog_free(struct watchdog *watchdog)
{
    if (watchdog->worker) {
        AcquireSRWLockExclusive(&watchdog->worker->lock);
        dismiss(watchdog);
    }
    free(watchdog);
}

void watchdog_expect_context(struct watchdog *watchdog)
{
    (void)watchdog; /* it needs to know nothing of the work */
}

bool watchdog_run(struct watchdog *watchdog, void (*work)(void *subject), void *subject,
                  double seconds)
{
    double deadline = clock_seconds() + seconds;
    if (!watchdog->worker)
        watchdog->worker = hire(watchdog->discard);
    struct worker *worker = watchdog->worker;
    if (!worker) { /* better with no time-out than a card that is not put back */
        work(subject);
        return true;
    }
    AcquireSRWLockExclusive(&worker->lock);
    worker->work = work;
    worker->subject = subject;
    WakeAllConditionVariable(&worker->changed);
    while (worker->work && clock_seconds() < deadline)
        SleepConditionVariableSRW(&worker->changed, &worker->lock,
                                  (DWORD)milliseconds_until(deadline), 0);
    if (worker->work) {
        dismiss(watchdog);
        return false;
    }
    worker->subject = NULL;
    ReleaseSRWLockExclusive(&worker->lock);
    return true;
}
