/* The counters of tries and of wrong MACs: each its own, and moved by nothing else. */
#include "volleys.h"

enum { ROUNDS = 6, ROUNDS_EACH = 3 };

static void authenticate_each(struct walk *walk, key_set keys, enum flaw flaw)
{
    FOR_EACH_KEY (key, keys) {
        if (knowledge_of(walk->t)->session.dfs != ONLY(key_home(key)))
            go_to(walk, key_home(key));
        step(walk, MOVE(AUTHENTICATE, flaw, key));
    }
}

/*
 * Each key gets three of six rounds, a choice of its own. So for any two keys there is a round in
 * which the first is used and the second is not, and only watched.
 */
static key_set keys_in_round(unsigned round)
{
    key_set keys = 0;
    unsigned rounds = 0;
    FOR_EACH_KEY (key, RIGHT_KEYS) {
        do
            rounds++;
        while (__builtin_popcount(rounds) != ROUNDS_EACH);
        keys |= rounds & ONLY(round) ? KEY(key) : 0;
    }
    return keys;
}

static struct reach watch_try_counters(struct walk *walk, void **memo)
{
    (void)memo;
    for (unsigned round = 0; round < ROUNDS; round++) {
        key_set used = keys_in_round(round);
        begin_stage(walk);
        authenticate_each(walk, RIGHT_KEYS, NO_FLAW);
        authenticate_each(walk, RIGHT_KEYS, WRONG_SEAL);
        authenticate_each(walk, used, NO_FLAW);
        step(walk, MOVE(round % 2 ? CYCLE_POWER : RESET_WARMLY, NO_FLAW, 0));
        authenticate_each(walk, RIGHT_KEYS & ~used, WRONG_SEAL);
        if (round > ROUNDS_EACH) /* each key has been watched across a lock by now */
            continue;
        FOR_EACH_DF (df, APPLICATIONS) {
            go_to(walk, df);
            set_lock(walk, true);
            set_lock(walk, false);
        }
        authenticate_each(walk, RIGHT_KEYS & ~used, WRONG_SEAL);
    }
    return (struct reach){0};
}

const struct route try_counters_route = {.follow = watch_try_counters};

/* The command that takes a MAC in the current file. */
static struct move sealed_write(enum ef file, enum flaw flaw)
{
    if (ef_is(file, BINARY_FILES))
        return MOVE(WRITE_BYTES_WITH_MAC, flaw, 0);
    return MOVE(ef_is(file, INDEX_FILES) ? SET_MARK : PUT_RECORD, flaw, 1);
}

static void open_for_writing(struct walk *walk, enum ef file)
{
    open_with(walk, file, KEY(efs[file].write_key) | KEY(efs[file].read_key));
}

static void send_four_wrong_macs(struct walk *walk, enum ef file)
{
    go_to(walk, efs[file].df);
    set_lock(walk, false);
    open_for_writing(walk, file);
    for (int i = 1; i < MAC_ERRORS_THAT_LOCK; i++)
        step(walk, sealed_write(file, WRONG_SEAL));
}

/* Returns whether the application is locked then, and leaves it open. */
static bool fifth_locks(struct walk *walk, enum ef file)
{
    step(walk, sealed_write(file, WRONG_SEAL));
    go_to(walk, efs[file].df);
    bool locked = knowledge_of(walk->t)->locks[efs[file].df] == ONLY(APP_LOCKED);
    set_lock(walk, false);
    return locked;
}

/* The text is silent on it, so a card may forget. But then its MAC can be guessed without limit. */
static void learn_what_outlasts(struct walk *walk, enum choice choice, enum verb interruption)
{
    enum ef file = pick_from(walk, dfs[DF01].files);
    begin_stage(walk);
    send_four_wrong_macs(walk, file);
    step(walk, MOVE(interruption, NO_FLAW, MF));
    open_for_writing(walk, file);
    bool outlasts = fifth_locks(walk, file);
    if (stopped(walk->t) ||
        (choice == MAC_ERRORS_OUTLAST_RESET && !reset_arrives(walk->t, RESET_COLD)))
        return;
    learn_choice(walk->t, choice, outlasts);
    if (!outlasts)
        note_caution(walk->t,
                     _("The card forgets wrong MACs at a reset or a SELECT. The standard does not "
                       "forbid that, but a MAC can then be guessed without limit"));
}

static void learn_about_mac_counters(struct walk *walk)
{
    learn_what_outlasts(walk, MAC_ERRORS_OUTLAST_SELECT, GO_BY_FID);
    learn_what_outlasts(walk, MAC_ERRORS_OUTLAST_RESET, CYCLE_POWER);
}

