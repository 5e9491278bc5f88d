/* UPDATE RECORD, ERASE RECORD and WRITE RECORD (part 4, 5.4.11, 5.5.1 and 5.5.2). */
#include "command.h"
#include "file_rules.h"
#include "record_format.h"

#include <string.h>

enum { CIPHER_BLOCK = 16 };

/* Part 6, 5.4.3.11-5 and 5.4.3.12-3. FF is no record number at all. */
static bool record_is_there(struct situation *s, status_word or_sw)
{
    uint8_t number = s->command->p1;
    bool is_there = number >= 1 && number <= efs[s->ef].records;
    demand(s, RULE_BOUNDS, truth_of(is_there), SW_NO_RECORD)->or_sw =
        number == 0xFF ? SW_WRONG_P1P2 : or_sw;
    return is_there;
}

/* Where a file takes no such command, the record that it names may be missing too. */
static void record_may_be_missing(struct situation *s)
{
    if (s->command->p1 > current_file(s)->records.least)
        demand(s, RULE_BOUNDS, MAYBE, SW_NO_RECORD)->or_sw = SW_NO_SPACE;
}

/* Part 6, 5.4.3.11-6 and -7, which name no status for a whole record of another length. */
static void record_keeps_its_shape(struct situation *s)
{
    const struct apdu *plain = s->exchange->plain;
    size_t number = s->command->p1;
    if (!plain || plain->lc < TAG_AND_LENGTH) {
        demand(s, RULE_RECORD_FORMAT, plain ? NO : MAYBE, ANY_REFUSAL);
        return;
    }
    enum truth hex = s->known->choices[TAGS_ARE_HEX];
    bool has_tag = is_tag_of(s->ef, number, plain->data[0], hex);
    bool is_whole = plain->data[1] == plain->lc - TAG_AND_LENGTH;
    demand(s, RULE_RECORD_FORMAT, has_tag && is_whole ? (hex == MAYBE ? MAYBE : YES) : NO,
           SW_WRONG_TLV);
    if (plain->lc != record_length(s->ef, number))
        demand(s, RULE_RECORD_FORMAT, NO, ANY_REFUSAL);
}

/* Part 6, 5.4.3.11-3 and -4. A cyclic record of another length may be refused or made to fit. */
static void fits_the_file(struct situation *s)
{
    const struct apdu *plain = s->exchange->plain;
    bool is_cyclic = ef_is(s->ef, CYCLIC_FILES);
    if (ef_is(s->ef, INDEX_FILES))
        demand(s, RULE_STRUCTURE, NO, ANY_REFUSAL);
    else if (s->command->p2 != (is_cyclic ? RECORD_PREVIOUS : RECORD_BY_NUMBER))
        demand(s, RULE_STRUCTURE, NO, SW_NOT_ALLOWED);
    else if (is_cyclic && (!plain || plain->lc != efs[s->ef].length))
        demand(s, RULE_RECORD_FORMAT, MAYBE, ANY_REFUSAL);
    else if (!is_cyclic && record_is_there(s, SW_NO_SPACE))
        record_keeps_its_shape(s);
}

static void demand_of_update(struct situation *s)
{
    const struct apdu *command = s->command;
    class_is(s, command->cla == CLA_PLAIN ? CLA_PLAIN : CLA_SECURE);
    parameters_are_right(s, command->p2 == (command->p1 ? RECORD_BY_NUMBER : RECORD_PREVIOUS));
    length_is_right(s, command->lc > 0);
    if (file_is_open(s, RECORD_FILES))
        fits_the_file(s);
    else if (s->ef < EF_COUNT && command->p2 == RECORD_PREVIOUS)
        demand(s, RULE_STRUCTURE, NO, SW_NOT_ALLOWED);
    if (s->ef < EF_COUNT && ef_is(s->ef, BINARY_FILES | CYCLIC_FILES))
        record_may_be_missing(s);
    may_write(s);
    /* Part 2, 9.3.2: only enciphered, and with a MAC. */
    if (command->cla == CLA_PLAIN || (command->lc > 0 && command->lc % CIPHER_BLOCK != MAC_LENGTH))
        demand(s, RULE_MAC, NO, ANY_REFUSAL);
    if (command->cla != CLA_PLAIN)
        write_is_sealed(s);
}

static void follow_write(struct situation *s)
{
    if (s->command->cla != CLA_PLAIN)
        follow_mac(s, true);
}

static void put_plain_record(const struct situation *s, struct known_file *file, bool for_sure)
{
    const struct apdu *plain = s->exchange->plain;
    if (!s->succeeded || ef_is(s->ef, BINARY_FILES))
        return;
    struct record record = {plain ? plain->lc : 0, {0}};
    if (plain)
        memcpy(record.bytes, plain->data, plain->lc);
    if (!ef_is(s->ef, CYCLIC_FILES))
        known_file_put_record(file, s->command->p1, for_sure && plain ? &record : NULL);
    else if (for_sure)
        known_file_append(file, record.length == efs[s->ef].length ? &record : NULL);
    else
        known_file_forget(file, (enum ef)s->ef);
}

/* Part 6, 5.4.3.12 and 5.4.3.13. Outside an index it is not said which right would count. */
static void demand_of_mark(struct situation *s)
{
    const struct apdu *command = s->command;
    class_is(s, CLA_PROPRIETARY_SECURE);
    parameters_are_right(s, command->p1 != 0 && command->p2 == RECORD_BY_NUMBER);
    length_is_right(s, command->lc == MAC_LENGTH);
    bool has_records = file_is_open(s, RECORD_FILES);
    if (has_records && ef_is(s->ef, INDEX_FILES)) {
        record_is_there(s, SW_NO_RECORD);
        right_is_held(s, command->ins == INS_ERASE_RECORD ? UK2_DF03 : UK1_DF03);
    } else if (s->ef < EF_COUNT) {
        demand(s, RULE_RIGHTS, MAYBE, SW_NO_RIGHT);
        record_may_be_missing(s);
        if (has_records)
            demand(s, RULE_STRUCTURE, NO,
                   ef_is(s->ef, CYCLIC_FILES) ? SW_NOT_ALLOWED : ANY_REFUSAL);
    }
    write_is_sealed(s);
}

static void put_mark_of(const struct situation *s, struct known_file *file, bool for_sure)
{
    struct record mark = {1, {s->command->ins == INS_ERASE_RECORD ? MARK_FREE : MARK_IN_USE}};
    if (s->succeeded && ef_is(s->ef, INDEX_FILES))
        known_file_put_record(file, s->command->p1, for_sure ? &mark : NULL);
}

const struct behaviour update_record_behaviour = {INS_UPDATE_RECORD, demand_of_update, NULL,
                                                  follow_write, put_plain_record};
const struct behaviour write_record_behaviour = {INS_WRITE_RECORD, demand_of_mark, NULL,
                                                 follow_write, put_mark_of};
const struct behaviour erase_record_behaviour = {INS_ERASE_RECORD, demand_of_mark, NULL,
                                                 follow_write, put_mark_of};
