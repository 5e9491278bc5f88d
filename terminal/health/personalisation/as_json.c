/* The test card as JSON. Bytes and ids are in hex. */
#include "hex.h"
#include "issued_card.h"
#include "json_values.h"
#include "specimen.h"

#include <stdlib.h>

static json_t *hex_of(const void *bytes, size_t length)
{
    char *digits = memory_new(2 * length + 1);
    hex_encode(bytes, length, digits);
    json_t *text = json_string(digits);
    free(digits);
    return text;
}

static void put_hex(json_t *object, const char *name, const void *bytes, size_t length)
{
    json_object_set_new(object, name, hex_of(bytes, length));
}

static const char *key_or(enum key key, const char *word)
{
    return key == NO_KEY ? word : key_name(key);
}

static json_t *df_json(enum df df)
{
    const struct df_spec *spec = &dfs[df];
    uint8_t fci[LONGEST_FCI];
    json_t *object = json_object();
    json_put_text(object, "name", spec->name);
    json_object_set_new(object, "id", json_sprintf("%04X", spec->fid));
    json_object_set_new(object, "parent",
                        df == MF ? json_null() : json_string(dfs[spec->parent].name));
    put_hex(object, "aid", spec->aid, spec->aid_length);
    put_hex(object, "fci", fci, make_fci(df, fci));
    json_put_text(object, "mac_key", key_name(spec->mac_key));
    json_put_text(object, "lock_key",
                  ONLY(df) & APPLICATIONS ? key_name(spec->lock_key) : "nobody");
    return object;
}

static void put_contents(json_t *object, enum ef file)
{
    static const uint8_t zeros[LARGEST_FILE];
    if (ef_is(file, BINARY_FILES)) {
        json_put_count(object, "size", efs[file].length);
        put_hex(object, "contents", zeros, efs[file].length);
        return;
    }
    json_t *records = json_array();
    size_t size = 0;
    for (size_t number = 1; number <= efs[file].records; number++) {
        struct record record = specimen_record(file, number);
        json_array_append_new(records, hex_of(record.bytes, record.length));
        size += record.length;
    }
    json_put_count(object, "size", size);
    json_object_set_new(object, "records", records);
}

static json_t *file_json(enum ef file)
{
    const struct ef_spec *spec = &efs[file];
    json_t *object = json_object();
    json_put_text(object, "name", spec->name);
    json_put_text(object, "df", dfs[spec->df].name);
    json_object_set_new(object, "id", json_sprintf("%04X", spec->fid));
    json_object_set_new(object, "sfi", json_null()); /* no command of part 4 takes one */
    json_put_text(object, "structure", structure_word(file));
    json_put_text(object, "read_key", key_or(spec->read_key, "anybody"));
    json_put_text(object, "update_key", key_or(spec->write_key, "nobody"));
    json_put_text(object, "erase_key", key_or(erase_key_of(file), "nobody"));
    json_put_text(object, "messaging", messaging_word(file));
    put_contents(object, file);
    return object;
}

static json_t *key_json(enum key key, const struct key_factors *factors)
{
    const struct key_spec *spec = &health_card_keys.keys[key];
    json_t *versions = json_array();
    for (uint8_t version = FIRST_KEY_VERSION; version <= versions_of(key); version++) {
        uint8_t value[SM4_KEY];
        json_t *entry = json_object();
        test_card_key(key, version, factors, value);
        put_hex(entry, "version", &version, 1);
        put_hex(entry, "value", value, sizeof value);
        json_array_append_new(versions, entry);
    }
    json_t *object = json_object();
    json_put_text(object, "name", spec->name);
    json_put_text(object, "df", dfs[key_home(key)].name);
    put_hex(object, "id", &spec->id, 1);
    json_put_text(object, "purpose", purpose_word(key));
    json_put_count(object, "tries", tries_of(key));
    json_put_count(object, "levels", spec->levels);
    json_object_set_new(object, "versions", versions);
    return object;
}

static json_t *new_array_in(json_t *root, const char *name)
{
    json_object_set_new(root, name, json_array());
    return json_object_get(root, name);
}

void test_card_print_json(FILE *out, const void *card_factor)
{
    struct key_factors factors = test_card_factors(card_factor);
    json_t *root = json_with_format("rhctest-personalisation", PERSONALISATION_FORMAT_VERSION);
    json_put_text(root, "notice", public_keys_notice);
    json_put_text(root, "family", "health");
    json_put_text(root, "cipher", "SM4");
    put_hex(root, "card_factor", factors.card, FACTOR_LENGTH);
    put_hex(root, "province_factor", factors.province, FACTOR_LENGTH);
    put_hex(root, "historical_bytes", factors.card, FACTOR_LENGTH);
    json_put_count(root, "mac_tries", MAC_ERRORS_THAT_LOCK);
    json_put_text(root, "card_block_key", key_name(BK_MF));
    json_t *list = new_array_in(root, "dfs");
    FOR_EACH_DF (df, ALL_DFS)
        json_array_append_new(list, df_json(df));
    list = new_array_in(root, "files");
    FOR_EACH_EF (file, ALL_FILES)
        json_array_append_new(list, file_json(file));
    list = new_array_in(root, "keys");
    FOR_EACH_KEY (key, ALL_KEYS)
        json_array_append_new(list, key_json(key, &factors));
    json_print(out, root);
    json_decref(root);
}
