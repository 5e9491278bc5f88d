/* Every outcome of every command, in volleys, each followed by a look at the whole session. */
#include "file_ends.h"
#include "volleys.h"

/* Its right opens nothing in an application, so it can be taken at any time. */
#define PROBE_KEY RK1_DDF1

enum { TRIES_TO_GO_ON = 8, MOST_MAC_ERRORS = 3 };

static key_set lock_right_in(enum df df)
{
    return ONLY(df) & APPLICATIONS ? KEY(dfs[df].lock_key) : 0;
}

static bool has_tries(const struct knowledge *known, enum key key)
{
    return known->tries_left[key].least >= TRIES_TO_GO_ON;
}

static bool still_stands(const struct knowledge *known, struct stance stance)
{
    const struct session *session = &known->session;
    enum df df = stance.df;
    return session->dfs == ONLY(df) && (stance.is_locked || session->efs == ONLY(stance.ef)) &&
           session->held_rights == stance.rights && session->possible_rights == stance.rights &&
           known->locks[df] == ONLY(stance.is_locked ? APP_LOCKED : APP_OPEN) &&
           (df == DDF1 || known->mac_errors[df].most <= MOST_MAC_ERRORS) &&
           known->most_unblock_errors[df] == 0 && has_tries(known, dfs[df].read_key);
}

/* It would hide what the moves before it did. */
static bool may_end_session(struct move move)
{
    return move.flaw == NO_FLAW && (move.verb <= GO_BY_NAME || move.verb == LOCK);
}

/* Of the key that a volley names, and of one that it does not. Less than full, they show a try that
 * is given back too. */
static void dent_counters(struct walk *walk, enum df df, key_set among)
{
    FOR_EACH_KEY (key,
                  among & (df == DDF1 ? rights_in(df) : KEY(dfs[df].read_key) | lock_right_in(df)))
        step(walk, MOVE(AUTHENTICATE, WRONG_SEAL, key));
}

/* Its own key shows that the card is there. With a right held, only one status says "no EF". */
static void look_at_new_df(struct walk *walk)
{
    const struct session *session = &knowledge_of(walk->t)->session;
    enum df df = session->likely_df;
    bool has_own_key = session->dfs == ONLY(df) && (ONLY(df) & APPLICATIONS);
    step(walk, MOVE(AUTHENTICATE, NO_FLAW, has_own_key ? dfs[df].read_key : PROBE_KEY));
    read_current_file(walk);
}

/* Under a lock only the lock's own right shows, so the others are tried after an unblock. */
static void look_at_session(struct walk *walk, enum df df)
{
    const struct knowledge *known = knowledge_of(walk->t);
    if (known->session.dfs != ONLY(df)) {
        look_at_new_df(walk);
        go_to(walk, df);
    } else {
        read_current_file(walk);
    }
    dent_counters(walk, df, ALL_KEYS);
    FOR_EACH_KEY (key, lock_right_in(df))
        use_right(walk, key);
    if (known->locks[df] != ONLY(APP_OPEN))
        set_lock(walk, false);
    FOR_EACH_KEY (key, rights_in(df) & ~lock_right_in(df))
        use_right(walk, key);
}

static void make_counted_move(struct walk *walk, struct move move, struct reach *reach)
{
    reach->possible += move_is_safe(walk->t, knowledge_of(walk->t), move);
    reach->covered += step(walk, move) != 0;
}

/* A challenge that comes back would go again with the next command, so that look cannot wait. */
static void make_move_and_probe(struct walk *walk, struct move move, struct reach *reach)
{
    const struct knowledge *known = knowledge_of(walk->t);
    bool brings_challenge = move.verb == AUTHENTICATE || verb_has_mac(move.verb);
    if (!has_tries(known, PROBE_KEY) || (known->session.has_challenge != NO && !brings_challenge))
        step(walk, MOVE(AUTHENTICATE, NO_FLAW, PROBE_KEY));
    make_counted_move(walk, move, reach);
    if (known->session.has_challenge == NO && move.flaw != USED_CHALLENGE)
        step(walk, MOVE(AUTHENTICATE, USED_CHALLENGE, PROBE_KEY));
}

static void fire(struct walk *walk, const struct volley *volley, struct stance stance,
                 struct reach *reach)
{
    stance.rights |= volley->probes_challenge ? KEY(PROBE_KEY) : 0;
    for (size_t next = 0; next < volley->count && !stopped(walk->t);) {
        begin_stage_if_due(walk);
        take_stance(walk, stance);
        dent_counters(walk, stance.df, knowledge_of(walk->t)->full_counters);
        do
            (volley->probes_challenge ? make_move_and_probe
                                      : make_counted_move)(walk, volley->moves[next++], reach);
        while (next < volley->count && !may_end_session(volley->moves[next]) &&
               still_stands(knowledge_of(walk->t), stance));
        look_at_session(walk, stance.df);
    }
}

/* With each half of the rights, so that every command meets its own right once and misses it once,
 * and there are always rights to lose and rights to gain. */
