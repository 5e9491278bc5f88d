/* The manual, 7.1. */
#include "groups.h"
#include "steps.h"

static struct des_key left_half(struct des_key key)
{
    return des_key_of(key.value, DES_KEY);
}

static void use_cipher(struct terminal *t, const void *row)
{
    bool is_des = *(const bool *)row;
    const struct sc_layout layout = {
        .key_form = SC_SEALED,
        .keys = {{SC_EXTERNAL_KEY, SC_MASTER_ID, .is_des = is_des},
                 {SC_INTERNAL_KEY, 1, .is_des = is_des},
                 {SC_MAINTENANCE_KEY, 1, .is_des = is_des},
                 {SC_CRYPT_KEY, 1, .is_des = is_des},
                 {SC_PIN, .id = 1}},
        .files = {{SC_BINARY, 1, .form = SC_WITH_MAC, .size = 18},
                  {SC_BINARY, 2, .form = SC_ENCIPHERED, .size = 18},
                  {SC_BINARY, 3, .form = SC_SEALED, .size = 18},
                  {SC_CYCLIC, 4, .form = SC_SEALED, .count = 1, .length = 9}}};
    t->own_commands = SC_OP(SC_WRITE_KEY) | SC_OP(SC_UPDATE_BINARY) | SC_OP(SC_CRYPT);
    sc_build(t, &layout);
    struct sc_command authenticate = sc_external_authentication(t, SC_MASTER_ID);
    struct sc_command update = sc_update_binary(t, 1, 0, 9);
    sc_try(t, sc_with_key(authenticate, left_half(authenticate.key)));
    sc_try(t, sc_with_key(update, left_half(update.key)));
    sc_expect_success(t, authenticate);
    sc_expect_success(t, sc_internal_authentication(t, 1));
    for (enum sc_crypt_use use = SC_ENCIPHER; use <= SC_MAKE_MAC_FROM_START; use++)
        sc_expect_success(t, sc_crypt(t, use, 1, 18));
    sc_expect_success(t, sc_reload_pin(t, sc_random_pin(t, 16)));
    sc_expect_success(t, sc_append_record(t, 4, 0));
    sc_expect_success(t, sc_application_block(t, false));
    sc_expect_success(t, sc_application_unblock(t));
}

#define WITH_DES(is_des) .harm = TAKES_ROOM, .run_row = use_cipher, .row = &(const bool)ROW(is_des)

static const struct test_case cases[] = {
    {"sc-7.1-1", "DES keys", "DES 密钥",
     N_("A key of 8 bytes is a DES key in both authentications, in MACs and in enciphering."),
     WITH_DES(true)},
    {"sc-7.1-2", "3DES keys", "3DES 密钥",
     N_("A key of 16 bytes is a 3DES key in both authentications, in MACs and in enciphering, and "
        "its left half alone does not serve."),
     WITH_DES(false)},
};

SC_GROUP(sc_ciphers_cases, "7.1", N_("DES and 3DES"), "security");
