/* The manual, 6.2. */
#include "groups.h"
#include "misuse.h"
#include "probes.h"

static struct sc_key internal_key(struct terminal *t, uint8_t id)
{
    return sc_new_key(t, (struct sc_key_spec){SC_INTERNAL_KEY, .id = id});
}

/* The model expects the new value of each. */
static void write_and_use(struct terminal *t, struct sc_key_spec spec)
{
    struct sc_key key = sc_new_key(t, spec);
    bool replaces = sc_key_here(sc_world(t), key.type, key.id);
    sc_expect_success(t, replaces ? sc_replace_key(t, key) : sc_add_key(t, key));
    if (key.type == SC_INTERNAL_KEY)
        sc_expect_success(t, sc_internal_authentication(t, key.id));
    else
        sc_expect_success(t, key.type == SC_PIN ? sc_verify(t)
                                                : sc_external_authentication(t, key.id));
    sc_glance(t);
}

/* After the DF's end, since some cards take plain writes before it. */
static void write_first_key(struct terminal *t, uint8_t form)
{
    sc_build(t, &(struct sc_layout){.key_form = form, .spare_keys = 1});
    struct sc_command add = sc_add_key(t, sc_new_key(t, (struct sc_key_spec)SC_MASTER_KEY));
    sc_expect_refusal(t, sc_in_form(add, SC_PLAIN), SC_ANY_ERROR);
    sc_expect_success(t, add);
}

static void write_in_form(struct terminal *t, const void *row)
{
    static const struct sc_key_spec keys[] = {
        {SC_INTERNAL_KEY, .id = 1},
        {SC_EXTERNAL_KEY, .id = 1, .next_state = 2},
        {SC_PIN, .id = 1, .next_state = 1, .digits = 4},
        {SC_INTERNAL_KEY, .id = 1, .is_des = true},
        {SC_EXTERNAL_KEY, .id = SC_MASTER_ID, .next_state = 6},
        {SC_PIN, .id = 1, .next_state = 3, .digits = 16},
        {SC_EXTERNAL_KEY, .id = 1, .next_state = 4, .is_des = true},
        {SC_INTERNAL_KEY, .id = 1},
        {SC_PIN, .id = 1, .digits = 5},
    };
    uint8_t form = *(const uint8_t *)row;
    sc_build(t, &(struct sc_layout){.key_form = form, .spare_keys = 4, .keys = {SC_MASTER_KEY}});
    for (size_t i = 0; i < COUNT_OF(keys); i++)
        write_and_use(t, keys[i]);
    sc_expect_refusal(t, sc_add_key(t, internal_key(t, 1)), SC_ANY_ERROR);
    sc_come_back(t, RESET_COLD);
    for (uint8_t id = 1; id <= 2; id++) {
        struct sc_key key = internal_key(t, id);
        struct sc_command write = id == 1 ? sc_replace_key(t, key) : sc_add_key(t, key);
        if (form == SC_PLAIN)
            sc_try(t, sc_in_form(id == 1 ? sc_with_p2(sc_with_p1(write, key.type), id) : write,
                                 SC_SEALED));
        else
            sc_expect_refusal(t, sc_with_p2(sc_with_p1(sc_in_form(write, SC_PLAIN), id == 1), 0),
                              SC_ANY_ERROR);
        if (form & SC_WITH_MAC)
            sc_expect_refusal(t, sc_with_wrong_byte(write, id == 1 ? 1 : DES_MAC), SW_MAC_WRONG);
        sc_try(t, sc_internal_authentication(t, id));
    }
    if (form != SC_PLAIN)
        write_first_key(t, form);
}

