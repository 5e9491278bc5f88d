#include "orders.h"

#include "files.h"
#include "say.h"

#include <stdlib.h>
#include <string.h>

struct orders_link {
    struct card_link link;
    struct card_link *card;
    struct chip chip;
    char *restore;
    char *tear;
    char *tear_recovery;
};

/* 0 if there is no such order. */
static unsigned take_step(const char *path)
{
    char line[16] = "";
    uint64_t step = 0;
    FILE *file = stream_open(path, STREAM_READ);
    if (!file)
        return 0;
    if (fgets(line, sizeof line, file))
        line[strcspn(line, "\r\n")] = '\0';
    fclose(file);
    file_remove(path);
    if (!string_to_number(line, 1, UINT32_MAX, &step))
        say(stderr, _("rhctest: %s holds no step; write a whole number from 1 on\n"), path);
    return (unsigned)step;
}

static enum link_status transmit(struct card_link *link, const uint8_t *command, size_t length,
                                 struct link_answer *answer, struct problem *problem)
{
    struct orders_link *orders = (struct orders_link *)link;
    unsigned step = take_step(orders->tear);
    if (step) /* or else an in-band order stands */
        orders->chip.operations->cut_next_command(orders->chip.state, step);
    return orders->card->operations->transmit(orders->card, command, length, answer, problem);
}

static bool reset(struct card_link *link, enum reset_kind kind, struct atr *atr,
                  struct problem *problem)
{
    struct orders_link *orders = (struct orders_link *)link;
    if (file_remove(orders->restore))
        orders->chip.operations->reissue(orders->chip.state);
    unsigned step = take_step(orders->tear_recovery);
    if (step)
        orders->chip.operations->cut_next_power_up(orders->chip.state, step);
    return orders->card->operations->reset(orders->card, kind, atr, problem);
}

static void close_link(struct card_link *link)
{
    struct orders_link *orders = (struct orders_link *)link;
    link_close(orders->card);
    free(orders->restore);
    free(orders->tear);
    free(orders->tear_recovery);
    free(orders);
}

struct card_link *orders_link_open(struct card_link *card, struct chip chip, const char *folder)
{
    static const struct link_operations operations = {transmit, reset, .close = close_link};
    struct orders_link *orders = memory_new(sizeof *orders);
    *orders = (struct orders_link){{.operations = &operations},
                                   card,
                                   chip,
                                   path_join(folder, "restore"),
                                   path_join(folder, "tear"),
                                   path_join(folder, "tear-recovery")};
    return &orders->link;
}
