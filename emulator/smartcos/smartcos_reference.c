/* The card as a reader sees it: power, an ATR, and bytes in and out. */
#include "smartcos_reference.h"

#include "cos_faults.h"
#include "cos_variants.h"

#include <stdlib.h>

struct cos_chip {
    struct cos_card card;
    struct atr atr;
    struct apdu apdu;
    struct response response;
    struct cos_moment moment;
    unsigned command_step; /* of the cuts that are armed */
    unsigned power_up_step;
};

static const struct cos_fault no_fault;

static bool is_awake(const struct cos_moment *m)
{
    return m->fault->on_blank_card || (m->before.directory && m->card->session.directory);
}

static bool is_concerned(const struct cos_moment *m)
{
    return is_awake(m) && (m->fault->command == ANY_COMMAND || m->fault->command == m->command);
}

static void overrule(void *moment, struct cos_ruling *ruling)
{
    struct cos_moment *m = moment;
    if (ruling->check == m->fault->check && is_concerned(m))
        m->fault->overrule(m, ruling);
}

static void execute(struct cos_moment *m, bool well_formed)
{
    const struct cos_fault *fault = m->fault;
    if (fault->before && is_concerned(m))
        fault->before(m);
    m->refused_by = cos_execute(m->card, m->apdu, well_formed, m->response);
    if (fault->after && is_concerned(m) &&
        (fault->check == m->refused_by || fault->check == ANY_OUTCOME ||
         (fault->check == ANY_REFUSAL && m->refused_by != CHECK_NONE)))
        fault->after(m);
    if (fault->commit && is_concerned(m) && m->card->transaction.count > 0)
        fault->commit(m);
    else
        cos_commit(m->card);
    m->card->transaction.count = 0;
}

static size_t transmit(void *state, const uint8_t *command, size_t length, uint8_t *answer)
{
    struct cos_chip *chip = state;
    struct cos_card *card = &chip->card;
    struct cos_moment *m = &chip->moment;
    if (card->eeprom.power_lost)
        return 0;
    bool well_formed = apdu_decode(command, length, &chip->apdu);
    m->before = card->session;
    m->command = cos_command_of(card, &chip->apdu);
    m->answers_early = false;
    card->eeprom.cut = cut_take(&chip->command_step);
    execute(m, well_formed);
    card->eeprom.cut.write = 0;
    return card->eeprom.power_lost && !m->answers_early ? 0 : response_encode(m->response, answer);
}

static void start(struct cos_chip *chip)
{
    struct cos_moment *m = &chip->moment;
    cos_start_session(&chip->card);
    chip->atr = cos_atr(&chip->card);
    if (m->fault->reset && is_awake(m))
        m->fault->reset(m);
}

static bool power_up(void *state, bool warm)
{
    struct cos_chip *chip = state;
    struct cos_card *card = &chip->card;
    struct cos_moment *m = &chip->moment;
    (void)warm;
    m->before = card->session;
    card->eeprom.power_lost = false;
    card->eeprom.cut = cut_take(&chip->power_up_step);
    if (m->fault->recover && is_awake(m))
        m->fault->recover(m);
    else
        journal_recover(&card->eeprom);
    card->eeprom.cut.write = 0;
    start(chip);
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
    chip->moment.before = (struct cos_session){0};
    chip->moment.memo = 0;
    start(chip);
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
    const struct cos_fault *fault =
        options->fault ? cos_fault_find(options->fault, problem) : &no_fault;
    if (!fault)
        return false;
    struct cos_chip *chip = memory_new(sizeof *chip);
    chip->moment =
        (struct cos_moment){&chip->card,  &chip->atr,          fault,
                            fault->value, .apdu = &chip->apdu, .response = &chip->response};
    chip->card.overrule = fault->overrule ? overrule : NULL;
    chip->card.overruler = &chip->moment;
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

static struct named_fault name_fault(size_t index)
{
    const struct cos_fault *fault = cos_fault_at(index);
    return (struct named_fault){fault->name, fault->description, fault->cases,
                                .by_rule = !fault->in_whole_run};
}

const struct reference_card smartcos_reference_card = {
    .issue = issue,
    .fault_count = cos_caught_fault_count,
    .fault_at = name_fault,
    .variant_count = cos_variant_count,
    .variant_at = cos_variant_at,
    .is_named_by = cos_is_named_by,
};
