#include "workers.h"

#include <pthread.h>
#include <stdatomic.h>
#include <stdlib.h>

struct queue {
    atomic_size_t next;
    size_t jobs;
    void (*work)(void *context, size_t job);
    void *context;
};

static void *take_jobs(void *argument)
{
    struct queue *queue = argument;
    for (size_t job = queue->next++; job < queue->jobs; job = queue->next++)
        queue->work(queue->context, job);
    return NULL;
}

void workers_run(size_t jobs, size_t threads, void (*work)(void *context, size_t job),
                 void *context)
{
    struct queue queue = {0, jobs, work, context};
    pthread_t *helpers = memory_new(threads * sizeof *helpers);
    size_t started = 0;
    while (started + 1 < size_min(threads, jobs) &&
           pthread_create(&helpers[started], NULL, take_jobs, &queue) == 0)
        started++;
    take_jobs(&queue);
    while (started > 0)
        pthread_join(helpers[--started], NULL);
    free(helpers);
}
