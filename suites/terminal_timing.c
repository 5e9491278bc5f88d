/* Part 6, table 3, rows 5 and 6, by 5.5.3: the flows of part 3, 6.1.2 and 6.1.3, through this
 * terminal. */
#include "areas.h"
#include "bench.h"
#include "clauses.h"
#include "clock.h"

#include <stdlib.h>

enum { ROUNDS = 7 };

static int compare_times(const void *a, const void *b)
{
    return (*(const double *)a > *(const double *)b) - (*(const double *)a < *(const double *)b);
}

/* Only the time is judged here, so a flow that goes wrong is an error. */
static void time_flow(struct terminal *t,
                      void (*flow)(struct terminal *t, struct image images[EF_COUNT]),
                      unsigned limit, const char *setting)
{
    struct image images[EF_COUNT];
    double times[ROUNDS];
    FOR_EACH_EF (file, dfs[DDF1].files)
        images[file] = *contents_of(t, file);
    for (size_t round = 0; round < ROUNDS; round++) {
        start_afresh(t);
        double start = clock_seconds();
        flow(t, images);
        times[round] = 1000 * (clock_seconds() - start);
    }
    if (stopped(t))
        return;
    qsort(times, ROUNDS, sizeof times[0], compare_times);
    struct phrase found = phrase_of(_("least %.1f ms, median %.1f ms, most %.1f ms"), times[0],
                                    times[ROUNDS / 2], times[ROUNDS - 1]);
    trial_note(trial_of(t), _("Of %d rounds: %s"), ROUNDS, found.text);
    if (limit == 0)
        trial_skip(trial_of(t),
                   _("%s; with part 5's limit as %s under [limits], it would be judged"),
                   found.text, setting);
    expect_that(t, times[ROUNDS - 1] <= limit, _("the slowest round"),
                phrase_of(_("at most %u ms"), limit).text, found.text);
}

static void read_flow(struct terminal *t, struct image images[EF_COUNT])
{
    FOR_EACH_EF (file, dfs[DDF1].files)
        images[file] = *read_file(t, file);
}

static void write_flow(struct terminal *t, struct image images[EF_COUNT])
{
    write_area(t, DDF1, images);
}

static void reading_is_quick(struct terminal *t)
{
    time_flow(t, read_flow, bench_of(t)->limits.read_ms, "read_ms");
}

static void writing_is_quick(struct terminal *t)
{
    time_flow(t, write_flow, bench_of(t)->limits.write_ms, "write_ms");
}

static const struct test_case cases[] = {
    {"4.2.2-5", "Time to read the identification area", "读卡识别数据区的用时",
     N_("Each of seven readings of DDF1/EF05 to EF08 through this terminal takes no longer than "
        "the profile's limit."),
     KEY(RK1_DDF1), .run = reading_is_quick},
    {"4.2.2-6", "Time to write the identification area", "写卡识别数据区的用时",
     N_("Each of seven writings of DDF1/EF07 and EF08 through this terminal takes no longer than "
        "the profile's limit."),
     DDF1_DATA_KEYS, .run = writing_is_quick},
};

const struct clause terminal_timing = {"5.5.3",         N_("The terminal's times"), "lab", cases,
                                       COUNT_OF(cases), .on_request = true};
