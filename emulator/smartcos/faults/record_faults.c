/* The order of records, the seven ways to read them, and the current record. */
#include "tools.h"

static unsigned mode_of(const struct cos_moment *m)
{
    return m->apdu->p2 & 0x07U;
}

static bool is_full_cycle(const struct cos_moment *m)
{
    return cos_targets(m, COS_CYCLIC) && (cos_target(m)->type & COS_WRAPPED);
}

static void count_from_other_end(struct cos_moment *m)
{
    size_t count = cos_targets(m, m->value) ? cos_record_count(cos_target(m)) : 0;
    if (mode_of(m) == 4 && m->apdu->p1 >= 1 && m->apdu->p1 <= count)
        m->apdu->p1 = (uint8_t)(count + 1 - m->apdu->p1);
}

static void lose_oldest(struct cos_moment *m, struct cos_ruling *ruling)
{
    ruling->holds &= !is_full_cycle(m) || mode_of(m) != 4 || m->apdu->p1 != cos_target(m)->size[0];
}

static void go_round(struct cos_moment *m)
{
    if (is_full_cycle(m) && mode_of(m) == 4 && m->apdu->p1 == cos_target(m)->size[0] + 1)
        m->apdu->p1 = 1;
}

static void stop_when_full(struct cos_moment *m)
{
    if (is_full_cycle(m))
        cos_undo(m, m->value);
}

static void overwrite_newest(struct cos_moment *m)
{
    struct cos_bytes record = cos_data_of(m->apdu);
    if (!is_full_cycle(m) || m->apdu->cla != 0)
        return;
    cos_writes_nothing(m);
    cos_replace_record(m->card, cos_target(m), 1, &record);
}

static void pad_to_even(struct cos_moment *m)
{
    if (cos_targets(m, COS_VARIABLE) && m->apdu->cla == 0 && m->apdu->lc < COS_LONGEST_DATA)
        m->apdu->lc += m->apdu->lc % 2;
}

static void charge_two_bytes(struct cos_moment *m, struct cos_ruling *ruling)
{
    if (cos_targets(m, COS_VARIABLE))
        ruling->holds &= ruling->value + cos_target(m)->filled + 1 <= ruling->most;
}

static void let_structure_by(struct cos_moment *m, struct cos_ruling *ruling)
{
    ruling->holds |= cos_targets(m, m->value);
}

static void forget_last_record(struct cos_moment *m)
{
    for (const struct cos_file *file = cos_next(m->card, cos_mf(m->card)); file;
         file = cos_next(m->card, file))
        if (cos_structure_of(file) == m->value && file->filled > 0)
            cos_poke_byte(m, &file->filled, file->filled - 1U);
}

/* The value is the mode that is asked for, and then the one that is served. */
static void change_mode(struct cos_moment *m)
{
    if (mode_of(m) == m->value >> 4)
        m->apdu->p2 = (uint8_t)((m->apdu->p2 & 0xF8U) | (m->value & 0x07));
}

static void search_from_current(struct cos_moment *m)
{
    if (mode_of(m) != m->value || !m->before.file)
        return;
    size_t record = m->before.record;
    m->before.record = m->value == 2 ? record - 1 : record + 1;
    cos_redo(m);
    if (m->refused_by != CHECK_NONE)
        m->card->session.record = record;
}

/* Next goes on at the first, and previous at the last. */
static void search_round(struct cos_moment *m)
{
    if (mode_of(m) != m->value)
        return;
    m->apdu->p2 -= 2;
    cos_redo(m);
}

static void keep_current_record(struct cos_moment *m)
{
    if (m->card->session.file == m->before.file)
        m->card->session.record = m->before.record;
}

static void move_on_wrong_le(struct cos_moment *m)
{
    status_word sw = m->response->sw;
    m->apdu->le = sw & 0xFF;
    cos_redo(m);
    *m->response = (struct response){.sw = sw};
}

static void take_current_for_first(struct cos_moment *m)
{
    if (mode_of(m) == 4 && m->apdu->p1 == 0)
        m->apdu->p1 = 1;
}

static void take_last_for_missing(struct cos_moment *m)
{
    if (mode_of(m) != 4)
        return;
    m->apdu->p1 = (uint8_t)cos_record_count(cos_target(m));
    cos_redo(m);
}

