#include "image.h"

#include "hex.h"

#include <stdio.h>
#include <string.h>

bool record_equals(const struct record *a, const struct record *b)
{
    return a->length == b->length && memcmp(a->bytes, b->bytes, a->length) == 0;
}

void image_put_record(struct image *image, size_t number, const struct record *record)
{
    if (ef_is(image->file, CYCLIC_FILES)) {
        image->size = size_min(image->size + 1, efs[image->file].records);
        memmove(image->records + 1, image->records, (image->size - 1) * sizeof *record);
        number = 1;
    }
    image->records[number - 1] = *record;
}

static void quote(struct difference *difference, const uint8_t *expected, size_t expected_length,
                  const uint8_t *got, size_t got_length)
{
    string_print(difference->expected, sizeof difference->expected, "%s",
                 hex_excerpt(expected, expected_length).text);
    string_print(difference->got, sizeof difference->got, "%s", hex_excerpt(got, got_length).text);
}

void differ_in_bytes(struct difference *difference, enum ef file, size_t offset,
                     const uint8_t *expected, size_t expected_length, const uint8_t *got,
                     size_t got_length)
{
    enum { QUOTED = 16 };
    difference->at = offset;
    string_print(difference->place, sizeof difference->place, _("%s at offset %zu"), efs[file].name,
                 offset);
    quote(difference, expected, size_min(expected_length, QUOTED), got,
          size_min(got_length, QUOTED));
}

void differ_in_record(struct difference *difference, enum ef file, size_t number,
                      const struct record *expected, const struct record *got)
{
    size_t at =
        bytes_mismatch(expected->bytes, got->bytes, size_min(expected->length, got->length));
    difference->at = number - 1;
    string_print(difference->place, sizeof difference->place, _("%s, record %zu from byte %zu"),
                 efs[file].name, number, at + 1);
    quote(difference, expected->bytes + at, expected->length - at, got->bytes + at,
          got->length - at);
}

static bool binary_equals(const struct image *expected, const struct image *got,
                          struct difference *difference)
{
    size_t at = bytes_mismatch(expected->bytes, got->bytes, size_min(expected->size, got->size));
    if (at == expected->size && at == got->size)
        return true;
    differ_in_bytes(difference, got->file, at, expected->bytes + at, expected->size - at,
                    got->bytes + at, got->size - at);
    return false;
}

static bool records_equal(const struct image *expected, const struct image *got,
                          struct difference *difference)
{
    static const struct record absent;
    for (size_t i = 0; i < expected->size || i < got->size; i++) {
        const struct record *a = i < expected->size ? &expected->records[i] : &absent;
        const struct record *b = i < got->size ? &got->records[i] : &absent;
        if (record_equals(a, b))
            continue;
        differ_in_record(difference, got->file, i + 1, a, b);
        return false;
    }
    return true;
}

bool image_equals(const struct image *expected, const struct image *got,
                  struct difference *difference)
{
    struct difference unused;
    if (!difference)
        difference = &unused;
    return ef_is(got->file, BINARY_FILES) ? binary_equals(expected, got, difference)
                                          : records_equal(expected, got, difference);
}
