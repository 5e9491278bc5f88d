/* A time-out for PC/SC, whose calls have none, and of which none interrupts another. */
#ifndef RHC_OS_WATCHDOG_H
#define RHC_OS_WATCHDOG_H

#include "bytes.h"

struct watchdog;

/* `discard` gets the subject of work that was overdue, once that has ended, in any thread. */
struct watchdog *watchdog_new(void (*discard)(void *subject));
void watchdog_free(struct watchdog *watchdog);

/* Right before work that opens a context, in a program whose other threads open no file. */
void watchdog_expect_context(struct watchdog *watchdog);

/*
 * `work` may run in another thread, and touches nothing but `subject`. False if it was overdue:
 * then the subject is the caller's no more.
 */
bool watchdog_run(struct watchdog *watchdog, void (*work)(void *subject), void *subject,
                  double seconds);

#endif
