/* The card's way to its EEPROM. */
#include "cos.h"

enum { SMALL_EEPROM = 8 * 1024, JOURNAL_SIZE = EEPROM_PAGES * EEPROM_PAGE - COS_FILES_END };

_Static_assert((int)JOURNAL_SIZE >= APDU_MAX_LE, "cos_place");

const struct cos_system *cos_system(const struct cos_card *card)
{
    return (const struct cos_system *)card->eeprom.bytes;
}

size_t cos_address(const struct cos_card *card, const void *place)
{
    return (size_t)((const uint8_t *)place - card->eeprom.bytes);
}

const uint8_t *cos_place(const struct cos_card *card, const void *start, size_t offset)
{
    return card->eeprom.bytes + size_min(cos_address(card, start) + offset, COS_FILES_END);
}

size_t cos_free_space(const struct cos_card *card)
{
    size_t end = cos_has(card, SMALL_MEMORY) ? SMALL_EEPROM - JOURNAL_SIZE : COS_FILES_END;
    return end - size_min(end, COS_FILES_START + (size_t)be16_get(cos_system(card)->used));
}

/* What outgrows the journal is committed in parts. No transaction of the account does. */
void cos_store(struct cos_card *card, const void *place, const void *bytes, size_t length)
{
    size_t address = cos_address(card, place);
    const uint8_t *rest = bytes;
    for (size_t end = size_min(address + length, COS_FILES_END); address < end;) {
        size_t part = size_min(end - address, EEPROM_PAGE - address % EEPROM_PAGE);
        if (card->transaction.count == JOURNAL_CAPACITY)
            cos_commit(card);
        transaction_write(&card->transaction, &card->eeprom, address, rest, part);
        address += part;
        rest += part;
    }
}

void cos_store_byte(struct cos_card *card, const uint8_t *place, unsigned value)
{
    cos_store(card, place, &(uint8_t){(uint8_t)value}, 1);
}

void cos_commit(struct cos_card *card)
{
    if (card->transaction.count > 0)
        journal_commit(&card->eeprom, &card->transaction);
    card->transaction.count = 0;
}
