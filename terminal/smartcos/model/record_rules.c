/* 2.2, 6.14 and 6.17, and APPEND RECORD of 2.6. */
#include "file_access.h"
#include "guards.h"
#include "rules.h"

#include <string.h>

enum mode { FIRST, LAST, NEXT, PREVIOUS, BY_NUMBER, TO_LAST, FROM_LAST, MODE_BITS };
enum { RESERVED_NUMBER = 0xFF, SFI_SHIFT = 3 };

/* 0 if there is none, or nothing can be said. */
static size_t current_record(struct sc_turn *turn)
{
    size_t record = turn->apdu->p2 >> SFI_SHIFT ? 0 : turn->world->session.record;
    sc_unjudged_if(turn, record == 0);
    return record;
}

static size_t record_by_number(struct sc_turn *turn, const struct sc_file *file)
{
    size_t number = turn->apdu->p1 ? turn->apdu->p1 : current_record(turn);
    return sc_refuse_if(turn, number > file->records, SW_NO_RECORD) ? 0 : number;
}

static size_t record_by_identifier(struct sc_turn *turn, const struct sc_file *file, enum mode mode)
{
    size_t from = mode == FIRST ? 0 : mode == LAST ? file->records + 1U : current_record(turn);
    int step = mode == FIRST || mode == NEXT ? 1 : -1;
    if (sc_unjudged_if(turn, turn->apdu->p1 == 0 || (from == 0 && mode != FIRST)))
        return 0;
    for (int number = (int)from + step; number >= 1 && number <= file->records; number += step) {
        sc_cell identifier = sc_record_at(turn->world, file, (size_t)number).cells[0];
        if (sc_unjudged_if(turn, identifier == SC_UNSEEN) || identifier == turn->apdu->p1)
            return (size_t)number;
    }
    sc_refuse_if(turn, true, SW_NO_RECORD);
    return 0;
}

static void check_le(struct sc_turn *turn, size_t length)
{
    size_t le = turn->apdu->le;
    if (sc_unjudged_if(turn, length > SC_MOST_DATA) || le == length ||
        (le == APDU_MAX_LE && sc_takes(turn, SC_RECORD_AT_ONCE)))
        return;
    sc_statuses_add(&turn->expected.reasons, SW_WRONG_LE);
    sc_allow(turn, (status_word)(SW_WRONG_LE | length));
    sc_insist_if(turn, le != APDU_MAX_LE, SW_WRONG_LENGTH);
}

static void give_records(struct sc_turn *turn, const struct sc_file *file, size_t first,
                         size_t last, bool backwards)
{
    size_t length = 0;
    for (size_t number = first; number <= last; number++)
        length += sc_record_at(turn->world, file, number).length;
    check_le(turn, length);
    for (size_t i = 0; i <= last - first && !sc_is_over(turn); i++) {
        struct sc_record record = sc_record_at(turn->world, file, backwards ? last - i : first + i);
        sc_give_cells(turn, record.cells, record.length);
    }
}

static void may_move_to(struct sc_turn *turn, size_t number)
{
    if (sc_takes(turn, SC_ACCESS_MOVES_RECORD))
        turn->world->session.record = (uint8_t)number;
}

/* Returns the record that a search has made current, or else 0. */
static size_t read_records(struct sc_turn *turn, const struct sc_file *file, enum mode mode)
{
    bool is_range = mode == TO_LAST || mode == FROM_LAST;
    sc_unjudged_if(turn, is_range && turn->apdu->p1 == 0);
    size_t number =
        mode < BY_NUMBER ? record_by_identifier(turn, file, mode) : record_by_number(turn, file);
    if (number > 0)
        give_records(turn, file, number, is_range ? file->records : number, mode == FROM_LAST);
    if (is_range)
        turn->world->session.record = 0;
    else if (mode == BY_NUMBER && number > 0 && (!sc_is_over(turn) || sc_takes(turn, SC_EITHER)))
        may_move_to(turn, number);
    return mode < BY_NUMBER && !sc_is_over(turn) ? number : 0;
}

void sc_rule_read_record(struct sc_turn *turn)
{
    const struct apdu *apdu = turn->apdu;
    unsigned sfi = apdu->p2 >> SFI_SHIFT;
    enum mode mode = apdu->p2 & MODE_BITS;
    sc_refuse_if(turn, mode == MODE_BITS || apdu->p1 == RESERVED_NUMBER, SW_WRONG_P1P2);
    sc_unjudged_if(turn, apdu->lc > 0 || apdu->le == 0);
    sc_insist_if(turn, apdu->le > SC_MOST_DATA && apdu->le < APDU_MAX_LE, SW_WRONG_LENGTH);
    const struct sc_file *file = sc_reach_file(turn, sfi);
    size_t found = file && mode != MODE_BITS ? read_records(turn, file, mode) : 0;
    sc_leave_file(turn, sfi);
    if (found > 0)
        turn->world->session.record = (uint8_t)found;
}

/* With the length bytes. */
static size_t cells_used(const struct sc_world *world, const struct sc_file *file)
{
    return (size_t)(sc_record_at(world, file, file->records + 1U).cells - 1 -
                    (world->cells + file->start));
}

