/* READ RECORD (part 4, 5.4.8). */
#include "command.h"
#include "file_rules.h"
#include "record_format.h"

#include <string.h>

/* 0 if the file has no record with that tag in this coding. */
static size_t number_by_tag(const struct situation *s, bool as_hex)
{
    for (size_t number = 1; number <= efs[s->ef].records; number++)
        if (is_tag_of(s->ef, number, s->command->p1, truth_of(as_hex)))
            return number;
    return 0;
}

/* The record that the command names in a record file; 0 if none, or if that is not sure. */
static size_t named_record(const struct situation *s)
{
    enum truth hex = s->known->choices[TAGS_ARE_HEX];
    if (s->ef >= EF_COUNT || ef_is(s->ef, BINARY_FILES))
        return 0;
    if (s->command->p2 == RECORD_BY_NUMBER)
        return s->command->p1 <= efs[s->ef].records ? s->command->p1 : 0;
    if (s->command->p2 != RECORD_BY_TAG || !ef_is(s->ef, VARIABLE_FILES))
        return 0;
    size_t number = number_by_tag(s, hex == YES);
    return hex != MAYBE || number == number_by_tag(s, true) ? number : 0;
}

/* Part 6 names no status for a record that is not there. */
static void record_is_there(struct situation *s)
{
    size_t number = named_record(s);
    struct range records = current_file(s)->records;
    bool by_unsure_tag = s->command->p2 == RECORD_BY_TAG &&
                         s->known->choices[TAGS_ARE_HEX] == MAYBE &&
                         (number_by_tag(s, true) || number_by_tag(s, false));
    enum truth is_there = number == 0 || number > records.most ? NO : MAYBE;
    if (number > 0 && number <= records.least)
        is_there = YES;
    demand(s, RULE_BOUNDS, number == 0 && by_unsure_tag ? MAYBE : is_there, ANY_REFUSAL);
}

/* Part 6, 5.4.3.8-6 and -7. */
static void le_is_right(struct situation *s, size_t number)
{
    size_t le = s->command->le;
    size_t length = record_length(s->ef, number);
    if (may_have_long_length(s->ef, number) && !current_file(s)->is_known[number - 1] &&
        (le == length || le == length + 1))
        demand(s, RULE_LENGTH, MAYBE, SW_WRONG_LENGTH);
    else
        length_is_right(s, le == APDU_MAX_LE ||
                               le == (current_file(s)->is_known[number - 1]
                                          ? current_file(s)->image.records[number - 1].length
                                          : length));
}

static void demand_of_read(struct situation *s)
{
    const struct apdu *command = s->command;
    bool by_tag = command->p2 == RECORD_BY_TAG;
    class_is(s, CLA_PLAIN);
    parameters_are_right(s, command->p1 != 0x00 && command->p1 != 0xFF &&
                                (by_tag || command->p2 == RECORD_BY_NUMBER));
    bool has_records = file_is_open(s, RECORD_FILES);
    may_read(s);
    if (by_tag && s->ef < EF_COUNT && !ef_is(s->ef, VARIABLE_FILES)) /* part 6, 5.4.3.8-3 */
        demand(s, RULE_STRUCTURE, ef_is(s->ef, CYCLIC_FILES) ? MAYBE : NO,
               ef_is(s->ef, CYCLIC_FILES) ? ANY_REFUSAL : SW_NOT_ALLOWED);
    else if (has_records)
        record_is_there(s);
    else if (s->ef < EF_COUNT && (command->p1 > 1 || command->le != APDU_MAX_LE))
        demand(s, RULE_BOUNDS, MAYBE, ANY_REFUSAL); /* a binary file has no such record either */
    if (command->lc > 0 || command->le == 0)
        demand(s, RULE_LENGTH, MAYBE, ANY_REFUSAL);
    else if (named_record(s))
        le_is_right(s, named_record(s));
}

static struct record record_in(const struct response *response)
{
    struct record record = {size_min(response->length, RECORD_MAX), {0}};
    memcpy(record.bytes, response->data, record.length);
    return record;
}

static bool inspect_record(struct situation *s, struct breach *breach)
{
    size_t number = named_record(s);
    if (!s->succeeded || number == 0 || s->command->le == 0)
        return true;
    struct record read = record_in(s->response);
    if (!known_record_agrees(current_file(s), number, &read, &breach->difference))
        return contents_differ(s, breach);
    return record_has_its_shape(s->ef, number, read.bytes, s->response->length,
                                s->known->choices[TAGS_ARE_HEX]) ||
           breach_set(breach, RULE_RECORD_FORMAT,
                      _("record %zu, with the tag and the length of its table"), number);
}

/* The tables' numbers can be read as decimal or as hex, and the first tag from 10 on tells which.
 */
static void learn_tag_coding(struct situation *s)
{
    enum truth *hex = &s->next.choices[TAGS_ARE_HEX];
    if (!s->succeeded || *hex != MAYBE || s->ef >= EF_COUNT || !ef_is(s->ef, VARIABLE_FILES) ||
        s->response->length == 0)
        return;
    size_t number = named_record(s);
    bool as_hex =
        number ? is_tag_of(s->ef, number, s->response->data[0], YES) : number_by_tag(s, true);
    bool as_decimal =
        number ? is_tag_of(s->ef, number, s->response->data[0], NO) : number_by_tag(s, false);
    if (as_hex != as_decimal)
        *hex = truth_of(as_hex);
}

static void learn_record(const struct situation *s, struct known_file *file, bool for_sure)
{
    size_t number = named_record(s);
    if (!for_sure || number == 0 || s->command->le == 0)
        return;
    struct record read = record_in(s->response);
    struct range *records = &file->records;
    if (s->succeeded) {
        known_file_put_record(file, number, &read);
        *records = (struct range){number > records->least ? (uint8_t)number : records->least,
                                  number > records->most ? (uint8_t)number : records->most};
    } else if (s->response->sw == SW_NO_RECORD && s->lock == APP_OPEN && number > records->least) {
        records->most = (uint8_t)size_min(records->most, number - 1);
    }
}

const struct behaviour read_record_behaviour = {INS_READ_RECORD, demand_of_read, inspect_record,
                                                learn_tag_coding, learn_record};
