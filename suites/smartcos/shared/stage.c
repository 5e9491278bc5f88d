#include "subjects.h"

struct sc_stage sc_stage_for(struct terminal *t, enum sc_op op)
{
    bool needs_files = sc_is_file_command(op) || op == SC_SELECT;
    return (struct sc_stage){t, .omissions = (needs_files ? 0U : SC_NO_FILES) |
                                             (sc_needs_account(op) ? 0U : SC_NO_ACCOUNT)};
}

void sc_leave_stage(struct sc_stage *stage)
{
    if (stage->application)
        sc_go_home(stage->t, stage->application);
}

static bool is_in_state_1(const struct sc_world *world)
{
    return world->session.df.state == 1;
}

static bool has_mf_rights(const struct sc_world *world)
{
    return world->session.directory == SC_MF && world->session.mf.state != 0xF;
}

static void go_to_mf(struct terminal *t)
{
    sc_have_mf(t);
    if (!sc_surely(t, has_mf_rights))
        sc_authenticate(t, SC_ID_TO(2));
    sc_settle(t);
}

static bool is_locked_as_wanted(const struct terminal *t, uint16_t fid, enum sc_place place)
{
    const struct sc_directory *here = sc_here(sc_world(t));
    if (place == SC_IN_LOCKED_DF)
        return here->fid == fid && here->lock == SC_LOCKED;
    return here->fid == fid && here->lock == SC_OPEN &&
           sc_key(t, SC_PIN, SC_ANY_ID).tries.most == 0;
}

static void go_to_lock(struct terminal *t, uint16_t fid, enum sc_place place)
{
    if (is_locked_as_wanted(t, fid, place) &&
        (place == SC_IN_LOCKED_DF || sc_surely(t, is_in_state_1)))
        sc_settle(t);
    if (!is_locked_as_wanted(t, fid, place) || sc_here(sc_world(t))->wrong_macs > 0) {
        sc_go_home(t, fid);
        if (place == SC_IN_LOCKED_DF)
            sc_require(t, sc_application_block(t, false));
        else
            sc_lock_pin(t);
    }
    if (place == SC_WITH_PIN_LOCKED && !sc_surely(t, is_in_state_1))
        sc_authenticate(t, SC_ID_TO(1));
}

void sc_set_stage(struct sc_stage *stage, const struct sc_subject *subject)
{
    struct terminal *t = stage->t;
    if (subject->place == SC_IN_MF) {
        go_to_mf(t);
    } else if (subject->place == SC_AMONG_SEALED_KEYS) {
        if (!stage->sealed_keys)
            stage->sealed_keys = sc_build(t, &sc_sealed_keys);
        sc_go_home(t, stage->sealed_keys);
    } else {
        if (!stage->application)
            stage->application = sc_have_application(t, stage->omissions);
        if (subject->place == SC_AT_HOME)
            sc_go_home(t, stage->application);
        else if (!sc_stopped(t))
            go_to_lock(t, stage->application, subject->place);
    }
}

struct sc_command sc_stage_command(struct sc_stage *stage, const struct sc_subject *subject)
{
    sc_set_stage(stage, subject);
    return subject->make(stage->t);
}

struct sc_command sc_command_at_home(struct sc_stage *stage, const struct sc_subject *subject)
{
    sc_set_stage(stage, &(struct sc_subject){.place = SC_AT_HOME});
    return subject->make(stage->t);
}

bool sc_interpose(struct terminal *t, const struct sc_subject *subject, struct sc_command command,
                  bool is_refused)
{
    enum { WRONG_P1 = 0xEE };
    if (is_refused)
        return sc_try_if_wrong(t, sc_with_old_challenge(sc_with_p1(command, WRONG_P1)));
    /* A new EF takes little room. */
    return (!subject->is_final || subject->op == SC_CREATE_FILE) && sc_try_if_judged(t, command);
}
