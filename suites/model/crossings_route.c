/* Every way from one DF to another, with rights, a challenge and a current EF in hand. */
#include "routes.h"

/* The global keys work under every DF, and their rights must end there too. */
static void fill_hands(struct walk *walk, enum df from, bool for_ddf1)
{
    go_to(walk, from);
    if (from != MF)
        step(walk, MOVE(OPEN_BY_FID, NO_FLAW,
                        pick_from(walk, dfs[from].files & ~(unsigned)READ_ONLY_FILES)));
    take_rights(walk, rights_in(from) | (for_ddf1 ? rights_in(DDF1) : KEY(RK1_DDF1)));
    step(walk, MOVE(ASK_CHALLENGE, NO_FLAW, 0));
}

static void look_for_leftovers(struct walk *walk, key_set keys)
{
    const struct session *session = &knowledge_of(walk->t)->session;
    enum df df = session->likely_df;
    if (session->has_challenge == NO)
        step(walk, MOVE(AUTHENTICATE, USED_CHALLENGE, RK1_DDF1));
    step(walk, MOVE(READ_BY_NUMBER, NO_FLAW, 1));

    FOR_EACH_KEY (key, df != NO_DF && session->dfs == ONLY(df) ? rights_in(df) & keys : 0)
        use_right(walk, key);
}

/* The way back may itself end what the way there has left, so the straight ones come first. */
static void cross(struct walk *walk, enum df from, struct move way, enum verb way_back)
{
    const struct session *session = &knowledge_of(walk->t)->session;
    fill_hands(walk, from, way.target == DDF1);
    step(walk, way);
    enum df df = session->likely_df;
    bool is_locked = df != NO_DF && knowledge_of(walk->t)->locks[df] == ONLY(APP_LOCKED);
    look_for_leftovers(walk, is_locked               ? LOCK_KEYS & ~READ_KEYS
                             : way_back == GO_BY_FID ? ALL_KEYS
                                                     : READ_KEYS | LOCK_KEYS);
    if (from == MF || session->dfs == ONLY(from))
        return;
    if (step(walk, MOVE(way_back, NO_FLAW, from)) != SW_OK)
        go_to(walk, from);
    look_for_leftovers(walk, ALL_KEYS);
}

/* Every way there, with both ways back or with each in turn. */
static void cross_by(struct walk *walk, enum df from, struct move way, bool both_ways_back,
                     struct reach *reach)
{
    unsigned turns = both_ways_back && from != MF ? 2 : 1;
    for (unsigned turn = 0; turn < turns; turn++, reach->possible++) {
        cross(walk, from, way, reach->possible % 2 ? GO_BY_NAME : GO_BY_FID);
        reach->covered += !stopped(walk->t);
    }
}

static void cross_from(struct walk *walk, enum df from, unsigned destinations, bool both_ways_back,
                       struct reach *reach)
{
    FOR_EACH_DF (to, destinations & ~ONLY(from))
        for (enum verb there = GO_BY_FID; there <= (to == MF ? GO_BY_FID : GO_BY_NAME); there++)
            cross_by(walk, from, MOVE(there, NO_FLAW, to), both_ways_back, reach);
    for (enum verb way = GO_BY_NO_DATA; destinations == ALL_DFS && way <= RESET_WARMLY; way++)
        cross_by(walk, from, MOVE(way, NO_FLAW, 0), both_ways_back, reach);
}

static void set_lock_of(struct walk *walk, enum df df, bool locked)
{
    go_to(walk, df);
    set_lock(walk, locked);
}

/* A lock right that was brought into a locked application would unlock it. */
static struct reach cover_crossings(struct walk *walk, void **memo)
{
    struct reach reach = {0};
    (void)memo;
    take_stance(walk, (struct stance){DDF1, NO_EF, 0, false});
    FOR_EACH_DF (from, ALL_DFS) {
        begin_stage(walk);
        cross_from(walk, from, ALL_DFS, true, &reach);
    }
    FOR_EACH_DF (locked, APPLICATIONS) {
        FOR_EACH_DF (from, ALL_DFS) {
            begin_stage(walk);
            set_lock_of(walk, locked, true);
            cross_from(walk, from, from == locked ? ALL_DFS : ONLY(locked), false, &reach);
            set_lock_of(walk, locked, false);
        }
    }
    return reach;
}

const struct route crossings_route = {
    .follow = cover_crossings,
    .coverage = N_("Each walk made at least %zu of the %zu moves between two DFs, open and "
                   "locked, with rights, a challenge and an EF in hand")};
