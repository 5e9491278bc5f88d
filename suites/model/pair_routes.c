/* Every kind of command and outcome directly after every other kind. */
#include "routes.h"

#define LOCKED_OUT SW_NOT_ALLOWED /* the model's stand-in for any refusal */

enum { WHEN_OPEN = 1, WHEN_LOCKED = 2, ALWAYS = WHEN_OPEN | WHEN_LOCKED };

/* A command with its challenge is one step. `goes` tells SELECT of another DF from that of the
 * same. */
static const struct kind {
    enum verb verb;
    enum flaw flaw;
    status_word outcome;
    unsigned when;
    bool goes;
} kinds[] = {
#define KIND(verb, flaw, outcome, when) ROW(verb, flaw, outcome, when, false)
    {GO_BY_FID, NO_FLAW, SW_OK, ALWAYS, true},
    KIND(GO_BY_NAME, NO_FLAW, SW_OK, WHEN_OPEN),
    KIND(GO_BY_NAME, NO_FLAW, SW_FILE_INVALID, WHEN_LOCKED),
    KIND(OPEN_BY_FID, NO_FLAW, SW_OK, ALWAYS),
    KIND(GO_BY_FID, NOT_THERE, SW_NO_FILE, ALWAYS),
    KIND(OPEN_BY_FID, WRONG_LENGTH, SW_WRONG_LENGTH, WHEN_OPEN),
    KIND(CYCLE_POWER, NO_FLAW, SW_OK, ALWAYS),
    KIND(RESET_WARMLY, NO_FLAW, SW_OK, ALWAYS),
    KIND(ASK_CHALLENGE, NO_FLAW, SW_OK, ALWAYS),
    KIND(ASK_CHALLENGE, WRONG_LENGTH, SW_WRONG_LENGTH, ALWAYS),
    KIND(ASK_PROOF, NO_FLAW, SW_OK, ALWAYS),
    KIND(ASK_PROOF, WRONG_LENGTH, SW_WRONG_LENGTH, ALWAYS),
    KIND(AUTHENTICATE, NO_FLAW, SW_OK, ALWAYS),
    KIND(AUTHENTICATE, WRONG_SEAL, SW_TRIES_LEFT, ALWAYS),
    KIND(AUTHENTICATE, USED_CHALLENGE, SW_NO_CHALLENGE, ALWAYS),
    KIND(AUTHENTICATE, WRONG_LENGTH, SW_WRONG_LENGTH, ALWAYS),
    KIND(AUTHENTICATE, WRONG_PARAMETER, SW_WRONG_P1P2, WHEN_OPEN),
    KIND(LOCK, NO_FLAW, SW_OK, WHEN_OPEN),
    KIND(LOCK, NO_FLAW, SW_NO_RIGHT, WHEN_OPEN),
    KIND(LOCK, NO_FLAW, SW_NOT_ALLOWED, WHEN_LOCKED),
    KIND(LOCK, WRONG_SEAL, SW_MAC_WRONG, WHEN_OPEN),
    KIND(LOCK, USED_CHALLENGE, SW_NO_CHALLENGE, WHEN_OPEN),
    KIND(UNLOCK, NO_FLAW, SW_NOT_ALLOWED, WHEN_OPEN),
    KIND(UNLOCK, NO_FLAW, SW_OK, WHEN_LOCKED),
    KIND(UNLOCK, NO_FLAW, SW_NO_RIGHT, WHEN_LOCKED),
    KIND(UNLOCK, WRONG_SEAL, SW_MAC_WRONG, WHEN_LOCKED),
    KIND(UNLOCK, USED_CHALLENGE, SW_NO_CHALLENGE, WHEN_LOCKED),
    KIND(READ_BYTES, NO_FLAW, SW_OK, WHEN_OPEN),
    KIND(READ_BYTES, NO_FLAW, SW_NO_RIGHT, WHEN_OPEN),
    KIND(READ_BYTES, NO_FLAW, SW_NO_CURRENT_EF, WHEN_OPEN),
    KIND(READ_BYTES, NO_FLAW, SW_WRONG_STRUCTURE, WHEN_OPEN),
    KIND(READ_BYTES, NOT_THERE, SW_WRONG_OFFSET, WHEN_OPEN),
    KIND(READ_BYTES, WRONG_LENGTH, SW_WRONG_LE, WHEN_OPEN),
    KIND(READ_BYTES, NO_FLAW, LOCKED_OUT, WHEN_LOCKED),
    KIND(READ_BY_NUMBER, NO_FLAW, SW_OK, WHEN_OPEN),
    KIND(READ_BY_NUMBER, NO_FLAW, SW_NO_RIGHT, WHEN_OPEN),
    KIND(READ_BY_NUMBER, NO_FLAW, SW_NO_CURRENT_EF, WHEN_OPEN),
    KIND(READ_BY_NUMBER, NO_FLAW, SW_WRONG_STRUCTURE, WHEN_OPEN),
    KIND(READ_BY_NUMBER, NOT_THERE, SW_NOT_ALLOWED, WHEN_OPEN),
    KIND(READ_BY_NUMBER, WRONG_LENGTH, SW_WRONG_LENGTH, WHEN_OPEN),
    KIND(READ_BY_NUMBER, NO_FLAW, LOCKED_OUT, WHEN_LOCKED),
    KIND(READ_BY_TAG, NO_FLAW, SW_OK, WHEN_OPEN),
    KIND(WRITE_BYTES, NO_FLAW, SW_OK, WHEN_OPEN),
    KIND(WRITE_BYTES, NO_FLAW, SW_NO_RIGHT, WHEN_OPEN),
    KIND(WRITE_BYTES, NO_FLAW, SW_NO_CURRENT_EF, WHEN_OPEN),
    KIND(WRITE_BYTES, NO_FLAW, SW_WRONG_STRUCTURE, WHEN_OPEN),
    KIND(WRITE_BYTES, NOT_THERE, SW_WRONG_OFFSET, WHEN_OPEN),
    KIND(WRITE_BYTES, NO_FLAW, LOCKED_OUT, WHEN_LOCKED),
    KIND(WRITE_BYTES_WITH_MAC, NO_FLAW, SW_OK, WHEN_OPEN),
    KIND(WRITE_BYTES_WITH_MAC, WRONG_SEAL, SW_MAC_WRONG, WHEN_OPEN),
    KIND(WRITE_BYTES_WITH_MAC, USED_CHALLENGE, SW_NOT_ALLOWED, WHEN_OPEN),
    KIND(PUT_RECORD, NO_FLAW, SW_OK, WHEN_OPEN),
    KIND(PUT_RECORD, NO_FLAW, SW_NO_RIGHT, WHEN_OPEN),
    KIND(PUT_RECORD, WRONG_SEAL, SW_MAC_WRONG, WHEN_OPEN),
    KIND(PUT_RECORD, USED_CHALLENGE, SW_NOT_ALLOWED, WHEN_OPEN),
    KIND(PUT_RECORD, WRONG_TAG, SW_WRONG_TLV, WHEN_OPEN),
    KIND(PUT_RECORD, NOT_THERE, SW_NO_RECORD, WHEN_OPEN),
    KIND(PUT_RECORD, NO_FLAW, LOCKED_OUT, WHEN_LOCKED),
    KIND(SET_MARK, NO_FLAW, SW_OK, WHEN_OPEN),
    KIND(SET_MARK, NO_FLAW, SW_NO_RIGHT, WHEN_OPEN),
    KIND(SET_MARK, WRONG_SEAL, SW_MAC_WRONG, WHEN_OPEN),
    KIND(SET_MARK, USED_CHALLENGE, SW_NOT_ALLOWED, WHEN_OPEN),
    KIND(SET_MARK, NO_FLAW, LOCKED_OUT, WHEN_LOCKED),
    KIND(CLEAR_MARK, NO_FLAW, SW_OK, WHEN_OPEN),
    KIND(CLEAR_MARK, NO_FLAW, SW_NO_RIGHT, WHEN_OPEN),
    KIND(CLEAR_MARK, WRONG_SEAL, SW_MAC_WRONG, WHEN_OPEN),
    KIND(CLEAR_MARK, USED_CHALLENGE, SW_NOT_ALLOWED, WHEN_OPEN),
    KIND(CLEAR_MARK, NO_FLAW, LOCKED_OUT, WHEN_LOCKED),
};

