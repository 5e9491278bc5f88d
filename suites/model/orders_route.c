/* Each key before and after each other one, and likewise each file. */
#include "routes.h"

#define GLOBAL_KEYS (KEY(BK_MF) | KEY(RK1_DDF1) | KEY(UK1_DDF1))

static void take_rights_backwards(struct walk *walk, key_set keys)
{
    for (unsigned key = KEY_COUNT; key-- > 0;)
        take_rights(walk, keys & KEY(key));
}

/* No two rights add up to a third, and none gives way to a later one. */
static void hold_all_but_one(struct walk *walk, enum df df, enum key left_out, bool backwards)
{
    begin_stage_if_due(walk);
    take_stance(walk, (struct stance){df, NO_EF, 0, false});
    (backwards ? take_rights_backwards
               : take_rights)(walk, (rights_in(df) | GLOBAL_KEYS) & ~KEY(left_out));
    FOR_EACH_KEY (key, rights_in(df))
        use_right(walk, key);
}

/* A global key is checked, and counts, under every DF, and a lock changes that for no key. */
static void fail_twice_with_each(struct walk *walk, enum df df, bool is_locked)
{
    key_set keys = GLOBAL_KEYS | (is_locked ? rights_in(df) : 0);
    begin_stage(walk);
    take_stance(walk, (struct stance){df, NO_EF, rights_in(df), is_locked});
    FOR_EACH_KEY (key, keys) {
        step(walk, MOVE(AUTHENTICATE, NO_FLAW, key));
        step(walk, MOVE(AUTHENTICATE, WRONG_SEAL, key));
        step(walk, MOVE(AUTHENTICATE, WRONG_SEAL, key));
    }
    FOR_EACH_KEY (key, is_locked ? 0 : rights_in(df))
        use_right(walk, key);
    set_lock(walk, false);
}

static void open_and_read(struct walk *walk, enum verb way, enum ef file)
{
    step(walk, MOVE(way, NO_FLAW, file));
    read_current_file(walk);
}

static void read_each_file_after_each(struct walk *walk, enum df df)
{
    begin_stage(walk);
    take_stance(walk, (struct stance){df, NO_EF, KEY(dfs[df].read_key), false});
    FOR_EACH_EF (file, dfs[df].files) {
        open_and_read(walk, OPEN_BY_P1_02, file);
        for (size_t number = efs[file].records; ef_is(file, VARIABLE_FILES) && number > 0; number--)
            step(walk, MOVE(READ_BY_TAG, NO_FLAW, number));
        FOR_EACH_EF (later, dfs[df].files >> file << file) {
            if (later != file)
                open_and_read(walk, OPEN_BY_FID, later);
            open_and_read(walk, OPEN_BY_FID, file);
        }
    }
}

/* Each verb has a place of its own in the file, which the walk's last look reads. */
static void write_before_read_and_reset(struct walk *walk, enum ef file, enum verb verb)
{
    bool is_mark = ef_is(file, INDEX_FILES);
    key_set keys =
        KEY(efs[file].write_key) | KEY(efs[file].read_key) | (is_mark ? KEY(UK2_DF03) : 0);
    unsigned place = verb == WRITE_BYTES || verb == SET_MARK ? 1 : LAST_IN_FILE;
    begin_stage_if_due(walk);
    go_to(walk, efs[file].df);
    open_with(walk, file, keys);
    /* The other mark, so that there is a change to lose. */
    step(walk, MOVE(!is_mark ? verb : verb == SET_MARK ? CLEAR_MARK : SET_MARK, NO_FLAW, place));
    step(walk, MOVE(ef_is(file, BINARY_FILES) ? READ_BYTES : READ_BY_NUMBER, NO_FLAW,
                    ef_is(file, CYCLIC_FILES) ? 1 : place));
    step(walk, MOVE(verb, NO_FLAW, place));
    step(walk, MOVE(pick_below(walk, 2) ? CYCLE_POWER : RESET_WARMLY, NO_FLAW, 0));
}

static struct reach cover_orders(struct walk *walk, void **memo)
{
    (void)memo;
    FOR_EACH_DF (df, DFS_WITH_FILES) {
        FOR_EACH_KEY (left_out, rights_in(df) | KEY(BK_MF)) {
            hold_all_but_one(walk, df, left_out, false);
            hold_all_but_one(walk, df, left_out, true);
        }
        fail_twice_with_each(walk, df, false);
        if (ONLY(df) & APPLICATIONS)
            fail_twice_with_each(walk, df, true);
        read_each_file_after_each(walk, df);
    }
    for (enum verb verb = WRITE_BYTES; verb < VERBS; verb++)
        FOR_EACH_EF (file, files_fitting(verb) & ~(unsigned)READ_ONLY_FILES)
            write_before_read_and_reset(walk, file, verb);
    return (struct reach){0};
}

const struct route orders_route = {.follow = cover_orders};
