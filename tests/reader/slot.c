#include "slot.h"

#include "builtin/builtin_link.h"
#include "clock.h"
#include "family.h"
#include "health_reference.h"
#include "station/orders.h"

#include <stdio.h>

static void load(struct slot *slot, struct chip chip)
{
    link_close(slot->card);
    slot->chip = chip;
    slot->card = builtin_link_adopt(chip, slot->name);
    slot->has_session = false;
}

bool slot_load_card(struct slot *slot, const char *family_name,
                    const struct reference_options *options, struct problem *problem)
{
    const struct family *family = family_find(family_name, problem);
    struct chip chip;
    if (!family || !family->reference->issue(options, 1, &chip, problem))
        return false;
    load(slot, chip);
    slot->card = orders_link_open(slot->card, chip, slot->rig_folder);
    slot->holds_health_card = family->reference == &health_reference_card;
    return true;
}

void slot_load_sam(struct slot *slot, bool for_reading)
{
    load(slot, health_reference_card.issue_sam(for_reading));
}

bool slot_holds_card(const struct slot *slot)
{
    return clock_seconds() >= slot->away_until;
}

void slot_take_card_away(struct slot *slot, double seconds)
{
    slot->away_until = clock_seconds() + seconds;
    slot->powered = false;
    slot->has_session = false;
}

static bool reset_card(struct slot *slot, enum reset_kind kind)
{
    struct atr atr;
    struct problem unheard;
    slot->has_session = slot->card->operations->reset(slot->card, kind, &atr, &unheard);
    slot->mute = false;
    printf("%s reset\n", slot->name);
    return slot->has_session;
}

bool slot_power_on(struct slot *slot, struct atr *atr)
{
    enum reset_kind kind = slot->powered ? RESET_WARM : RESET_COLD;
    slot->powered = false;
    if (!slot_holds_card(slot) || slot->browned_out || clock_seconds() < slot->mute_until)
        return false;
    /* The driver tries again at each voltage, which must not hide a cut. */
    if (!(slot->orders.keeps_field && slot->has_session))
        slot->browned_out = !reset_card(slot, kind);
    *atr =
        slot->orders.atr.length ? slot->orders.atr : *slot->chip.operations->atr(slot->chip.state);
    slot->powered = !slot->browned_out;
    return slot->powered;
}

void slot_power_off(struct slot *slot)
{
    slot->powered = false;
    slot->browned_out = false;
}

bool slot_is_responsive(const struct slot *slot)
{
    return slot->powered && !slot->mute;
}

static void log_bytes(const struct slot *slot, char direction, const uint8_t *bytes, size_t length)
{
    printf("%s %c ", slot->name, direction);
    for (size_t i = 0; i < length; i++)
        printf("%02X", bytes[i]);
    putchar('\n');
}

static struct trouble find_trouble(struct slot *slot, const uint8_t *command, size_t length)
{
    struct trouble found = {TROUBLE_NONE};
    for (size_t i = 0; i < slot->orders.trouble_count; i++)
        if (trouble_strikes(&slot->orders.troubles[i], command, length) && !found.kind)
            found = slot->orders.troubles[i];
    if (found.kind) {
        slot->orders.strikes++;
        printf("%s trouble: %s\n", slot->name, trouble_name(found.kind));
    }
    return found;
}

static bool lets_command_run(const struct trouble *trouble)
{
    return trouble->after || (trouble->kind != TROUBLE_MUTE && trouble->kind != TROUBLE_EMPTY &&
                              trouble->kind != TROUBLE_REFUSE && trouble->kind != TROUBLE_PULL);
}

static enum slot_error spoil_answer(struct slot *slot, const struct trouble *trouble,
                                    struct link_answer *answer)
{
    switch (trouble->kind) {
    case TROUBLE_MUTE:
        slot->mute = true;
        slot->has_session = false;
        slot->mute_until = clock_seconds() + trouble->seconds;
        return SLOT_MUTE;
    case TROUBLE_PULL:
        slot_take_card_away(slot, trouble->seconds);
        return SLOT_MUTE;
    case TROUBLE_EMPTY:
    case TROUBLE_CUT:
        slot->mute = true;
        slot->has_session = false;
        answer->length = trouble->kind == TROUBLE_CUT ? answer->length / 2 : 0;
        return SLOT_FINE;
    case TROUBLE_BUSY:
        slot->busy_until = clock_seconds() + trouble->seconds;
        return SLOT_FINE;
    case TROUBLE_PARITY:
        return SLOT_PARITY;
    case TROUBLE_REFUSE:
        return SLOT_REFUSES;
    default:
        return SLOT_FINE;
    }
}

enum slot_error slot_exchange(struct slot *slot, const uint8_t *command, size_t length,
                              struct link_answer *answer)
{
    struct problem unheard;
    slot->orders.exchanges++;
    log_bytes(slot, '>', command, length);
    struct trouble trouble = find_trouble(slot, command, length);
    if (trouble.kind == TROUBLE_FORGET)
        reset_card(slot, RESET_COLD);
    answer->length = 0;
    if (lets_command_run(&trouble)) {
        if (slot->card->operations->transmit(slot->card, command, length, answer, &unheard) ==
            LINK_OK)
            log_bytes(slot, '<', answer->bytes, answer->length);
        else if (trouble.kind != TROUBLE_PULL)
            trouble = (struct trouble){.kind = TROUBLE_MUTE}; /* the rig has cut the power */
    }
    return spoil_answer(slot, &trouble, answer);
}
