#include "misuse.h"

#include <string.h>

static bool has_lost_rights(const struct sc_world *world)
{
    return world->session.df.state != 1 || !world->session.df.holds_pin;
}

/* What a refusal has changed shows only from where the subject's file or key may be used. */
static void try_and_look(struct sc_stage *stage, const struct sc_subject *subject,
                         struct sc_command command)
{
    struct terminal *t = stage->t;
    if (!(subject->is_final ? sc_try_if_wrong : sc_try_if_judged)(t, command))
        return;
    if ((subject->place == SC_AT_HOME || subject->place == SC_AMONG_SEALED_KEYS) &&
        sc_surely(t, has_lost_rights)) {
        sc_glance(t);
        sc_set_stage(stage, subject);
    }
    sc_look_after(t, &command.apdu);
}

/* Below the rights, at their upper bound, and above them. */
static void try_in_other_states(struct sc_stage *stage, const struct sc_subject *subject,
                                bool by_sfi)
{
    static const unsigned keys[] = {SC_MASTER_ID, SC_APP_EXTERNAL_ID, SC_ID_TO(4)};
    struct terminal *t = stage->t;
    for (size_t i = 0; i < COUNT_OF(keys); i++) {
        sc_set_stage(stage, subject);
        if (!sc_key_here(sc_world(t), SC_EXTERNAL_KEY, keys[i]))
            continue;
        sc_authenticate(t, keys[i]);
        struct sc_command command = subject->make(t);
        if (!by_sfi)
            sc_open(t, sc_sfi_in(&command.apdu));
        try_and_look(stage, subject, by_sfi ? command : sc_without_sfi(command));
    }
}

/* The key whose use right the command needs; its length is 0 if there is none. */
static struct sc_key key_of(const struct terminal *t, const struct sc_command *command)
{
    static const uint8_t types[SC_OPS] = {[SC_CRYPT] = SC_CRYPT_KEY,
                                          [SC_EXTERNAL_AUTHENTICATION] = SC_EXTERNAL_KEY,
                                          [SC_INTERNAL_AUTHENTICATION] = SC_INTERNAL_KEY,
                                          [SC_VERIFY] = SC_PIN,
                                          [SC_CHANGE_PIN] = SC_PIN,
                                          [SC_UNBLOCK_PIN] = SC_SUPER_PIN};
    enum sc_op op = sc_op_of(&command->apdu);
    uint8_t id = command->apdu.p2;
    if (op == SC_GENERATE_KEY)
        return sc_key(t, id == SC_APP_SAM_ID ? SC_SAM_KEY : SC_EXTERNAL_KEY, id);
    if (op >= SC_INITIALIZE_LOAD && op <= SC_DEBIT)
        return sc_key(t, op <= SC_CREDIT ? SC_LOAD_KEY : SC_PURCHASE_KEY, SC_ANY_ID);
    if (command->form && op != SC_WRITE_KEY)
        return sc_key(t, SC_MAINTENANCE_KEY, SC_ANY_ID);
    return types[op] ? sc_key(t, types[op], id) : (struct sc_key){0};
}

static void set_use_right(struct terminal *t, struct sc_key like, uint8_t right)
{
    struct sc_key key = sc_key(t, like.type, like.id);
    key.use_right = right;
    sc_require(t, sc_replace_key(t, key));
}

/* The key's use right is moved to just above and just below the state, so that nothing else is
 * wrong. */
static void try_without_use_right(struct sc_stage *stage, const struct sc_subject *subject,
                                  struct sc_key key)
{
    struct terminal *t = stage->t;
    unsigned state = subject->place == SC_IN_MF ? 2 : 1;
    for (unsigned bound = state - 1; bound <= state + 1; bound += 2) {
        sc_set_stage(stage, subject);
        if (subject->place == SC_IN_MF)
            sc_authenticate(t, SC_ID_TO(2));
        set_use_right(t, key, (uint8_t)(bound << 4 | bound));
        struct sc_command command = subject->make(t);
        if (sc_try_if_judged(t, command) && (subject->op == SC_INITIALIZE_LOAD))
            sc_try(t, sc_complete(t, SC_LOAD));
        set_use_right(t, key, key.use_right);
        sc_look_after(t, &command.apdu);
    }
}

