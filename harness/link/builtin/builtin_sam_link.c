#include "builtin_link.h"

#include <stdlib.h>

struct builtin_sam_link {
    struct card_link link;
    struct sam *sam;
};

static struct sam *sam_of(struct card_link *link)
{
    return ((struct builtin_sam_link *)link)->sam;
}

static enum link_status transmit(struct card_link *link, const uint8_t *command, size_t length,
                                 struct link_answer *answer, struct problem *problem)
{
    (void)problem;
    answer->length = sam_transmit(sam_of(link), command, length, answer->bytes);
    return LINK_OK;
}

static bool reset(struct card_link *link, enum reset_kind kind, struct atr *atr,
                  struct problem *problem)
{
    (void)kind;
    (void)problem;
    sam_reset(sam_of(link));
    *atr = *sam_atr();
    return true;
}

static void close_link(struct card_link *link)
{
    sam_free(sam_of(link));
    free(link);
}

struct card_link *builtin_sam_link_open(bool for_reading)
{
    static const struct link_operations operations = {transmit, reset, .close = close_link};
    struct builtin_sam_link *builtin = memory_new(sizeof *builtin);
    *builtin = (struct builtin_sam_link){
        {&operations, "the built-in reference SAM", .uses_t0 = true}, sam_new(for_reading)};
    return &builtin->link;
}
