#include "test_data.h"

#include "state.h"

#include <string.h>

uint8_t tag_byte(const struct terminal *t, uint8_t tag)
{
    return coded_tag(tag, t->model.known.choices[TAGS_ARE_HEX] == YES);
}

static unsigned random_below(struct terminal *t, unsigned bound)
{
    return (unsigned)(prng_next(&t->prng) % bound);
}

void change_bytes(struct terminal *t, uint8_t *bytes, size_t length)
{
    for (size_t i = 0; i < length; i++)
        bytes[i] ^= (uint8_t)(1 + random_below(t, UINT8_MAX));
}

static uint8_t random_byte(struct terminal *t, enum field_type type, bool hanzi)
{
    if (type == FIELD_CN) {
        size_t tens = random_below(t, 10);
        return (uint8_t)(tens << 4 | random_below(t, 10));
    }
    if (type == FIELD_BINARY)
        return (uint8_t)random_below(t, UINT8_MAX + 1);
    /* Any two bytes from B0 to D6 are a character of GB 2312. */
    return (uint8_t)(hanzi ? 0xB0 + random_below(t, 0xD7 - 0xB0) : 'A' + random_below(t, 26));
}

/* Text goes from ASCII to Chinese and back, so that two writes show the top bit both ways. */
static void change_field(struct terminal *t, const struct field *field, uint8_t *value)
{
    size_t hanzi_bytes = value[0] < 0x80 ? field->length & ~1U : 0;
    for (size_t i = 0; i < field->length; i++)
        for (uint8_t old = value[i]; value[i] == old;)
            value[i] = random_byte(t, field->type, i < hanzi_bytes);
}

struct record new_record(struct terminal *t, const struct image *old, size_t number)
{
    const struct ef_spec *spec = &efs[old->file];
    struct record record = old->records[number - 1];
    record.length = record_length(old->file, number);
    if (ef_is(old->file, VARIABLE_FILES)) {
        const struct field *field = &spec->fields[number - 1];
        record.bytes[0] = tag_byte(t, field->tag);
        record.bytes[1] = field->length;
        change_field(t, field, record.bytes + TAG_AND_LENGTH);
    } else if (ef_is(old->file, INDEX_FILES)) {
        record.bytes[0] = record.bytes[0] == MARK_FREE ? MARK_IN_USE : MARK_FREE;
    } else {
        for (size_t i = 0, at = 0; i < spec->field_count; at += spec->fields[i++].length)
            change_field(t, &spec->fields[i], record.bytes + at);
    }
    return record;
}

struct record blank_record(enum ef file)
{
    struct record record = {0};
    for (size_t i = 0; i < efs[file].field_count; i++) {
        const struct field *field = &efs[file].fields[i];
        memset(record.bytes + record.length, field->type == FIELD_CN ? 0xFF : 0x00, field->length);
        record.length += field->length;
    }
    return record;
}
