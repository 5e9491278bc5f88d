/* Files of the wrong shape, and data that goes to or comes from the wrong place. */
#include "hooks.h"

#include <string.h>

#define PHOTO FILE_AT(DIR_DDF1, 0xEF07)
#define EE(number) FILE_AT(DIR_DF03, 0xEE00 + (number))
#define ED(number) FILE_AT(DIR_DF03, 0xED00 + (number))

enum { DEEP_OFFSET = 1717, BY_TAG = 0x00 };

static size_t offset_of(const struct apdu *apdu)
{
    return (size_t)apdu->p1 << 8 | apdu->p2;
}

static const struct card_file *current_file(const struct moment *m)
{
    return &m->card->files[m->before.file];
}

static bool wrote_deep_byte(const struct moment *m)
{
    size_t length = m->apdu->lc - (m->apdu->cla ? MAC_LENGTH : 0);
    return worked(m, INS_UPDATE_BINARY) && is_current(m, m->value) &&
           offset_of(m->apdu) <= DEEP_OFFSET && DEEP_OFFSET < offset_of(m->apdu) + length;
}

static void stick_byte(struct moment *m)
{
    size_t address = current_file(m)->span.address + DEEP_OFFSET;
    if (wrote_deep_byte(m))
        card_write(m->card, address, m->card->eeprom.bytes + address, 1);
}

static void stick_bit(struct moment *m)
{
    if (!wrote_deep_byte(m))
        return;
    uint8_t byte = m->apdu->data[DEEP_OFFSET - offset_of(m->apdu)] & 0xEF;
    card_write(m->card, current_file(m)->span.address + DEEP_OFFSET, &byte, 1);
}

static void drop_single_byte_write(struct moment *m)
{
    if (m->apdu->lc == 1)
        stick_byte(m);
}

static void spill_single_byte_write(struct moment *m)
{
    if (wrote_deep_byte(m) && m->apdu->lc == 1)
        card_write(m->card, current_file(m)->span.address + DEEP_OFFSET + 1, m->apdu->data, 1);
}

static void misread_single_byte(struct moment *m)
{
    if (worked(m, INS_READ_BINARY) && is_current(m, m->value) && m->apdu->le == 1 &&
        offset_of(m->apdu) == DEEP_OFFSET)
        m->response->data[0] ^= 0x04;
}

static void shorten_file(struct moment *m)
{
    file_at(m->card, m->value)->span.length--;
}

static void lengthen_file(struct moment *m)
{
    file_at(m->card, m->value)->span.length++;
}

static void overlay_previous_file(struct moment *m)
{
    struct card_file *file = file_at(m->card, m->value);
    file->span = file[-1].span;
}

static void drop_last_record(struct moment *m)
{
    file_at(m->card, m->value)->records--;
}

static void shorten_second_record(struct moment *m)
{
    struct extent *slot = &file_at(m->card, m->value)->slots[1];
    slot->length--;
    m->card->eeprom.bytes[slot->address + 1]--;
}

static void code_one_tag_in_hex(struct moment *m)
{
    m->card->eeprom.bytes[file_at(m->card, m->value)->slots[3].address] = 0x44;
}

static void write_next_record(struct moment *m)
{
    if (!worked(m, INS_UPDATE_RECORD) || !is_current(m, m->value) || m->apdu->p1 != 4)
        return;
    const struct extent *slots = current_file(m)->slots;
    uint8_t value = m->card->transaction.contents[0][(slots[3].address + 2) % EEPROM_PAGE];
    m->card->transaction.count = 0;
    card_write(m->card, slots[4].address + 2, &value, 1);
}

static void drop_record_write(struct moment *m)
{
    if (worked(m, INS_UPDATE_RECORD) && is_current(m, m->value) && m->apdu->p1 == 2)
        m->card->transaction.count = 0;
}

static void read_cycle_oldest_first(struct moment *m)
{
    const struct card_file *file = current_file(m);
    if (is(m, INS_READ_RECORD) && is_current(m, m->value) && m->apdu->p1 >= 1 &&
        m->apdu->p1 <= file->records)
        m->apdu->p1 = (uint8_t)(file->records + 1 - m->apdu->p1);
}

static void set_neighbour_mark(struct moment *m)
{
    if (!worked(m, m->value) || current_file(m)->entry->structure != INDEX_RECORDS ||
        m->apdu->p1 != 3)
        return;
    uint8_t mark = is(m, INS_WRITE_RECORD) ? INDEX_IN_USE : INDEX_FREE;
    card_write(m->card, current_file(m)->slots[1].address, &mark, 1);
}

static void ignore_last_mark(struct moment *m)
{
    if (worked(m, m->value) && m->apdu->p1 == 5)
        m->card->transaction.count = 0;
}

static void cut_long_reads(struct moment *m)
{
    if (worked(m, INS_READ_BINARY))
        m->response->length = size_min(m->response->length, APDU_MAX_LE - 1);
}