static void fire_twice(struct walk *walk, const struct volley *volley, struct stance stance,
                       struct reach *reach)
{
    stance.rights = KEY(dfs[stance.df].read_key) | lock_right_in(stance.df);
    fire(walk, volley, stance, reach);
    stance.rights = rights_in(stance.df) & ~stance.rights;
    fire(walk, volley, stance, reach);
}

/* From DF02, the start of a name leads to DF01, and the next one to DF03. */
static void try_departures(struct walk *walk, struct reach *reach)
{
    struct volley volley = {.probes_challenge = true};
    struct stance stance = {DF02, pick_from(walk, dfs[DF02].files), 0, true};
    add_departures(&volley, DF03);
    fire(walk, &volley, stance, reach);
    stance.is_locked = false;
    fire(walk, &volley, stance, reach);
    take_stance(walk, (struct stance){DF03, NO_EF, 0, true});
    volley.count = 2; /* those that name their DF */
    fire(walk, &volley, stance, reach);
    take_stance(walk, (struct stance){DF03, NO_EF, 0, false});
    volley = (struct volley){0};
    add_departures(&volley, DF01);
    fire(walk, &volley, (struct stance){DDF1, DDF1_EF05, 0, false}, reach); /* which anyone reads */
}

/* Until the card has taken a key, its refusal proves nothing. A block or a write takes that of the
 * MACs.
 */
static void prove_keys(struct walk *walk)
{
    FOR_EACH_DF (df, APPLICATIONS) {
        take_stance(walk, (struct stance){df, NO_EF, rights_in(df) | KEY(PROBE_KEY), true});
        set_lock(walk, false);
    }
    take_stance(walk, (struct stance){DDF1, DDF1_EF08, rights_in(DDF1), false});
    step(walk, MOVE(PUT_RECORD, NO_FLAW, 1));
}

static unsigned neighbours_of(enum ef file)
{
    return (ONLY(file) << 1 | ONLY(file) >> 1) & ALL_FILES;
}

/* Each structure of file in each DF. The challenge is probed in one of them. */
static void try_file_commands(struct walk *walk, struct reach *reach)
{
    static const unsigned structures[] = {VARIABLE_FILES, CYCLIC_FILES, INDEX_FILES, BINARY_FILES};
    for (size_t i = 0; i < COUNT_OF(structures); i++) {
        enum df probed = efs[pick_file_of(walk, (unsigned)i)].df;
        FOR_EACH_DF (df, DFS_WITH_FILES) {
            unsigned files = dfs[df].files & structures[i] & ~(unsigned)READ_ONLY_FILES;
            if (!files)
                continue;
            struct volley volley = {.probes_challenge = df == probed};
            enum ef file = pick_from(walk, files);
            add_file_commands(&volley, file);
            fire_twice(walk, &volley, (struct stance){df, file, 0, false}, reach);
            if (df == probed)
                read_both_ends(walk, neighbours_of(file));
        }
    }
}

/* With no EF, and under a lock. */
static void try_closed_files(struct walk *walk, enum ef file, struct reach *reach)
{
    struct volley volley = {.probes_challenge = true};
    add_file_commands(&volley, NO_EF);
    fire_twice(walk, &volley, (struct stance){efs[file].df, NO_EF, 0, false}, reach);
    add_other_commands(&volley, file);
    fire_twice(walk, &volley, (struct stance){efs[file].df, file, 0, true}, reach);
    read_both_ends(walk, neighbours_of(file));
}

/* A refusal of a cryptogram that is right in itself may grant that key's right. */
static void try_refused_keys(struct walk *walk, enum ef file, struct reach *reach)
{
    struct volley volley = {0};
    FOR_EACH_KEY (key, rights_in(efs[file].df))
        add_malformed_authentications(&volley, key);
    fire(walk, &volley, (struct stance){efs[file].df, file, 0, false}, reach);
}

static struct reach cover_side_effects(struct walk *walk, void **memo)
{
    struct reach reach = {0};
    (void)memo;
    prove_keys(walk);
    try_file_commands(walk, &reach);
    enum ef probed = pick_from(walk, dfs[DF03].files); /* whose neighbours are never empty */
    try_closed_files(walk, probed, &reach);
    FOR_EACH_DF (df, DFS_WITH_FILES) {
        struct volley volley = {.probes_challenge = df == efs[probed].df};
        enum ef file = pick_from(walk, dfs[df].files & ~(unsigned)READ_ONLY_FILES);
        add_other_commands(&volley, file);
        fire_twice(walk, &volley, (struct stance){df, file, 0, false}, &reach);
        try_refused_keys(walk, file, &reach);
    }
    try_departures(walk, &reach);
    for (unsigned structure = 0; structure < STRUCTURES; structure++)
        aim_far_outside(walk, pick_file_of(walk, structure));
    return reach;
}

const struct route side_effects_route = {
    .follow = cover_side_effects,
    .coverage = N_("Each walk looked at the card's state after at least %zu of the %zu "
                   "combinations of command, flaw, DF and rights")};
