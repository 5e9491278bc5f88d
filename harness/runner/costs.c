#include "costs.h"

#include "battery.h"
#include "runner.h"
#include "station/station.h"

#include <stdlib.h>

/* An endurance case is counted over few cycles, and scaled. */
enum { COUNTED_CYCLES = 1000 };

static void count_on_reference_card(const struct family *family, const struct selection *selection,
                                    struct results *results)
{
    struct station_options options = STATION_DEFAULTS;
    struct station station;
    struct problem problem;
    options.family = family;
    if (station_prepare(&station, &options, &problem) && station_connect(&station, &problem)) {
        station.bench.cycles = COUNTED_CYCLES;
        run_cases(&(struct run){family, &station.bench, .selection = selection}, results);
    }
    station_close(&station);
}

uint64_t *estimate_costs(const struct family *family, const struct selection *selection,
                         const struct bench *bench)
{
    struct selection counted = {0, memory_new(selection->count * sizeof *counted.cases)};
    struct results results = {0};
    for (size_t i = 0; i < selection->count; i++)
        if (!selection->cases[i].test->challenges)
            counted.cases[counted.count++] = selection->cases[i];
    count_on_reference_card(family, &counted, &results);

    uint64_t *costs = memory_new(selection->count * sizeof *costs);
    const struct parameters parameters = DEFAULT_PARAMETERS;
    uint64_t collection = family->challenge_length ? bench->randomness.streams * parameters.bits /
                                                         8 / family->challenge_length
                                                   : 0;
    for (size_t i = 0; i < selection->count; i++) {
        const struct test_case *test = selection->cases[i].test;
        const struct case_result *result = results_find(&results, test->id);
        costs[i] = result ? result->apdus : collection;
        if (test->harm == WEARS_CARD)
            costs[i] = costs[i] * (bench->cycles ? bench->cycles : family->endurance_cycles) /
                       COUNTED_CYCLES;
        if (test->walks && bench->walks)
            costs[i] *= bench->walks;
        if (!result)
            collection = 0;
    }
    results_free(&results);
    free(counted.cases);
    return costs;
}

static size_t lightest(const uint64_t *loads, size_t count)
{
    size_t shard = 0;
    for (size_t i = 1; i < count; i++)
        shard = loads[i] < loads[shard] ? i : shard;
    return shard;
}

/* Each case, the dearest first, goes to the shard that has least so far. */
void keep_shard(const struct family *family, struct selection *selection, const struct bench *bench,
                size_t index, size_t count)
{
    uint64_t *costs = estimate_costs(family, selection, bench);
    uint64_t *loads = memory_new(count * sizeof *loads);
    size_t *shards =
        memory_new(selection->count * sizeof *shards); /* from 1; 0 until it is placed */
    size_t collector = 0;
    for (size_t placed = 0; placed < selection->count; placed++) {
        size_t dearest = SIZE_MAX;
        for (size_t i = 0; i < selection->count; i++)
            if (!shards[i] && (dearest == SIZE_MAX || costs[i] > costs[dearest]))
                dearest = i;
        bool challenges = selection->cases[dearest].test->challenges;
        shards[dearest] = challenges && collector ? collector : lightest(loads, count) + 1;
        collector = challenges ? shards[dearest] : collector;
        loads[shards[dearest] - 1] += costs[dearest] + 1;
    }
    size_t kept = 0;
    for (size_t i = 0; i < selection->count; i++)
        if (shards[i] == index)
            selection->cases[kept++] = selection->cases[i];
    selection->count = kept;
    free(shards);
    free(loads);
    free(costs);
}
