#include "locks.h"

#include "state.h"

const char *lock_state_name(enum lock_state state)
{
    static const char *const names[] = {N_("not locked"), N_("locked temporarily"),
                                        N_("locked for good")};
    return _(names[state]);
}

static bool refuses_its_files(struct terminal *t, enum df df)
{
    if (send_command(t, select_ef(dfs[df].guarded_file)).sw != SW_OK)
        return true;
    authenticate(t, dfs[df].read_key);
    return send_command(t, read_record(1)).sw != SW_OK;
}

/*
 * An application that should be locked and answers 9000 is tried by its files. A card whose one
 * fault is that status then fails 5.4.3.1-6 alone, and still gets unlocked.
 */
enum lock_state lock_state_of(struct terminal *t, enum df df)
{
    bool suspect = t->ledger.locked_dfs & ONLY(df);
    struct response response = reach_df(t, df);
    struct command command = select_df(df);
    if (response.sw == SW_LOCKED_FOR_GOOD)
        return APP_LOCKED_FOR_GOOD;
    if (!suspect && response.sw != SW_OK && response.sw != SW_FILE_INVALID)
        reject_answer(t, &command, _("9000, 6283 or 9303"), &response);
    bool locked = response.sw != SW_OK || (suspect && refuses_its_files(t, df));
    if (stopped(t))
        return APP_OPEN;

    t->ledger.locked_dfs = (t->ledger.locked_dfs & ~ONLY(df)) | (locked ? ONLY(df) : 0);
    return locked ? APP_LOCKED : APP_OPEN;
}

void expect_lock_state(struct terminal *t, enum df df, enum lock_state expected)
{
    bool judging = judge_flows(t, true);
    enum lock_state state = lock_state_of(t, df);
    judge_flows(t, judging);
    expect_that(t, state == expected, phrase_of(_("looking at the lock of %s"), dfs[df].name).text,
                lock_state_name(expected), lock_state_name(state));
}

/* For arranging. Where the DF is current and answers as the ledger expects, no walk is needed. */
static enum lock_state glance_at_lock(struct terminal *t, enum df df)
{
    bool locked = t->ledger.locked_dfs & ONLY(df);
    if (current_df(t) == df && select_again(t, df).sw == (locked ? SW_FILE_INVALID : SW_OK))
        return locked ? APP_LOCKED : APP_OPEN;
    return lock_state_of(t, df);
}

/* Returns whether the application then shows the lock. */
static bool try_to_lock(struct terminal *t, enum df df)
{
    if (glance_at_lock(t, df) == APP_LOCKED)
        return true;
    authenticate(t, dfs[df].lock_key);
    require_success(t, application_block(BLOCK_TEMPORARILY));
    return glance_at_lock(t, df) == APP_LOCKED;
}

static void unlock_here(struct terminal *t, enum df df)
{
    authenticate(t, dfs[df].lock_key);
    require_success(t, application_unblock());
}

/* A block that does nothing is for 5.4.3.1-5 to fail, and no case that only needs a lock. */
void lock_application(struct terminal *t, enum df df)
{
    if (!try_to_lock(t, df))
        trial_error(t->trial,
                    _("%s could not be locked beforehand: APPLICATION BLOCK gave 9000, and no "
                      "temporary lock followed"),
                    dfs[df].name);
}

void unlock_application(struct terminal *t, enum df df)
{
    if (glance_at_lock(t, df) != APP_OPEN)
        unlock_here(t, df);
}

void clear_mac_errors(struct terminal *t, enum df df)
{
    if (try_to_lock(t, df))
        unlock_here(t, df);
}

bool limit_mac_errors(struct terminal *t, enum df df, unsigned most)
{
    const struct knowledge *known = &t->model.known;
    if (known->locks[df] == ONLY(APP_OPEN) && known->mac_errors[df].most <= most)
        return false;
    clear_mac_errors(t, df);
    return true;
}
