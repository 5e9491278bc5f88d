#include "dry_run.h"

#include "clock.h"
#include "costs.h"
#include "plan.h"

#include <inttypes.h>
#include <stdlib.h>

static const double SECONDS_A_COMMAND = 0.01;

void print_plan(const struct family *family, const struct selection *selection,
                const struct bench *bench, bool uses_sam)
{
    size_t *order = plan_order(selection, bench);
    uint64_t *costs = estimate_costs(family, selection, bench);
    uint64_t total = 0;
    size_t running = 0;
    enum harm worst = HARMLESS;
    for (size_t i = 0; i < selection->count; i++) {
        const struct test_case *test = selection->cases[order[i]].test;
        char *skip_reason = plan_skip_reason(test, bench);
        if (skip_reason) {
            printf("skip %-12s %s: %s\n", test->id, test->title, skip_reason);
        } else {
            printf("%4zu %-12s %s (%" PRIu64 " APDUs)%s%s\n", ++running, test->id, test->title,
                   costs[order[i]], test->harm ? ": DESTRUCTIVE, it " : "",
                   harm_describe(test->harm));
            total += costs[order[i]];
            worst = test->harm > worst ? test->harm : worst;
        }
        free(skip_reason);
    }
    printf("\n%zu cases run, and %zu are skipped. %s\n", running, selection->count - running,
           uses_sam ? "The SAM was not asked: a key that it lacks skips more." : "");
    if (worst == HARMLESS)
        puts("Nothing is destroyed: the card ends as it began.");
    else
        printf("The worst that a case does: it %s. %s\n", harm_describe(worst),
               bench->rig->restore ? "The rig then restores the card."
                                   : "Nothing restores the card.");
    printf("About %" PRIu64 " APDUs, or %s at 10 ms each. A SAM and a rig add their own time.\n",
           total, duration_describe((double)total * SECONDS_A_COMMAND).text);
    free(costs);
    free(order);
}
