/* Each move, right or flawed, in each DF, and then a look at every piece of the card's state. */
#include "volleys.h"

/* The challenge first, as any command may end it, and the current EF before another is selected. */
static void look_at_session(struct walk *walk, enum df df, key_set keys)
{
    const struct session *session = &knowledge_of(walk->t)->session;
    enum key witness = dfs[session->likely_df == df ? df : DDF1].read_key;
    if (session->has_challenge == NO)
        step(walk, MOVE(AUTHENTICATE, USED_CHALLENGE, witness));
    read_current_file(walk);
    if (session->dfs != ONLY(df))
        go_to(walk, df);
    else if (certain_ef(session) != NO_EF) /* so that read has used the read right */
        keys &= ~KEY(dfs[df].read_key);
    FOR_EACH_KEY (key, keys)
        use_right(walk, key);
}

/* A refused authentication is tried with each key, so all rights need looking at only once. */
static key_set rights_at_stake(struct move move, struct stance stance)
{
    bool is_one_of_several = move.verb == AUTHENTICATE && move.flaw != NO_FLAW && !stance.rights &&
                             move.target != dfs[stance.df].read_key;
    return is_one_of_several ? KEY(move.target) : rights_in(stance.df);
}

/* A counter that is not full shows both a try that is given back and one that is taken. */
static void dent_counter(struct walk *walk, enum df df)
{
    step(walk, MOVE(AUTHENTICATE, WRONG_SEAL, dfs[df].read_key));
}

static unsigned targets_in(struct walk *walk, enum verb verb, enum flaw flaw, enum df df,
                           enum ef file)
{
    if (verb == GO_BY_P1_02)
        return ONLY(df) | (df == DDF1 ? APPLICATIONS : ONLY(DDF1));
    if (verb <= GO_BY_NAME) /* the right ways to other DFs are another route's */
        return ONLY(flaw == NO_FLAW ? df : df == DDF1 ? DF01 : DDF1);
    if (verb <= OPEN_BY_P1_02)
        return ONLY(pick_from(walk, dfs[df].files & ~ONLY(file)));
    if (verb > AUTHENTICATE_SECOND_VERSION)
        return ONLY(1);
    /* Each key where the cryptogram is right, as then a refusal may grant its right. */
    bool is_wrong = flaw == WRONG_SEAL || flaw == REPLACED_CHALLENGE || flaw == NOT_THERE;
    return is_wrong ? KEY(pick_from(walk, rights_in(df))) : rights_in(df);
}

static void try_move(struct walk *walk, struct move move, struct stance stance, struct reach *reach)
{
    const struct knowledge *known = knowledge_of(walk->t);
    struct knowledge imagined = imagine_stance(known, stance);
    if (!move_is_safe(walk->t, &imagined, move))
        return;
    reach->possible++;
    take_stance(walk, stance);
    if (known->full_counters & KEY(dfs[stance.df].read_key))
        dent_counter(walk, stance.df);
    reach->covered += step(walk, move) != 0;
    look_at_session(walk, stance.df, rights_at_stake(move, stance));
    dent_counter(walk, stance.df);
}

static void try_verb(struct walk *walk, enum verb verb, enum df df, bool has_rights,
                     struct reach *reach)
{
    unsigned files = dfs[df].files & ~(unsigned)READ_ONLY_FILES &
                     (verb >= FIRST_FILE_VERB ? files_fitting(verb) : ALL_FILES);
    if (!files)
        return;
    for (enum flaw flaw = NO_FLAW; flaw < COMMON_FLAWS; flaw++) {
        unsigned at_hand = files & knowledge_of(walk->t)->session.efs;
        struct stance stance = {df, pick_from(walk, at_hand && flaw != NO_FLAW ? at_hand : files),
                                has_rights ? rights_in(df) : 0, false};
        unsigned targets =
            verb_can_have(verb, flaw) ? targets_in(walk, verb, flaw, df, stance.ef) : 0;
        /* With all rights held, one key shows as much as each. */
        if (has_rights && targets && flaw != NO_FLAW)
            targets = ONLY(pick_from(walk, targets));
        for (unsigned target = next_member(targets, 0); target < 32;
             target = next_member(targets, target + 1))
            try_move(walk, MOVE(verb, flaw, target), stance, reach);
    }
}

static struct reach cover_side_effects(struct walk *walk, void **memo)
{
    struct reach reach = {0};
    (void)memo;
    look_after_volleys(walk, &reach);
    write_at_both_ends(walk);
    for (unsigned structure = 0; structure < STRUCTURES; structure++)
        aim_far_outside(walk, pick_file_of(walk, structure));
    FOR_EACH_DF (df, DFS_WITH_FILES)
        for (int has_rights = 0; has_rights <= 1; has_rights++)
            for (enum verb verb = 0; verb < VERBS; verb++) {
                begin_stage_if_due(walk);
                try_verb(walk, verb, df, has_rights, &reach);
            }
    return reach;
}

const struct route side_effects_route = {
    .follow = cover_side_effects,
    .coverage = N_("Each walk looked at the card's state after at least %zu of the %zu "
                   "combinations of command, flaw, DF and rights")};