static bool variable_records_fit(struct sc_turn *turn, const struct sc_file *file, size_t cells,
                                 size_t records)
{
    return cells <= file->size ||
           (cells - records <= file->size && sc_takes(turn, SC_LENGTH_BYTE_IS_FREE));
}

/* Puts a record of a new length in the place of record `number`, which may be one past the last. */
static void resize_record(struct sc_world *world, struct sc_file *file, size_t number,
                          size_t length)
{
    struct sc_record record = sc_record_at(world, file, number);
    const sc_cell *end = world->cells + file->start + cells_used(world, file);
    if (number <= file->records)
        memmove(record.cells + length, record.cells + record.length,
                (size_t)(end - record.cells - (ptrdiff_t)record.length) * sizeof(sc_cell));
    else
        file->records++;
    record.cells[-1] = (sc_cell)length;
}

static struct sc_payload take_record(struct sc_turn *turn, const struct sc_file *file)
{
    bool has_right_class = !(turn->apdu->cla & SC_SECURE_CLASS) == !(file->type & SC_SEALED);
    struct sc_payload record =
        sc_unwrap_maintained(turn, sc_write_form(turn, file, SW_NOT_SUPPORTED));
    if (!record.is_known || turn->apdu->lc == 0 || (!has_right_class && sc_is_over(turn)))
        record.is_known = false;
    else if (sc_structure_of(file) == SC_VARIABLE)
        sc_unjudged_if(turn, record.length < 2 || record.data[1] != record.length - 2);
    else
        sc_refuse_if(turn, record.length != file->record_length, SW_WRONG_LENGTH);
    return record;
}

static void update(struct sc_turn *turn, struct sc_file *file)
{
    struct sc_world *world = turn->world;
    struct sc_payload record = take_record(turn, file);
    size_t number = record_by_number(turn, file);
    sc_refuse_if(turn,
                 sc_structure_of(file) == SC_CYCLIC && !sc_takes(turn, SC_CYCLIC_RECORD_IS_UPDATED),
                 SW_WRONG_STRUCTURE);
    if (number == 0 || !record.is_known)
        return;
    size_t old_length = sc_record_at(world, file, number).length;
    if (sc_structure_of(file) == SC_VARIABLE && record.length != old_length)
        sc_forbid_if(turn, !sc_takes(turn, SC_RECORD_CHANGES_LENGTH) ||
                               !variable_records_fit(
                                   turn, file, cells_used(world, file) + record.length - old_length,
                                   file->records));
    if (sc_is_over(turn))
        return;
    if (record.length != old_length)
        resize_record(world, file, number, record.length);
    sc_cells_set(sc_record_at(world, file, number).cells, record.data, record.length);
    may_move_to(turn, number);
}

void sc_rule_update_record(struct sc_turn *turn)
{
    const struct apdu *apdu = turn->apdu;
    unsigned sfi = apdu->p2 >> SFI_SHIFT;
    sc_refuse_if(turn, (apdu->p2 & MODE_BITS) != BY_NUMBER || apdu->p1 == RESERVED_NUMBER,
                 SW_WRONG_P1P2);
    sc_refuse_if(turn, apdu->lc == 0, SW_WRONG_LENGTH);
    struct sc_file *file = sc_reach_file(turn, sfi);
    if (file)
        update(turn, file);
    sc_leave_file(turn, sfi);
}

static void append(struct sc_turn *turn, struct sc_file *file)
{
    struct sc_world *world = turn->world;
    struct sc_payload record = take_record(turn, file);
    enum sc_structure structure = sc_structure_of(file);
    sc_refuse_if(turn, structure == SC_FIXED && file->records == file->capacity, SW_NO_SPACE);
    if (structure == SC_VARIABLE && record.is_known)
        sc_refuse_if(turn,
                     !variable_records_fit(turn, file, cells_used(world, file) + 1 + record.length,
                                           file->records + 1U),
                     SW_NO_SPACE);
    sc_unjudged_if(turn, file->records + 1 == RESERVED_NUMBER);
    if (sc_is_over(turn))
        return;
    if (structure == SC_CYCLIC) {
        sc_cells_set(sc_push_record(world, file).cells, record.data, record.length);
        world->session.record = 0;
        return;
    }
    if (structure == SC_VARIABLE)
        resize_record(world, file, file->records + 1U, record.length);
    else
        file->records++;
    sc_cells_set(sc_record_at(world, file, file->records).cells, record.data, record.length);
    may_move_to(turn, file->records);
}

void sc_rule_append_record(struct sc_turn *turn)
{
    const struct apdu *apdu = turn->apdu;
    unsigned sfi = apdu->p2 >> SFI_SHIFT;
    enum mode mode = apdu->p2 & MODE_BITS;
    /* The command has no clause, and UPDATE RECORD's own mode is a fair guess at one. */
    sc_unjudged_if(turn, mode == BY_NUMBER);
    sc_refuse_if(turn, apdu->p1 != 0 || (mode != FIRST && mode != BY_NUMBER), SW_WRONG_P1P2);
    sc_refuse_if(turn, apdu->lc == 0, SW_WRONG_LENGTH);
    struct sc_file *file = sc_reach_file(turn, sfi);
    if (file)
        append(turn, file);
    sc_leave_file(turn, sfi);
}
