#include "builtin_link.h"

#include <stdlib.h>

struct builtin_link {
    struct card_link link;
    struct chip chip;
    bool owns_chip;
};

static struct chip chip_of(struct card_link *link)
{
    return ((struct builtin_link *)link)->chip;
}

static enum link_status builtin_transmit(struct card_link *link, const uint8_t *command,
                                         size_t length, struct link_answer *answer,
                                         struct problem *problem)
{
    struct chip chip = chip_of(link);
    answer->length = chip.operations->transmit(chip.state, command, length, answer->bytes);
    if (answer->length > 0)
        return LINK_OK;
    problem_set(problem, _("the card lost its power"));
    return LINK_LOST;
}

static bool builtin_reset(struct card_link *link, enum reset_kind kind, struct atr *atr,
                          struct problem *problem)
{
    struct atr_facts facts;
    struct chip chip = chip_of(link);
    bool has_power = chip.operations->power_up(chip.state, kind == RESET_WARM);
    *atr = *chip.operations->atr(chip.state);
    link->uses_t0 = atr_parse(atr, &facts) && !facts.offers_t1;
    return has_power || problem_set(problem, _("the card did not power up"));
}

static void builtin_close(struct card_link *link)
{
    if (((struct builtin_link *)link)->owns_chip)
        chip_free(chip_of(link));
    free(link);
}

struct card_link *builtin_link_open(struct chip chip, const char *name)
{
    static const struct link_operations operations = {builtin_transmit, builtin_reset,
                                                      .close = builtin_close};
    struct builtin_link *builtin = memory_new(sizeof *builtin);
    builtin->link.operations = &operations;
    builtin->chip = chip;
    string_print(builtin->link.name, sizeof builtin->link.name, "%s", name);
    return &builtin->link;
}

struct card_link *builtin_link_adopt(struct chip chip, const char *name)
{
    struct card_link *link = builtin_link_open(chip, name);
    ((struct builtin_link *)link)->owns_chip = true;
    return link;
}