/* The value is 0 for the record before, and 2 for the one after. */
static void spoil_neighbour(struct cos_moment *m)
{
    struct cos_record other =
        cos_record(m->card, cos_target(m), m->apdu->p1 + (size_t)m->value - 1);
    if (m->apdu->p1 && other.length > 0)
        cos_store_byte(m->card, other.bytes + other.length - 1,
                       other.bytes[other.length - 1] ^ 0x01U);
}

static void keep_last_byte(struct cos_moment *m)
{
    struct cos_record old = cos_record(m->card, cos_target(m), m->apdu->p1);
    if (old.length > 0 && cos_targets(m, m->value))
        cos_store_byte(m->card, old.bytes + old.length - 1, old.bytes[old.length - 1]);
}

static void write_nothing_in_form(struct cos_moment *m)
{
    if (cos_target(m) && (cos_target(m)->type & COS_FORM_BITS) == m->value)
        cos_writes_nothing(m);
}

static const struct cos_fault faults[] = {
    {"fixed-newest-first", N_("A fixed file counts its records from the newest"), "sc-2.2",
     COS_READ_RECORD, .value = COS_FIXED, .before = count_from_other_end},
    {"variable-newest-first", N_("A variable file counts its records from the newest"), "sc-2.2",
     COS_READ_RECORD, .value = COS_VARIABLE, .before = count_from_other_end},
    {"cyclic-oldest-first", N_("A cyclic file counts its records from the oldest"), "sc-2.2",
     COS_READ_RECORD, .value = COS_CYCLIC, .before = count_from_other_end},
    {"cyclic-holds-one-less", N_("A cyclic file holds one record less than its count"), "sc-2.2",
     COS_READ_RECORD, CHECK_RECORD, .overrule = lose_oldest},
    {"cyclic-holds-one-more", N_("In a full cyclic file, one past the last is the first again"),
     "sc-2.2", COS_READ_RECORD, .before = go_round},
    {"cyclic-refuses-when-full", N_("A full cyclic file refuses a record"), "sc-2.2",
     COS_APPEND_RECORD, SUCCESS, stop_when_full, .value = SW_NO_SPACE},
    {"cyclic-drops-new-record", N_("A full cyclic file drops the new record"), "sc-2.2",
     COS_APPEND_RECORD, SUCCESS, stop_when_full, .value = SW_OK},
    {"cyclic-overwrites-newest", N_("A full cyclic file overwrites its newest record"), "sc-2.2",
     COS_APPEND_RECORD, SUCCESS, .after = overwrite_newest},
    {"variable-padded-to-even", N_("A variable record is padded to an even length"), "sc-2.2",
     COS_APPEND_RECORD, .before = pad_to_even},
    {"variable-record-too-dear", N_("A variable record takes its length and 2"), "sc-2.6",
     COS_APPEND_RECORD, CHECK_ROOM, .overrule = charge_two_bytes},
    {"full-fixed-file-takes-more", N_("A full fixed file takes another record"), "sc-2.6",
     COS_APPEND_RECORD, CHECK_ROOM, .value = COS_FIXED, .overrule = let_structure_by},
    {"full-variable-file-takes-more", N_("A full variable file takes another record"), "sc-2.6",
     COS_APPEND_RECORD, CHECK_ROOM, .value = COS_VARIABLE, .overrule = let_structure_by},
    {"cyclic-takes-any-length", N_("A cyclic file takes a record of any length"), "sc-2.6",
     COS_APPEND_RECORD, CHECK_RECORD_LENGTH, .value = COS_CYCLIC, .overrule = let_structure_by},
    {"fixed-record-lost-at-reset", N_("A reset takes the last record of each fixed file"), "sc-2.2",
     .value = COS_FIXED, .reset = forget_last_record},
    {"variable-record-lost-at-reset", N_("A reset takes the last record of each variable file"),
     "sc-2.2", .value = COS_VARIABLE, .reset = forget_last_record},
    {"cyclic-record-lost-at-reset", N_("A reset takes the newest record of each cyclic file"),
     "sc-2.2", .value = COS_CYCLIC, .reset = forget_last_record},

    {"first-record-is-last", N_("The search for the first record finds the last"), "sc-6.14",
     COS_READ_RECORD, .value = 0x01, .before = change_mode},
    {"last-record-is-first", N_("The search for the last record finds the first"), "sc-6.14",
     COS_READ_RECORD, .value = 0x10, .before = change_mode},
    {"next-record-is-first", N_("The search for the next record starts at the first"), "sc-6.14",
     COS_READ_RECORD, .value = 0x20, .before = change_mode},
    {"previous-record-is-last", N_("The search for the previous record starts at the last"),
     "sc-6.14", COS_READ_RECORD, .value = 0x31, .before = change_mode},
    {"range-is-one-record", N_("A read up to the last record gives only the first of them"),
     "sc-6.14", COS_READ_RECORD, .value = 0x54, .before = change_mode},
    {"range-down-goes-up", N_("A read down from the last record gives them upwards"), "sc-6.14",
     COS_READ_RECORD, .value = 0x65, .before = change_mode, .in_whole_run = true},
    {"next-record-is-current", N_("The search for the next record starts at the current one"),
     "sc-6.14", COS_READ_RECORD, ANY_OUTCOME, search_from_current, .value = 2},
    {"previous-record-is-current",
     N_("The search for the previous record starts at the current one"), "sc-6.14", COS_READ_RECORD,
     ANY_OUTCOME, search_from_current, .value = 3},
    {"next-record-goes-round", N_("The search for the next record goes round"), "sc-6.14",
     COS_READ_RECORD, CHECK_RECORD, search_round, .value = 2},
    {"previous-record-goes-round", N_("The search for the previous record goes round"), "sc-6.14",
     COS_READ_RECORD, CHECK_RECORD, search_round, .value = 3},
    {"search-keeps-current-record", N_("A search does not make its record current"), "sc-6.14",
     COS_READ_RECORD, SUCCESS, .after = keep_current_record},
    {"select-keeps-current-record", N_("SELECT does not make record 1 current"), "sc-6.14",
     COS_SELECT, SUCCESS, .after = keep_current_record},
    {"wrong-le-moves-record", N_("A search that answers 6Cxx moves the current record"), "sc-6.14",
     COS_READ_RECORD, CHECK_LE, .after = move_on_wrong_le},

    {"update-spoils-record-before", N_("UPDATE RECORD spoils the record before"), "sc-6.17",
     COS_UPDATE_RECORD, SUCCESS, spoil_neighbour, .value = 0},
    {"update-spoils-record-after", N_("UPDATE RECORD spoils the record after"), "sc-6.17",
     COS_UPDATE_RECORD, SUCCESS, spoil_neighbour, .value = 2},
    {"fixed-update-one-short", N_("UPDATE RECORD leaves a fixed record's last byte"), "sc-6.17",
     COS_UPDATE_RECORD, SUCCESS, keep_last_byte, .value = COS_FIXED},
    {"variable-update-one-short", N_("UPDATE RECORD leaves a variable record's last byte"),
     "sc-6.17", COS_UPDATE_RECORD, SUCCESS, keep_last_byte, .value = COS_VARIABLE},
};