enum { KINDS = COUNT_OF(kinds), NO_TARGET = 32 /* as `next_member` gives it */ };

/* The stances that a pair starts from: each structure of file, or none, with each choice of rights.
 */
static const unsigned structures[] = {0, WRITABLE_VARIABLE_FILES & ~ONLY(DDF1_EF08), CYCLIC_FILES,
                                      INDEX_FILES, VISIT_FILES};
enum rights { NO_RIGHTS, READ_RIGHT, ALL_BUT_READ_RIGHT, ALL_RIGHTS, RIGHT_CHOICES };
enum { STANCES = COUNT_OF(structures) * RIGHT_CHOICES };

struct plan {
    bool is_locked;
    uint32_t stances[KINDS][KINDS]; /* from which the second kind can follow the first */
    size_t possible;

    /* For one walk. */
    struct walk *walk;
    bool is_due[KINDS][KINDS];
    size_t due_after[KINDS];
    size_t covered;
    enum ef file; /* of the last stance */
    unsigned stance;
    bool last_counts; /* the last move was made under a lock, or not, as this walk wants */
};

static struct stance stance_at(const struct plan *plan, unsigned number, enum ef file)
{
    enum rights choice = number % RIGHT_CHOICES;
    enum df df = efs[file].df;
    key_set writing = KEY(efs[file].write_key) | KEY(dfs[df].lock_key) |
                      (ef_is(file, INDEX_FILES) ? KEY(UK2_DF03) : 0);
    key_set rights = (choice & READ_RIGHT ? KEY(dfs[df].read_key) : 0) |
                     (choice & ALL_BUT_READ_RIGHT ? writing : 0);
    return (struct stance){df, structures[number / RIGHT_CHOICES] ? file : NO_EF, rights,
                           plan->is_locked};
}

