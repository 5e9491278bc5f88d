#include "situation.h"

/* Part 6, 5.4.5. */
void class_is(struct situation *s, uint8_t cla)
{
    demand(s, RULE_CLASS, truth_of(s->command->cla == cla), SW_WRONG_CLA);
}

void parameters_are_right(struct situation *s, bool right)
{
    demand(s, RULE_PARAMETERS, truth_of(right), SW_WRONG_P1P2);
}

void length_is_right(struct situation *s, bool right)
{
    demand(s, RULE_LENGTH, truth_of(right), SW_WRONG_LENGTH);
}

/* Part 6, 5.4.3.1-11. */
void no_permanent_lock(struct situation *s)
{
    demand(s, RULE_PERMANENT_LOCK, truth_of(s->lock != APP_LOCKED_FOR_GOOD), SW_LOCKED_FOR_GOOD);
}

/* Part 6, 5.4.3.1-8, which names no status. */
void no_lock(struct situation *s)
{
    no_permanent_lock(s);
    demand(s, RULE_TEMPORARY_LOCK, truth_of(s->lock != APP_LOCKED), ANY_REFUSAL);
}

/* Part 4, table 2. */
void right_is_held(struct situation *s, enum key key)
{
    s->needed_right = key;
    s->holds_right = has_right(&s->known->session, key);
    demand(s, RULE_RIGHTS, s->holds_right, SW_NO_RIGHT)->fact = &s->holds_right;
}

/* Part 4, 5.4.5.1. Any other command may have ended the challenge. */
void challenge_is_fresh(struct situation *s, status_word sw)
{
    demand(s, RULE_CHALLENGE, s->known->session.has_challenge, sw);
}

/*
 * Until the card has taken a key, the terminal's may be the wrong one. And a challenge that another
 * command has followed may have been replaced.
 */
enum truth is_sealed_by(const struct situation *s, enum key key)
{
    const struct exchange *exchange = s->exchange;
    if (exchange->seal_is_right != YES)
        return exchange->seal_is_right;
    bool is_sure = exchange->key == key && (s->known->proven_keys & KEY(key)) &&
                   s->known->session.has_challenge != MAYBE;
    return is_sure ? YES : MAYBE;
}

static enum truth mac_truth(const struct situation *s)
{
    /* Under another DF, CARD BLOCK may go by the MF's key or by that DF's. */
    if (s->df == NO_DF || (s->command->ins == INS_CARD_BLOCK && s->df != MF))
        return s->exchange->seal_is_right == NO ? NO : MAYBE;
    return s->command->lc < MAC_LENGTH ? MAYBE : is_sealed_by(s, dfs[s->df].mac_key);
}

/* Part 2, 8.4.3. The wrong MAC that locks may be answered as the lock is. */
void mac_is_right(struct situation *s)
{
    bool may_lock = s->df != NO_DF && s->known->mac_errors[s->df].most >= MAC_ERRORS_THAT_LOCK - 1;
    if (s->command->lc >= MAC_LENGTH)
        demand(s, RULE_MAC, mac_truth(s),
               may_lock && mac_truth(s) == NO ? ANY_REFUSAL : SW_MAC_WRONG);
}

void may_end_session(struct situation *s)
{
    s->next.session.held_rights = 0;
    s->next.session.efs |= ONLY(NO_EF);
}

/* Part 6, 5.4.3.10-8. DDF1 is no application, so its limit is the card's own matter. */
static void count_mac_error(struct situation *s, bool for_sure)
{
    struct range *errors = &s->next.mac_errors[s->df];
    errors->most = (uint8_t)size_min(errors->most + 1U, MAC_ERRORS_THAT_LOCK);
    errors->least =
        (uint8_t)size_min(errors->least + (size_t)(for_sure && s->df != DDF1), errors->most);
    if (errors->most < MAC_ERRORS_THAT_LOCK || s->lock != APP_OPEN)
        return;
    bool must_lock = errors->least == MAC_ERRORS_THAT_LOCK;
    s->next.locks[s->df] = (uint8_t)(ONLY(APP_LOCKED) | (must_lock ? 0 : ONLY(APP_OPEN)));
    may_end_session(s);
}

static bool only_the_mac_is_wrong(const struct situation *s)
{
    for (size_t i = 0; i < s->demand_count; i++)
        if (s->demands[i].is_met != (s->demands[i].rule == RULE_MAC ? NO : YES))
            return false;
    return true;
}

void follow_mac(struct situation *s, bool must_count)
{
    bool was_checked = s->succeeded || s->response->sw == SW_MAC_WRONG;
    if (was_checked)
        s->next.session.has_challenge = NO;
    if (s->df == NO_DF || (s->command->lc < MAC_LENGTH && !was_checked))
        return;
    if (s->succeeded && s->exchange->seal_is_right == YES && s->exchange->key == dfs[s->df].mac_key)
        s->next.proven_keys |= KEY(s->exchange->key);
    if (s->df == MF)
        return;
    if (mac_truth(s) != NO) /* a right MAC may clear the count */
        s->next.mac_errors[s->df].least = 0;
    bool was_right = s->exchange->seal_is_right == YES && s->exchange->key == dfs[s->df].mac_key &&
                     s->known->session.has_challenge == YES && s->response->sw != SW_MAC_WRONG;
    if (!s->succeeded && !was_right)
        count_mac_error(s, must_count &&
                               (only_the_mac_is_wrong(s) || (was_checked && mac_truth(s) == NO)));
}
