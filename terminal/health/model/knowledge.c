#include "knowledge.h"

void knowledge_init(struct knowledge *known)
{
    *known = (struct knowledge){.ids_in_doubt = false};
    FOR_EACH_KEY (key, ALL_KEYS)
        known->try_limits[key] = (struct range){FEWEST_TRIES, MOST_TRIES};
    knowledge_forget_sample(known);
}

static void knowledge_forget_session(struct knowledge *known)
{
    known->session = (struct session){ALL_DFS | ONLY(NO_DF), FROM_TO(0, FOREIGN_EF), NO_DF,
                                      .possible_rights = ALL_KEYS};
    knowledge_may_forget_mac_errors(known, MAC_ERRORS_OUTLAST_SELECT);
    knowledge_may_forget_mac_errors(known, MAC_ERRORS_OUTLAST_RESET);
}

void knowledge_forget_sample(struct knowledge *known)
{
    knowledge_forget_session(known);
    known->works = MAYBE;
    known->full_counters = 0;
    FOR_EACH_DF (df, ALL_DFS) {
        known->locks[df] = df == MF ? ONLY(APP_OPEN) : FROM_TO(APP_OPEN, APP_LOCKED_FOR_GOOD);
        known->mac_errors[df] = (struct range){0, MAC_ERRORS_THAT_LOCK - 1};
        known->most_unblock_errors[df] = UNBLOCK_ERRORS_THAT_MAY_END - 1;
    }
    FOR_EACH_KEY (key, ALL_KEYS)
        known->tries_left[key] = (struct range){0, MOST_TRIES};
}

void knowledge_may_forget_mac_errors(struct knowledge *known, enum choice unless)
{
    FOR_EACH_DF (df, known->choices[unless] == YES ? 0 : ALL_DFS)
        known->mac_errors[df].least = 0;
}

static enum truth join_truths(enum truth a, enum truth b)
{
    return a == b ? a : MAYBE;
}

static void join_ranges(struct range *ranges, const struct range *others, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        ranges[i].least = others[i].least < ranges[i].least ? others[i].least : ranges[i].least;
        ranges[i].most = others[i].most > ranges[i].most ? others[i].most : ranges[i].most;
    }
}

static void join_sessions(struct session *session, const struct session *other)
{
    session->dfs |= other->dfs;
    session->efs |= other->efs;
    session->likely_df = session->likely_df == other->likely_df ? other->likely_df : NO_DF;
    session->held_rights &= other->held_rights;
    session->possible_rights |= other->possible_rights;
    session->has_challenge = join_truths(session->has_challenge, other->has_challenge);
}

void knowledge_join(struct knowledge *known, const struct knowledge *other)
{
    join_sessions(&known->session, &other->session);
    known->works = join_truths(known->works, other->works);
    FOR_EACH_DF (df, ALL_DFS) {
        known->locks[df] |= other->locks[df];
        if (other->most_unblock_errors[df] > known->most_unblock_errors[df])
            known->most_unblock_errors[df] = other->most_unblock_errors[df];
    }
    join_ranges(known->mac_errors, other->mac_errors, DF_COUNT);
    join_ranges(known->tries_left, other->tries_left, KEY_COUNT);
    join_ranges(known->try_limits, other->try_limits, KEY_COUNT);
    known->full_counters &= other->full_counters;
    for (size_t i = 0; i < CHOICES; i++)
        known->choices[i] = join_truths(known->choices[i], other->choices[i]);
    known->proven_keys &= other->proven_keys;
    known->ids_in_doubt |= other->ids_in_doubt;
}

enum ef certain_ef(const struct session *session)
{
    unsigned file = next_member(session->efs, 0);
    return file < EF_COUNT && session->efs == ONLY(file) ? (enum ef)file : NO_EF;
}