static void replace_header(struct terminal *t)
{
    static const struct sc_layout layout = {
        .spare_keys = 1,
        .keys = {SC_KEY_TO(1), {SC_EXTERNAL_KEY, 1, .limit = 2}, SC_MONEY_KEYS},
        .files = {SC_ACCOUNT_AND_LOG(1)}};
    static const struct sc_key_spec strict = {
        SC_EXTERNAL_KEY, 1, SC_RIGHT(1, 1), SC_RIGHT(9, 9), .next_state = 9, .limit = 7, .left = 3};
    sc_build(t, &layout);
    sc_expect_success(t, sc_replace_key(t, sc_new_key(t, strict)));
    sc_expect_refusal(t, sc_replace_key(t, sc_new_key(t, strict)), SW_NO_RIGHT);
    for (int round = 0; round < 2; round++) {
        sc_authenticate(t, SC_ID_TO(1));
        sc_expect_refusal(t, sc_with_wrong_byte(sc_external_authentication(t, 1), 1),
                          SW_TRIES_LEFT);
        sc_expect_success(t, sc_external_authentication(t, 1));
        sc_glance(t);
    }
    sc_expect_refusal(t, sc_external_authentication(t, 1), SW_NO_RIGHT);
    sc_expect_success(t, sc_replace_key(t, sc_new_key(t, layout.keys[1])));
    sc_expect_success(t, sc_external_authentication(t, 1));
    sc_expect_success(t, sc_add_key(t, sc_new_key(t, (struct sc_key_spec){SC_EXTERNAL_KEY, 2,
                                                                          .limit = 9, .left = 4})));
    sc_expect_refusal(t, sc_with_wrong_byte(sc_external_authentication(t, 2), 1), SW_TRIES_LEFT);
    /* Only an INITIALIZE shows a key's version and algorithm. */
    struct sc_key_spec load_key = layout.keys[2];
    load_key.is_des = true;
    sc_expect_success(t, sc_replace_key(t, sc_new_key(t, load_key)));
    sc_present_pin(t);
    sc_expect_success(t, sc_initialize(t, SC_LOAD, load_key.id, SC_AMOUNTS(1)));
}

static void keep_each_type_fixed(struct terminal *t)
{
    static const uint8_t types[] = {SC_PURCHASE_KEY, SC_LOAD_KEY,  SC_TAC_KEY, SC_MAINTENANCE_KEY,
                                    SC_EXTERNAL_KEY, SC_CRYPT_KEY, SC_PIN,     SC_SUPER_PIN,
                                    SC_SAM_KEY};
    struct sc_layout layout = {.keys = {{SC_EXTERNAL_KEY, SC_MASTER_ID, .change = SC_NEVER}}};
    for (size_t i = 0; i < COUNT_OF(types); i++)
        layout.keys[1 + i] = (struct sc_key_spec){types[i], 1, .change = SC_NEVER};
    sc_build(t, &layout);
    sc_present_pin(t); /* which gives no right to replace it */
    for (size_t i = 0; i < sc_keys_in(&layout); i++)
        sc_expect_bare_refusal(t, sc_replace_key(t, sc_new_key(t, layout.keys[i])), SW_NO_RIGHT);
}

static void keep_rights_apart(struct terminal *t)
{
    static const struct sc_layout layout = {
        .add_key = SC_RIGHT(2, 3),
        .spare_keys = 3,
        .keys = {SC_ROAMING_KEY, {SC_INTERNAL_KEY, 1, .change = SC_RIGHT(4, 5)}}};
    sc_build(t, &layout);
    for (uint8_t state = 1; state <= 6; state++) {
        sc_go_to_state(t, state);
        sc_try(t, sc_add_key(t, internal_key(t, 0x20 + state)));
        sc_try(t, sc_internal_authentication(t, 0x20U + state));
        sc_try(t, sc_replace_key(t, sc_new_key(t, layout.keys[1])));
        sc_try(t, sc_internal_authentication(t, 1));
    }
    sc_expect_refusal(t, sc_replace_key(t, internal_key(t, 1)), SW_NO_RIGHT);
    keep_each_type_fixed(t);
    sc_have_mf(t);
    sc_authenticate(t, SC_ID_TO(0xF));
    sc_expect_refusal(t, sc_add_key(t, internal_key(t, 1)), SW_NO_RIGHT);
}

static void write_pin_of(struct terminal *t, struct des_key value)
{
    struct sc_key pin = sc_new_key(t, (struct sc_key_spec){SC_PIN, .id = 1});
    pin.value = value;
    sc_expect_refusal(
        t, sc_key_here(sc_world(t), SC_PIN, 1) ? sc_replace_key(t, pin) : sc_add_key(t, pin),
        SW_WRONG_DATA);
}

