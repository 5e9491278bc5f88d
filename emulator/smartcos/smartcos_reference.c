/* The card as a reader sees it: power, an ATR, and bytes in and out. */
#include "smartcos_reference.h"

#include "cos/cos.h"
#include "cos_variants.h"

#include <stdlib.h>

struct cos_chip {
    struct cos_card card;
    struct atr atr;
    unsigned command_step; /* of the cuts that are armed */
    unsigned power_up_step;
};

static size_t transmit(void *state, const uint8_t *command, size_t length, uint8_t *answer)
{
    struct cos_chip *chip = state;
    struct cos_card *card = &chip->card;
    struct apdu apdu;
    struct response response;
    bool well_formed = apdu_decode(command, length, &apdu);
    if (card->eeprom.power_lost)
        return 0;
    card->eeprom.cut = cut_take(&chip->command_step);
    cos_execute(card, &apdu, well_formed, &response);
    cos_commit(card);
    card->eeprom.cut.write = 0;
    return card->eeprom.power_lost ? 0 : response_encode(&response, answer);
}

static bool power_up(void *state, bool warm)
{
    struct cos_chip *chip = state;
    struct cos_card *card = &chip->card;
    (void)warm;
    card->eeprom.power_lost = false;
    card->eeprom.cut = cut_take(&chip->power_up_step);
    journal_recover(&card->eeprom);
    card->eeprom.cut.write = 0;
    cos_start_session(card);
    chip->atr = cos_atr(card);
    return !card->eeprom.power_lost;
}

static const struct atr *atr_of(const void *state)
{
    return &((const struct cos_chip *)state)->atr;
}

/* The files stay, but nothing leads to them, and a new file is filled when it is created. */
static void reissue(void *state)
{
    static const uint8_t blank[EEPROM_PAGE];
    struct cos_chip *chip = state;
    struct cos_card *card = &chip->card;
    card->eeprom.power_lost = false;
    eeprom_write_page(&card->eeprom, 0, blank);
    journal_clear_mark(&card->eeprom);
    cos_start_session(card);
    chip->atr = cos_atr(card);
}

static void cut_next_command(void *state, unsigned step)
{
    ((struct cos_chip *)state)->command_step = step;
}

static void cut_next_power_up(void *state, unsigned step)
{
    ((struct cos_chip *)state)->power_up_step = step;
}

/* No variant needs a word in the profile: the harness finds them out. */
static char *profile_of(const void *state)
{
    (void)state;
    return string_copy("");
}

static bool issue(const struct reference_options *options, uint64_t seed, struct chip *issued,
                  struct problem *problem)
{
    static const struct chip_operations operations = {
        transmit,         power_up,          atr_of,      free,      reissue,
        cut_next_command, cut_next_power_up, cut_explain, profile_of};
    uint64_t traits = 0;
    for (size_t i = 0; i < options->variants.count; i++)
        if (!cos_variant_add(options->variants.items[i], &traits, problem))
            return false;
    if (options->fault)
        return problem_set(problem, _("unknown fault '%s'"), options->fault);
    struct cos_chip *chip = memory_new(sizeof *chip);
    chip->card.traits = traits;
    chip->card.draw = prng_fill;
    prng_seed(&chip->card.generator, seed, "challenges");
    reissue(chip);
    *issued = (struct chip){&operations, chip};
    return true;
}

struct cos_card *cos_card_of(struct chip chip)
{
    return &((struct cos_chip *)chip.state)->card;
}

static size_t fault_count(void)
{
    return 0;
}

const struct reference_card smartcos_reference_card = {
    .issue = issue,
    .fault_count = fault_count,
    .variant_count = cos_variant_count,
    .variant_at = cos_variant_at,
    .is_named_by = cos_is_named_by,
};