static unsigned files_for_stance(unsigned number)
{
    unsigned files = structures[number / RIGHT_CHOICES];
    return files ? files : ALL_FILES & ~dfs[DDF1].files;
}

/* As a set. An offset or a record number is chosen when the move is made. */
static unsigned targets_of(const struct kind *kind, const struct knowledge *known)
{
    enum df df = known->session.likely_df == NO_DF ? MF : known->session.likely_df;
    if (kind->verb == GO_BY_FID)
        return kind->goes ? ALL_DFS & ~ONLY(df) : ONLY(df);
    if (kind->verb == GO_BY_NAME)
        return ONLY(df) & APPLICATIONS;
    if (kind->verb == OPEN_BY_FID)
        return known->session.dfs == ONLY(df) ? dfs[df].files : 0;
    if (kind->verb == AUTHENTICATE)
        return rights_in(df == MF ? DDF1 : df);
    return ONLY(1);
}

/* Moves `known` on if this target gives the kind's outcome for sure, and for one reason. */
static bool gives_outcome(struct terminal *t, const struct kind *kind, struct knowledge *known,
                          unsigned target)
{
    enum df df = known->session.likely_df;
    if (kind->flaw == WRONG_SEAL && df != NO_DF && kind->verb != AUTHENTICATE &&
        known->mac_errors[df].most >= MAC_ERRORS_THAT_LOCK - 1)
        return false;
    bool is_locked = df != NO_DF && known->locks[df] == ONLY(APP_LOCKED);
    if (kind->verb >= FIRST_FILE_VERB && is_locked != (kind->when == WHEN_LOCKED))
        return false;
    struct forecast forecast = foresee_move(t, known, MOVE(kind->verb, kind->flaw, target));
    return forecast.is_sure &&
           (sw_counts_tries(forecast.sw) ? SW_TRIES_LEFT : forecast.sw) == kind->outcome;
}

