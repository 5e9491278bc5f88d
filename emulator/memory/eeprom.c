#include "eeprom.h"

#include <string.h>

struct cut cut_take(unsigned *step)
{
    unsigned taken = *step;
    *step = 0;
    return taken ? (struct cut){(taken - 1) / CUT_OUTCOMES + 1, (taken - 1) % CUT_OUTCOMES}
                 : (struct cut){0};
}

void cut_explain(unsigned step, char *text, size_t size)
{
    static const char *const outcomes[CUT_OUTCOMES] = {
        N_("write %u lands"), N_("write %u vanishes"), N_("write %u lands in part"),
        N_("write %u leaves garbage")};
    struct cut cut = cut_take(&step);
    string_print(text, size, _(outcomes[cut.outcome]), cut.write);
}

/* The first half of the bytes that change get their new value. */
static void land_in_part(uint8_t *cells, const uint8_t *content)
{
    size_t changing = 0;
    for (size_t i = 0; i < EEPROM_PAGE; i++)
        changing += cells[i] != content[i];
    for (size_t i = 0, landed = 0; landed < changing / 2; i++) {
        landed += cells[i] != content[i];
        cells[i] = content[i];
    }
}

/* The same garbage each time, so that one cut can be repeated. */
static void leave_garbage(uint8_t *cells, size_t page)
{
    struct prng noise;
    prng_seed(&noise, page, "garbage");
    prng_fill(&noise, cells, EEPROM_PAGE);
}

void eeprom_write_page(struct eeprom *eeprom, size_t page, const uint8_t content[EEPROM_PAGE])
{
    if (eeprom->power_lost)
        return;
    uint8_t *cells = eeprom->bytes + page * EEPROM_PAGE;
    eeprom->power_lost = eeprom->cut.write > 0 && --eeprom->cut.write == 0;
    if (!eeprom->power_lost || eeprom->cut.outcome == CUT_LANDS)
        memcpy(cells, content, EEPROM_PAGE);
    else if (eeprom->cut.outcome == CUT_LANDS_IN_PART)
        land_in_part(cells, content);
    else if (eeprom->cut.outcome == CUT_LEAVES_GARBAGE)
        leave_garbage(cells, page);
}
