#include "life_cycle.h"

#include "hex.h"
#include "words.h"

#include <string.h>

enum {
    DIRECT = 0x3B,
    WITH_CHIP_BYTES = 0x6D,
    WITHOUT_CHIP_BYTES = 0x6C,
    HISTORICAL_AT = 4,
    MAKER = 0x8638,
};

struct sc_atr sc_atr_read(const struct atr *atr)
{
    const uint8_t *bytes = atr->bytes;
    bool has_chip_bytes = atr->length > 1 && bytes[1] == WITH_CHIP_BYTES;
    size_t version_at = HISTORICAL_AT + (has_chip_bytes ? 3 : 0);
    size_t serial_at = version_at + 4;
    if (atr->length < serial_at || bytes[0] != DIRECT ||
        (!has_chip_bytes && bytes[1] != WITHOUT_CHIP_BYTES) ||
        be16_get(bytes + version_at + 2) != MAKER)
        return (struct sc_atr){0};
    return (struct sc_atr){true, bytes[version_at + 1] >> 4, bytes[version_at], bytes + serial_at,
                           atr->length - serial_at};
}

void sc_identify(const struct atr *atr, char identity[2 * ATR_MAX + 1])
{
    struct sc_atr facts = sc_atr_read(atr);
    if (facts.serial_length > 0)
        hex_encode(facts.serial, facts.serial_length, identity);
    else
        hex_encode(atr->bytes, atr->length, identity);
}

const char *sc_describe_life(unsigned life)
{
    static const char *const lives[16] = {
        [SC_LIFE_BLANK] = N_("blank"),
        [SC_LIFE_CODE_LOCKED] = N_("blank, with its transport code locked"),
        [SC_LIFE_BEGUN] = N_("partly personalised"),
        [SC_LIFE_ENDED] = N_("personalised"),
        [SC_LIFE_BLOCKED] = N_("blocked"),
    };
    return lives[life] ? _(lives[life]) : _("not defined in the manual");
}

static enum sc_life life_of(const struct sc_world *world)
{
    if (world->directory_count == 0)
        return world->transport_tries.most > 0 ? SC_LIFE_BLANK : SC_LIFE_CODE_LOCKED;
    if (world->is_blocked)
        return SC_LIFE_BLOCKED;
    return world->directories[SC_MF].has_ended ? SC_LIFE_ENDED : SC_LIFE_BEGUN;
}

static void expect_of_atr(struct terminal *t, bool holds, const char *expected)
{
    char got[2 * ATR_MAX + 1];
    hex_encode(t->bench->channel->atr.bytes, t->bench->channel->atr.length, got);
    sc_expect_that(t, holds, _("The ATR"), expected, got);
}

static void judge_atr_with_file(struct terminal *t, const struct sc_file *file)
{
    const struct atr *atr = &t->bench->channel->atr;
    struct atr_facts facts;
    uint8_t content[ATR_MAX_HISTORICAL] = {0};
    for (size_t i = 0; i < file->size; i++)
        content[i] = (uint8_t)sc_world(t)->cells[file->start + i];
    struct atr shorter = *atr;
    shorter.length -= shorter.length > 0;
    bool is_well_formed = atr_parse(atr, &facts) && atr->bytes[0] == DIRECT &&
                          !atr_parse(&shorter, &(struct atr_facts){0});
    expect_of_atr(
        t,
        is_well_formed && facts.historical_length >= file->size &&
            memcmp(atr->bytes + atr->length - file->size, content, file->size) == 0,
        sc_phrase(_("a well-formed one that ends in %s"), hex_excerpt(content, file->size).text)
            .text);
}

static bool has_first_serial(const struct terminal *t)
{
    char first[2 * ATR_MAX + 1];
    char now[2 * ATR_MAX + 1];
    sc_identify(&t->blank_atr, first);
    sc_identify(&t->bench->channel->atr, now);
    return strcmp(first, now) == 0;
}

void sc_judge_atr(struct terminal *t)
{
    const struct atr *atr = &t->bench->channel->atr;
    struct sc_atr facts = sc_atr_read(atr);
    enum sc_life life = life_of(sc_world(t));
    if (sc_atr_file(sc_world(t))) {
        judge_atr_with_file(t, sc_atr_file(sc_world(t)));
        return;
    }
    expect_of_atr(t,
                  facts.is_smartcos && be16_get(atr->bytes + 2) == 0x0002 &&
                      atr->length == HISTORICAL_AT + (atr->bytes[1] & 0x0FU),
                  _("3B 6D 00 02 and 13 historical bytes, or 3B 6C 00 02 and 12, with 8638 after "
                    "the life byte"));
    expect_of_atr(t, facts.life == life,
                  sc_phrase(_("the life byte %Xx (%s)"), life, sc_describe_life(life)).text);
    expect_of_atr(t, has_first_serial(t), _("the serial number that it had when blank"));
}

/* An ATR file hides the serial number. */
static bool is_another_card(const struct terminal *t)
{
    return t->blank_atr.length > 0 && !sc_atr_file(sc_world(t)) &&
           sc_atr_read(&t->bench->channel->atr).is_smartcos && !has_first_serial(t);
}

static void refuse_another_card(struct terminal *t)
{
    t->condition = SC_NOT_SURVEYED;
    t->was_swapped = !t->bench->rig->restore;
    trial_error(t->trial, "%s", sc_another_card());
}

const char *sc_another_card(void)
{
    return _("another card has taken the place of the one under test");
}

bool sc_card_is_the_same(struct terminal *t)
{
    if (!t->bench->rig->restore && is_another_card(t))
        refuse_another_card(t);
    return !t->was_swapped;
}

bool sc_atr_is_of_family(const struct terminal *t)
{
    return sc_atr_file(sc_world(t)) || sc_atr_read(&t->bench->channel->atr).is_smartcos;
}

void sc_reset(struct terminal *t, enum reset_kind kind)
{
    struct channel *channel = t->bench->channel;
    if (sc_stopped(t))
        return;
    if (!(kind == RESET_COLD ? channel_power_cycle(channel) : channel_reset(channel, kind))) {
        t->trial->outcome.unfinished = true;
        trial_error(t->trial, _("the card cannot be reset: %s"), channel->problem.text);
        return;
    }
    sc_model_reset(t->model);
    if (t->judges_atr)
        sc_judge_atr(t);
    else if (is_another_card(t))
        refuse_another_card(t);
}
