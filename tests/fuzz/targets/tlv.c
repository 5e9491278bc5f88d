/* BER-TLV, against a plain walk of the tree. */
#include "tlv.h"
#include "fuzz_target.h"

#include <stdlib.h>

// NOLINTNEXTLINE(misc-no-recursion): at most TLV_MAX_DEPTH deep
static void print_object(FILE *out, struct prng *prng, size_t depth)
{
    static const char *const tags[][2] = {{"\x84", "\x6F"}, {"\x9F\x0C", "\xBF\x0C"}};
    bool constructed = depth > 0;
    struct string_stream value;
    FILE *inside = string_stream_open(&value);
    print_random_bytes(inside, prng, constructed ? 0 : random_below(prng, 40));
    for (size_t i = 0; constructed && i < 2; i++)
        print_object(inside, prng, i ? 0 : depth - 1);
    string_stream_close(&value);
    fputs(RANDOM_ITEM(prng, tags)[constructed], out);
    if (value.length > 0xFF)
        fprintf(out, "\x82%c", (int)(value.length >> 8));
    else if (value.length > 0x7F)
        fputc(0x81, out);
    fputc((uint8_t)value.length, out);
    fwrite(value.text, 1, value.length, out);
    free(value.text);
}

static void print_sample(FILE *out, struct prng *prng)
{
    print_object(out, prng, random_below(prng, TLV_MAX_DEPTH + 1));
}

// NOLINTNEXTLINE(misc-no-recursion): likewise
static bool walk(const struct tlv *template, size_t depth)
{
    struct tlv object;
    struct tlv found;
    for (size_t at = 0; at < template->length; at += object.encoded_length) {
        const uint8_t *start = template->value + at;
        if (!tlv_read(start, template->length - at, &object))
            return false;
        insist(object.encoded_length <= template->length - at && object.value >= start + 2 &&
                   object.value + object.length == start + object.encoded_length,
               "an object lies inside its template");
        insist(tlv_find(template, object.tag, &found) && found.value <= object.value,
               "the first object with a tag is found");
        if (object.constructed && (depth == TLV_MAX_DEPTH || !walk(&object, depth + 1)))
            return false;
    }
    return true;
}

static bool accepts(struct input input)
{
    bool well_formed = tlv_is_well_formed(input.bytes, input.length);
    insist(walk(&(struct tlv){.value = input.bytes, .length = input.length}, 0) == well_formed,
           "the walk agrees on what is well formed");
    return well_formed;
}

const struct fuzz_target tlv_target = {"tlv", print_sample, accepts, 2000};
