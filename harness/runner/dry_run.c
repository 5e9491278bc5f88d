#include "dry_run.h"

#include "clock.h"
#include "costs.h"
#include "plan.h"
#include "say.h"

#include <stdlib.h>

static const double SECONDS_A_COMMAND = 0.01;

static void print_case(size_t place, const struct test_case *test, uint64_t cost)
{
    say(stdout, "%4zu %-12s ", place, test->id);
    if (test->harm == HARMLESS)
        say(stdout, _("%s (%ju APDUs)\n"), test_title(test), cost);
    else
        say(stdout, _("%s (%ju APDUs): DESTRUCTIVE, %s\n"), test_title(test), cost,
            harm_describe(test->harm));
}

static void print_worst(enum harm worst, enum harm left, const struct rig *rig)
{
    if (worst == HARMLESS)
        say(stdout, "%s\n", _("Nothing is destroyed: the card ends as it began."));
    else
        say(stdout, _("The worst that a case does: %s. %s\n"), harm_describe(worst),
            rig->restore       ? _("The rig then restores the card.")
            : left == HARMLESS ? _("The card is then erased.")
                               : _("Nothing restores the card."));
}

void print_plan(const struct family *family, const struct selection *selection,
                const struct bench *bench, bool uses_sam)
{
    size_t *order = plan_order(selection, bench);
    uint64_t *costs = estimate_costs(family, selection, bench);
    uint64_t total = 0;
    size_t running = 0;
    enum harm worst = HARMLESS;
    enum harm left = HARMLESS;
    for (size_t i = 0; i < selection->count; i++) {
        const struct test_case *test = selection->cases[order[i]].test;
        char *skip_reason = plan_skip_reason(test, bench, left);
        if (skip_reason) {
            say(stdout, _("skip %-12s %s: %s\n"), test->id, test_title(test), skip_reason);
        } else {
            print_case(++running, test, costs[order[i]]);
            total += costs[order[i]];
            left = plan_harm_left(left, test, bench);
            worst = test->harm > worst ? test->harm : worst;
        }
        free(skip_reason);
    }
    say(stdout, _("\n%zu cases run, and %zu are skipped.\n"), running, selection->count - running);
    if (uses_sam)
        say(stdout, "%s\n", _("The SAM was not asked: a key that it lacks skips more."));
    print_worst(worst, left, bench->rig);
    say(stdout, _("About %ju APDUs, or %s at 10 ms each. Other devices add their own time.\n"),
        total, duration_describe((double)total * SECONDS_A_COMMAND).text);
    if (bench->rig->cuts_by_hand)
        say(stdout, "%s\n",
            _("For power loss that is a rig's count. By hand it depends on the operator."));
    free(costs);
    free(order);
}
