#include "terminal.h"

bool sc_surely(const struct terminal *t, bool (*holds)(const struct sc_world *world))
{
    for (size_t i = 0; i < sc_model_count(t->model); i++)
        if (!holds(sc_model_world(t->model, i)))
            return false;
    return true;
}

bool sc_is_second(const struct terminal *t, enum sc_choice choice)
{
    return sc_world(t)->held[choice] == SC_SECOND;
}

bool sc_is_untried(const struct terminal *t, enum sc_choice choice)
{
    for (size_t i = 1; i < sc_model_count(t->model); i++)
        if (sc_model_world(t->model, i)->held[choice] != sc_world(t)->held[choice])
            return true;
    return sc_world(t)->held[choice] == SC_UNTRIED;
}

static void forget_free_space(struct sc_world *world, const void *unused)
{
    (void)unused;
    world->free_bytes = -1;
}

void sc_forget_free_space(struct terminal *t)
{
    sc_model_change(t->model, forget_free_space, NULL);
}

uint32_t sc_random_below(struct terminal *t, uint64_t bound)
{
    return (uint32_t)(prng_next(&t->prng) % bound);
}

void sc_expect_that(struct terminal *t, bool holds, const char *step, const char *expected,
                    const char *got)
{
    t->trial->checks++;
    if (!holds)
        trial_stop_at(t->trial, VERDICT_FAIL, step, expected, got);
}

struct trial *sc_swap_trial(struct terminal *t, struct trial *trial)
{
    struct trial *before = t->trial;
    t->trial = trial;
    return before;
}
