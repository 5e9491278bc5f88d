#include "builtin_link.h"

#include <stdio.h>
#include <stdlib.h>

struct builtin_link {
    struct card_link link;
    struct emulator *emulator;
};

static struct emulator *emulator_of(struct card_link *link)
{
    return ((struct builtin_link *)link)->emulator;
}

static enum link_status builtin_transmit(struct card_link *link, const uint8_t *command,
                                         size_t length, struct link_answer *answer,
                                         struct problem *problem)
{
    answer->length = emulator_transmit(emulator_of(link), command, length, answer->bytes);
    if (answer->length > 0)
        return LINK_OK;
    problem_set(problem, "the card lost its power");
    return LINK_LOST;
}

static bool builtin_reset(struct card_link *link, enum reset_kind kind, struct atr *atr,
                          struct problem *problem)
{
    struct atr_facts facts;
    *atr = *emulator_atr(emulator_of(link));
    link->uses_t0 = atr_parse(atr, &facts) && !facts.offers_t1;
    return emulator_power_up(emulator_of(link), kind == RESET_WARM) ||
           problem_set(problem, "the card did not power up");
}

static void builtin_close(struct card_link *link)
{
    free(link);
}

struct card_link *builtin_link_open(struct emulator *emulator, const char *name)
{
    static const struct link_operations operations = {builtin_transmit, builtin_reset,
                                                      .close = builtin_close};
    struct builtin_link *builtin = memory_new(sizeof *builtin);
    builtin->link.operations = &operations;
    builtin->emulator = emulator;
    snprintf(builtin->link.name, sizeof builtin->link.name, "%s", name);
    return &builtin->link;
}
