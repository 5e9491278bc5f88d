/* SELECT (part 4, 5.4.9). */
#include "command.h"
#include "fci.h"
#include "situation.h"

#include <string.h>

enum { SHORTEST_NAME = 5, LONGEST_NAME = 16 };

/* What the command names for sure. With neither, it may still find a file of the card's own. */
struct target {
    enum df df;
    enum ef ef;
};

static struct target target_by_fid(const struct situation *s)
{
    const struct apdu *command = s->command;
    uint16_t fid = command->lc == 2 ? be16_get(command->data) : dfs[MF].fid;
    FOR_EACH_EF (file, s->df == NO_DF ? 0 : dfs[s->df].files)
        if (efs[file].fid == fid)
            return (struct target){NO_DF, file};
    FOR_EACH_DF (df, s->df == NO_DF ? ONLY(MF) : ALL_DFS)
        if (dfs[df].fid == fid)
            return (struct target){df, NO_EF};
    return (struct target){NO_DF, NO_EF};
}

/* The start of a name, and the next match, may each lead to several DFs. */
static struct target target_of(const struct situation *s)
{
    const struct apdu *command = s->command;
    if (command->p2 == 0 && command->p1 != SELECT_BY_NAME && (command->lc == 2 || command->lc == 0))
        return target_by_fid(s);
    FOR_EACH_DF (df, command->p2 == 0 && command->p1 == SELECT_BY_NAME ? DFS_WITH_FILES : 0)
        if (command->lc == dfs[df].aid_length &&
            memcmp(command->data, dfs[df].aid, command->lc) == 0)
            return (struct target){df, NO_EF};
    return (struct target){NO_DF, NO_EF};
}

/* Part 6, 5.4.5.9. */
static bool is_well_formed(struct situation *s)
{
    const struct apdu *command = s->command;
    bool by_name = command->p1 == SELECT_BY_NAME;
    bool has_way = by_name || command->p1 == SELECT_BY_FID || command->p1 == SELECT_EF_BY_FID;
    bool has_p2 = command->p2 == 0 || command->p2 == SELECT_NEXT;
    bool fits = by_name ? command->lc >= SHORTEST_NAME && command->lc <= LONGEST_NAME
                        : command->lc == 0 || command->lc == 2;
    class_is(s, CLA_PLAIN);
    parameters_are_right(s, has_way && has_p2);
    length_is_right(s, fits);
    return has_way && has_p2 && fits;
}

static enum relation relation_of(enum df from, enum df to)
{
    if (to == from)
        return TO_ITSELF;
    if (to == dfs[from].parent)
        return TO_PARENT;
    return from == MF ? TO_GRANDCHILD : TO_SIBLING;
}

/* Some chips go down one level at a time, and up only to the MF. */
static void is_in_reach(struct situation *s, enum df target)
{
    enum choice way = s->command->p1 == SELECT_BY_NAME ? REACHES_BY_NAME : REACHES_BY_FID;
    if (target == MF || dfs[target].parent == s->df)
        demand(s, RULE_SELECTION, YES, SW_NO_FILE);
    else if (s->df == NO_DF || s->df == DDF1 || s->lock != APP_OPEN)
        demand(s, RULE_SELECTION, MAYBE, ANY_REFUSAL);
    else
        demand_by_choice(s, RULE_SELECTION, way + (unsigned)relation_of(s->df, target),
                         ANY_REFUSAL);
}

/* Part 6, 5.4.3.1-6 and -11. */
static void answers_by_its_lock(struct situation *s, enum df target)
{
    unsigned locks = target == s->df ? ONLY(s->lock) : s->known->locks[target];
    enum truth opens = locks & ONLY(APP_LOCKED_FOR_GOOD) ? MAYBE : YES;
    demand(s, RULE_PERMANENT_LOCK, locks == ONLY(APP_LOCKED_FOR_GOOD) ? NO : opens,
           SW_LOCKED_FOR_GOOD);
    if (!(locks & ONLY(APP_OPEN)))
        s->success = SW_FILE_INVALID;
    else if (locks & ONLY(APP_LOCKED))
        s->success = 0;
}

