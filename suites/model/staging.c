#include "staging.h"

#include "contents.h"

enum {
    TRIES_TO_SPARE = 10,
    MOST_STANDING_MAC_ERRORS = 2,
};

static const struct knowledge *known(const struct walk *walk)
{
    return knowledge_of(walk->t);
}

static const struct session *session(const struct walk *walk)
{
    return &known(walk)->session;
}

static bool is_in(const struct walk *walk, enum df df)
{
    return session(walk)->dfs == ONLY(df);
}

/* An open application may know a shorter way. */
static bool has_way(const struct walk *walk, enum relation relation)
{
    enum df df = session(walk)->likely_df;
    return (ONLY(df) & APPLICATIONS) && is_in(walk, df) &&
           known(walk)->locks[df] == ONLY(APP_OPEN) &&
           known(walk)->choices[REACHES_BY_FID + relation] == YES;
}

void go_to(struct walk *walk, enum df df)
{
    bool is_application = ONLY(df) & APPLICATIONS;
    bool is_beside = is_application && !is_in(walk, df) && has_way(walk, TO_SIBLING);
    bool is_below = df != MF && is_in(walk, dfs[df].parent);
    if (!is_beside && !is_below) {
        if (df == MF && is_in(walk, MF))
            step(walk, MOVE(GO_BY_FID, NO_FLAW, DDF1));
        if (df != MF && !is_in(walk, MF) && !has_way(walk, TO_PARENT))
            step(walk, MOVE(GO_BY_FID, NO_FLAW, MF));
        if (is_application)
            step(walk, MOVE(GO_BY_FID, NO_FLAW, DDF1));
    }
    step(walk, MOVE(GO_BY_FID, NO_FLAW, df));
}

void take_rights(struct walk *walk, key_set keys)
{
    FOR_EACH_KEY (key, keys & ~session(walk)->held_rights)
        step(walk, MOVE(AUTHENTICATE, NO_FLAW, key));
}

void open_with(struct walk *walk, enum ef file, key_set rights)
{
    if (!is_in(walk, efs[file].df))
        go_to(walk, efs[file].df);
    step(walk, MOVE(OPEN_BY_FID, NO_FLAW, file));
    take_rights(walk, rights);
}

static void change_lock(struct walk *walk, enum df df, enum verb verb)
{
    take_rights(walk, KEY(dfs[df].lock_key));
    step(walk, MOVE(verb, NO_FLAW, 0));
}

static bool has_mac_errors(const struct walk *walk, enum df df, unsigned most)
{
    return known(walk)->mac_errors[df].most > most || known(walk)->most_unblock_errors[df] > 0;
}

void set_lock(struct walk *walk, bool locked)
{
    enum df df = session(walk)->likely_df;
    if (!(ONLY(df) & APPLICATIONS))
        return;
    if (__builtin_popcount(known(walk)->locks[df]) > 1)
        go_to(walk, df);
    bool must_clear = has_mac_errors(walk, df, 0);
    if (must_clear && known(walk)->locks[df] == ONLY(APP_OPEN))
        change_lock(walk, df, LOCK);
    if ((must_clear || !locked) && known(walk)->locks[df] == ONLY(APP_LOCKED))
        change_lock(walk, df, UNLOCK);
    if (locked && known(walk)->locks[df] == ONLY(APP_OPEN))
        change_lock(walk, df, LOCK);
}

static void mend_counters(struct walk *walk, struct stance stance)
{
    enum df df = stance.df;
    bool has_lock = known(walk)->locks[df] == ONLY(stance.is_locked ? APP_LOCKED : APP_OPEN);
    if (!has_lock || has_mac_errors(walk, df, MOST_STANDING_MAC_ERRORS))
        set_lock(walk, stance.is_locked);
    FOR_EACH_KEY (key, rights_in(df) | KEY(RK1_DDF1)) /* the one that serves after a reset */
        if (known(walk)->tries_left[key].least < TRIES_TO_SPARE)
            step(walk, MOVE(AUTHENTICATE, NO_FLAW, key));
}

