/*
 * No PC/SC call interrupts another, and none has a time-out. But pcsc-lite waits on a socket to
 * pcscd, and returns when that is shut down. A thread does so when a call is overdue, which costs
 * the calls themselves nothing.
 */
#ifndef RHC_OS_WATCHDOG_H
#define RHC_OS_WATCHDOG_H

#include "bytes.h"

struct watchdog;

struct watchdog *watchdog_new(void);
void watchdog_free(struct watchdog *watchdog);

/* Right before the call that opens the socket, in a program whose other threads open no file. */
void watchdog_expect_socket(struct watchdog *watchdog);

void watchdog_arm(struct watchdog *watchdog, double seconds);

/* Returns whether it has shut the socket down since it was armed. */
bool watchdog_disarm(struct watchdog *watchdog);

#endif