static void demand_of_select(struct situation *s)
{
    struct target target = target_of(s);
    if (!is_well_formed(s)) {
        if (s->lock != APP_OPEN)
            demand(s, RULE_TEMPORARY_LOCK, MAYBE, ANY_REFUSAL);
    } else if (target.ef != NO_EF) {
        demand(s, RULE_SELECTION, YES, SW_NO_FILE);
        no_permanent_lock(s);
        if (s->lock == APP_LOCKED) {
            demand_by_choice(s, RULE_TEMPORARY_LOCK, EF_SELECTS_UNDER_LOCK, ANY_REFUSAL);
            s->success = 0;
        }
    } else if (target.df == NO_DF || (s->command->p1 == SELECT_EF_BY_FID && s->command->lc == 0)) {
        s->is_unspecified = true;
    } else if (s->command->p1 == SELECT_EF_BY_FID) {
        demand(s, RULE_SELECTION, NO, ANY_REFUSAL); /* table 31 */
    } else {
        is_in_reach(s, target.df);
        answers_by_its_lock(s, target.df);
    }
}

/* A terminal that sends no Le may get no FCI. */
static bool inspect_fci(struct situation *s, struct breach *breach)
{
    enum df df = target_of(s).df;
    if (!s->succeeded || df == NO_DF || (s->command->le == 0 && s->response->length == 0))
        return true;
    const char *lacks = fci_lacks(df, s->response);
    return !lacks || breach_set(breach, RULE_FCI, "%s", lacks);
}

/* Table 2: another DF ends the rights, and the same one does not. It may keep its EF. */
static void enter_directory(struct situation *s, enum df df)
{
    struct session *session = &s->next.session;
    bool is_locked = s->response->sw != SW_OK;
    if (df != s->df)
        *session = (struct session){ONLY(df), ONLY(NO_EF), .has_challenge = session->has_challenge};
    if (df == s->df && is_locked)
        session->held_rights = 0;
    session->efs |= ONLY(NO_EF);
    session->likely_df = df;
    if (df == MF)
        return;
    s->next.locks[df] = (uint8_t)ONLY(is_locked ? APP_LOCKED : APP_OPEN);
    if (!is_locked)
        s->next.mac_errors[df].most =
            (uint8_t)size_min(s->next.mac_errors[df].most, MAC_ERRORS_THAT_LOCK - 1);
    if (!is_locked && s->next.mac_errors[df].least == MAC_ERRORS_THAT_LOCK)
        s->next.mac_errors[df].least = 0;
}

static void may_be_anywhere(struct situation *s)
{
    s->next.session.dfs = ALL_DFS | ONLY(NO_DF);
    s->next.session.efs |= ONLY(NO_EF) | ONLY(FOREIGN_EF);
    s->next.session.likely_df = NO_DF;
    s->next.session.held_rights = 0;
}

static void follow_success(struct situation *s, struct target target)
{
    enum df named = target.df == MF ? NO_DF : df_named_by(s->response);
    if (target.ef != NO_EF) {
        s->next.session.efs = ONLY(target.ef) | (s->response->sw == SW_OK ? 0 : ONLY(NO_EF));
    } else if (target.df != NO_DF || named != NO_DF) {
        enter_directory(s, target.df != NO_DF ? target.df : named);
    } else {
        may_be_anywhere(s);
        s->next.session.efs |= s->df == NO_DF ? 0 : dfs[s->df].files;
    }
}

/* A SELECT that is refused leaves the card where it was (part 6, 5.4.3.9-7), but for a lock. */
static void follow_select(struct situation *s)
{
    struct target target = target_of(s);
    knowledge_may_forget_mac_errors(&s->next, MAC_ERRORS_OUTLAST_SELECT);
    if (s->succeeded) {
        follow_success(s, target);
    } else if (s->is_breach && target.df != NO_DF &&
               s->known->locks[target.df] == ONLY(APP_LOCKED) &&
               s->response->sw != SW_LOCKED_FOR_GOOD) {
        enter_directory(s, target.df); /* with a wrong status for its lock */
    } else if (target.ef != NO_EF && s->lock != APP_OPEN) {
        s->next.session.efs |= ONLY(target.ef) | ONLY(NO_EF);
    } else if (s->response->sw == SW_LOCKED_FOR_GOOD) {
        may_be_anywhere(s);
        if (target.df != NO_DF && target.df != MF && s->lock != APP_LOCKED_FOR_GOOD)
            s->next.locks[target.df] = ONLY(APP_LOCKED_FOR_GOOD);
    }
}

const struct behaviour select_behaviour = {INS_SELECT, demand_of_select, inspect_fci,
                                           .follow = follow_select};
