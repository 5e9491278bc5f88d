/* The JSON of 'rhctest personalisation' against the reference card, and its C header against that.
 */
#include "emulator.h"
#include "hex.h"
#include "json_values.h"
#include "personalisation/issued_card.h"
#include "support.h"
#include "test_card.h" /* as the build has had it written */

static struct emulator *card;
static json_t *root;

static void load(const uint8_t *card_factor)
{
    struct string_stream stream;
    struct problem problem;
    test_card_print_json(string_stream_open(&stream), card_factor);
    char *text = string_stream_close(&stream);
    json_decref(root);
    root = json_parse(text, &problem);
    free(text);
    CU_ASSERT_FATAL(root && json_has_format(root, "rhctest-personalisation", 1, &problem));
}

static json_t *item(const json_t *object, const char *list, size_t index)
{
    return json_array_get(json_object_get(object, list), index);
}

/* NULL for "anybody" and "nobody". */
static json_t *named(const char *list, const char *name)
{
    for (size_t i = 0; item(root, list, i); i++)
        if (strcmp(json_peek_text(item(root, list, i), "name"), name) == 0)
            return item(root, list, i);
    return NULL;
}

static bool says(const json_t *object, const char *member, const char *word)
{
    return strcmp(json_peek_text(object, member), word) == 0;
}

static struct bytes bytes_of(const json_t *object, const char *member)
{
    return unhex(json_peek_text(object, member));
}

static struct response transmit(struct apdu command)
{
    uint8_t bytes[APDU_MAX_COMMAND];
    uint8_t answer[EMULATOR_MAX_ANSWER];
    size_t length = emulator_transmit(card, bytes, apdu_encode(&command, bytes), answer);
    struct response response = {.sw = be16_get(answer + length - 2), .length = length - 2};
    memcpy(response.data, answer, response.length);
    return response;
}

static struct response select_by_id(const json_t *file)
{
    struct apdu command = {CLA_PLAIN, INS_SELECT, .lc = 2, .le = APDU_MAX_LE};
    memcpy(command.data, bytes_of(file, "id").at, 2);
    return transmit(command);
}

/* With no right held. */
static struct response enter(const json_t *df)
{
    const json_t *path[DF_COUNT];
    size_t depth = 0;
    struct response response = {0};
    for (; df; df = named("dfs", json_peek_text(df, "parent")))
        path[depth++] = df;
    while (depth > 0)
        response = select_by_id(path[--depth]);
    return response;
}

static void take_session_key(const json_t *version, uint8_t *challenge, uint8_t key[SM4_KEY])
{
    struct response response = transmit((struct apdu){.ins = INS_GET_CHALLENGE, .le = 8});
    memcpy(challenge, response.data, CHALLENGE_LENGTH);
    session_key_derive(bytes_of(version, "value").at, challenge, key);
}

/* `flaw` spoils the cryptogram. */
static status_word authenticate(const json_t *key, size_t version, uint8_t flaw)
{
    bool is_internal = says(key, "purpose", "internal_authentication");
    struct apdu command = {
        .ins = is_internal ? INS_INTERNAL_AUTHENTICATION : INS_EXTERNAL_AUTHENTICATION,
        .p2 = bytes_of(key, "id").at[0],
        .lc = 17,
    };
    uint8_t session_key[SM4_KEY];
    uint8_t block[SM4_BLOCK] = {0};
    uint8_t cryptogram[CRYPTOGRAM_LENGTH];
    take_session_key(item(key, "versions", version), command.data, session_key);
    sm4_encrypt(session_key, block, sizeof block, block);
    cryptogram_fold(block, cryptogram);
    cryptogram[0] ^= flaw;
    command.data[16] = bytes_of(item(key, "versions", version), "version").at[0];
    if (!is_internal)
        memcpy(command.data, cryptogram, sizeof cryptogram);
    struct response response = transmit(command);
    CU_ASSERT(!is_internal || memcmp(response.data, cryptogram, sizeof cryptogram) == 0);
    return response.sw;
}

static status_word send_with_mac(const json_t *df, struct apdu command, bool enciphers)
{
    uint8_t challenge[CHALLENGE_LENGTH];
    uint8_t key[SM4_KEY];
    uint8_t blocks[MAC_INPUT_MAX];
    take_session_key(item(named("keys", json_peek_text(df, "mac_key")), "versions", 0), challenge,
                     key);
    if (enciphers) {
        command.lc = plaintext_frame(command.data, command.lc, blocks);
        sm4_encrypt(key, blocks, command.lc, command.data);
    }
    command.lc += MAC_LENGTH;
    mac_compute(key, blocks, mac_frame(&command, blocks), command.data + command.lc - MAC_LENGTH);
    return transmit(command).sw;
}

