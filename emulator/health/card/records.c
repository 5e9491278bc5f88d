/* Part 4, 5.4.8, 5.4.11, 5.5.1 and 5.5.2. */
#include "card.h"

#include <string.h>

enum {
    BY_TAG = 0x00,
    PREVIOUS = 0x03,
    BY_NUMBER = 0x04,
};

static size_t records_in_use(const struct card *card, const struct card_file *file)
{
    if (file->entry->structure != CYCLIC_RECORDS)
        return file->records;
    return size_min(card_byte(card, file->span.address + CYCLIC_USED), file->records);
}

/* In a cyclic file, record 1 is the newest. A file without records gives an empty span. */
static struct extent record_span(const struct card *card, const struct card_file *file,
                                 size_t number)
{
    if (file->records == 0)
        return (struct extent){file->span.address, 0};
    size_t slot = (number + file->records - 1) % file->records;
    if (file->entry->structure == CYCLIC_RECORDS)
        slot = card_byte(card, file->span.address + CYCLIC_NEWEST) + file->records - slot;
    return file->slots[slot % file->records];
}

/* The current EF if it holds records, with the right checked; else NULL. */
static const struct card_file *require_record_file(struct request *request, bool writing)
{
    const struct card_file *file = require_current_file(request);
    if (!file)
        return NULL;
    enum structure structure = file->entry->structure;
    bool has_records =
        require(request, CHECK_STRUCTURE, structure != TRANSPARENT, SW_WRONG_STRUCTURE);
    bool erasing = request->apdu->ins == INS_ERASE_RECORD && structure == INDEX_RECORDS;
    require_right(request, file->entry->home,
                  erasing   ? ERASES
                  : writing ? file->writer
                            : file->reader);
    return has_records ? file : NULL;
}

static bool require_record(struct request *request, const struct card_file *file, size_t number,
                           status_word status)
{
    return require(request, CHECK_RECORD_FOUND, number <= records_in_use(request->card, file),
                   status);
}

/* One past the last record if none has this tag. */
static size_t number_of_tag(const struct card *card, const struct card_file *file, uint8_t tag)
{
    size_t slot = 0;
    while (slot < file->records && card_byte(card, file->slots[slot].address) != tag)
        slot++;
    return slot + 1;
}

void run_read_record(struct request *request)
{
    const struct card *card = request->card;
    const struct apdu *apdu = request->apdu;
    bool names_a_record =
        require(request, CHECK_P1, apdu->p1 != 0x00 && apdu->p1 != 0xFF, SW_WRONG_P1P2);
    require(request, CHECK_P2, apdu->p2 == BY_NUMBER || apdu->p2 == BY_TAG, SW_WRONG_P1P2);
    const struct card_file *file = require_record_file(request, false);
    if (!file || !names_a_record ||
        !require(request, CHECK_ADDRESSING,
                 apdu->p2 != BY_TAG || file->entry->structure == VARIABLE_RECORDS, SW_NOT_ALLOWED))
        return;

    bool by_tag = apdu->p2 == BY_TAG && file->entry->structure == VARIABLE_RECORDS;
    size_t number = by_tag ? number_of_tag(card, file, apdu->p1) : apdu->p1;
    struct extent record = record_span(card, file, number);
    if (require_record(request, file, number, SW_NO_RECORD))
        require(request, CHECK_LE,
                apdu->lc == 0 && (apdu->le == APDU_MAX_LE || apdu->le == record.length),
                SW_WRONG_LENGTH);
    if (!refused(request))
        respond(request, card->eeprom.bytes + record.address, record.length);
}

struct new_record {
    uint8_t bytes[APDU_MAX_DATA];
    size_t length;
};

/* False if the command holds no record that the card can make out. */
static bool require_new_record(struct request *request, struct new_record *record)
{
    const struct apdu *apdu = request->apdu;
    if (!require(request, CHECK_LC, apdu->lc > 0, SW_WRONG_LENGTH) || apdu->lc == 0)
        return false;
    if (apdu->cla == CLA_PLAIN) {
        record->length = apdu->lc;
        memcpy(record->bytes, apdu->data, apdu->lc);
        return require(request, CHECK_ENCIPHERED, false, SW_NO_RIGHT); /* part 2, 9.3.2, note 1 */
    }
    require(request, CHECK_LC, apdu->lc % SM4_BLOCK == MAC_LENGTH, SW_WRONG_LENGTH);
    require_mac(request);
    return !refused(request) &&
           require(request, CHECK_ENCIPHERED,
                   card_decipher(request, record->bytes, &record->length), SW_WRONG_DATA);
}