static void write_of_each_length(struct terminal *t, struct sc_command write)
{
    enum { HEADER = 8, LONGEST = HEADER + 24 };
    prng_fill(&t->prng, write.apdu.data + write.apdu.lc, LONGEST - write.apdu.lc);
    for (size_t at = HEADER; write.apdu.data[3] >= SC_PIN && at < LONGEST; at++)
        write.apdu.data[at] = 0x34;
    for (write.apdu.lc = HEADER - 1; write.apdu.lc <= LONGEST; write.apdu.lc++)
        sc_try_if_wrong(t, write);
    sc_look_after(t, &write.apdu);
}

static void write_malformed(struct terminal *t, const void *row)
{
    static const struct sc_key_spec pin = {SC_PIN, .id = 1};
    uint8_t form = *(const uint8_t *)row;
    sc_build(t, &(struct sc_layout){.key_form = form,
                                    .spare_keys = 2,
                                    .keys = {SC_MASTER_KEY,
                                             {SC_INTERNAL_KEY, .id = 1},
                                             {SC_INTERNAL_KEY, .id = 2},
                                             {SC_EXTERNAL_KEY, .id = 1}}});
    sc_expect_refusal(t, sc_add_key(t, internal_key(t, 0x00)), SW_WRONG_DATA);
    sc_expect_refusal(t, sc_add_key(t, internal_key(t, 0xFF)), SW_WRONG_DATA);
    sc_expect_refusal(
        t, sc_add_key(t, sc_new_key(t, (struct sc_key_spec){SC_EXTERNAL_KEY, .id = 0xFF})),
        SW_WRONG_DATA);
    sc_expect_refusal(t, sc_replace_key(t, internal_key(t, 3)), SW_NO_SUCH_KEY);
    write_of_each_length(t, sc_add_key(t, internal_key(t, 3)));
    write_of_each_length(t, sc_replace_key(t, internal_key(t, 1)));
    write_of_each_length(t, sc_add_key(t, sc_new_key(t, pin)));
    if (form == SC_PLAIN)
        write_of_each_length(
            t, sc_add_key(t, sc_new_key(t, (struct sc_key_spec){SC_SUPER_PIN, .id = 1})));
    sc_for_each_non_digit(t, write_pin_of);
    sc_expect_success(t, sc_add_key(t, sc_new_key(t, pin)));
    sc_for_each_non_digit(t, write_pin_of);
    if (form != SC_PLAIN) {
        struct sc_command replace = sc_replace_key(t, internal_key(t, 1));
        sc_expect_refusal(t, sc_with_p2(replace, 2), SW_WRONG_DATA);
        sc_expect_refusal(t, sc_with_p1(replace, SC_EXTERNAL_KEY), SW_WRONG_DATA);
    }
    sc_expect_success(t, sc_external_authentication(t, 1));
    sc_expect_success(t, sc_add_key(t, internal_key(t, 3))); /* no refusal has taken its place */
}

static void write_too_many(struct terminal *t)
{
    static const struct sc_layout layout = {
        .spare_keys = 1,
        .keys = {
            SC_MASTER_KEY, {SC_INTERNAL_KEY, .id = 1}, {SC_PIN, .id = 1}, {SC_SUPER_PIN, .id = 1}}};
    sc_build(t, &layout);
    for (size_t i = 0; i < sc_keys_in(&layout); i++) {
        struct sc_key key = sc_new_key(t, layout.keys[i]);
        sc_expect_refusal(t, sc_add_key(t, key), SC_ANY_ERROR);
        key.id = 2;
        if (key.type == SC_PIN || key.type == SC_SUPER_PIN)
            sc_expect_refusal(t, sc_add_key(t, key), SC_ANY_ERROR);
    }
    sc_expect_success(t, sc_add_key(t, internal_key(t, 0x7F)));
    sc_expect_refusal(t, sc_add_key(t, internal_key(t, 3)), SW_NO_SPACE);
    sc_expect_refusal(t, sc_internal_authentication(t, 3), SW_NO_SUCH_KEY);
    write_and_use(t, layout.keys[1]);
}