/* Holds just the key that `member` of the file names, if it is one. */
static const json_t *open_with(const json_t *file, const char *member)
{
    const json_t *df = named("dfs", json_peek_text(file, "df"));
    const json_t *key = named("keys", json_peek_text(file, member));
    enter(df);
    CU_ASSERT(!key || authenticate(key, 0, 0) == 0x9000);
    CU_ASSERT_EQUAL(select_by_id(file).sw, 0x9000);
    return df;
}

static void check_key(const json_t *key)
{
    size_t version = 0;
    enter(named("dfs", json_peek_text(key, "df")));
    if (says(key, "purpose", "external_authentication"))
        CU_ASSERT_EQUAL(authenticate(key, 0, 1), 0x63C0 + json_get_count(key, "tries") - 1);
    for (; item(key, "versions", version); version++)
        CU_ASSERT(says(key, "purpose", "secure_messaging") ||
                  authenticate(key, version, 0) == 0x9000);
    CU_ASSERT_EQUAL(version, strchr("SLB", json_peek_text(key, "name")[0]) ? 1 : 2);
}

static void check_contents(const json_t *file)
{
    struct string_stream stream;
    FILE *read = string_stream_open(&stream);
    bool is_binary = says(file, "structure", "binary");
    size_t size = 0;
    open_with(file, "read_key");
    for (uint8_t i = 0;; i++) {
        char digits[2 * RESPONSE_MAX_DATA + 1];
        struct response part =
            transmit(is_binary ? (struct apdu){0, INS_READ_BINARY, i, 0, .le = APDU_MAX_LE}
                               : (struct apdu){0, INS_READ_RECORD, i + 1, 4, .le = APDU_MAX_LE});
        CU_ASSERT(is_binary || (part.sw == 0x9000) == (item(file, "records", i) != NULL));
        if (part.sw != 0x9000)
            break;
        size += part.length;
        hex_encode(part.data, part.length, digits);
        if (is_binary)
            fputs(digits, read);
        else if (item(file, "records", i))
            ASSERT_HEX(part.data, part.length, json_string_value(item(file, "records", i)));
    }
    char *contents = string_stream_close(&stream);
    CU_ASSERT(says(file, "contents", contents) && size == json_get_count(file, "size"));
    free(contents);
}

static status_word write_to(const json_t *df, const json_t *file)
{
    if (says(file, "messaging", "mac_optional"))
        return transmit((struct apdu){CLA_PLAIN, INS_UPDATE_BINARY, .lc = 1}).sw;
    if (says(file, "messaging", "mac"))
        return send_with_mac(df, (struct apdu){0x84, INS_WRITE_RECORD, 1, .p2 = 4}, false);
    bool is_cyclic = says(file, "structure", "cyclic");
    struct bytes record = unhex(json_string_value(item(file, "records", 0)));
    struct apdu command = {CLA_SECURE, INS_UPDATE_RECORD, !is_cyclic, is_cyclic ? 3 : 4,
                           .lc = record.length};
    memcpy(command.data, record.at, record.length);
    return send_with_mac(df, command, true);
}

static void check_rights(const json_t *file)
{
    const json_t *df = open_with(file, "update_key");
    CU_ASSERT_EQUAL(write_to(df, file) == 0x9000, !says(file, "update_key", "nobody"));
    open_with(file, "erase_key");
    status_word erased =
        send_with_mac(df, (struct apdu){0x84, INS_ERASE_RECORD, 1, .p2 = 4}, false);
    CU_ASSERT_EQUAL(erased == 0x9000, !says(file, "erase_key", "nobody"));
}

static void check_df(const json_t *df)
{
    const json_t *key = named("keys", json_peek_text(df, "lock_key"));
    struct response fci = enter(df);
    struct apdu by_name = {CLA_PLAIN, INS_SELECT, 4, .lc = bytes_of(df, "aid").length};
    memcpy(by_name.data, bytes_of(df, "aid").at, by_name.lc);
    if (!says(df, "name", "MF")) {
        ASSERT_HEX(fci.data, fci.length, json_peek_text(df, "fci"));
        CU_ASSERT_EQUAL(transmit(by_name).sw, 0x9000);
    }
    CU_ASSERT(!key || authenticate(key, 0, 0) == 0x9000);
    status_word blocked =
        send_with_mac(df, (struct apdu){0x84, .ins = INS_APPLICATION_BLOCK}, false);
    CU_ASSERT_EQUAL(blocked == 0x9000, key != NULL);
}

static void check_each(const char *list, size_t count, void (*check)(const json_t *each))
{
    CU_ASSERT_EQUAL_FATAL(json_array_size(json_object_get(root, list)), count);
    for (size_t i = 0; i < count; i++)
        check(item(root, list, i));
}

