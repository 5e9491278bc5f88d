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
                  const uint8_t *got, size_t got_length, size_t from)
{
    string_print(difference->expected, sizeof difference->expected, "%s",
                 hex_excerpt(expected + from, expected_length - from).text);
    string_print(difference->got, sizeof difference->got, "%s",
                 hex_excerpt(got + from, got_length - from).text);
}

static bool binary_equals(const struct image *expected, const struct image *got,
                          struct difference *difference)
{
    enum { QUOTED = 16 };
    size_t at = bytes_mismatch(expected->bytes, got->bytes, size_min(expected->size, got->size));
    if (at == expected->size && at == got->size)
        return true;
    difference->at = at;
    string_print(difference->place, sizeof difference->place, _("%s at offset %zu"),
                 efs[got->file].name, at);
    quote(difference, expected->bytes, size_min(expected->size, at + QUOTED), got->bytes,
          size_min(got->size, at + QUOTED), at);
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
        size_t at = bytes_mismatch(a->bytes, b->bytes, size_min(a->length, b->length));
        difference->at = i;
        string_print(difference->place, sizeof difference->place, _("%s, record %zu from byte %zu"),
                     efs[got->file].name, i + 1, at + 1);
        quote(difference, a->bytes, a->length, b->bytes, b->length, at);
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
