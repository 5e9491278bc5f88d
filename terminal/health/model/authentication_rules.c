/* EXTERNAL AUTHENTICATION, GET CHALLENGE and INTERNAL AUTHENTICATION (part 4, 5.4.4 to 5.4.6). */
#include "command.h"
#include "situation.h"

#include <string.h>

enum { RESERVED_ID_BITS = 0x70, TRIES_IN_STATUS = 0x0F };

enum key key_with_id(const struct key_catalog *keys, enum df df, uint8_t id)
{
    enum key global = NO_KEY;
    FOR_EACH_KEY (key, ALL_KEYS) {
        if (keys->keys[key].id != id)
            continue;
        if (key_home(key) == df)
            return key;
        if (!(id & KEY_ID_LOCAL))
            global = key;
    }
    return global;
}

/* CARD BLOCK needs these two, so they may go on working (part 6, 5.4.3.1-11). */
static void may_work_under_permanent_lock(struct situation *s, enum choice choice)
{
    if (s->lock == APP_LOCKED_FOR_GOOD)
        demand_by_choice(s, RULE_PERMANENT_LOCK, choice, SW_LOCKED_FOR_GOOD);
}

static void demand_of_get_challenge(struct situation *s)
{
    const struct apdu *command = s->command;
    class_is(s, CLA_PLAIN);
    parameters_are_right(s, command->p1 == 0 && command->p2 == 0);
    length_is_right(s, command->lc == 0 && command->le == CHALLENGE_LENGTH);
    may_work_under_permanent_lock(s, CHALLENGE_WORKS_UNDER_PERMANENT_LOCK);
}

static bool inspect_challenge(struct situation *s, struct breach *breach)
{
    if (!s->succeeded)
        return true;
    if (s->response->length != CHALLENGE_LENGTH)
        return breach_set(breach, RULE_ANSWER, _("8 bytes and 9000"));
    return !s->model->has_last_challenge ||
           memcmp(s->response->data, s->model->last_challenge, CHALLENGE_LENGTH) != 0 ||
           breach_set(breach, RULE_CHALLENGE, _("other bytes than the last time"));
}

static void follow_get_challenge(struct situation *s)
{
    if (s->succeeded)
        s->next.session.has_challenge = YES;
}

static bool names_first_version(const struct apdu *command)
{
    return command->lc == AUTHENTICATION_LC &&
           command->data[AUTHENTICATION_VERSION_AT] == FIRST_KEY_VERSION;
}

/* It works everywhere, and changes nothing (part 6, 5.4.4.1). */
static void demand_of_internal_authentication(struct situation *s)
{
    const struct apdu *command = s->command;
    s->is_unspecified = s->df == NO_DF;
    class_is(s, CLA_PLAIN);
    parameters_are_right(s, command->p1 == 0 && command->p2 == 0);
    length_is_right(s, command->lc == AUTHENTICATION_LC);
    no_permanent_lock(s);
    if (command->lc == AUTHENTICATION_LC && !names_first_version(command))
        demand(s, RULE_KEYS, MAYBE, ANY_REFUSAL);
}

static bool inspect_cryptogram(struct situation *s, struct breach *breach)
{
    size_t length = s->response->length;
    return !s->succeeded || length == CRYPTOGRAM_LENGTH || (length == 0 && s->command->le == 0) ||
           breach_set(breach, RULE_ANSWER, _("8 bytes and 9000"));
}

/* NO_KEY where the id may be that of a key which the tables do not know. */
static enum key named_key(const struct situation *s)
{
    bool is_guess = s->known->ids_in_doubt && s->exchange->key == NO_KEY;
    return s->df == NO_DF || is_guess ? NO_KEY : key_with_id(s->model->keys, s->df, s->command->p2);
}

/* Part 6, 5.4.3.4-5 and -6. The last try may itself be the one that gives 6983. */
static void key_takes_cryptogram(struct situation *s, enum key key)
{
    struct range left = s->known->tries_left[key];
    enum truth is_right = is_sealed_by(s, key);
    if (!(s->known->proven_keys & KEY(key)))
        demand(s, RULE_KEYS, MAYBE, SW_NO_KEY);
    demand(s, RULE_KEYS, is_right, left.most > 0 ? SW_TRIES_LEFT : SW_KEY_LOCKED);
    if (left.most == 0)
        demand(s, RULE_TRIES, NO, SW_KEY_LOCKED);
    else
        demand(s, RULE_TRIES, left.least > (is_right == YES ? 0 : 1) ? YES : MAYBE, SW_KEY_LOCKED);
}