/* A write that works may clear the count, even one in plain. */
static void make_moves_without_mac(struct walk *walk, const struct volley *volley, bool may_select)
{
    for (const struct move *move = volley->moves; move < volley->moves + volley->count; move++) {
        struct knowledge after = *knowledge_of(walk->t);
        bool writes = move->verb == WRITE_BYTES && foresee_move(walk->t, &after, *move).sw == SW_OK;
        bool is_empty = move->verb == PUT_RECORD && move->flaw == WRONG_LENGTH;
        if ((!verb_has_mac(move->verb) || is_empty) && !writes &&
            (may_select || move->verb > OPEN_BY_P1_02))
            step(walk, *move);
    }
}

/* No command without a MAC adds to the count or clears it. */
static void try_commands_between(struct walk *walk, enum ef file)
{
    struct volley volley = {0};
    begin_stage(walk);
    take_stance(walk, (struct stance){efs[file].df, NO_EF, 0, false});
    send_four_wrong_macs(walk, file);
    add_other_commands(&volley, file);
    add_file_commands(&volley, file);
    make_moves_without_mac(walk, &volley, false);
    read_current_file(walk);
    fifth_locks(walk, file);
}

/* These need a SELECT or are one, so a card may forget the count. It must never add to it. */
static void try_selections_between(struct walk *walk, enum ef file, enum df other)
{
    struct volley volley = {0};
    begin_stage(walk);
    send_four_wrong_macs(walk, file);
    add_other_commands(&volley, file);
    make_moves_without_mac(walk, &volley, true);
    go_to(walk, efs[file].df);
    volley.count = 0;
    add_file_commands(&volley, NO_EF);
    make_moves_without_mac(walk, &volley, true);
    const unsigned files[] = {next_member(dfs[efs[file].df].files, 0), file};
    for (size_t i = files[0] == file; i < COUNT_OF(files); i++) {
        step(walk, MOVE(OPEN_BY_FID, NO_FLAW, files[i]));
        make_moves_without_mac(walk, &volley, true);
    }
    volley.count = 0;
    add_departures(&volley, other);
    for (size_t i = 0; i < volley.count; i++) {
        step(walk, volley.moves[i]);
        go_to(walk, efs[file].df);
    }
    open_for_writing(walk, file);
    fifth_locks(walk, file);
}

/* Nor does a write that works. */
static void try_writes_between(struct walk *walk, enum ef file)
{
    begin_stage(walk);
    for (enum verb verb = WRITE_BYTES; verb < VERBS; verb++) {
        if (!ef_is(file, files_fitting(verb)))
            continue;
        send_four_wrong_macs(walk, file);
        take_rights(walk, verb == CLEAR_MARK ? KEY(UK2_DF03) : 0);
        step(walk, MOVE(verb, NO_FLAW, 1));
        read_current_file(walk);
    }
    set_lock(walk, false);
}

/* The count is the application's, whichever file and command the wrong MACs were for. */
static void spread_wrong_macs(struct walk *walk, enum df df)
{
    unsigned files = dfs[df].files;
    begin_stage(walk);
    go_to(walk, df);
    set_lock(walk, false);
    for (int i = 0; i < MAC_ERRORS_THAT_LOCK; i++) {
        enum ef file = pick_from(walk, i == 0 && df == DF03 ? INDEX_FILES : files);
        files = dfs[df].files & ~ONLY(file) & ~(unsigned)INDEX_FILES;
        open_for_writing(walk, file);
        step(walk, sealed_write(file, WRONG_SEAL));
    }
    go_to(walk, df);
    use_right(walk, dfs[df].lock_key); /* this lock, too, opens only to its key */
    set_lock(walk, false);
}

/* Nothing in another application adds to the count or clears it. */
static void try_neighbour_between(struct walk *walk, enum ef file, enum ef other)
{
    begin_stage(walk);
    send_four_wrong_macs(walk, file);
    send_four_wrong_macs(walk, other);
    step(walk, sealed_write(other, NO_FLAW));
    set_lock(walk, false);
    open_for_writing(walk, file);
    fifth_locks(walk, file);
}

static struct reach watch_mac_counters(struct walk *walk, void **memo)
{
    (void)memo;
    learn_about_mac_counters(walk);
    try_commands_between(walk, pick_from(walk, dfs[DF01].files));
    for (unsigned structure = 1; structure < STRUCTURES; structure++) {
        try_commands_between(walk, pick_file_of(walk, structure));
        try_writes_between(walk, pick_file_of(walk, structure));
    }
    try_selections_between(walk, pick_from(walk, dfs[DF02].files), DF03);
    take_stance(walk, (struct stance){DF02, NO_EF, 0, true});
    try_selections_between(walk, pick_from(walk, VISIT_FILES), DF02);
    FOR_EACH_DF (df, APPLICATIONS) {
        FOR_EACH_DF (other, APPLICATIONS & ~ONLY(df)) {
            enum ef neighbour = pick_from(walk, dfs[other].files);
            try_neighbour_between(walk, pick_from(walk, dfs[df].files), neighbour);
        }
        spread_wrong_macs(walk, df);
    }
    return (struct reach){0};
}

const struct route mac_counters_route = {.follow = watch_mac_counters,
                                         .learn = learn_about_mac_counters};
