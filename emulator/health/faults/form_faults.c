/* Checks that hold for the usual form of a command, and are missing for another. */
#include "hooks.h"

static bool has_p2(const struct request *request, unsigned value)
{
    return request->apdu->p2 == value;
}

static bool has_p1_from(const struct request *request, unsigned value)
{
    return request->apdu->p1 >= value;
}

static bool asks_for_all(const struct request *request, unsigned value)
{
    return (request->apdu->le == APDU_MAX_LE) == value;
}

static const struct file_entry *current_file(const struct request *request)
{
    return request->card->files[request->card->session.file].entry;
}

static bool has_structure(const struct request *request, unsigned value)
{
    return current_file(request)->structure == value;
}

static bool is_in_file(const struct request *request, unsigned value)
{
    return FILE_AT(current_file(request)->home, current_file(request)->fid) == value;
}

static bool names_key(const struct request *request, unsigned value)
{
    return request->card->session.directory == value >> 8 && request->apdu->p2 == (value & 0xFF);
}

static bool holds_any_right(const struct request *request, unsigned value)
{
    (void)value;
    return request->card->session.rights != 0;
}

/* The slot that the record went to shrinks to it. */
static void store_short_record(struct moment *m)
{
    struct card_file *file = &m->card->files[m->before.file];
    uint8_t plain[APDU_MAX_DATA];
    size_t length = 0;
    if (!worked(m, INS_UPDATE_RECORD) || file->entry->structure != CYCLIC_RECORDS ||
        !card_decipher(&(struct request){.card = m->card, .apdu = m->apdu}, plain, &length))
        return;
    size_t newest = card_byte(m->card, file->span.address + CYCLIC_NEWEST);
    file->slots[(newest + 1) % file->records].length = size_min(length, file->entry->length);
}

