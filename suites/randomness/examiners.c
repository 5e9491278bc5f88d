#include "examiners.h"

#include "selection.h"
#include "workers.h"

#include <stdlib.h>

enum { MOST_THREADS = 4 };

struct examiners examiners_start(const struct bench *bench,
                                 struct examination examinations[BATTERIES])
{
    struct examiners examiners = {bench, .examinations = examinations};
    struct parameters parameters = DEFAULT_PARAMETERS;
    parameters.exact = bench->randomness.exact_constants;
    battery_init(&examinations[BATTERY_NIST].battery, &parameters);
    battery_init_gmt(&examinations[BATTERY_GMT].battery, parameters.bits);
    /* Streams that are awaited one by one have no use for more threads. */
    size_t threads = bench->randomness.collects_all ? size_min(processor_count(), MOST_THREADS) : 1;
    for (size_t i = 0; i < bench->selection->count; i++) {
        const struct test_case *test = bench->selection->cases[i].test;
        const struct random_case *random = test->challenges ? test->row : NULL;
        if (!random || examiners.analyses[random->battery])
            continue;
        struct examination *examination = &examinations[random->battery];
        examination->rule = rule_for(random->battery, &bench->randomness);
        examiners.analyses[random->battery] =
            analysis_start(&examination->battery, threads, bench->randomness.streams);
    }
    return examiners;
}

void examiners_add(struct examiners *examiners, const uint8_t *bytes, size_t length)
{
    for (enum battery_kind battery = 0; battery < BATTERIES; battery++)
        if (examiners->analyses[battery])
            analysis_add(examiners->analyses[battery], bytes, 8 * length);
}

bool examiners_can_stop(struct examiners *examiners)
{
    const struct bench *bench = examiners->bench;
    enum battery_kind battery = examiners->analyses[BATTERY_NIST] ? BATTERY_NIST : BATTERY_GMT;
    const struct examination *examination = &examiners->examinations[battery];
    if (bench->randomness.collects_all)
        return false;
    const struct p_values *so_far = analysis_so_far(examiners->analyses[battery]);
    for (size_t i = 0; i < bench->selection->count && !examiners->lost_case; i++) {
        const struct test_case *test = bench->selection->cases[i].test;
        const struct random_case *random = test->challenges ? test->row : NULL;
        if (random && random->battery == battery &&
            test_is_lost(&examination->battery, so_far, bench->randomness.streams, random->test,
                         examination->rule))
            examiners->lost_case = test->id;
    }
    return examiners->lost_case != NULL;
}

void examiners_finish(struct examiners *examiners, struct string_list *notes,
                      struct problem *problem)
{
    const struct bench *bench = examiners->bench;
    for (enum battery_kind battery = 0; battery < BATTERIES; battery++) {
        struct examination *examination = &examiners->examinations[battery];
        if (!examiners->analyses[battery])
            continue;
        struct p_values p_values = analysis_finish(examiners->analyses[battery]);
        bool is_second = battery == BATTERY_GMT && examiners->analyses[BATTERY_NIST];
        if (notes) {
            examination->stopped_for = examiners->lost_case;
            summarise(&examination->battery, &p_values, bench->randomness.streams,
                      &examination->summary);
            note_randomness(notes, examination);
        }
        if (notes && bench->folder)
            write_tables(&examination->battery, &p_values, &examination->summary, bench->folder,
                         is_second ? "gmt-" : "", problem);
        free(p_values.values);
    }
}
