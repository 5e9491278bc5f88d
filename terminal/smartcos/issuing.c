#include "issuing.h"

#include "expect.h"
#include "flows.h"
#include "look.h"

const struct sc_name sc_mf_name = {11, "SX1.SH.SSSE"};

const struct sc_layout sc_common_mf = {
    .create = SC_RIGHT(0x0, 0xE),
    .list_sfi = SC_MF_LIST_SFI,
    .add_key = SC_RIGHT(0x0, 0xE),
    .spare_keys = 1 + SC_MF_FURTHER_KEYS,
    .keys = {SC_MASTER_KEY,
             SC_KEY_TO(0x2),
             SC_KEY_TO(0xF),
             {SC_MAINTENANCE_KEY, .id = 0x25, .use = SC_RIGHT(0x0, 0xE)},
             {SC_INTERNAL_KEY, .id = SC_MF_INTERNAL_ID},
             {SC_PIN, .id = 1, .next_state = SC_MF_PIN_STATE}},
    .files = {{SC_VARIABLE, SC_MF_LIST_SFI, .size = 8},
              {SC_BINARY, SC_MF_SEALED_SFI, .form = SC_SEALED, .size = 4,
               .is_left_unwritten = true},
              {SC_BINARY, SC_MF_STATE_SFI, .read = SC_RIGHT(2, 2), .size = 4,
               .is_left_unwritten = true},
              {SC_BINARY, SC_MF_PIN_SFI, .pin_form = SC_READ_OR_PIN, .read = SC_NEVER, .size = 4,
               .is_left_unwritten = true}},
};

static void skip_for_lack_of_room(struct terminal *t, size_t free_bytes)
{
    trial_skip(t->trial,
               _("the case does not fit in the %zu bytes that the card has free; it needs a blank "
                 "card, or a larger one"),
               free_bytes);
}

static size_t ask_free_bytes(struct terminal *t)
{
    return be16_get(sc_require(t, sc_get_card_data(SC_FREE_BYTES)).data);
}

void sc_create(struct terminal *t, struct sc_command command)
{
    if (sc_send(t, command).sw != SW_NO_SPACE)
        return;
    /* Once the model knows the free space, it judges the refusal. */
    size_t free_bytes = ask_free_bytes(t);
    if (sc_send(t, command).sw == SW_NO_SPACE)
        skip_for_lack_of_room(t, free_bytes);
}

void sc_begin_mf(struct terminal *t, const struct sc_layout *layout, struct sc_name name)
{
    t->condition = SC_USED_UP;
    sc_require(t, sc_create_mf(t, sc_right_byte(layout->create), layout->list_sfi, name));
}

uint16_t sc_begin_df(struct terminal *t, const struct sc_layout *layout, struct sc_name name)
{
    uint16_t fid = sc_new_fid(t);
    sc_create(t, sc_create_df(fid, sc_right_byte(layout->create), name));
    sc_enter(t, fid);
    return fid;
}

void sc_install_key_file(struct terminal *t, const struct sc_layout *layout)
{
    size_t count = sc_keys_in(layout) + layout->spare_keys;
    sc_create(t, sc_create_file(t, (struct sc_file_spec){SC_KEY_FILE, layout->key_file_sfi,
                                                         .form = layout->key_form,
                                                         .read = layout->add_key,
                                                         .count = (uint8_t)(count ? count : 1)}));
}

/* The manual has F8 in 6.4, and F6 in 5.2. */
static void try_crypt_instruction(struct terminal *t, unsigned id)
{
    if (sc_is_untried(t, SC_CRYPT_IS_F6) && sc_send(t, sc_crypt(t, SC_MAKE_MAC, id, 3)).sw != SW_OK)
        sc_require(t, sc_crypt(t, SC_MAKE_MAC, id, 3));
}

static void sc_install_keys(struct terminal *t, const struct sc_layout *layout)
{
    for (size_t i = 0; i < sc_keys_in(layout); i++) {
        sc_require(t, sc_add_key(t, sc_new_key(t, layout->keys[i])));
        if (layout->keys[i].type == SC_CRYPT_KEY)
            try_crypt_instruction(t, layout->keys[i].id);
    }
}

void sc_put_record(struct terminal *t, unsigned sfi, unsigned number, struct sc_command append)
{
    bool is_fixed = (sc_file(t, sfi).type & SC_STRUCTURE_BITS) == SC_FIXED;
    if (!is_fixed) {
        sc_require(t, append);
    } else if (sc_is_second(t, SC_FIXED_FILES_START_FULL) || sc_send(t, append).sw != SW_OK) {
        struct sc_command update =
            sc_with_p2(sc_with_p1(append, number), append.apdu.p2 | SC_BY_NUMBER);
        update.apdu.ins = sc_ops[SC_UPDATE_RECORD].ins;
        sc_require(t, update);
    }
}

static void fill_binary(struct terminal *t, const struct sc_file_spec *spec)
{
    enum { IN_ANY_FORM = 100 };
    for (size_t at = 0; at < spec->size; at += IN_ANY_FORM)
        sc_require(t, sc_update_binary(t, at == 0 ? spec->sfi : SC_CURRENT, at,
                                       size_min(spec->size - at, IN_ANY_FORM)));
}