static void check_card(unsigned traits, const char *card_factor)
{
    struct atr_facts facts;
    card = emulator_new(&(struct emulator_options){.traits = traits});
    load(unhex(card_factor).at);
    CU_ASSERT(atr_parse(emulator_atr(card), &facts));
    ASSERT_HEX(facts.historical, facts.historical_length, json_peek_text(root, "historical_bytes"));
    check_each("keys", 21, check_key);
    check_each("files", 22, check_contents);
    check_each("files", 22, check_rights);
    check_each("dfs", 5, check_df);
    enter(named("dfs", "MF"));
    authenticate(named("keys", json_peek_text(root, "card_block_key")), 0, 0);
    CU_ASSERT_EQUAL(
        send_with_mac(named("dfs", "MF"), (struct apdu){0x84, .ins = INS_CARD_BLOCK}, false),
        0x9000);
    emulator_free(card);
}

static void the_json_is_the_reference_card(void)
{
    struct problem problem;
    check_card(0, "0081866B00001015");
    check_card(variant_find("other-serial", &problem)->traits, "0086865AFE009CE7");
}

static const char *key_word(uint8_t key)
{
    return key == RHC_ANYBODY ? "anybody" : key == RHC_NOBODY ? "nobody" : rhc_keys[key].name;
}

static void compare_df(const struct rhc_df *df)
{
    const json_t *same = named("dfs", df->name);
    CU_ASSERT_EQUAL(df->id, be16_get(bytes_of(same, "id").at));
    CU_ASSERT(df == rhc_dfs || says(same, "parent", rhc_dfs[df->parent].name));
    CU_ASSERT(says(same, "mac_key", key_word(df->mac_key)));
    CU_ASSERT(says(same, "lock_key", key_word(df->lock_key)));
    ASSERT_HEX(df->aid, df->aid_length, json_peek_text(same, "aid"));
    ASSERT_HEX(df->fci, df->fci_length, json_peek_text(same, "fci"));
}

static void compare_file(const struct rhc_ef *file)
{
    static const char *const structures[] = {"binary", "variable", "fixed", "cyclic"};
    static const char *const ways[] = {"never_written", "mac_optional", "mac",
                                       "enciphered_with_mac"};
    const json_t *same = named("files", file->name);
    const uint8_t *contents = rhc_contents + file->offset;
    char digits[2 * LARGEST_FILE + 1];
    CU_ASSERT_EQUAL(file->id, be16_get(bytes_of(same, "id").at));
    CU_ASSERT(says(same, "df", rhc_dfs[file->df].name));
    CU_ASSERT(says(same, "structure", structures[file->structure]));
    CU_ASSERT(says(same, "messaging", ways[file->messaging]));
    CU_ASSERT(says(same, "read_key", key_word(file->read_key)));
    CU_ASSERT(says(same, "update_key", key_word(file->update_key)));
    CU_ASSERT(says(same, "erase_key", key_word(file->erase_key)));
    CU_ASSERT_EQUAL(file->size, json_get_count(same, "size"));
    CU_ASSERT_EQUAL(file->record_count, json_array_size(json_object_get(same, "records")));
    hex_encode(contents, file->size, digits);
    CU_ASSERT(file->record_count > 0 || says(same, "contents", digits));
    for (size_t i = 0; i < file->record_count; contents += file->record_lengths[i++])
        ASSERT_HEX(contents, file->record_lengths[i], json_string_value(item(same, "records", i)));
}

static void compare_key(const struct rhc_key *key)
{
    static const char *const purposes[] = {"external_authentication", "internal_authentication",
                                           "secure_messaging"};
    const json_t *same = named("keys", key->name);
    CU_ASSERT(says(same, "df", rhc_dfs[key->df].name));
    CU_ASSERT(says(same, "purpose", purposes[key->purpose]));
    CU_ASSERT(key->id == bytes_of(same, "id").at[0] && key->tries == json_get_count(same, "tries"));
    CU_ASSERT_EQUAL(key->version_count, json_array_size(json_object_get(same, "versions")));
    for (size_t i = 0; i < key->version_count; i++) {
        const json_t *version = item(same, "versions", i);
        ASSERT_HEX(&key->versions[i].version, 1, json_peek_text(version, "version"));
        ASSERT_HEX(key->versions[i].value, SM4_KEY, json_peek_text(version, "value"));
    }
}

static void the_header_is_the_json(void)
{
    load(rhc_historical_bytes);
    CU_ASSERT(RHC_MAC_TRIES == 5 && json_get_count(root, "mac_tries") == 5);
    for (size_t i = 0; i < RHC_DF_COUNT; i++)
        compare_df(&rhc_dfs[i]);
    for (size_t i = 0; i < RHC_EF_COUNT; i++)
        compare_file(&rhc_efs[i]);
    for (size_t i = 0; i < RHC_KEY_COUNT; i++)
        compare_key(&rhc_keys[i]);
}

int main(void)
{
    const struct unit_test tests[] = {TEST(the_json_is_the_reference_card),
                                      TEST(the_header_is_the_json)};
    return run_unit_tests(tests, COUNT_OF(tests));
}