static void try_without_rights(struct sc_stage *stage, const struct sc_subject *subject)
{
    struct terminal *t = stage->t;
    struct sc_command command = sc_stage_command(stage, subject);
    struct sc_key key = key_of(t, &command);
    if (subject->place == SC_IN_LOCKED_DF) /* which could not be opened again */
        return;
    if (key.value.length > 0)
        try_without_use_right(stage, subject, key);
    sc_set_stage(stage, subject);
    if (subject->place == SC_IN_MF) {
        sc_authenticate(t, SC_ID_TO(0xF));
    } else {
        sc_enter(t, sc_here(sc_world(t))->fid);
        sc_authenticate(t, SC_ID_TO(1)); /* the state is right, and the PIN is not held */
    }
    try_and_look(stage, subject, subject->make(t));
    if (subject->place != SC_IN_MF &&
        (sc_is_file_command(subject->op) || subject->op <= SC_WRITE_KEY ||
         subject->op == SC_STARTING_DAY))
        try_in_other_states(stage, subject, true);
}

static void try_as_current_file(struct sc_stage *stage, const struct sc_subject *subject)
{
    struct terminal *t = stage->t;
    struct sc_command command = sc_stage_command(stage, subject);
    if (command.form) {
        sc_open(t, sc_sfi_in(&command.apdu));
        sc_try_if_wrong(t, sc_without_sfi(sc_in_form(command, SC_PLAIN)));
        sc_try_if_wrong(t, sc_without_sfi(sc_with_wrong_byte(command, 1)));
        sc_look_after(t, &command.apdu);
    }
    try_in_other_states(stage, subject, false);
    sc_enter(t, stage->application);
    sc_present_pin(t);
    try_and_look(stage, subject, sc_without_sfi(subject->make(t)));
}

enum lack { VOIDED, SPENT_BY_ANOTHER, SPENT_BY_ITSELF, NEVER_FETCHED, IGNORED, LACKS };

static void try_without_challenge(struct sc_stage *stage, const struct sc_subject *subject,
                                  enum lack lack)
{
    struct terminal *t = stage->t;
    struct sc_command command = sc_stage_command(stage, subject);
    if (lack == SPENT_BY_ANOTHER) {
        sc_send(t, sc_external_authentication(t, SC_ID_TO(subject->place == SC_IN_MF ? 2 : 1)));
    } else if (lack == SPENT_BY_ITSELF) {
        sc_try_if_wrong(t, sc_with_wrong_byte(command, 1));
    } else {
        sc_send(t, sc_get_challenge(SC_RANDOM));
        if (lack != IGNORED)
            sc_send(t, sc_get_card_data(SC_STATE));
    }
    if (lack >= NEVER_FETCHED)
        memset(t->last_challenge, 0, sizeof t->last_challenge);
    try_and_look(stage, subject, sc_with_old_challenge(command));
}

static void try_replay(struct sc_stage *stage, const struct sc_subject *subject)
{
    sc_try(stage->t, sc_stage_command(stage, subject));
    try_and_look(stage, subject, sc_with_old_challenge(subject->make(stage->t)));
}

void sc_spoil_seal(struct sc_stage *stage, const struct sc_subject *subject)
{
    struct sc_command command = sc_stage_command(stage, subject);
    for (size_t byte = 1; byte <= sc_secret_length(&command); byte++)
        try_and_look(stage, subject, sc_with_wrong_byte(sc_stage_command(stage, subject), byte));
    if (sc_secret_length(&command) > 0)
        try_and_look(stage, subject, sc_with_bytes_swapped(sc_stage_command(stage, subject)));
    if (!sc_needs_challenge(&command))
        return;
    for (enum lack lack = 0; lack < LACKS; lack++)
        try_without_challenge(stage, subject, lack);
    if (!subject->is_final)
        try_replay(stage, subject);
}

static bool needs_key(enum sc_op op)
{
    return op != SC_CREATE_FILE && op != SC_CARD_BLOCK && !sc_needs_account(op) &&
           (op < SC_READ_BINARY || op > SC_APPEND_RECORD);
}

