/* APPLICATION BLOCK, APPLICATION UNBLOCK and CARD BLOCK (part 4, 5.4.1 to 5.4.3). */
#include "situation.h"

enum { FOR_GOOD = 0x01 };

/* Part 6, 5.4.3.1-1 to -4, and their like for the other two. */
static void is_authorised(struct situation *s, uint8_t last_p2, enum key key)
{
    const struct apdu *command = s->command;
    class_is(s, CLA_PROPRIETARY_SECURE);
    parameters_are_right(s, command->p1 == 0 && command->p2 <= last_p2);
    demand(s, RULE_LENGTH, truth_of(command->lc == MAC_LENGTH), SW_WRONG_LENGTH)->or_sw =
        command->lc == 0 ? SW_MAC_MISSING : SW_WRONG_LENGTH;
    right_is_held(s, key);
    challenge_is_fresh(s, SW_NO_CHALLENGE);
    mac_is_right(s);
}

/* Only the applications have a lock key. */
static bool is_in_application(struct situation *s)
{
    s->is_unspecified = !(ONLY(s->df) & APPLICATIONS);
    return !s->is_unspecified;
}

static void demand_of_block(struct situation *s)
{
    if (!is_in_application(s))
        return;
    is_authorised(s, FOR_GOOD, dfs[s->df].lock_key);
    no_permanent_lock(s);
    /* Part 6, 5.4.3.1-7, against part 4, 5.4.1.5. */
    demand(s, RULE_TEMPORARY_LOCK, truth_of(s->lock != APP_LOCKED || s->command->p2 == FOR_GOOD),
           SW_NOT_ALLOWED);
}

static void set_lock(struct situation *s, enum lock_state lock)
{
    if (s->df != NO_DF && s->df != MF)
        s->next.locks[s->df] = (uint8_t)ONLY(lock);
    may_end_session(s);
}

static void follow_block(struct situation *s)
{
    follow_mac(s, false);
    if (s->succeeded)
        set_lock(s, s->command->p2 == FOR_GOOD ? APP_LOCKED_FOR_GOOD : APP_LOCKED);
}

static void demand_of_unblock(struct situation *s)
{
    if (!is_in_application(s))
        return;
    is_authorised(s, 0, dfs[s->df].lock_key);
    no_permanent_lock(s);
    /* Part 6, 5.4.3.2-5. */
    demand(s, RULE_TEMPORARY_LOCK, truth_of(s->lock != APP_OPEN), SW_NOT_ALLOWED);
}

static void follow_unblock(struct situation *s)
{
    follow_mac(s, false);
    if (s->df == NO_DF)
        return;
    uint8_t *errors = &s->next.most_unblock_errors[s->df];
    if (s->succeeded) {
        set_lock(s, APP_OPEN);
        s->next.mac_errors[s->df] = (struct range){0, 0};
        *errors = 0;
    } else if (s->exchange->seal_is_right == NO || s->response->sw == SW_MAC_WRONG) {
        *errors = (uint8_t)size_min(*errors + 1U, UNBLOCK_ERRORS_THAT_MAY_END);
        if (*errors == UNBLOCK_ERRORS_THAT_MAY_END && s->df != MF)
            s->next.locks[s->df] |= ONLY(APP_LOCKED_FOR_GOOD);
    }
}

/* It must work under the MF and under a temporary lock (part 6, 5.4.3.1-9), and may elsewhere. */
static void demand_of_card_block(struct situation *s)
{
    is_authorised(s, 0, BK_MF);
    if (s->df != MF && s->lock != APP_LOCKED)
        demand(s, RULE_ANSWER, MAYBE, ANY_REFUSAL);
}

/* The text sets no limit to its wrong MACs, and a card may have one. */
static void follow_card_block(struct situation *s)
{
    follow_mac(s, false);
    if (s->succeeded)
        s->next.works = NO;
    else if (s->response->sw == SW_MAC_WRONG)
        s->next.works = MAYBE;
}

const struct behaviour application_block_behaviour = {INS_APPLICATION_BLOCK, demand_of_block,
                                                      .follow = follow_block};
const struct behaviour application_unblock_behaviour = {INS_APPLICATION_UNBLOCK, demand_of_unblock,
                                                        .follow = follow_unblock};
const struct behaviour card_block_behaviour = {INS_CARD_BLOCK, demand_of_card_block,
                                               .follow = follow_card_block};