/* The first target from `start` on, going round, that gives the outcome. */
static unsigned find_target(struct terminal *t, const struct kind *kind,
                            const struct knowledge *known, unsigned start)
{
    for (unsigned left = targets_of(kind, known); left;) {
        unsigned target = next_member(left >> start ? left >> start << start : left, 0);
        struct knowledge after = *known;
        if (gives_outcome(t, kind, &after, target))
            return target;
        left &= ~ONLY(target);
    }
    return NO_TARGET;
}

static bool belongs(const struct plan *plan, size_t kind)
{
    return kinds[kind].when & (plan->is_locked ? WHEN_LOCKED : WHEN_OPEN);
}

/* What may follow a block or an unblock is of the other walk, and so is taken into this one. */
static bool may_follow(const struct plan *plan, size_t first, size_t second)
{
    bool turns =
        (kinds[first].verb == LOCK || kinds[first].verb == UNLOCK) && kinds[first].outcome == SW_OK;
    return turns || belongs(plan, second);
}

static void plan_stance(struct plan *plan, struct terminal *t, unsigned number)
{
    struct knowledge start = imagine_stance(
        knowledge_of(t), stance_at(plan, number, next_member(files_for_stance(number), 0)));
    for (size_t first = 0; first < KINDS; first++) {
        unsigned targets = belongs(plan, first) ? targets_of(&kinds[first], &start) : 0;
        for (unsigned target = next_member(targets, 0); target < NO_TARGET;
             target = next_member(targets, target + 1)) {
            struct knowledge after = start;
            if (!gives_outcome(t, &kinds[first], &after, target))
                continue;
            for (size_t second = 0; second < KINDS; second++) {
                uint32_t *stances = &plan->stances[first][second];
                if (!(*stances & ONLY(number)) && may_follow(plan, first, second) &&
                    find_target(t, &kinds[second], &after, 0) < NO_TARGET)
                    *stances |= ONLY(number);
            }
        }
    }
}

static struct plan *make_plan(struct terminal *t, bool is_locked)
{
    struct plan *plan = memory_new(sizeof *plan);
    plan->is_locked = is_locked;
    for (unsigned number = 0; number < STANCES; number++)
        plan_stance(plan, t, number);
    for (size_t first = 0; first < KINDS; first++)
        for (size_t second = 0; second < KINDS; second++)
            plan->possible += plan->stances[first][second] != 0;
    return plan;
}

static void strike_off(struct plan *plan, size_t first, size_t second)
{
    plan->due_after[first] -= plan->is_due[first][second];
    plan->is_due[first][second] = false;
}

static bool has_its_lock(const struct plan *plan)
{
    const struct knowledge *known = knowledge_of(plan->walk->t);
    enum df df = known->session.likely_df;
    return (df != NO_DF && known->locks[df] == ONLY(APP_LOCKED)) == plan->is_locked;
}

static void take(struct plan *plan, size_t kind, unsigned target)
{
    static const uint16_t ends[] = {0, LAST_IN_FILE};
    struct walk *walk = plan->walk;
    enum ef file = certain_ef(&knowledge_of(walk->t)->session);
    if (kinds[kind].verb >= FIRST_FILE_VERB && file != NO_EF && !ef_is(file, CYCLIC_FILES))
        target = pick_below(walk, 2) ? ends[pick_below(walk, 2)]
                                     : pick_below(walk, efs[file].records ? efs[file].records + 1
                                                                          : efs[file].length);
    plan->last_counts = has_its_lock(plan);
    step(walk, MOVE(kinds[kind].verb, kinds[kind].flaw, target));
}

/* Goes on from `last` for as long as some pair is due that needs no arranging. */
static void run_on(struct plan *plan, size_t last)
{
    struct walk *walk = plan->walk;
    for (size_t tried = 0, next = pick_below(walk, KINDS);
         tried < KINDS && plan->last_counts && plan->due_after[last] > 0 && !stopped(walk->t);
         tried++, next = (next + 1) % KINDS) {
        unsigned target = plan->is_due[last][next]
                              ? find_target(walk->t, &kinds[next], knowledge_of(walk->t),
                                            pick_below(walk, EF_COUNT))
                              : NO_TARGET;
        if (target == NO_TARGET)
            continue;
        strike_off(plan, last, next);
        plan->covered++;
        take(plan, next, target);
        last = next;
        next = pick_below(walk, KINDS);
        tried = 0;
    }
}