/* A variable record keeps the tag and the length that it was issued with. */
static void require_same_shape(struct request *request, const struct card_file *file,
                               struct extent old, const struct new_record *record)
{
    const uint8_t *stored = request->card->eeprom.bytes + old.address;
    bool tagged = file->entry->structure == VARIABLE_RECORDS;
    require(request, CHECK_TAG, !tagged || record->bytes[0] == stored[0], SW_WRONG_TLV);
    require(request, CHECK_RECORD_LENGTH,
            record->length == old.length && (!tagged || record->bytes[1] == stored[1]),
            tagged ? SW_WRONG_TLV : SW_WRONG_LENGTH);
}

/* Makes the oldest record the newest. */
static void turn_cycle(struct card *card, const struct card_file *file)
{
    size_t header = file->span.address;
    card_write_byte(card, header + CYCLIC_NEWEST,
                    (unsigned)((card_byte(card, header + CYCLIC_NEWEST) + 1U) % file->records));
    card_write_byte(card, header + CYCLIC_USED,
                    (unsigned)size_min(records_in_use(card, file) + 1, file->records));
}

/* Where the command may write in `file`; false if nowhere. */
static bool require_target(struct request *request, const struct card_file *file,
                           struct extent *target)
{
    const struct apdu *apdu = request->apdu;
    bool cyclic = file->entry->structure == CYCLIC_RECORDS;
    if (!require(request, CHECK_RECORD_FILE_KIND, file->entry->structure != INDEX_RECORDS,
                 SW_NOT_ALLOWED) ||
        !require(request, CHECK_ADDRESSING, apdu->p2 != (cyclic ? BY_NUMBER : PREVIOUS),
                 SW_NOT_ALLOWED))
        return false;
    *target = record_span(request->card, file, cyclic ? file->records : (apdu->p1 ? apdu->p1 : 1));
    return cyclic ||
           require_record(request, file, apdu->p1,
                          card_has(request->card, OTHER_STATUS_WORDS) ? SW_NO_SPACE : SW_NO_RECORD);
}

void run_update_record(struct request *request)
{
    const struct apdu *apdu = request->apdu;
    bool addressed =
        require(request, CHECK_P2, apdu->p2 == BY_NUMBER || apdu->p2 == PREVIOUS, SW_WRONG_P1P2) &&
        require(request, CHECK_P1, apdu->p2 != (apdu->p1 ? PREVIOUS : BY_NUMBER), SW_WRONG_P1P2);
    const struct card_file *file = require_record_file(request, true);
    struct extent target = {0};
    struct new_record record = {.length = 0};
    bool has_target = file && addressed && require_target(request, file, &target);
    if (require_new_record(request, &record) && has_target)
        require_same_shape(request, file, target, &record);
    count_mac_error(request);
    if (refused(request) || !has_target)
        return;
    card_write(request->card, target.address, record.bytes, size_min(record.length, target.length));
    if (file->entry->structure == CYCLIC_RECORDS)
        turn_cycle(request->card, file);
}

static void set_index(struct request *request, uint8_t value)
{
    const struct apdu *apdu = request->apdu;
    require(request, CHECK_P1, apdu->p1 != 0, SW_WRONG_P1P2);
    require(request, CHECK_P2, apdu->p2 == BY_NUMBER, SW_WRONG_P1P2);
    const struct card_file *file = require_record_file(request, true);
    if (file && file->records > 0 &&
        require(request, CHECK_RECORD_FILE_KIND, file->entry->structure == INDEX_RECORDS,
                SW_NOT_ALLOWED))
        require_record(request, file, apdu->p1, SW_NO_RECORD);
    require_bare_mac(request);
    count_mac_error(request);
    if (!refused(request) && file)
        card_write(request->card, record_span(request->card, file, apdu->p1).address, &value, 1);
}

void run_write_record(struct request *request)
{
    set_index(request, INDEX_IN_USE);
}

void run_erase_record(struct request *request)
{
    set_index(request, INDEX_FREE);
}
