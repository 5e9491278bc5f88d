#include "samples.h"

#include <stdlib.h>
#include <string.h>

enum { MOST_SHARDS = 1000000 };

static bool same_text(const char *a, const char *b)
{
    return a && b ? message_equals(a, b) : a == b;
}

static bool is_same_card(const struct results *a, const struct results *b)
{
    static const enum run_fact identity[] = {FACT_CARD, FACT_SAMPLE, FACT_BUILD, FACT_FAULT,
                                             FACT_VARIANTS};
    bool same = scheme_of(a) == scheme_of(b) && a->facts[FACT_CARD] &&
                results_are_of_builtin(a) == results_are_of_builtin(b) &&
                (scheme_of(a)->atr_changes || same_text(a->facts[FACT_ATR], b->facts[FACT_ATR]));
    for (size_t i = 0; i < COUNT_OF(identity); i++)
        same = same && same_text(a->facts[identity[i]], b->facts[identity[i]]);
    return same;
}

/* Shards may each have been given the one worksheet. */
static bool overlap(const struct results *a, const struct results *b)
{
    for (const struct case_result *one = a->cases; one < a->cases + a->count; one++) {
        const struct case_result *other = results_find(b, one->id);
        if (other && is_judged(one) && is_judged(other) &&
            !(one->entered && one->outcome.verdict == other->outcome.verdict))
            return true;
    }
    return false;
}

static void join_case(struct results *sample, struct case_result *result)
{
    const struct case_result *found = results_find(sample, result->id);
    struct case_result *held = found ? &sample->cases[found - sample->cases] : NULL;
    if (held && held->outcome.verdict != VERDICT_SKIPPED &&
        (is_judged(held) || !is_judged(result))) {
        record_replaced_errors(held, result);
        return;
    }
    if (held)
        record_replaced_errors(result, held);
    results_put(sample, result);
}

static void join(struct results *sample, struct results *run)
{
    sample->period = period_join(results_period(sample), results_period(run));
    details_join(&sample->details, &run->details);
    for (enum run_fact fact = 0; fact < RUN_FACTS; fact++)
        results_join_fact(sample, fact, run->facts[fact]);
    sample->reference_card |= run->reference_card;
    sample->real_cipher &= run->real_cipher;
    sample->finished &= run->finished;
    sample->seconds += run->seconds;
    sample->rounds = run->rounds < sample->rounds ? run->rounds : sample->rounds;
    sample->other_apdus += run->other_apdus;
    string_list_add_all(&sample->readings, &run->readings);
    string_list_add_all(&sample->notes, &run->notes);
    string_list_add_all(&sample->cautions, &run->cautions);
    string_list_add_all(&sample->troubles, &run->troubles);
    string_list_add_all(&sample->evidence, &run->evidence);
    string_list_add_all(&sample->inputs, &run->inputs);
    for (size_t i = 0; i < run->count; i++)
        join_case(sample, &run->cases[i]);
    results_free(run);
}

void samples_add(struct samples *samples, struct results *run)
{
    for (size_t i = 0; i < samples->count; i++) {
        if (is_same_card(&samples->items[i], run) && !overlap(&samples->items[i], run)) {
            join(&samples->items[i], run);
            return;
        }
    }
    samples->items = memory_resize(samples->items, samples->count + 1, sizeof *samples->items);
    samples->items[samples->count++] = *run;
    *run = (struct results){0};
}

static size_t shard_count(const struct results *sample)
{
    const char *slash = sample->facts[FACT_SHARD] ? strchr(sample->facts[FACT_SHARD], '/') : NULL;
    return slash ? size_min(strtoul(slash + 1, NULL, 10), MOST_SHARDS) : 0;
}

static bool has_shard(const struct results *sample, size_t shard, size_t shards)
{
    char name[48];
    snprintf(name, sizeof name, "%zu/%zu", shard, shards);
    return results_fact_has(sample, FACT_SHARD, name);
}

/* As on a bench of readers, each with a card of its own, and all of one build. */
static bool share_one_run(const struct samples *samples, const char *build, size_t shards)
{
    for (size_t shard = 1; shard <= shards; shard++) {
        size_t holders = 0;
        for (size_t i = 0; i < samples->count; i++)
            holders += same_text(samples->items[i].facts[FACT_BUILD], build) &&
                       has_shard(&samples->items[i], shard, shards);
        if (holders != 1)
            return false;
    }
    return true;
}

void samples_check_shards(struct samples *samples)
{
    for (struct results *sample = samples->items; sample < samples->items + samples->count;
         sample++) {
        size_t shards = shard_count(sample);
        size_t shard = 1;
        while (shard <= shards && has_shard(sample, shard, shards))
            shard++;
        if (shard > shards) {
            free(sample->facts[FACT_SHARD]);
            sample->facts[FACT_SHARD] = NULL;
        } else if (!share_one_run(samples, sample->facts[FACT_BUILD], shards)) {
            string_list_addf(&sample->troubles, _("the results of shard %zu/%zu are missing"),
                             shard, shards);
        }
    }
}

void samples_free(struct samples *samples)
{
    for (size_t i = 0; i < samples->count; i++)
        results_free(&samples->items[i]);
    free(samples->items);
    *samples = (struct samples){0};
}
