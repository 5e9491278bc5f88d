#include "plan.h"

#include <stdlib.h>

static bool may_destroy(const struct bench *bench)
{
    return bench->destructive || bench->erases || bench->rig->restore;
}

static bool is_undone(enum harm harm, const struct bench *bench)
{
    return bench->rig->restore || (bench->erases && harm < SPENDS_CARD);
}

bool plan_permits(enum harm harm, const struct bench *bench)
{
    return harm == HARMLESS || bench->destructive || (bench->erases && harm < RISKS_BLOCK);
}

enum harm plan_harm_left(enum harm left, const struct test_case *test, const struct bench *bench)
{
    return is_undone(test->harm, bench) || test->harm < left ? left : test->harm;
}

/* The hours of collecting come after the quick cases, and before the card is put at risk. */
static unsigned rank_of(const struct test_case *test, const struct bench *bench)
{
    return 2 * (may_destroy(bench) ? test->harm : HARMLESS) +
           (test->challenges || test->comes_last);
}

size_t *plan_order(const struct selection *selection, const struct bench *bench)
{
    size_t *order = memory_new(selection->count * sizeof *order);
    size_t placed = 0;
    for (unsigned rank = 0; placed < selection->count; rank++)
        for (size_t i = 0; i < selection->count; i++)
            if (rank_of(selection->cases[i].test, bench) == rank)
                order[placed++] = i;
    return order;
}

const char *harm_describe(enum harm harm)
{
    static const char *const harms[] = {
        [ENDANGERS_CARD] = N_("it can ruin a faulty card"),
        [ISSUES_CARD] = N_("it personalises the blank card"),
        [TAKES_ROOM] = N_("it creates files, which no command removes"),
        [FILLS_CARD] = N_("it fills the card's memory"),
        [TAKES_OWN_CARD] = N_("it takes a blank card of its own"),
        [RISKS_BLOCK] = N_("it can block a faulty card"),
        [SPENDS_OWN_CARD] = N_("it locks a blank card for good"),
        [WEARS_CARD] = N_("it wears the card out"),
        [SPENDS_KEY] = N_("it locks a key for good"),
        [SPENDS_APPLICATION] = N_("it locks an application for good"),
        [SPENDS_CARD] = N_("it uses the card up"),
    };
    return harm == HARMLESS ? "" : _(harms[harm]);
}

char *plan_skip_reason(const struct test_case *test, const struct bench *bench, enum harm left)
{
    if (!plan_permits(test->harm, bench) && !bench->rig->restore)
        return string_format(
            bench->can_erase && test->harm < RISKS_BLOCK
                ? _("destructive: %s; give --destructive, erase = yes under [card], or a restore "
                    "command under [rig]")
                : _("destructive: %s; give --destructive, or a restore command under [rig]"),
            harm_describe(test->harm));
    if (left == TAKES_OWN_CARD || (left >= ISSUES_CARD && harm_takes_blank_card(test->harm)))
        return string_copy(harm_needs_another_card());
    if (test->needs_cuts && !rig_can_cut(bench->rig))
        return string_copy(
            _("no rig cuts the power; give a tear command under [rig], or tear = manual"));
    key_set missing = bench->keys ? keyring_missing(bench->keys, test->keys) : 0;
    if (!missing)
        return NULL;
    char *names = keyring_names(bench->keys, missing);
    char *reason = string_format(_("needs %s, which the profile or the SAM must hold"), names);
    free(names);
    return reason;
}