static void write_over_locked(struct terminal *t)
{
    struct sc_layout layout = {.spare_keys = 1,
                               .keys = {{SC_EXTERNAL_KEY, SC_MASTER_ID, .limit = 1},
                                        {SC_EXTERNAL_KEY, 1, .limit = 1},
                                        {SC_INTERNAL_KEY, .id = 1}}};
    for (unsigned form = SC_PLAIN; form <= SC_SEALED; form += SC_WITH_MAC) {
        layout.key_form = (uint8_t)form;
        sc_build(t, &layout);
        sc_send(t, sc_with_wrong_byte(sc_external_authentication(t, 1), 1));
        sc_expect_bare_refusal(t, sc_replace_key(t, sc_new_key(t, layout.keys[1])), SW_KEY_LOCKED);
        sc_expect_bare_refusal(t, sc_external_authentication(t, 1), SW_KEY_LOCKED);
        sc_send(t, sc_with_wrong_byte(sc_external_authentication(t, SC_MASTER_ID), 1));
        sc_try_if_wrong(t, sc_add_key(t, internal_key(t, 2)));
        sc_try_if_wrong(t, sc_replace_key(t, internal_key(t, 1)));
        sc_expect_refusal(t, sc_replace_key(t, sc_new_key(t, layout.keys[0])), SW_KEY_LOCKED);
    }
}

#define IN_FORM(function, form) \
    .harm = TAKES_ROOM, .run_row = (function), .row = &(const uint8_t)ROW(form)

static const struct test_case cases[] = {
    {"sc-6.2-1", "Keys in plain", "以明文写入密钥",
     N_("WRITE KEY adds and replaces keys in the key file's form, under the master key, and in no "
        "weaker form."),
     IN_FORM(write_in_form, SC_PLAIN)},
    {"sc-6.2-2", "Keys with a MAC", "以明文加 MAC 写入密钥",
     N_("WRITE KEY adds and replaces keys in the key file's form, under the master key, and in no "
        "weaker form."),
     IN_FORM(write_in_form, SC_WITH_MAC)},
    {"sc-6.2-3", "Enciphered keys", "以密文写入密钥",
     N_("WRITE KEY adds and replaces keys in the key file's form, under the master key, and in no "
        "weaker form."),
     IN_FORM(write_in_form, SC_ENCIPHERED)},
    {"sc-6.2-4", "Enciphered keys with a MAC", "以密文加 MAC 写入密钥",
     N_("WRITE KEY adds and replaces keys in the key file's form, under the master key, and in no "
        "weaker form."),
     IN_FORM(write_in_form, SC_SEALED)},
    {"sc-6.2-5", "A key's header", "密钥头生效",
     N_("A key has the version, algorithm, rights, next state, limit and tries left that it was "
        "last written with."),
     IN_NEW_DF(replace_header)},
    {"sc-6.2-6", "The add right and the change right", "增加权限与修改权限",
     N_("Adding a key needs the key file's right, and replacing one needs the old key's change "
        "right."),
     IN_NEW_DF(keep_rights_apart)},
    {"sc-6.2-7", "Malformed keys in plain", "明文密钥信息不正确",
     N_("An id of 00 or FF, a PIN with a non-digit and a header unlike P1 and P2 give 6A80. A "
        "value of a wrong length gives 6700 or 6A80."),
     IN_FORM(write_malformed, SC_PLAIN)},
    {"sc-6.2-8", "Malformed keys, enciphered", "密文密钥信息不正确",
     N_("An id of 00 or FF, a PIN with a non-digit and a header unlike P1 and P2 give 6A80. A "
        "value of a wrong length gives 6700 or 6A80."),
     IN_FORM(write_malformed, SC_SEALED)},
    {"sc-6.2-9", "Keys too many", "重复或过多的密钥",
     N_("A repeated key, a second PIN and a second super PIN are refused, and a full key file "
        "gives 6A84."),
     IN_NEW_DF(write_too_many)},
    {"sc-6.2-10", "Locked keys", "已锁死的密钥",
     N_("A locked external authentication key can neither be replaced nor protect another: 6983."),
     IN_NEW_DF(write_over_locked)},
    EACH_REASON("sc-6.2-11", SC_WRITE_KEY),
    EACH_PARAMETER("sc-6.2-12", SC_WRITE_KEY),
};

SC_GROUP(sc_write_key_cases, "6.2", "WRITE KEY", "commands");
