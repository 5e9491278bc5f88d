#include "eeprom.h"

#include "chip.h"

#include <string.h>

struct eeprom eeprom;

void eeprom_personalise(void)
{
    for (size_t key = 0; key < RHC_KEY_COUNT; key++)
        eeprom.tries_left[key] = rhc_keys[key].tries;
    memcpy(eeprom.files, rhc_contents, sizeof eeprom.files);
}

/* Four bytes, so that a mark that is torn or erased is not taken for it. */
enum { COMMITTED = 0x4A524E4C };

static void mark_journal(uint32_t mark)
{
    chip_write(&eeprom.journal_mark, &mark, sizeof mark);
}

/* It can be cut and done again any number of times, as the mark goes last. */
void eeprom_recover(void)
{
    const struct journal_entry *entry = &eeprom.journal;
    if (eeprom.journal_mark != COMMITTED)
        return;
    chip_write((uint8_t *)&eeprom + entry->offset, entry->bytes, entry->length);
    mark_journal(0);
}

void eeprom_update(void *place, const void *bytes, size_t length)
{
#ifdef WITHOUT_JOURNAL /* the defect that part 6, 5.4.6 looks for */
    chip_write(place, bytes, length);
#else
    struct journal_entry entry = {
        .offset = (uint32_t)((uint8_t *)place - (uint8_t *)&eeprom),
        .length = (uint32_t)length,
    };
    memcpy(entry.bytes, bytes, length);
    chip_write(&eeprom.journal, &entry, offsetof(struct journal_entry, bytes) + length);
    mark_journal(COMMITTED);
    eeprom_recover();
#endif
}

void eeprom_update_byte(uint8_t *place, unsigned value)
{
    uint8_t byte = (uint8_t)value;
    eeprom_update(place, &byte, 1);
}
