/* Spreads numbered jobs over threads. */
#ifndef RHC_WORKERS_H
#define RHC_WORKERS_H

#include "bytes.h"
#include "os/environment.h"

/* Calls `work` once for each job, from at most `threads` threads, and returns when all are done. */
void workers_run(size_t jobs, size_t threads, void (*work)(void *context, size_t job),
                 void *context);

#endif
