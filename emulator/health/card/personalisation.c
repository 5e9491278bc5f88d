/* Lays the files out in memory and fills them, and derives the card's keys. */
#include "card.h"
#include "hex.h"
#include "identity.h"
#include "text.h"

#include <stdio.h>
#include <string.h>

static const uint8_t *serial_of(const struct card *card)
{
    return card_has(card, OTHER_SERIAL) ? other_serial : usual_serial;
}

static void append(struct atr *atr, const void *bytes, size_t length)
{
    memcpy(atr->bytes + atr->length, bytes, length);
    atr->length += length;
}

/* Part 4, clause 4. The T=1 form is the one that a PC/SC reader makes for a contactless card. */
static void make_atr(struct card *card)
{
    struct atr *atr = &card->atr;
    atr->length = 0;
    if (card_has(card, SPEAKS_T0))
        append(atr, "\x3B\x68\x00\x00", 4);
    else if (card_has(card, ATS_IN_ATR))
        append(atr, "\x3B\x8D\x80\x01\x0D\x78\x77\x81\x02", 9);
    else
        append(atr, "\x3B\x88\x80\x01", 4);
    append(atr, serial_of(card), FACTOR_LENGTH);
    uint8_t checksum = 0;
    for (size_t i = 1; i < atr->length; i++)
        checksum ^= atr->bytes[i];
    if (!card_has(card, SPEAKS_T0))
        append(atr, &checksum, 1);
}

static void derive_keys(struct card *card)
{
    struct key_factors factors;
    memcpy(factors.card, serial_of(card), FACTOR_LENGTH);
    province_factor_of(CITY_CODE_START, factors.province);
    for (size_t i = 0; i < CARD_KEYS; i++) {
        const struct key_entry *entry = &card_keys[i];
        struct card_key *key = &card->keys[i];
        key->entry = entry;
        key->id = key_id(entry, card->traits);
        unsigned levels = key_levels(entry, card->traits);
        for (uint8_t version = 1; version <= entry->versions; version++) {
            uint8_t master[SM4_KEY];
            issuer_master_key(entry->name, version, master);
            key_diversify(master, levels, &factors, key->values[version - 1]);
        }
    }
}

static void put_text(const struct card *card, uint8_t *field, size_t length, const char *text)
{
    size_t used = text_to_gb18030(text, field, length);
    if (card_has(card, UNTIDY_DATA) && used + 1 < length)
        memset(field + used + 1, 0xA7, length - used - 1);
}

static void put_digits(uint8_t *field, size_t length, const char *digits)
{
    memset(field, 0xFF, length);
    for (size_t i = 0; digits[i]; i++) {
        unsigned digit = (unsigned)hex_digit(digits[i]);
        field[i / 2] &= (uint8_t)(i % 2 ? 0xF0 | digit : digit << 4 | 0x0F);
    }
}

/* Returns the record's length. */
static size_t put_item(const struct card *card, uint8_t *record, const struct item *item)
{
    size_t at = 0;
    record[at++] =
        (uint8_t)(card_has(card, HEX_TAGS) ? item->tag / 10 * 16 + item->tag % 10 : item->tag);
    if (item->length >= 0x80 && card_has(card, BER_LENGTH))
        record[at++] = 0x81;
    record[at++] = item->length;
    if (item->length == CARD_CERTIFICATE_LENGTH && !card_has(card, UNTIDY_DATA))
        memcpy(record + at, issuer_certificate, CARD_CERTIFICATE_LENGTH);
    else if (item->text)
        put_text(card, record + at, item->length, item->text);
    else
        put_digits(record + at, item->length, item->digits);
    return at + item->length;
}

/* An allergy and its reaction, or a vaccine and its date (part 3, tables 12 and 13). */
static void put_cyclic_record(const struct card *card, uint8_t *record, size_t length, size_t slot)
{
    enum { NAME = 20, DATE = 4 };
    bool is_vaccination = length == NAME + DATE;
    char name[48];
    snprintf(name, sizeof name, "%s%zu", is_vaccination ? "测试疫苗" : "测试过敏原", slot + 1);
    put_text(card, record, NAME, name);
    if (is_vaccination)
        put_digits(record + NAME, DATE, "20171201");
    else
        put_text(card, record + NAME, length - NAME, "皮疹");
}

static size_t put_record(struct card *card, const struct file_entry *entry, size_t slot,
                         size_t address)
{
    uint8_t *record = card->eeprom.bytes + address;
    if (entry->structure == VARIABLE_RECORDS)
        return put_item(card, record, &entry->items[slot]);
    if (entry->structure == CYCLIC_RECORDS)
        put_cyclic_record(card, record, entry->length, slot);
    else
        record[0] = card_has(card, FULL_INDEXES) ? INDEX_IN_USE : INDEX_FREE;
    return entry->length;
}

/* Returns the address after the file. */
static size_t put_file(struct card *card, struct card_file *file, size_t start)
{
    const struct file_entry *entry = file->entry;
    uint8_t *bytes = card->eeprom.bytes + start;
    size_t end = start + (entry->structure == TRANSPARENT ? entry->length : 0);
    if (entry->structure == TRANSPARENT && card_has(card, UNTIDY_DATA))
        memset(bytes, 0xFF, entry->length);
    if (entry->structure == CYCLIC_RECORDS) {
        bytes[CYCLIC_NEWEST] = (uint8_t)(entry->records - 1);
        bytes[CYCLIC_USED] = (uint8_t)(card_has(card, EMPTY_CYCLIC_FILES) ? 0 : entry->records);
        end += CYCLIC_HEADER;
    }
    for (size_t slot = 0; slot < entry->records; slot++) {
        file->slots[slot] = (struct extent){end, put_record(card, entry, slot, end)};
        end += file->slots[slot].length;
    }
    file->span = (struct extent){start, end - start};
    return end;
}

void card_issue(struct card *card, unsigned traits)
{
    card->traits = traits;
    card->most_tries = card_has(card, SIXTEEN_TRIES) ? 16 : 15;
    card->most_mac_errors = 5;
    card->eeprom = (struct eeprom){0};
    card->session = (struct session){0};
    card->transaction.count = 0;
    make_atr(card);
    derive_keys(card);
    size_t address = AT_FILES;
    for (size_t i = 0; i < CARD_FILES; i++) {
        const struct file_entry *entry = &card_files[i];
        card->files[i] =
            (struct card_file){entry, entry->reader, entry->writer, .records = entry->records};
        address = put_file(card, &card->files[i], address);
        address += EEPROM_PAGE - address % EEPROM_PAGE;
    }
}
