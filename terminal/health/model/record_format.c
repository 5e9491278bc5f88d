#include "record_format.h"

enum { BER_ONE_LENGTH_BYTE = 0x81 };

uint8_t coded_tag(uint8_t tag, bool as_hex)
{
    return (uint8_t)(as_hex ? tag / 10 << 4 | tag % 10 : tag);
}

size_t record_length(enum ef file, size_t number)
{
    const struct ef_spec *spec = &efs[file];
    return ef_is(file, VARIABLE_FILES) ? (size_t)TAG_AND_LENGTH + spec->fields[number - 1].length
                                       : spec->length;
}

bool may_have_long_length(enum ef file, size_t number)
{
    return ef_is(file, VARIABLE_FILES) && efs[file].fields[number - 1].length >= 0x80;
}

bool is_tag_of(enum ef file, size_t number, uint8_t byte, enum truth tags_are_hex)
{
    uint8_t tag = efs[file].fields[number - 1].tag;
    return (tags_are_hex != YES && byte == coded_tag(tag, false)) ||
           (tags_are_hex != NO && byte == coded_tag(tag, true));
}

bool record_has_its_shape(enum ef file, size_t number, const uint8_t *bytes, size_t length,
                          enum truth tags_are_hex)
{
    if (!ef_is(file, VARIABLE_FILES) || length < record_length(file, number))
        return length == record_length(file, number);
    size_t ber = may_have_long_length(file, number) && bytes[1] == BER_ONE_LENGTH_BYTE;
    return length == record_length(file, number) + ber &&
           is_tag_of(file, number, bytes[0], tags_are_hex) &&
           bytes[1 + ber] == efs[file].fields[number - 1].length;
}
