/* Reading and writing the current file: part 4, 5.4.7, 5.4.8, 5.4.10, 5.4.11 and 5.5. */
#include "commands.h"

#include <string.h>

enum { BY_TAG = 0x00, AS_NEWEST = 0x03, BY_NUMBER = 0x04 }; /* P2 */
enum { IN_USE = 0x00, FREE = 0xFF };                        /* a record of an index */
enum { TAG_AND_LENGTH = 2 };
enum access { READ, UPDATE, ERASE };

static uint8_t *contents(void)
{
    return eeprom.files + session.file->offset;
}

static enum status check_file(bool as_binary)
{
    if (!session.file)
        return NO_CURRENT_FILE;
    return (session.file->structure == RHC_BINARY) == as_binary ? OK : WRONG_STRUCTURE;
}

/* The right first, and then the MAC, so that a stranger cannot use up the tries. */
static enum status check_access(const struct command *c, enum access access)
{
    const struct rhc_ef *file = session.file;
    const unsigned keys[] = {file->read_key, file->update_key, file->erase_key};
    if (!has_right(keys[access]))
        return NO_RIGHT;
    if (c->cla & SECURE_CLASS)
        return check_counted_mac(c);
    return access == READ || file->messaging == RHC_MAC_OPTIONAL ? OK : NO_RIGHT;
}

/* Gives the place that P1 and P2 name, and how many bytes there are from it on. */
static enum status open_binary(const struct command *c, enum access access, uint8_t **place,
                               size_t *room)
{
    size_t offset = (size_t)c->p1 << 8 | c->p2;
    enum status status = c->p1 & 0x80 ? WRONG_PARAMETER : check_file(true);
    if (status == OK)
        status = check_access(c, access);
    if (status != OK)
        return status;
    if (offset >= session.file->size)
        return WRONG_OFFSET;
    *place = contents() + offset;
    *room = session.file->size - offset;
    return OK;
}

enum status read_binary(struct command *c)
{
    uint8_t *place;
    size_t room;
    enum status status = c->lc || !c->le ? WRONG_LENGTH : open_binary(c, READ, &place, &room);
    if (status != OK)
        return status;
    if (c->le > room && c->le != LONGEST_DATA)
        return RIGHT_LE | (unsigned)room;
    return answer_with(c, place, c->le < room ? c->le : room);
}

enum status update_binary(struct command *c)
{
    uint8_t *place;
    size_t room;
    size_t mac = c->cla & SECURE_CLASS ? MAC : 0;
    enum status status = c->lc <= mac ? WRONG_LENGTH : open_binary(c, UPDATE, &place, &room);
    if (status != OK)
        return status;
    if (c->lc - mac > room)
        return WRONG_LENGTH;
    eeprom_update(place, c->data, c->lc - mac);
    return OK;
}

/* The record that P1 names, by its number or its tag. NULL if there is none. */
static uint8_t *find_record(const struct command *c, size_t *length)
{
    uint8_t *record = contents();
    for (size_t i = 0; i < session.file->record_count; i++) {
        *length = session.file->record_lengths[i];
        if (c->p1 == (c->p2 == BY_TAG ? record[0] : i + 1))
            return record;
        record += *length;
    }
    return NULL;
}

static bool names_a_record(const struct command *c)
{
    return c->p1 != 0x00 && c->p1 != 0xFF;
}

/* `structure` is the one that this form of the command is for. */
static enum status open_records(const struct command *c, enum rhc_structure structure,
                                enum access access)
{
    enum status status = check_file(false);
    if (status != OK)
        return status;
    bool takes_any = access == READ && c->p2 == BY_NUMBER;
    return takes_any || session.file->structure == structure ? check_access(c, access)
                                                             : NOT_ALLOWED;
}

enum status read_record(struct command *c)
{
    size_t length;
    if (!names_a_record(c) || (c->p2 != BY_NUMBER && c->p2 != BY_TAG))
        return WRONG_PARAMETER;
    enum status status = c->lc ? WRONG_LENGTH : open_records(c, RHC_VARIABLE, READ);
    if (status != OK)
        return status;
    const uint8_t *record = find_record(c, &length);
    if (!record)
        return NO_SUCH_RECORD;
    return c->le == length || c->le == LONGEST_DATA ? answer_with(c, record, length) : WRONG_LENGTH;
}

static enum status replace_record(const struct command *c, const uint8_t *plain, size_t length)
{
    size_t old_length;
    uint8_t *record = find_record(c, &old_length);
    if (!record)
        return NO_SUCH_RECORD;
    if (length != old_length || memcmp(plain, record, TAG_AND_LENGTH) != 0)
        return WRONG_TLV;
    eeprom_update(record, plain, length);
    return OK;
}

/* All the records move in one update, so that no cut loses or doubles one. */
static enum status add_newest_record(const uint8_t *plain, size_t length)
{
    uint8_t records[LONGEST_UPDATE];
    if (length != session.file->record_lengths[0])
        return WRONG_LENGTH;
    memcpy(records, plain, length);
    memcpy(records + length, contents(), session.file->size - length);
    eeprom_update(contents(), records, session.file->size);
    return OK;
}

enum status update_record(struct command *c)
{
    uint8_t plain[LONGEST_DATA];
    bool adds = c->p2 == AS_NEWEST;
    if (adds ? c->p1 != 0 : c->p2 != BY_NUMBER || !names_a_record(c))
        return WRONG_PARAMETER;
    if (c->lc <= (c->cla & SECURE_CLASS ? MAC : 0))
        return WRONG_LENGTH;
    enum status status = open_records(c, adds ? RHC_CYCLIC : RHC_VARIABLE, UPDATE);
    if (status != OK)
        return status;
    size_t length = decipher_data(c, plain);
    return adds ? add_newest_record(plain, length) : replace_record(c, plain, length);
}

static enum status mark_record(const struct command *c, enum access access, uint8_t mark)
{
    size_t length;
    if (c->p1 == 0 || c->p2 != BY_NUMBER)
        return WRONG_PARAMETER;
    enum status status = c->lc != MAC ? WRONG_LENGTH : open_records(c, RHC_FIXED, access);
    if (status != OK)
        return status;
    uint8_t *record = find_record(c, &length);
    if (!record)
        return NO_SUCH_RECORD;
    eeprom_update_byte(record, mark);
    return OK;
}

enum status write_record(struct command *c)
{
    return mark_record(c, UPDATE, IN_USE);
}

enum status erase_record(struct command *c)
{
    return mark_record(c, ERASE, FREE);
}
