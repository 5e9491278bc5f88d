#include "probes.h"

/* The read comes first, to show what an earlier write that was refused has left. */
static void try_file(struct terminal *t, unsigned sfi, enum sc_structure structure)
{
    if (structure == SC_BINARY) {
        sc_try(t, sc_read_binary(sfi, 0, 1));
        sc_try(t, sc_update_binary(t, sfi, 0, 1));
        return;
    }
    sc_try(t, sc_read_record(t, sfi, SC_BY_NUMBER, 1, 0));
    if (structure != SC_CYCLIC)
        sc_try(t, sc_update_record(t, sfi, 1, 0));
    sc_try(t, sc_append_record(t, sfi, 0));
}

void sc_try_each_file(struct terminal *t)
{
    sc_begin_test(t);
    sc_glance(t);
    for (unsigned sfi = 1; sfi < SC_SFI_BITS; sfi++) {
        struct sc_file file = sc_file(t, sfi);
        bool is_for_show = sc_here(sc_world(t))->fid == SC_MF_FID && sfi < SC_MF_STATE_SFI;
        if (file.start != SC_UNTRACKED && !sc_is_internal(&file) && !is_for_show)
            try_file(t, sfi, sc_structure_of(&file));
        if ((file.sfi_byte & SC_BOTH_AND_PIN) ==
            SC_BOTH_AND_PIN) { /* both guards, by the other way to a file */
            sc_open(t, sfi);
            try_file(t, SC_CURRENT, sc_structure_of(&file));
        }
    }
}

void sc_go_to_state(struct terminal *t, unsigned state)
{
    struct sc_key key = sc_new_key(t, (struct sc_key_spec)SC_ROAMING_KEY);
    key.next_state = (uint8_t)state;
    sc_require(t, sc_replace_key(t, key));
    sc_authenticate(t, key.id);
}

void sc_come_back(struct terminal *t, enum reset_kind kind)
{
    uint16_t fid = sc_here(sc_world(t))->fid;
    sc_reset(t, kind);
    sc_enter(t, fid);
}

static void fail_once(struct terminal *t, struct sc_command (*make)(struct terminal *t),
                      unsigned turn)
{
    struct sc_command command = make(t);
    size_t length = sc_secret_length(&command);
    sc_expect_refusal(t, sc_with_wrong_byte(command, turn % 2 ? length : 1), SW_TRIES_LEFT);
}

void sc_count_to_lock(struct terminal *t, struct sc_command (*make)(struct terminal *t),
                      unsigned limit)
{
    fail_once(t, make, 0);
    sc_expect_success(t, make(t));
    sc_come_back(t, RESET_COLD);
    for (unsigned turn = 1; turn < limit; turn++) {
        fail_once(t, make, turn);
        if (turn <= 2)
            sc_come_back(t, turn == 1 ? RESET_COLD : RESET_WARM);
    }
    sc_expect_success(t, make(t)); /* at the last try */
    sc_enter(t, sc_here(sc_world(t))->fid);
    for (unsigned turn = 0; turn < limit; turn++)
        fail_once(t, make, turn);
    sc_expect_refusal(t, make(t), SW_KEY_LOCKED);
    sc_expect_refusal(t, sc_with_wrong_byte(make(t), 1), SW_KEY_LOCKED);
    sc_come_back(t, RESET_COLD);
    sc_expect_refusal(t, make(t), SW_KEY_LOCKED);
}

struct des_key sc_pin_with(struct des_key pin, size_t place, uint8_t half_byte)
{
    unsigned shift = place % 2 ? 0 : 4;
    pin.value[place / 2] = (uint8_t)((pin.value[place / 2] & (0xF0 >> shift)) | half_byte << shift);
    return pin;
}

void sc_for_each_non_digit(struct terminal *t,
                           void (*expect)(struct terminal *t, struct des_key pin))
{
    static const uint8_t non_digits[] = {0xA, 0xC, 0xE, 0xF, 0xD, 0xB};
    for (size_t place = 0; place < COUNT_OF(non_digits); place++)
        expect(t, sc_pin_with(sc_random_pin(t, COUNT_OF(non_digits)), place, non_digits[place]));
}
