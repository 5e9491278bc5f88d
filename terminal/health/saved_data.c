#include "saved_data.h"

#include "files.h"
#include "hex.h"
#include "json_values.h"
#include "state.h"
#include "text.h"

#include <stdlib.h>

static const char FORMAT[] = "rhctest-saved-card";

static json_t *hex_string(const uint8_t *bytes, size_t length)
{
    char digits[2 * LARGEST_FILE + 1];
    hex_encode(bytes, length, digits);
    return json_string(digits);
}

static json_t *image_to_json(const struct image *image)
{
    if (ef_is(image->file, BINARY_FILES))
        return hex_string(image->bytes, image->size);
    json_t *records = json_array();
    for (size_t i = 0; i < image->size; i++)
        json_array_append_new(records,
                              hex_string(image->records[i].bytes, image->records[i].length));
    return records;
}

bool saved_data_write(const struct terminal *t, const char *path, struct problem *problem)
{
    json_t *root = json_with_format(FORMAT, SAVED_DATA_FORMAT_VERSION);
    json_t *open = json_object();
    json_t *files = json_object();
    FOR_EACH_DF (df, APPLICATIONS)
        json_object_set_new(open, dfs[df].name, json_boolean(!t->ledger.unusable[df]));
    FOR_EACH_EF (file, t->saved.files)
        json_object_set_new(files, efs[file].name, image_to_json(&t->saved.images[file]));
    json_put_text(root, "card", t->channel->card);
    json_object_set_new(root, "open", open);
    json_object_set_new(root, "files", files);
    return json_save(root, path, FILE_PRIVATE, problem);
}

static bool read_hex(const json_t *value, uint8_t *bytes, size_t capacity, size_t *length)
{
    return json_is_string(value) && hex_decode(json_string_value(value), bytes, capacity, length) &&
           *length <= capacity;
}

static bool image_from_json(const json_t *value, struct image *image)
{
    if (ef_is(image->file, BINARY_FILES))
        return read_hex(value, image->bytes, efs[image->file].length, &image->size);
    image->size = json_array_size(value);
    bool valid = json_is_array(value) && image->size <= efs[image->file].records;
    for (size_t i = 0; valid && i < image->size; i++)
        valid = read_hex(json_array_get(value, i), image->records[i].bytes, RECORD_MAX,
                         &image->records[i].length);
    return valid;
}

static bool take_files(struct terminal *t, const json_t *files, struct problem *problem)
{
    unsigned taken = 0;
    FOR_EACH_EF (file, ALL_FILES) {
        const json_t *value = json_object_get(files, efs[file].name);
        t->saved.images[file] = (struct image){.file = file};
        if (value && !image_from_json(value, &t->saved.images[file]))
            return problem_set(problem, _("the contents of %s are damaged"), efs[file].name);
        taken |= value ? ONLY(file) : 0;
    }
    t->saved.files = t->ledger.touched_files = taken;
    t->ledger.read_files = 0;
    return true;
}

static void expect_the_worst(struct terminal *t, const json_t *open)
{
    t->ledger.touched_locks = true;
    FOR_EACH_DF (df, APPLICATIONS) {
        if (!json_is_true(json_object_get(open, dfs[df].name)))
            continue;
        t->ledger.unusable[df] = NOT_ENDED;
        t->ledger.mac_errors[df] = keyring_has(t->keys, dfs[df].lock_key, FIRST_KEY_VERSION);
    }
    FOR_EACH_KEY (key, RIGHT_KEYS)
        t->ledger.keys[key] = (struct key_state){.owed = true, .owed_version = FIRST_KEY_VERSION};
}

bool saved_data_read(struct terminal *t, const char *path, struct problem *problem)
{
    enum { LIMIT = 1024 * 1024 };
    char *text = text_read_file(path, LIMIT, problem);
    if (!text)
        return false;
    json_t *root = json_parse(text, problem);
    bool read = root && json_has_format(root, FORMAT, SAVED_DATA_FORMAT_VERSION, problem) &&
                take_files(t, json_object_get(root, "files"), problem);
    if (read)
        expect_the_worst(t, json_object_get(root, "open"));
    json_decref(root);
    free(text);
    return read || problem_prefix(problem, _("%s: "), path);
}
