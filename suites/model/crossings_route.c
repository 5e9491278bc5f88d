/* Every way from one DF to another, with rights, a challenge and a current EF in hand. */
#include "routes.h"

/* The global keys work under every DF, and their rights must end there too. */
static void fill_hands(struct walk *walk, enum df from)
{
    go_to(walk, from);
    if (from != MF)
        step(walk, MOVE(OPEN_BY_FID, NO_FLAW,
                        pick_from(walk, dfs[from].files & ~(unsigned)READ_ONLY_FILES)));
    take_rights(walk, rights_in(from) | rights_in(DDF1));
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
    fill_hands(walk, from);
    step(walk, way);
    enum df df = session->likely_df;
    bool is_locked = df != NO_DF && knowledge_of(walk->t)->locks[df] == ONLY(APP_LOCKED);
    look_for_leftovers(walk, is_locked               ? LOCK_KEYS & ~READ_KEYS
                             : way_back == GO_BY_FID ? ALL_KEYS
                                                     : READ_KEYS);
    if (from == MF || session->dfs == ONLY(from))
        return;
    if (step(walk, MOVE(way_back, NO_FLAW, from)) != SW_OK)
        go_to(walk, from);
    look_for_leftovers(walk, ALL_KEYS);
}

static void cross_from(struct walk *walk, enum df from, unsigned destinations, struct reach *reach)
{
    static const enum verb aimless[] = {GO_BY_NO_DATA, GO_BY_RID, GO_TO_NEXT, CYCLE_POWER,
                                        RESET_WARMLY};
    size_t before = reach->possible;
    for (enum verb back = GO_BY_FID; back <= (from == MF ? GO_BY_FID : GO_BY_NAME); back++) {
        FOR_EACH_DF (to, destinations & ~ONLY(from)) {
            for (enum verb there = GO_BY_FID; there <= (to == MF ? GO_BY_FID : GO_BY_NAME);
                 there++, reach->possible++)
                cross(walk, from, MOVE(there, NO_FLAW, to), back);
        }
        for (size_t i = 0; destinations == ALL_DFS && i < COUNT_OF(aimless); i++, reach->possible++)
            cross(walk, from, MOVE(aimless[i], NO_FLAW, 0), back);
    }
    reach->covered += stopped(walk->t) ? 0 : reach->possible - before;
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
        cross_from(walk, from, ALL_DFS, &reach);
    }
    FOR_EACH_DF (locked, APPLICATIONS) {
        FOR_EACH_DF (from, ALL_DFS) {
            begin_stage(walk);
            set_lock_of(walk, locked, true);
            cross_from(walk, from, from == locked ? ALL_DFS : ONLY(locked), &reach);
            set_lock_of(walk, locked, false);
        }
    }
    return reach;
}

const struct route crossings_route = {
    .follow = cover_crossings,
    .coverage = N_("Each walk made at least %zu of the %zu moves between two DFs, open and "
                   "locked, with rights, a challenge and an EF in hand")};