static void refuse_le_zero_near_end(struct moment *m)
{
    if (worked(m, INS_READ_BINARY) && m->apdu->le == APDU_MAX_LE &&
        m->response->length < APDU_MAX_LE)
        undo(m, (status_word)(SW_WRONG_LE + m->response->length));
}

static void misname_length(struct moment *m)
{
    if (sw_names_length(m->response->sw))
        m->response->sw--;
}

static void refuse_last_byte(struct moment *m)
{
    if (worked(m, m->value) && offset_of(m->apdu) + 1 == current_file(m)->span.length)
        undo(m, SW_WRONG_OFFSET);
}

static bool is_just_past_the_file(const struct request *request, unsigned value)
{
    (void)value;
    return offset_of(request->apdu) ==
           request->card->files[request->card->session.file].span.length;
}

static bool is_just_past_the_records(const struct request *request, unsigned value)
{
    (void)value;
    return request->apdu->p1 == request->card->files[request->card->session.file].records + 1;
}

static void take_tag_as_number(struct moment *m)
{
    if (is(m, INS_READ_RECORD) && m->apdu->p2 == BY_TAG && is_current(m, m->value))
        m->apdu->p2 = 0x04;
}

static void refuse_one_form_of_le(struct moment *m)
{
    if (worked(m, INS_READ_RECORD) && (m->apdu->le == APDU_MAX_LE) == m->value)
        undo(m, SW_WRONG_LENGTH);
}

/* The memo says that the last command was a write, whose old page waits in the card's transaction.
 */
static void remember_old_page(struct moment *m)
{
    struct transaction *transaction = &m->card->transaction;
    m->memo = worked(m, INS_UPDATE_BINARY) && is_current(m, m->value) ? transaction->pages[0] : 0;
    if (m->memo)
        memcpy(transaction->contents[JOURNAL_CAPACITY - 1], eeprom_page(&m->card->eeprom, m->memo),
               EEPROM_PAGE);
}

static void lose_last_write(struct moment *m)
{
    if (m->memo)
        eeprom_write_page(&m->card->eeprom, m->memo,
                          m->card->transaction.contents[JOURNAL_CAPACITY - 1]);
    m->memo = 0;
}

#define PAST(ins, check, predicate) .breach = {ins, check, BREACH_MISSING, predicate, 0}

