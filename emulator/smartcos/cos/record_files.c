/* How the three record structures lie in their files (2.2). */
#include "cos.h"

/* A variable record lies after a length byte, or, as tag, length and value, tells its own. */
static size_t prefix_of(const struct cos_card *card, const struct cos_file *file)
{
    return cos_structure_of(file) == COS_VARIABLE && !cos_has(card, FREE_LENGTH_BYTE);
}

static size_t variable_length(const struct cos_card *card, const uint8_t *stored)
{
    return cos_has(card, FREE_LENGTH_BYTE) ? size_min(stored[1] + 2U, APDU_MAX_DATA) : stored[0];
}

/* Where a linear file's record starts, after `before` others. */
static size_t offset_after(const struct cos_card *card, const struct cos_file *file, size_t before)
{
    if (cos_structure_of(file) != COS_VARIABLE)
        return before * file->size[1];
    size_t offset = 0;
    for (size_t i = 0; i < before; i++)
        offset +=
            prefix_of(card, file) + variable_length(card, cos_place(card, cos_body(file), offset));
    return offset;
}

size_t cos_record_count(const struct cos_file *file)
{
    return file->type & COS_WRAPPED ? file->size[0] : file->filled;
}

struct cos_record cos_record(const struct cos_card *card, const struct cos_file *file,
                             size_t number)
{
    if (number == 0 || number > cos_record_count(file))
        return (struct cos_record){0};
    size_t slot = number - 1;
    if (cos_structure_of(file) == COS_CYCLIC)
        slot = file->filled + (number > file->filled ? (size_t)file->size[0] : 0) - number;
    const uint8_t *stored = cos_place(card, cos_body(file), offset_after(card, file, slot));
    if (cos_structure_of(file) != COS_VARIABLE)
        return (struct cos_record){stored, file->size[1]};
    return (struct cos_record){stored + prefix_of(card, file), variable_length(card, stored)};
}

size_t cos_space_with(const struct cos_card *card, const struct cos_file *file, size_t length)
{
    return offset_after(card, file, file->filled) + prefix_of(card, file) + length;
}

static void store_record(struct cos_card *card, const struct cos_file *file, size_t offset,
                         const uint8_t *bytes, size_t length)
{
    size_t prefix = prefix_of(card, file);
    if (prefix)
        cos_store_byte(card, cos_place(card, cos_body(file), offset), (unsigned)length);
    if (cos_structure_of(file) != COS_VARIABLE)
        length = size_min(length, file->size[1]);
    cos_store(card, cos_place(card, cos_body(file), offset + prefix), bytes, length);
}

void cos_add_record(struct cos_card *card, const struct cos_file *file, const uint8_t *bytes,
                    size_t length)
{
    bool wraps = cos_structure_of(file) == COS_CYCLIC && file->filled + 1 >= file->size[0];
    store_record(card, file, offset_after(card, file, file->filled), bytes, length);
    cos_store_byte(card, &file->filled, wraps ? 0 : file->filled + 1U);
    if (wraps)
        cos_store_byte(card, &file->type, file->type | COS_WRAPPED);
}

/* In parts, from the end at which none overwrites one that is still to be moved. */
static void move_bytes(struct cos_card *card, const uint8_t *body, size_t from, size_t to,
                       size_t length)
{
    for (size_t done = 0; done < length && from != to;) {
        struct cos_bytes part = {0};
        size_t size = size_min(length - done, EEPROM_PAGE);
        size_t at = to < from ? done : length - done - size;
        cos_append(&part, cos_place(card, body, from + at), size);
        cos_store(card, cos_place(card, body, to + at), part.at, size);
        done += size;
    }
}

void cos_replace_record(struct cos_card *card, const struct cos_file *file, size_t number,
                        const struct cos_bytes *record)
{
    struct cos_record old = cos_record(card, file, number);
    if (cos_structure_of(file) != COS_VARIABLE) {
        cos_store(card, old.bytes, record->at, size_min(record->length, old.length));
        return;
    }
    size_t start = offset_after(card, file, number - 1);
    size_t next = offset_after(card, file, number);
    move_bytes(card, cos_body(file), next, next - old.length + record->length,
               offset_after(card, file, file->filled) - next);
    store_record(card, file, start, record->at, record->length);
}