void take_stance(struct walk *walk, struct stance stance)
{
    if (!is_in(walk, stance.df))
        go_to(walk, stance.df);
    mend_counters(walk, stance);
    if (session(walk)->has_challenge != NO && stance.df != MF)
        step(walk, MOVE(AUTHENTICATE, NO_FLAW,
                        stance.rights ? next_member(stance.rights, 0) : dfs[stance.df].read_key));
    if ((session(walk)->possible_rights & ~stance.rights) ||
        (stance.ef == NO_EF && session(walk)->efs != ONLY(NO_EF)))
        go_to(walk, stance.df);
    if (stance.ef != NO_EF && session(walk)->efs != ONLY(stance.ef))
        step(walk, MOVE(OPEN_BY_FID, NO_FLAW, stance.ef));
    take_rights(walk, stance.rights);
}

struct knowledge imagine_stance(const struct knowledge *known, struct stance stance)
{
    struct knowledge imagined = *known;
    imagined.works = YES;
    imagined.proven_keys = ALL_KEYS;
    imagined.session = (struct session){ONLY(stance.df), ONLY(stance.ef), stance.df,
                                        stance.rights,   stance.rights,   NO};
    FOR_EACH_DF (df, ALL_DFS) {
        imagined.locks[df] =
            (uint8_t)ONLY(df == stance.df && stance.is_locked ? APP_LOCKED : APP_OPEN);
        imagined.mac_errors[df] = (struct range){0, 0};
        imagined.most_unblock_errors[df] = 0;
    }
    FOR_EACH_KEY (key, ALL_KEYS)
        imagined.tries_left[key] = imagined.try_limits[key];
    return imagined;
}

void read_current_file(struct walk *walk)
{
    step(walk, MOVE(session(walk)->efs & BINARY_FILES ? READ_BYTES : READ_BY_NUMBER, NO_FLAW, 1));
}

/* With the right, an unblock of an open application may be refused only for having no lock. */
static void use_lock_right(struct walk *walk, enum key key)
{
    bool is_held = has_right(session(walk), key) == YES;
    bool is_locked = known(walk)->locks[key_home(key)] == ONLY(APP_LOCKED);
    step(walk, MOVE(is_held == is_locked ? LOCK : UNLOCK, NO_FLAW, 0));
}

void use_right(struct walk *walk, enum key key)
{
    enum df df = key_home(key);
    unsigned files = 0;
    if (key == dfs[df].lock_key) {
        use_lock_right(walk, key);
        return;
    }
    FOR_EACH_EF (file, dfs[df].files)
        if (key == efs[file].read_key || key == efs[file].write_key ||
            (key == UK2_DF03 && ef_is(file, INDEX_FILES)))
            files |= ONLY(file);
    enum ef file = certain_ef(session(walk));
    if (file == NO_EF || !ef_is(file, files)) {
        file = pick_from(walk, files);
        step(walk, MOVE(OPEN_BY_FID, NO_FLAW, file));
    }
    if (key == dfs[df].read_key)
        read_current_file(walk);
    else if (ef_is(file, INDEX_FILES))
        step(walk, MOVE(key == UK2_DF03 ? CLEAR_MARK : SET_MARK, NO_FLAW, 1));
    else
        step(walk, MOVE(ef_is(file, BINARY_FILES) ? WRITE_BYTES : PUT_RECORD, NO_FLAW, 1));
}

void look_at_every_file(struct walk *walk)
{
    FOR_EACH_DF (df, DFS_WITH_FILES) {
        begin_stage(walk);
        go_to(walk, df);
        set_lock(walk, false);
        take_rights(walk, KEY(dfs[df].read_key));
        FOR_EACH_EF (file, dfs[df].files) {
            step(walk, MOVE(OPEN_BY_FID, NO_FLAW, file));
            for (size_t at = 0; ef_is(file, BINARY_FILES) && at < efs[file].length; at += CHUNK)
                step(walk, MOVE(READ_BYTES, NO_FLAW, at));
            for (size_t number = 1; number <= efs[file].records; number++)
                step(walk, MOVE(READ_BY_NUMBER, NO_FLAW, number));
            trust_writes(walk->t, file);
        }
    }
}