static const struct fault faults[] = {
    {"stuck-byte-outpatient", N_("One byte deep in DF03/ED04 takes no write"),
     "5.4.2.8 5.4.2.10 5.4.3.7-1 5.4.3.10-1", stick_byte, .value = ED(4)},
    {"stuck-byte-inpatient", N_("One byte deep in DF03/EE02 takes no write"),
     "5.4.2.7 5.4.2.9 5.4.3.7-2 5.4.3.10-1", stick_byte, .value = EE(2)},
    {"stuck-byte-photo", N_("One byte deep in DDF1/EF07 takes no write"), "5.4.2.2", stick_byte,
     .value = PHOTO},
    {"stuck-bit", N_("One bit deep in DF03/ED02 stays 0"), "5.4.3.10-1", stick_bit, .value = ED(2)},
    {"single-byte-write-lost", N_("One byte deep in DF03/ED05 cannot be written alone"),
     "5.4.3.10-1", drop_single_byte_write, .value = ED(5)},
    {"single-byte-write-spills", N_("One byte of DF03/EE03, written alone, also lands in the next"),
     "5.4.3.10-1", spill_single_byte_write, .value = EE(3)},
    {"single-byte-read-wrong", N_("One byte deep in DF03/ED03 is wrong when read alone"),
     "5.4.3.7-1", misread_single_byte, .value = ED(3)},
    {"short-file", N_("DF03/ED05 lacks its last byte"), "5.4.3.7-1 5.4.3.7-2 5.4.3.10-1",
     .issue = shorten_file, .value = ED(5)},
    {"short-photo", N_("DDF1/EF07 lacks its last byte"), "5.4.2.1 5.4.2.2", .issue = shorten_file,
     .value = PHOTO},
    {"long-file", N_("DF03/EE02 has one byte too many"), "5.4.3.7-5 5.4.3.10-4",
     .issue = lengthen_file, .value = EE(2)},
    {"files-share-memory", N_("DF03/EE03 is EE02 under another FID"), "5.4.2.7 5.4.2.9 5.4.3.10-1",
     .issue = overlay_previous_file, .value = EE(3)},

    {"missing-record", N_("DF01/EF06 lacks its last record"), "5.4.2.3 5.4.2.4 5.4.3.8-1",
     .issue = drop_last_record, .value = FILE_AT(DIR_DF01, 0xEF06)},
    {"missing-index-record", N_("DF03/EF06 lacks its last record"), "5.4.3.8-1",
     .issue = drop_last_record, .value = FILE_AT(DIR_DF03, 0xEF06)},
    {"short-cycle", N_("DF02/EF08 keeps 9 records"), "5.4.2.6 5.4.3.11-2",
     .issue = drop_last_record, .value = FILE_AT(DIR_DF02, 0xEF08)},
    {"short-record", N_("An address in DF01/EF05 has 99 bytes"), "5.4.2.3 5.4.3.8-1",
     .issue = shorten_second_record, .value = FILE_AT(DIR_DF01, 0xEF05)},
    {"mixed-tag-coding", N_("One tag of DF02/EF05 is read as hex, and the others as decimal"),
     "5.4.2.5 5.4.3.8-1 5.4.3.8-2", .issue = code_one_tag_in_hex,
     .value = FILE_AT(DIR_DF02, 0xEF05)},
    {"wrong-record-written", N_("Record 4 of DF02/EF05 is written to record 5"),
     "5.4.2.6 5.4.3.11-1", write_next_record, .value = FILE_AT(DIR_DF02, 0xEF05)},
    {"record-write-lost", N_("Record 2 of DDF1/EF08 takes no write"), "5.4.2.2 5.4.3.11-1",
     drop_record_write, .value = FILE_AT(DIR_DDF1, 0xEF08)},
    {"cycle-in-wrong-order", N_("Record 1 of DF02/EF08 is the oldest"), "5.4.3.11-2",
     .before = read_cycle_oldest_first, .value = FILE_AT(DIR_DF02, 0xEF08)},
    {"write-record-marks-two", N_("WRITE RECORD of record 3 also marks record 2"), "5.4.3.12-1",
     set_neighbour_mark, .value = INS_WRITE_RECORD},
    {"erase-record-erases-two", N_("ERASE RECORD of record 3 also erases record 2"), "5.4.3.13-1",
     set_neighbour_mark, .value = INS_ERASE_RECORD},
    {"write-record-misses-last", N_("WRITE RECORD leaves record 5 as it is"), "5.4.2.8 5.4.3.12-1",
     ignore_last_mark, .value = INS_WRITE_RECORD},
    {"erase-record-misses-last", N_("ERASE RECORD leaves record 5 as it is"), "5.4.2.10 5.4.3.13-1",
     ignore_last_mark, .value = INS_ERASE_RECORD},
    {"write-lost-at-reset", N_("A write to DF03/ED01 is lost if a reset follows at once"),
     "extra-data-outlasts-reset", remember_old_page, ED(1), .reset = lose_last_write},

    {"read-at-most-255", N_("READ BINARY with Le 00 gives 255 bytes"), "5.4.3.7-2 5.4.3.7-6",
     .after = cut_long_reads},
    {"read-le-00-refused-near-end", N_("READ BINARY with Le 00 gives 6Cxx near the file's end"),
     "5.4.3.7-6", .after = refuse_le_zero_near_end},
    {"read-names-wrong-length", N_("The xx of 6Cxx is one too low"), "5.4.3.7-7",
     .after = misname_length},
    {"read-refuses-last-byte", N_("READ BINARY at a file's last byte gives 6B00"),
     "5.4.3.7-1 5.4.3.7-5", refuse_last_byte, .value = INS_READ_BINARY},
    {"update-refuses-last-byte", N_("UPDATE BINARY at a file's last byte gives 6B00"),
     "5.4.3.10-1 5.4.3.10-4", refuse_last_byte, .value = INS_UPDATE_BINARY},
    {"read-one-past-end", N_("READ BINARY takes the offset just past the file"), "5.4.3.7-5",
     PAST(INS_READ_BINARY, CHECK_OFFSET, is_just_past_the_file)},
    {"update-one-past-end", N_("UPDATE BINARY takes the offset just past the file"), "5.4.3.10-4",
     PAST(INS_UPDATE_BINARY, CHECK_OFFSET, is_just_past_the_file)},
    {"read-one-past-records", N_("READ RECORD takes the number after the last"), "5.4.3.8-1",
     PAST(INS_READ_RECORD, CHECK_RECORD_FOUND, is_just_past_the_records)},
    {"write-one-past-records", N_("WRITE RECORD takes the number after the last"), "5.4.3.12-3",
     PAST(INS_WRITE_RECORD, CHECK_RECORD_FOUND, is_just_past_the_records)},
    {"erase-one-past-records", N_("ERASE RECORD takes the number after the last"), "5.4.3.13-3",
     PAST(INS_ERASE_RECORD, CHECK_RECORD_FOUND, is_just_past_the_records)},
    {"tag-taken-as-number", N_("In DDF1/EF05, READ RECORD takes a tag for a record number"),
     "5.4.3.8-2", .before = take_tag_as_number, .value = FILE_AT(DIR_DDF1, 0xEF05)},
    {"read-record-refuses-exact-le", N_("READ RECORD takes only Le 00"), "5.4.3.8-7",
     refuse_one_form_of_le, .value = false},
    {"read-record-refuses-le-00", N_("READ RECORD takes only the record's length as Le"),
     "5.4.3.8-7", refuse_one_form_of_le, true, .wide = true},
};

FAULT_TABLE(data_faults, faults);