static void demand_of_external_authentication(struct situation *s)
{
    const struct apdu *command = s->command;
    enum key key = named_key(s);
    class_is(s, CLA_PLAIN);
    parameters_are_right(s, command->p1 == 0 && !(command->p2 & RESERVED_ID_BITS));
    length_is_right(s, command->lc == AUTHENTICATION_LC);
    may_work_under_permanent_lock(s, AUTHENTICATION_WORKS_UNDER_PERMANENT_LOCK);
    challenge_is_fresh(s, SW_NO_CHALLENGE);
    if (command->lc != AUTHENTICATION_LC)
        return;
    if (key != NO_KEY && (KEY(key) & RIGHT_KEYS) && names_first_version(command))
        key_takes_cryptogram(s, key);
    else if (key != NO_KEY && key == s->exchange->key && !(KEY(key) & RIGHT_KEYS))
        demand(s, RULE_KEYS, NO, ANY_REFUSAL); /* part 2, 8.2.2 */
    else
        demand(s, RULE_KEYS, s->exchange->seal_is_right == NO ? NO : MAYBE, ANY_REFUSAL);
}

/* Whether another version shares the counter of the first is not said. */
static enum key counted_key(const struct situation *s)
{
    enum key key = named_key(s);
    return key != NO_KEY && (KEY(key) & RIGHT_KEYS) && names_first_version(s->command) ? key
                                                                                       : NO_KEY;
}

static bool inspect_tries(struct situation *s, struct breach *breach)
{
    enum key key = counted_key(s);
    if (key == NO_KEY || !sw_counts_tries(s->response->sw))
        return true;
    struct range left = s->known->tries_left[key];
    unsigned before = (s->response->sw & TRIES_IN_STATUS) + 1U;
    if (before >= left.least && before <= left.most)
        return true;
    status_word least = (status_word)(SW_TRIES_LEFT + left.least - (left.least > 0));
    status_word most = (status_word)(SW_TRIES_LEFT + left.most - 1);
    return least == most
               ? breach_set(breach, RULE_TRIES, "%s", sw_describe(most).text)
               : breach_set(breach, RULE_TRIES, _("a status from %04X to %04X"), least, most);
}

static void follow_success(struct situation *s)
{
    struct knowledge *next = &s->next;
    /* In a DF of the card's own, a right cryptogram still tells its key. */
    enum key key =
        s->df == NO_DF && s->exchange->seal_is_right == YES ? s->exchange->key : named_key(s);
    if (key == NO_KEY || !(KEY(key) & RIGHT_KEYS)) {
        next->ids_in_doubt |= s->exchange->key == NO_KEY && s->df != NO_DF;
        next->session.possible_rights = ALL_KEYS;
        FOR_EACH_KEY (each, ALL_KEYS)
            next->tries_left[each].most = MOST_TRIES;
        return;
    }
    next->session.held_rights |= KEY(key);
    next->session.possible_rights |= KEY(key);
    next->tries_left[key].most = next->try_limits[key].most;
    if (!names_first_version(s->command))
        return;
    next->tries_left[key] = next->try_limits[key];
    next->full_counters |= KEY(key);
    if (s->exchange->key == key && s->exchange->seal_is_right == YES)
        next->proven_keys |= KEY(key);
}

/* A card may take an id for that of another key with its number, and may count before it checks. */
static void may_cost_a_try(struct situation *s)
{
    enum key named = named_key(s);
    FOR_EACH_KEY (key, named != NO_KEY && (KEY(named) & RIGHT_KEYS) ? KEY(named) : RIGHT_KEYS) {
        if ((s->model->keys->keys[key].id ^ s->command->p2) & KEY_ID_NUMBER && s->command->p2 != 0)
            continue;
        if (s->next.tries_left[key].least > 0)
            s->next.tries_left[key].least--;
        s->next.full_counters &= ~KEY(key);
    }
}

/* No refusal grants a right, or ends one (part 6, 5.4.4.2-2). */
static void follow_refusal(struct situation *s)
{
    status_word sw = s->response->sw;
    enum key key = counted_key(s);
    uint8_t left = sw_counts_tries(sw) ? sw & TRIES_IN_STATUS : 0;
    if (key == NO_KEY || !(sw_counts_tries(sw) || sw == SW_KEY_LOCKED)) {
        s->next.ids_in_doubt |= sw == SW_NO_KEY && key != NO_KEY && s->exchange->key == NO_KEY;
        may_cost_a_try(s);
        return;
    }
    if ((s->known->full_counters & KEY(key)) && sw_counts_tries(sw) && !s->is_breach)
        s->next.try_limits[key] = (struct range){(uint8_t)(left + 1), (uint8_t)(left + 1)};
    s->next.tries_left[key] = (struct range){left, left};
    s->next.full_counters &= ~KEY(key);
}

static void follow_external_authentication(struct situation *s)
{
    if (s->succeeded || sw_counts_tries(s->response->sw))
        s->next.session.has_challenge = NO;
    if (s->succeeded)
        follow_success(s);
    else
        follow_refusal(s);
}

const struct behaviour get_challenge_behaviour = {
    INS_GET_CHALLENGE, demand_of_get_challenge, inspect_challenge, .follow = follow_get_challenge};
const struct behaviour internal_authentication_behaviour = {
    INS_INTERNAL_AUTHENTICATION, demand_of_internal_authentication, .inspect = inspect_cryptogram};
const struct behaviour external_authentication_behaviour = {
    INS_EXTERNAL_AUTHENTICATION, demand_of_external_authentication, inspect_tries,
    .follow = follow_external_authentication};