/* The command is made for the application, and sent to a DF that has nothing. */
static void try_in_bare_df(struct sc_stage *stage, const struct sc_subject *subject)
{
    static const struct sc_layout no_keys = {.spare_keys = 1};
    static const struct sc_layout no_account = {.keys = {SC_MONEY_KEYS}};
    struct terminal *t = stage->t;
    const struct sc_layout *layout = sc_needs_account(subject->op) ? &no_account : &no_keys;
    struct sc_command command = sc_stage_command(stage, subject);
    sc_go_to_mf(t);
    sc_begin_df(t, layout, sc_new_name(t, SC_SHORTEST_NAME));
    sc_try_if_wrong(t, command);
    sc_install(t, layout);
    if (layout == &no_account) /* so that only the account is missing, if the card allows that */
        sc_send(t, sc_create_file(t, (struct sc_file_spec)SC_LOG(1, SC_LONG_LOG)));
    sc_end(t);
    if (layout == &no_account)
        sc_present_pin(t);
    sc_try_if_wrong(t, command);
    if (subject->op == SC_STARTING_DAY)
        sc_try_if_wrong(t, sc_update_starting_day(SC_APP_STARTING_DAY));
}

/* Made with the key of another DF, with the MF's, and with one of another type. */
void sc_try_without_maintenance_key(struct sc_stage *stage, const struct sc_subject *subject)
{
    static const struct sc_layout layout = {
        .keys = {{SC_EXTERNAL_KEY, .id = 1}, {SC_PIN, .id = 1}},
        .files = {{SC_BINARY, SC_APP_SEALED_BINARY, .form = SC_SEALED, .size = 8,
                   .is_left_unwritten = true},
                  {SC_FIXED, SC_APP_SEALED_FIXED, .form = SC_SEALED, .count = 1, .length = 6},
                  {SC_CYCLIC, SC_APP_SEALED_CYCLIC, .form = SC_SEALED, .count = 1, .length = 6}}};
    struct terminal *t = stage->t;
    struct sc_command command = sc_stage_command(stage, subject);
    sc_have_mf(t);
    struct des_key of_mf = sc_key(t, SC_MAINTENANCE_KEY, SC_ANY_ID).value;
    if (!stage->unmaintained)
        stage->unmaintained = sc_build(t, &layout);
    sc_enter(t, stage->unmaintained);
    sc_try_if_wrong(t, command);
    sc_try_if_wrong(t, sc_with_key(command, of_mf));
    sc_try_if_wrong(t, sc_with_key(command, sc_key(t, SC_EXTERNAL_KEY, 1).value));
}

static void try_in_bare_mf(struct terminal *t, const struct sc_subject *subject)
{
    sc_go_to_mf(t);
    if (!sc_key_here(sc_world(t), SC_MAINTENANCE_KEY, SC_ANY_ID))
        sc_try_if_wrong(
            t, sc_with_key(subject->make(t), sc_key(t, SC_EXTERNAL_KEY, SC_MASTER_ID).value));
}

void sc_try_each_reason(struct terminal *t, const void *op)
{
    struct sc_stage stage = sc_stage_for(t, *(const enum sc_op *)op);
    SC_EACH_SUBJECT (subject) {
        if (subject->op != *(const enum sc_op *)op)
            continue;
        if (subject->op == SC_CARD_BLOCK)
            try_in_bare_mf(t, subject);
        struct sc_command command = sc_stage_command(&stage, subject);
        bool is_maintained =
            key_of(t, &command).type == SC_MAINTENANCE_KEY && subject->place != SC_IN_MF;
        if (!subject->is_final)
            sc_try(t, command);
        try_without_rights(&stage, subject);
        if (sc_is_file_command(subject->op))
            try_as_current_file(&stage, subject);
        sc_spoil_seal(&stage, subject);
        if (sc_is_usual_form(subject) && subject->op != SC_CREDIT && subject->op != SC_DEBIT &&
            (needs_key(subject->op) || sc_needs_account(subject->op)))
            try_in_bare_df(&stage, subject);
        if (is_maintained && (sc_is_usual_form(subject) || sc_is_file_command(subject->op)))
            sc_try_without_maintenance_key(&stage, subject);
    }
    sc_leave_stage(&stage);
}
