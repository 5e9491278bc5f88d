#include "layout.h"

size_t sc_keys_in(const struct sc_layout *layout)
{
    size_t count = 0;
    while (count < COUNT_OF(layout->keys) && (layout->keys[count].type || layout->keys[count].id))
        count++;
    return count;
}

size_t sc_files_in(const struct sc_layout *layout)
{
    size_t count = 0;
    while (count < COUNT_OF(layout->files) &&
           (layout->files[count].structure || layout->files[count].size))
        count++;
    return count;
}

size_t sc_size_of(const struct sc_layout *layout)
{
    enum { DIRECTORY = 10 + SC_LONGEST_NAME, HEADER = 11, KEY = 25, ACCOUNT = 128 };
    size_t size = DIRECTORY + HEADER + KEY * (sc_keys_in(layout) + layout->spare_keys + 1);
    for (size_t i = 0; i < sc_files_in(layout); i++) {
        const struct sc_file_spec *file = &layout->files[i];
        size += HEADER + (size_t)file->size + (size_t)file->count * file->length +
                (file->structure == SC_ACCOUNT ? ACCOUNT : 0);
    }
    return size;
}

struct sc_key sc_new_key(struct terminal *t, struct sc_key_spec spec)
{
    enum { MOST_TRIES = 15, USUAL_DIGITS = 6 };
    uint8_t limit = spec.limit ? spec.limit : MOST_TRIES;
    uint8_t left = spec.left ? spec.left : limit;
    struct sc_key key = {.id = spec.id,
                         .version = (uint8_t)(spec.id ? 2 + sc_random_below(t, 0xFC) : 0),
                         .algorithm = spec.is_des,
                         .type = spec.type,
                         .use_right = sc_right_byte(spec.use),
                         .next_state = spec.next_state,
                         .change_right = sc_right_byte(spec.change),
                         .tries = {limit, left, left},
                         .value.length = spec.is_des ? DES_KEY : TRIPLE_DES_KEY};
    if (spec.type == SC_PIN || spec.type == SC_SUPER_PIN)
        key.value = sc_random_pin(t, spec.digits ? spec.digits : USUAL_DIGITS);
    else
        prng_fill(&t->prng, key.value.value, key.value.length);
    return key;
}

struct sc_command sc_create_file(struct terminal *t, struct sc_file_spec spec)
{
    uint8_t bits = sc_is_second(t, SC_TYPE_BITS_REVERSED) ? sc_swap_form(spec.form) : spec.form;
    return sc_create_ef(&(struct sc_file){
        .fid = spec.fid ? spec.fid : sc_new_fid(t),
        .size = spec.size,
        .sfi_byte = spec.pin_form | spec.sfi,
        .type = spec.structure | bits,
        .read_right = sc_right_byte(spec.read),
        .write_right = spec.structure == SC_KEY_FILE ? 0 : sc_right_byte(spec.write),
        .capacity = spec.count,
        .record_length = spec.length,
    });
}

uint16_t sc_new_fid(struct terminal *t)
{
    enum { FIRST_FID = 0x4120 };
    return (uint16_t)(FIRST_FID + t->names_given++);
}

struct sc_name sc_new_name(struct terminal *t, size_t length)
{
    enum { NATIONAL = 0xD1 };
    struct sc_name name = {length, {NATIONAL}};
    be16_put(name.bytes + 1, t->names_given++);
    prng_fill(&t->prng, name.bytes + 3, sizeof name.bytes - 3);
    return name;
}
