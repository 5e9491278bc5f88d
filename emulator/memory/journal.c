#include "journal.h"

#include <assert.h>
#include <string.h>

enum {
    MARK_PAGE = JOURNAL_FREE_PAGES,
    FIRST_LOG_PAGE = MARK_PAGE + 1,
    /* The mark: a count, two bytes for each page, and a checksum of those. */
    MARK_CHECKSUM_AT = 1 + 2 * JOURNAL_CAPACITY,
};

static uint8_t *draft_of(struct transaction *transaction, const struct eeprom *eeprom, size_t page)
{
    for (size_t i = 0; i < transaction->count; i++)
        if (transaction->pages[i] == page)
            return transaction->contents[i];
    assert(transaction->count < JOURNAL_CAPACITY && page < JOURNAL_FREE_PAGES);
    size_t slot = transaction->count++;
    transaction->pages[slot] = page;
    return memcpy(transaction->contents[slot], eeprom_page(eeprom, page), EEPROM_PAGE);
}

void transaction_write(struct transaction *transaction, const struct eeprom *eeprom, size_t address,
                       const uint8_t *bytes, size_t length)
{
    for (size_t i = 0; i < length; i++, address++)
        draft_of(transaction, eeprom, address / EEPROM_PAGE)[address % EEPROM_PAGE] = bytes[i];
}

/* FNV-1a. */
static uint32_t mark_checksum(const uint8_t *mark)
{
    uint32_t sum = 0x811C9DC5;
    for (size_t i = 0; i < MARK_CHECKSUM_AT; i++)
        sum = (sum ^ mark[i]) * 0x01000193;
    return sum;
}

void journal_log(struct eeprom *eeprom, const struct transaction *transaction)
{
    for (size_t i = 0; i < transaction->count; i++)
        eeprom_write_page(eeprom, FIRST_LOG_PAGE + i, transaction->contents[i]);
}

void journal_set_mark(struct eeprom *eeprom, const struct transaction *transaction)
{
    uint8_t mark[EEPROM_PAGE] = {(uint8_t)transaction->count};
    for (size_t i = 0; i < transaction->count; i++)
        be16_put(mark + 1 + 2 * i, transaction->pages[i]);
    uint32_t checksum = mark_checksum(mark);
    memcpy(mark + MARK_CHECKSUM_AT, &checksum, sizeof checksum);
    eeprom_write_page(eeprom, MARK_PAGE, mark);
}

void journal_apply(struct eeprom *eeprom, const struct transaction *transaction)
{
    for (size_t i = 0; i < transaction->count; i++)
        eeprom_write_page(eeprom, transaction->pages[i], transaction->contents[i]);
}

void journal_clear_mark(struct eeprom *eeprom)
{
    static const uint8_t blank[EEPROM_PAGE];
    eeprom_write_page(eeprom, MARK_PAGE, blank);
}

bool journal_load(const struct eeprom *eeprom, struct transaction *transaction)
{
    const uint8_t *mark = eeprom_page(eeprom, MARK_PAGE);
    uint32_t checksum = mark_checksum(mark);
    if (mark[0] > JOURNAL_CAPACITY ||
        memcmp(mark + MARK_CHECKSUM_AT, &checksum, sizeof checksum) != 0)
        return false;
    transaction->count = mark[0];
    for (size_t i = 0; i < transaction->count; i++) {
        transaction->pages[i] = be16_get(mark + 1 + 2 * i) % (size_t)JOURNAL_FREE_PAGES;
        memcpy(transaction->contents[i], eeprom_page(eeprom, FIRST_LOG_PAGE + i), EEPROM_PAGE);
    }
    return true;
}

void journal_commit(struct eeprom *eeprom, const struct transaction *transaction)
{
    journal_log(eeprom, transaction);
    journal_set_mark(eeprom, transaction);
    journal_apply(eeprom, transaction);
    journal_clear_mark(eeprom);
}

void journal_recover(struct eeprom *eeprom)
{
    struct transaction logged;
    if (!journal_load(eeprom, &logged))
        return;
    journal_apply(eeprom, &logged);
    journal_clear_mark(eeprom);
}