/* Returns whether the pair could be made from where the card now is. */
static bool try_pair(struct plan *plan, size_t first, size_t second)
{
    struct walk *walk = plan->walk;
    const struct knowledge *known = knowledge_of(walk->t);
    for (unsigned targets = has_its_lock(plan) ? targets_of(&kinds[first], known) : 0; targets;) {
        unsigned target = pick_from(walk, targets);
        struct knowledge after = *known;
        targets &= ~ONLY(target);
        if (!gives_outcome(walk->t, &kinds[first], &after, target) ||
            find_target(walk->t, &kinds[second], &after, 0) == NO_TARGET)
            continue;
        take(plan, first, target);
        target = find_target(walk->t, &kinds[second], known, pick_below(walk, EF_COUNT));
        if (target == NO_TARGET)
            return false;
        strike_off(plan, first, second);
        plan->covered++;
        take(plan, second, target);
        run_on(plan, second);
        return true;
    }
    return false;
}

/* The last stance is kept while it serves, as each change costs commands. */
static void cover_pair(struct plan *plan, size_t first, size_t second)
{
    enum { ATTEMPTS = 6 };
    struct walk *walk = plan->walk;
    for (int attempt = 0; attempt < ATTEMPTS && plan->is_due[first][second]; attempt++) {
        uint32_t stances = plan->stances[first][second];
        if (attempt == 0 && (stances & ONLY(plan->stance)) && try_pair(plan, first, second))
            return;
        bool is_new_stage = begin_stage_if_due(walk);
        if (attempt > 0 || !(stances & ONLY(plan->stance)))
            plan->stance = pick_from(walk, stances);
        if (attempt > 0 || is_new_stage || !ef_is(plan->file, files_for_stance(plan->stance)))
            plan->file = pick_from(walk, files_for_stance(plan->stance));
        take_stance(walk, stance_at(plan, plan->stance, plan->file));
        try_pair(plan, first, second);
    }
    strike_off(plan, first, second);
}

static struct reach cover_pairs(struct walk *walk, void **memo, bool is_locked)
{
    if (!*memo)
        *memo = make_plan(walk->t, is_locked);
    struct plan *plan = *memo;
    plan->walk = walk;
    plan->covered = 0;
    for (size_t first = 0; first < KINDS; first++) {
        plan->due_after[first] = 0;
        for (size_t second = 0; second < KINDS; second++)
            plan->due_after[first] += plan->is_due[first][second] =
                plan->stances[first][second] != 0;
    }
    /* Stance by stance, and first the pairs that this one alone serves or is the last to. */
    for (unsigned stance = 0; stance < STANCES; stance++) {
        size_t start = pick_below(walk, (size_t)KINDS * KINDS);
        for (size_t i = 0; i < (size_t)KINDS * KINDS && !stopped(walk->t); i++) {
            size_t pair = (start + i * (KINDS + 1)) % ((size_t)KINDS * KINDS);
            uint32_t stances = plan->stances[pair / KINDS][pair % KINDS];
            if (!plan->is_due[pair / KINDS][pair % KINDS] || stances >> stance != 1)
                continue;
            plan->stance = stance;
            cover_pair(plan, pair / KINDS, pair % KINDS);
        }
    }
    return (struct reach){plan->covered, plan->possible};
}

static struct reach cover_open_pairs(struct walk *walk, void **memo)
{
    return cover_pairs(walk, memo, false);
}

static struct reach cover_locked_pairs(struct walk *walk, void **memo)
{
    return cover_pairs(walk, memo, true);
}

#define PAIR_COVERAGE                                                                            \
    N_("Each walk covered at least %zu of the %zu pairs of command and outcome that can follow " \
       "each other")

const struct route open_pairs_route = {.follow = cover_open_pairs, .coverage = PAIR_COVERAGE};
const struct route locked_pairs_route = {.follow = cover_locked_pairs, .coverage = PAIR_COVERAGE};