void sc_install_file(struct terminal *t, struct sc_file_spec spec)
{
    struct sc_file_spec created = spec;
    created.fid = spec.fid ? spec.fid : sc_new_fid(t);
    if (spec.structure == SC_VARIABLE)
        created.length = 0;
    sc_create(t, sc_create_file(t, created));
    bool has_bytes = spec.size > 0 && spec.structure != SC_VARIABLE && !spec.is_left_unwritten;
    if (spec.sfi == 0 && (has_bytes || spec.filled))
        sc_require(t, sc_left_waiting(sc_select_ef(created.fid)));
    if (has_bytes)
        fill_binary(t, &spec);
    for (unsigned number = 1; number <= spec.filled; number++)
        sc_put_record(t, spec.sfi, number, sc_append_record(t, spec.sfi, spec.length));
}

void sc_install(struct terminal *t, const struct sc_layout *layout)
{
    sc_install_key_file(t, layout);
    sc_install_keys(t, layout);
    for (size_t i = 0; i < sc_files_in(layout); i++)
        sc_install_file(t, layout->files[i]);
}

void sc_end(struct terminal *t)
{
    uint16_t fid = sc_here(sc_world(t))->fid;
    sc_require(t, sc_create_end(fid));
    sc_enter(t, fid);
    sc_check_card_data(t);
}

/* Most cases need no more of the MF than its master key and its list. */
void sc_go_to_mf(struct terminal *t)
{
    if (sc_world(t)->directory_count > 0) {
        sc_enter(t, SC_MF_FID);
        return;
    }
    sc_begin_mf(t, &sc_common_mf, sc_mf_name);
    sc_install_key_file(t, &sc_common_mf);
    sc_require(t, sc_add_key(t, sc_new_key(t, sc_common_mf.keys[0])));
    sc_install_file(t, sc_common_mf.files[0]);
    sc_require(t, sc_create_end(SC_MF_FID));
    if (!sc_stopped(t))
        t->condition = SC_ISSUED;
}

void sc_have_mf(struct terminal *t)
{
    sc_go_to_mf(t);
    if (t->condition != SC_ISSUED)
        return;
    for (size_t i = 1; i < sc_keys_in(&sc_common_mf); i++)
        if (!sc_key_here(sc_world(t), sc_common_mf.keys[i].type, sc_common_mf.keys[i].id))
            sc_require(t, sc_add_key(t, sc_new_key(t, sc_common_mf.keys[i])));
    for (size_t i = 0; i < sc_files_in(&sc_common_mf); i++)
        if (!sc_file_by_sfi(sc_world(t), sc_common_mf.files[i].sfi))
            sc_install_file(t, sc_common_mf.files[i]);
    sc_check_card_data(t);
}

/* A DF that is left half made takes room that a smaller case could have used. */
static void check_room(struct terminal *t, const struct sc_layout *layout)
{

    if (!t->serves_many_cases || sc_world(t)->free_bytes >= 0 ||
        !sc_is_answered_rightly(t, sc_get_card_data(SC_FREE_BYTES)))
        return;
    size_t free_bytes = (size_t)sc_world(t)->free_bytes;
    sc_forget_free_space(t);
    if (free_bytes < sc_size_of(layout))
        skip_for_lack_of_room(t, free_bytes);
}

static uint16_t start_df(struct terminal *t, const struct sc_layout *layout)
{
    sc_go_to_mf(t);
    check_room(t, layout);
    uint16_t fid = sc_begin_df(t, layout, sc_new_name(t, SC_SHORTEST_NAME));
    sc_install(t, layout);
    return fid;
}

/* 6.1 against 6.16. Five bytes are no whole block, so the wrong guess writes nothing. */
void sc_try_type_bits(struct terminal *t)
{
    static const struct sc_layout layout = {
        .keys = {{SC_MAINTENANCE_KEY, .id = 1}},
        .files = {{SC_BINARY, 1, .form = SC_WITH_MAC, .size = 8, .is_left_unwritten = true}}};
    if (!sc_is_untried(t, SC_TYPE_BITS_REVERSED))
        return;
    start_df(t, &layout);
    sc_end(t);
    if (sc_send(t, sc_update_binary(t, 1, 0, 1)).sw != SW_OK)
        sc_require(t, sc_update_binary(t, 1, 0, 1));
}

static bool has_one_bit(uint8_t form)
{
    return sc_swap_form(form) != form;
}

uint16_t sc_start_df(struct terminal *t, const struct sc_layout *layout)
{
    bool needs_type_bits = has_one_bit(layout->key_form);
    for (size_t i = 0; i < sc_files_in(layout); i++)
        needs_type_bits |= has_one_bit(layout->files[i].form);
    if (needs_type_bits)
        sc_try_type_bits(t);
    return start_df(t, layout);
}

uint16_t sc_build(struct terminal *t, const struct sc_layout *layout)
{
    uint16_t fid = sc_start_df(t, layout);
    sc_end(t);
    return fid;
}

struct sc_command sc_create_new_df(struct terminal *t, size_t name_length)
{
    struct sc_name name = sc_new_name(t, name_length);
    return sc_create_df(sc_new_fid(t), 0x0F, name);
}
