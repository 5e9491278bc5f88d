#include "for_good.h"

#define WHEN _("under a permanent lock")

struct command with_challenge_if_given(struct command command, const char *twist)
{
    command.challenge = CHALLENGE_IF_GIVEN;
    return with_twist(command, twist);
}

/* Tried with a temporary block, which can be undone. */
static bool block_forgets_ef(struct terminal *t, enum ef file)
{
    enum df df = efs[file].df;
    open_ef(t, file, dfs[df].lock_key);
    require_success(t, application_block(BLOCK_TEMPORARILY));
    authenticate(t, dfs[df].lock_key);
    require_success(t, application_unblock());
    authenticate(t, dfs[df].read_key);
    return send_command(t, ef_is(file, BINARY_FILES) ? read_binary(0, 1) : read_record(1)).sw ==
           SW_NO_CURRENT_EF;
}

/* GET CHALLENGE and EXTERNAL AUTHENTICATION may still work, as CARD BLOCK needs them. */
static bool still_works(struct terminal *t, const struct permanent_lock *lock,
                        struct command command)
{
    command = with_challenge_if_given(command, WHEN);
    struct response response = send_command(t, command);
    bool lacks_challenge = lock->gives_no_challenge && response.sw == SW_NO_CHALLENGE;
    expect_answer(t, response.sw == SW_OK || response.sw == SW_LOCKED_FOR_GOOD || lacks_challenge,
                  &command, _("9000 or 9303"), &response);
    note_reading(t, _("Under a permanent lock, %s gives %04X"), apdu_name(command.apdu.ins),
                 response.sw);
    return response.sw == SW_OK;
}

static void block_for_good(struct terminal *t, enum df df, key_set rights,
                           struct permanent_lock *lock)
{
    authenticate_with_all(t, rights & ~KEY(dfs[df].lock_key));
    authenticate(t, dfs[df].lock_key);
    expect_success(t, application_block(BLOCK_FOR_GOOD));

    lock->gives_no_challenge = !still_works(t, lock, get_challenge());
    FOR_EACH_KEY (key, rights) /* in case the block has ended them */
        lock->gives_no_rights |=
            !still_works(t, lock, external_authentication(keys_of(t), key, FIRST_KEY_VERSION));
}

void lock_for_good_by_lock_key(struct terminal *t, enum df df, struct permanent_lock *lock)
{
    *lock = (struct permanent_lock){.file = dfs[df].guarded_file};
    enter_ef(t, lock->file);
    block_for_good(t, df, KEY(dfs[df].lock_key), lock);
}

void lock_for_good(struct terminal *t, enum ef file, struct permanent_lock *lock)
{
    enum df df = efs[file].df;
    key_set rights = KEY(dfs[df].lock_key);
    *lock = (struct permanent_lock){.file = file};
    for (enum operation operation = OP_READ_BINARY; operation < OPERATION_COUNT; operation++) {
        struct scene scene = scene_set(t, operation, file);
        lock->file_commands[operation] = scene.command;
        rights |= scene.rights;
    }
    enum truth *forgets_ef = &handover_of(t)->block_forgets_ef;
    lock->forgets_ef = *forgets_ef == MAYBE ? block_forgets_ef(t, file) : *forgets_ef == YES;
    if (!stopped(t))
        *forgets_ef = truth_of(lock->forgets_ef);
    enter_df(t, df);
    enter_ef(t, file);
    block_for_good(t, df, rights, lock);
}

static bool is_also_wrong(const struct permanent_lock *lock, const struct command *command,
                          status_word sw)
{
    uint8_t ins = command->apdu.ins;
    bool on_file =
        command_writes_a_file(command) || ins == INS_READ_BINARY || ins == INS_READ_RECORD;
    bool protected = command->protection != UNPROTECTED;
    /* The tables of the commands that write have no 6984. */
    bool misses_challenge =
        sw == SW_NO_CHALLENGE || (on_file && (sw == SW_NOT_ALLOWED || sw == SW_MAC_WRONG));
    return (misses_challenge && lock->gives_no_challenge && protected) ||
           (sw == SW_NO_RIGHT && lock->gives_no_rights && (on_file || protected)) ||
           (sw == SW_NO_CURRENT_EF && lock->forgets_ef && on_file);
}

static void judge(struct terminal *t, const struct permanent_lock *lock, struct command command,
                  struct refusal refusal)
{
    command = with_challenge_if_given(command, WHEN);
    struct response response = send_command(t, command);
    bool excused = response.length == 0 && is_also_wrong(lock, &command, response.sw);
    expect_answer(t, excused || refusal_matches(refusal, &response), &command,
                  describe_refusal(refusal).text, &response);
    if (stopped(t) || response.sw == SW_LOCKED_FOR_GOOD)
        return;
    note_reading(t,
                 _("Under a permanent lock, the card may name another fault of a command first"));
    trial_note(trial_of(t),
               _("%s with %s current gave %s, which was true too, and so hid the lock"),
               apdu_name(command.apdu.ins), efs[lock->file].name, sw_describe(response.sw).text);
}

void expect_locked_out(struct terminal *t, const struct permanent_lock *lock,
                       struct command command)
{
    judge(t, lock, command, (struct refusal){SW_LOCKED_FOR_GOOD, 0});
}

void expect_file_commands_locked_out(struct terminal *t, const struct permanent_lock *lock,
                                     bool fitting)
{
    for (enum operation operation = OP_READ_BINARY; operation < OPERATION_COUNT; operation++)
        if (operation_fits(operation, lock->file) == fitting &&
            (fitting || operation != OP_READ_RECORD_BY_TAG))
            judge(t, lock, lock->file_commands[operation],
                  (struct refusal){SW_LOCKED_FOR_GOOD, fitting ? 0 : SW_WRONG_STRUCTURE});
}

void expect_locked_for_good_alone(struct terminal *t, enum df df)
{
    expect_lock_state(t, df, APP_LOCKED_FOR_GOOD);
    power_cycle(t);
    expect_lock_state(t, df, APP_LOCKED_FOR_GOOD);
    FOR_EACH_DF (other, DFS_WITH_FILES & ~ledger_of(t)->locked_dfs)
        if (!ledger_of(t)->unusable[other])
            expect_lock_state(t, other, APP_OPEN);
}
