#include "analysis.h"

#include <pthread.h>
#include <stdlib.h>
#include <string.h>

struct analysis {
    const struct battery *battery;
    uint64_t most_streams;
    size_t most_threads;
    size_t thread_count;
    pthread_t *threads;
    struct examiner *own_examiner; /* if no thread can be started */
    uint8_t *filling;
    size_t filled_bits;

    pthread_mutex_t lock; /* of all below */
    pthread_cond_t changed;
    uint8_t *waiting; /* buffers are swapped, and never copied */
    bool has_waiting;
    bool finished;
    struct p_values result;
    size_t capacity;
    size_t examined;
};

static uint8_t *new_buffer(const struct analysis *analysis)
{
    return memory_new(stream_buffer_size(&analysis->battery->parameters));
}

static void swap(uint8_t **a, uint8_t **b)
{
    uint8_t *first = *a;
    *a = *b;
    *b = first;
}

/* With the lock held, which it lets go of while it computes. */
static void examine_waiting(struct analysis *analysis, struct examiner *examiner, uint8_t **buffer)
{
    struct p_values *result = &analysis->result;
    size_t stream = result->streams - 1;
    double p_values[MOST_ROWS];
    swap(buffer, &analysis->waiting);
    analysis->has_waiting = false;
    pthread_cond_broadcast(&analysis->changed);
    pthread_mutex_unlock(&analysis->lock);
    examiner_run(examiner, *buffer, p_values);
    pthread_mutex_lock(&analysis->lock);
    memcpy(result->values + stream * result->rows, p_values, result->rows * sizeof *p_values);
    analysis->examined++;
    pthread_cond_broadcast(&analysis->changed);
}

static void *work(void *argument)
{
    struct analysis *analysis = argument;
    struct examiner *examiner = examiner_new(analysis->battery, kernels_best());
    uint8_t *buffer = new_buffer(analysis);
    pthread_mutex_lock(&analysis->lock);
    while (analysis->has_waiting || !analysis->finished) {
        if (analysis->has_waiting)
            examine_waiting(analysis, examiner, &buffer);
        else
            pthread_cond_wait(&analysis->changed, &analysis->lock);
    }
    pthread_mutex_unlock(&analysis->lock);
    free(buffer);
    examiner_free(examiner);
    return NULL;
}

struct analysis *analysis_start(const struct battery *battery, size_t threads,
                                uint64_t most_streams)
{
    struct analysis *analysis = memory_new(sizeof *analysis);
    *analysis =
        (struct analysis){battery, most_streams, threads, .result.rows = battery_values(battery)};
    analysis->threads = memory_new(threads * sizeof *analysis->threads);
    analysis->filling = new_buffer(analysis);
    analysis->waiting = new_buffer(analysis);
    pthread_mutex_init(&analysis->lock, NULL);
    pthread_cond_init(&analysis->changed, NULL);
    return analysis;
}

/* A thread starts with each stream until there are enough, so few streams take little memory. */
static void submit(struct analysis *analysis)
{
    struct p_values *result = &analysis->result;
    if (analysis->thread_count < analysis->most_threads &&
        pthread_create(&analysis->threads[analysis->thread_count], NULL, work, analysis) == 0)
        analysis->thread_count++;
    pthread_mutex_lock(&analysis->lock);
    while (analysis->has_waiting)
        pthread_cond_wait(&analysis->changed, &analysis->lock);
    if (++result->streams > analysis->capacity) {
        analysis->capacity = 2 * result->streams;
        result->values = memory_resize(result->values, analysis->capacity,
                                       result->rows * sizeof *result->values);
    }
    swap(&analysis->filling, &analysis->waiting);
    analysis->has_waiting = true;
    pthread_cond_broadcast(&analysis->changed);
    if (analysis->thread_count == 0) {
        if (!analysis->own_examiner)
            analysis->own_examiner = examiner_new(analysis->battery, kernels_best());
        examine_waiting(analysis, analysis->own_examiner, &analysis->filling);
    }
    pthread_mutex_unlock(&analysis->lock);
    analysis->filled_bits = 0;
}

/* Bits of `out` after the last one copied may change. */
static void copy_bits(uint8_t *out, size_t to, const uint8_t *in, size_t from, size_t count)
{
    if (to % 8 == 0 && from % 8 == 0) {
        memcpy(out + to / 8, in + from / 8, (count + 7) / 8);
        return;
    }
    for (size_t end = from + count; from < end;) {
        size_t taken = size_min(8 - from % 8, end - from);
        unsigned window = (unsigned)(out[to / 8] << 8) & ~(0xFFFFU >> to % 8);
        window |= ((unsigned)in[from / 8] << from % 8 & 0xFF) << (8 - to % 8);
        be16_put(out + to / 8, window);
        from += taken;
        to += taken;
    }
}

void analysis_add(struct analysis *analysis, const uint8_t *bytes, size_t bits)
{
    size_t length = analysis->battery->parameters.bits;
    for (size_t done = 0; done < bits && analysis->result.streams < analysis->most_streams;) {
        size_t count = size_min(bits - done, length - analysis->filled_bits);
        copy_bits(analysis->filling, analysis->filled_bits, bytes, done, count);
        done += count;
        analysis->filled_bits += count;
        if (analysis->filled_bits == length)
            submit(analysis);
    }
}

void analysis_drop_part(struct analysis *analysis)
{
    analysis->filled_bits = 0;
}

const struct p_values *analysis_so_far(struct analysis *analysis)
{
    pthread_mutex_lock(&analysis->lock);
    while (analysis->examined < analysis->result.streams)
        pthread_cond_wait(&analysis->changed, &analysis->lock);
    pthread_mutex_unlock(&analysis->lock);
    return &analysis->result;
}

struct p_values analysis_finish(struct analysis *analysis)
{
    pthread_mutex_lock(&analysis->lock);
    analysis->finished = true;
    pthread_cond_broadcast(&analysis->changed);
    pthread_mutex_unlock(&analysis->lock);
    for (size_t i = 0; i < analysis->thread_count; i++)
        pthread_join(analysis->threads[i], NULL);
    struct p_values result = analysis->result;
    pthread_mutex_destroy(&analysis->lock);
    pthread_cond_destroy(&analysis->changed);
    examiner_free(analysis->own_examiner);
    free(analysis->threads);
    free(analysis->filling);
    free(analysis->waiting);
    free(analysis);
    return result;
}