#define BY_NUMBER (IN(COS_READ_RECORD) | IN(COS_UPDATE_RECORD))
#define PROTECTED (IN(COS_UPDATE_RECORD) | IN(COS_APPEND_RECORD) | IN(COS_WRITE_KEY))

static const struct cos_rule rules[] = {
    {BY_NUMBER, {"current-is-first", N_("P1 00 means record 1"), .before = take_current_for_first}},
    {BY_NUMBER,
     {"missing-is-last", N_("a number past the last record means the last"), .check = CHECK_RECORD,
      take_last_for_missing}},
    {PROTECTED,
     {"with-mac-writes-nothing", N_("with a MAC alone it writes nothing"),
      .after = write_nothing_in_form, COS_WITH_MAC}},
    {PROTECTED,
     {"enciphered-writes-nothing", N_("with enciphered data alone it writes nothing"),
      .after = write_nothing_in_form, COS_ENCIPHERED}},
    {PROTECTED,
     {"enciphered-with-mac-writes-nothing", N_("with enciphered data and a MAC it writes nothing"),
      .after = write_nothing_in_form, COS_FORM_BITS}},
};

void cos_add_record_faults(cos_fault_sink *add)
{
    cos_add_faults(add, faults, COUNT_OF(faults));
    cos_add_rules(add, rules, COUNT_OF(rules));
}