#define MISSING(ins, check, applies, value) \
    .breach = {INS_##ins, CHECK_##check, BREACH_MISSING, applies, value}
#define FOR_GOOD_WITHOUT(check) MISSING(APPLICATION_BLOCK, check, has_p2, 0x01)
#define AUTHENTICATES(directory, id) \
    MISSING(EXTERNAL_AUTHENTICATION, KEY_PURPOSE, names_key, (directory) << 8 | (id))

static const struct fault faults[] = {
    {"permanent-block-needs-no-right", N_("A permanent block needs no right"), "5.4.3.1-1",
     FOR_GOOD_WITHOUT(RIGHT)},
    {"permanent-block-needs-no-challenge", N_("A permanent block takes a used challenge"),
     "5.4.3.1-2", FOR_GOOD_WITHOUT(CHALLENGE)},
    {"permanent-block-needs-no-mac", N_("A permanent block needs no MAC"), "5.4.3.1-3",
     FOR_GOOD_WITHOUT(MAC_PRESENT)},
    {"permanent-block-takes-any-mac", N_("A permanent block takes a wrong MAC"), "5.4.3.1-4",
     FOR_GOOD_WITHOUT(MAC)},
    {"permanent-block-takes-any-cla", N_("A permanent block takes any class"), "5.4.5.1-1",
     FOR_GOOD_WITHOUT(CLA)},
    {"permanent-block-takes-any-p1", N_("A permanent block takes any P1"), "5.4.5.1-2",
     FOR_GOOD_WITHOUT(P1)},
    {"permanent-block-takes-any-lc", N_("A permanent block takes any Lc but 00"), "5.4.5.1-4",
     FOR_GOOD_WITHOUT(LC)},
    {"permanent-lock-misses-variable-records",
     N_("A permanent lock leaves variable records to be read"), "5.4.3.1-11 5.4.3.2-4",
     MISSING(READ_RECORD, PERMANENT_LOCK, has_structure, VARIABLE_RECORDS)},
    {"permanent-lock-misses-cyclic-records",
     N_("A permanent lock leaves cyclic files to be written"), "5.4.3.1-11",
     MISSING(UPDATE_RECORD, PERMANENT_LOCK, has_structure, CYCLIC_RECORDS)},

    {"any-right-unblocks", N_("Any key's right opens APPLICATION UNBLOCK"), "5.4.4.2-7",
     MISSING(APPLICATION_UNBLOCK, RIGHT, holds_any_right, 0)},
    {"any-right-blocks-card", N_("Any key's right opens CARD BLOCK"), "5.4.3.3-3",
     MISSING(CARD_BLOCK, RIGHT, holds_any_right, 0)},
    {"stk-of-mf-authenticates", N_("EXTERNAL AUTHENTICATION takes STK_MF"), "5.4.4.2-7",
     AUTHENTICATES(DIR_MF, 0x02)},
    {"stk-of-ddf1-authenticates", N_("EXTERNAL AUTHENTICATION takes STK_DDF1"), "5.4.4.2-7",
     AUTHENTICATES(DIR_DDF1, 0x02)},
    {"irk-authenticates", N_("EXTERNAL AUTHENTICATION takes IRK_DDF1"), "5.4.4.2-7",
     AUTHENTICATES(DIR_DDF1, 0x00)},

    {"le-00-reads-without-right", N_("READ BINARY with Le 00 needs no right"), "5.4.3.7-3",
     MISSING(READ_BINARY, RIGHT, asks_for_all, true)},
    {"high-offsets-unguarded", N_("READ BINARY needs no right from offset 256 on"), "5.4.3.7-3",
     MISSING(READ_BINARY, RIGHT, has_p1_from, 1)},
    {"exact-le-reads-without-right",
     N_("READ RECORD with the record's length as Le needs no right"), "5.4.3.8-4",
     MISSING(READ_RECORD, RIGHT, asks_for_all, false)},
    {"later-records-unguarded", N_("READ RECORD needs a right for record 1 only"), "5.4.3.8-4",
     MISSING(READ_RECORD, RIGHT, has_p1_from, 2)},
    {"cyclic-records-take-any-le", N_("READ RECORD takes any Le in a cyclic file"), "5.4.3.8-6",
     MISSING(READ_RECORD, LE, has_structure, CYCLIC_RECORDS)},
    {"binary-file-by-tag-wrong-status",
     N_("READ RECORD by tag in a binary file gives a wrong status"), "5.4.3.8-8",
     .breach = {INS_READ_RECORD, CHECK_STRUCTURE, BREACH_WRONG_STATUS, has_p2, 0x00}},
    {"binary-file-append-wrong-status",
     N_("UPDATE RECORD of the previous record gives a wrong status in a binary file"),
     "5.4.3.11-11",
     .breach = {INS_UPDATE_RECORD, CHECK_STRUCTURE, BREACH_WRONG_STATUS, has_p2, 0x03}},
    {"one-visit-takes-any-mac", N_("DF03/ED03 takes a wrong MAC"), "5.4.3.10-7",
     MISSING(UPDATE_BINARY, MAC, is_in_file, FILE_AT(DIR_DF03, 0xED03))},
    {"one-index-takes-any-mac", N_("WRITE RECORD takes a wrong MAC in DF03/EF06"), "5.4.3.12-8",
     MISSING(WRITE_RECORD, MAC, is_in_file, FILE_AT(DIR_DF03, 0xEF06))},

    {"write-record-marks-variable-records", N_("WRITE RECORD works on variable records"),
     "extra-marks-only-in-index",
     MISSING(WRITE_RECORD, RECORD_FILE_KIND, has_structure, VARIABLE_RECORDS)},
    {"erase-record-erases-variable-records", N_("ERASE RECORD works on variable records"),
     "extra-marks-only-in-index",
     MISSING(ERASE_RECORD, RECORD_FILE_KIND, has_structure, VARIABLE_RECORDS)},
    {"cyclic-record-stored-short", N_("A cyclic record that is too short is stored as it comes"),
     "extra-cyclic-record-length", store_short_record,
     MISSING(UPDATE_RECORD, RECORD_LENGTH, has_structure, CYCLIC_RECORDS)},
};

FAULT_TABLE(form_faults, faults);
