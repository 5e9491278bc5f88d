/* A station with the built-in card, for tests that run cases. */
#ifndef RHC_BENCH_SUPPORT_H
#define RHC_BENCH_SUPPORT_H

#include "emulator.h"
#include "runner.h"
#include "station/station.h"

struct test_bench {
    struct station station;
    struct selection selection;
    struct results results;
};

/* `selectors` are parted by spaces. `options` may be NULL. */
void test_bench_open(struct test_bench *bench, const char *selectors,
                     const struct station_options *options);

/* `order` may be NULL. Returns the totals. */
struct totals test_bench_run(struct test_bench *bench, const size_t *order);

/* Prints each case that has not this verdict. */
bool test_bench_all_are(const struct test_bench *bench, enum verdict verdict);

const struct outcome *test_bench_outcome(const struct test_bench *bench, const char *id);
void test_bench_close(struct test_bench *bench);

/* A cyclic file may have turned, with the same records in the same order. */
bool same_memory(const struct card *a, const struct card *b);

#endif
