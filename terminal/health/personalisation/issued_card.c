#include "issued_card.h"

#include "specimen.h"

#include <string.h>

const char public_keys_notice[] =
    VERBATIM("These keys are public, and for tests only. Never issue a card with them.");

const char *structure_word(enum ef file)
{
    if (ef_is(file, BINARY_FILES))
        return "binary";
    if (ef_is(file, VARIABLE_FILES))
        return "variable";
    return ef_is(file, CYCLIC_FILES) ? "cyclic" : "fixed";
}

/* Part 2, table 18, note 1. */
const char *messaging_word(enum ef file)
{
    if (ef_is(file, READ_ONLY_FILES))
        return "never_written";
    if (ef_is(file, BINARY_FILES))
        return "mac_optional";
    return ef_is(file, INDEX_FILES) ? "mac" : "enciphered_with_mac";
}

const char *purpose_word(enum key key)
{
    if (KEY(key) & RIGHT_KEYS)
        return "external_authentication";
    return KEY(key) & MAC_KEYS ? "secure_messaging" : "internal_authentication";
}

enum key erase_key_of(enum ef file)
{
    return ef_is(file, INDEX_FILES) ? UK2_DF03 : NO_KEY;
}

unsigned tries_of(enum key key)
{
    return KEY(key) & RIGHT_KEYS ? FEWEST_TRIES : 0;
}

uint8_t versions_of(enum key key)
{
    return health_card_keys.keys[key].has_versions ? TEST_KEY_VERSIONS : 1;
}

/* Part 4, tables 32 to 34. */
size_t make_fci(enum df df, uint8_t fci[LONGEST_FCI])
{
    enum { FCI_TEMPLATE = 0x6F, DF_NAME = 0x84, PROPRIETARY_TEMPLATE = 0xA5, NAME_AT = 4 };
    const struct df_spec *spec = &dfs[df];
    size_t length = NAME_AT + spec->aid_length;
    if (df == MF)
        return 0;
    memcpy(fci + NAME_AT, spec->aid, spec->aid_length);
    if (!(ONLY(df) & APPLICATIONS)) {
        fci[length++] = PROPRIETARY_TEMPLATE;
        fci[length++] = 0;
    }
    const uint8_t head[NAME_AT] = {FCI_TEMPLATE, (uint8_t)(length - 2), DF_NAME,
                                   (uint8_t)spec->aid_length};
    memcpy(fci, head, sizeof head);
    return length;
}

struct key_factors test_card_factors(const uint8_t card_factor[FACTOR_LENGTH])
{
    struct key_factors factors;
    memcpy(factors.card, card_factor, FACTOR_LENGTH);
    province_factor_of(specimen_city_code_start(), factors.province);
    return factors;
}

void test_card_key(enum key key, uint8_t version, const struct key_factors *factors,
                   uint8_t value[SM4_KEY])
{
    uint8_t master[SM4_KEY];
    test_master_key(key_name(key), version, master);
    key_diversify(master, health_card_keys.keys[key].levels, factors, value);
}
