#include "application.h"

#define AT_HOME SC_RIGHT(1, 3)
/* For what must work right after the DF is entered. */
#define UP_TO_HOME SC_RIGHT(0, 3)
#define GUARDED .read = AT_HOME, .write = AT_HOME
#define STATE_KEYS SC_MASTER_KEY, SC_KEY_TO(1), SC_KEY_TO(4)
#define HOME_PIN ROW(SC_PIN, 1, UP_TO_HOME, AT_HOME, .next_state = 1, .limit = 7)

static const struct sc_layout whole = {
    .create = AT_HOME,
    .add_key = AT_HOME,
    .spare_keys = 1,
    .keys = {STATE_KEYS,
             HOME_PIN,
             {SC_SUPER_PIN, 1, AT_HOME, .digits = 8},
             {SC_EXTERNAL_KEY, SC_APP_EXTERNAL_ID, AT_HOME, .next_state = 3},
             {SC_INTERNAL_KEY, SC_APP_INTERNAL_ID, AT_HOME, .change = AT_HOME},
             {SC_CRYPT_KEY, SC_APP_CRYPT_ID, .use = AT_HOME},
             {SC_SAM_KEY, SC_APP_SAM_ID, .use = AT_HOME},
             {SC_MAINTENANCE_KEY, 8, .use = UP_TO_HOME},
             {SC_LOAD_KEY, 5, .use = AT_HOME},
             {SC_PURCHASE_KEY, 6, .use = AT_HOME},
             {SC_TAC_KEY, .id = 7}},
    .files = {{SC_BINARY, SC_APP_SEALED_BINARY, .form = SC_SEALED, GUARDED, .size = 16},
              {SC_BINARY, SC_APP_BINARY, GUARDED, .size = 16},
              {SC_FIXED, SC_APP_FIXED, GUARDED, .count = 2, .length = 6, .filled = 2},
              {SC_FIXED, SC_APP_SEALED_FIXED, .form = SC_SEALED, GUARDED, .count = 1, .length = 6,
               .filled = 1},
              {SC_VARIABLE, SC_APP_VARIABLE, GUARDED, .size = 12, .length = 4, .filled = 2},
              {SC_CYCLIC, SC_APP_CYCLIC, GUARDED, .count = 2, .length = 6, .filled = 2},
              {SC_CYCLIC, SC_APP_SEALED_CYCLIC, .form = SC_SEALED, GUARDED, .count = 1, .length = 6,
               .filled = 1},
              {SC_ACCOUNT, .write = AT_HOME},
              SC_LOG(2, SC_LONG_LOG)},
};

const struct sc_layout sc_sealed_keys = {
    .key_form = SC_SEALED,
    .add_key = AT_HOME,
    .spare_keys = 1,
    .keys = {STATE_KEYS,
             HOME_PIN,
             {SC_INTERNAL_KEY, SC_APP_INTERNAL_ID, AT_HOME, .change = AT_HOME}},
};

/* The account's three keys and two files stand last. The first file stays, to take right MACs. */
static struct sc_layout layout_without(unsigned omissions)
{
    struct sc_layout layout = whole;
    size_t account = sc_files_in(&whole) - 2;
    if (omissions & SC_NO_ACCOUNT) {
        layout.keys[sc_keys_in(&whole) - 3] = (struct sc_key_spec){0};
        layout.files[account] = (struct sc_file_spec){0};
    }
    for (size_t i = 0; (omissions & SC_NO_FILES) && i <= 2; i++)
        layout.files[1 + i] = layout.files[account + i];
    return layout;
}

uint16_t sc_new_application(struct terminal *t, unsigned omissions)
{
    struct sc_layout layout = layout_without(omissions);
    uint16_t fid = sc_build(t, &layout);
    sc_present_pin(t);
    if (!(omissions & SC_NO_ACCOUNT)) {
        sc_authenticate(t, SC_ID_TO(1));
        sc_send(t, sc_update_starting_day(SC_APP_STARTING_DAY));
        sc_load(t, 0x01020304);
        sc_purchase(t, SC_AMOUNTS(0x0111, 0x0222, 0x0333));
        sc_prove_last(t);
    }
    /* What is wrong already is not the doing of the command under test. */
    sc_look(t);
    return fid;
}

uint16_t sc_have_application(struct terminal *t, unsigned omissions)
{
    if (t->shared_df) {
        sc_go_home(t, t->shared_df);
        sc_check_card_data(t);
    } else {
        t->shared_df = sc_new_application(t, t->serves_many_cases ? SC_WHOLE : omissions);
    }
    if (sc_stopped(t)) /* it may be half made */
        t->shared_df = 0;
    return t->shared_df;
}

static void refill(struct terminal *t, struct sc_key key)
{
    if (key.type == SC_EXTERNAL_KEY) {
        sc_send(t, sc_external_authentication(t, key.id));
    } else if (key.type == SC_PIN) {
        sc_send(t, sc_verify(t));
    } else if (key.type == SC_SUPER_PIN) {
        sc_lock_pin(t);
        sc_authenticate(t, SC_ID_TO(1));
        sc_send(t, sc_unblock_pin(t, sc_random_pin(t, 6)));
    }
}

void sc_settle(struct terminal *t)
{
    enum { FEW_TRIES = 3 };
    sc_make_up_for_wrong_macs(t);
    for (size_t i = 0; i < sc_world(t)->key_count; i++) {
        struct sc_key key = sc_world(t)->keys[i];
        if (key.directory == sc_world(t)->session.directory && key.tries.least <= FEW_TRIES &&
            key.tries.most > 0 && key.tries.limit > FEW_TRIES)
            refill(t, key);
    }
}

static bool is_at_home(const struct sc_world *world)
{
    return world->session.df.state == 1 && world->session.df.holds_pin;
}

static void get_home(struct terminal *t, uint16_t fid)
{
    bool is_locked = sc_directory_by_fid(sc_world(t), fid)->lock == SC_LOCKED;
    if (is_locked) {
        sc_enter(t, fid);
        sc_require(t, sc_application_unblock(t));
    }
    if (!is_locked && sc_here(sc_world(t))->fid == fid && sc_surely(t, is_at_home) &&
        sc_key(t, SC_PIN, SC_ANY_ID).tries.most > 0)
        return;
    sc_enter(t, fid);
    if (sc_key(t, SC_PIN, SC_ANY_ID).tries.most == 0) {
        sc_authenticate(t, SC_ID_TO(1));
        sc_require(t, sc_refill_pin(t));
    }
    sc_present_pin(t);
}

void sc_go_home(struct terminal *t, uint16_t fid)
{
    if (sc_stopped(t) || !sc_directory_by_fid(sc_world(t), fid))
        return;
    get_home(t, fid);
    sc_settle(t);
    get_home(t, fid);
}
