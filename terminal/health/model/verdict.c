#include "verdict.h"

// NOLINTBEGIN(bugprone-macro-parentheses): `each` is declared here
#define FOR_EACH_DEMAND(each, s)                                                              \
    for (const struct demand *each = (s)->demands; (each) < (s)->demands + (s)->demand_count; \
         (each)++)
// NOLINTEND(bugprone-macro-parentheses)

static bool names_status(const struct demand *demand, status_word sw)
{
    status_word kind = sw_counts_tries(sw) ? SW_TRIES_LEFT : sw_names_length(sw) ? SW_WRONG_LE : sw;
    return demand->sw != ANY_REFUSAL && (kind == demand->sw || kind == demand->or_sw);
}

static bool explains(const struct demand *demand, status_word sw)
{
    return demand->is_met != YES && sw_is_error(sw) &&
           (demand->sw == ANY_REFUSAL || names_status(demand, sw));
}

static const struct demand *first_unmet(const struct situation *s)
{
    FOR_EACH_DEMAND(each, s)
    if (each->is_met == NO)
        return each;
    return NULL;
}

static bool gives_data(uint8_t ins)
{
    return ins == INS_SELECT || ins == INS_READ_BINARY || ins == INS_READ_RECORD ||
           ins == INS_GET_CHALLENGE || ins == INS_INTERNAL_AUTHENTICATION;
}

bool status_is_allowed(const struct situation *s)
{
    const struct response *response = s->response;
    if (s->is_unspecified && s->known->works != NO)
        return true;
    if (s->succeeded)
        return !first_unmet(s) && (!s->success || response->sw == s->success) &&
               (response->length == 0 || gives_data(s->command->ins));
    FOR_EACH_DEMAND(each, s)
    if (explains(each, response->sw))
        return response->length == 0;
    return false;
}

static void add_allowed(struct breach *breach, const char *answer)
{
    if (!breach->expected[0])
        string_print(breach->expected, sizeof breach->expected, "%s", answer);
    else if (!message_holds(breach->expected, answer))
        string_print(breach->expected, sizeof breach->expected, _("%s or %s"), breach->expected,
                     answer);
}

static void add_refusal(struct breach *breach, status_word sw)
{
    if (sw == ANY_REFUSAL)
        add_allowed(breach, _("an error status and no data"));
    else if (sw == SW_TRIES_LEFT)
        add_allowed(breach, _("63Cx (authentication failed)"));
    else if (sw == SW_WRONG_LE)
        add_allowed(breach, _("6Cxx (wrong Le)"));
    else
        add_allowed(breach, sw_describe(sw).text);
}

/* A refusal for a reason that does not hold breaks the rule of that reason. */
static enum model_rule broken_rule(const struct situation *s)
{
    status_word sw = s->response->sw;
    FOR_EACH_DEMAND(each, s)
    {
        if (explains(each, sw))
            return RULE_ANSWER; /* so it was the data */
        if (names_status(each, sw) && !first_unmet(s))
            return each->rule;
    }
    if (first_unmet(s))
        return first_unmet(s)->rule;
    if (s->succeeded && sw != s->success)
        return RULE_TEMPORARY_LOCK;
    if (sw == SW_NO_FILE && s->command->ins == INS_SELECT)
        return RULE_SELECTION;
    if (sw == SW_NO_RECORD)
        return RULE_BOUNDS;
    return sw == SW_NO_CHALLENGE ? RULE_CHALLENGE : RULE_ANSWER;
}

void explain_status(const struct situation *s, struct breach *breach)
{
    breach_set(breach, broken_rule(s), "%s", "");
    if (!first_unmet(s))
        add_allowed(breach, sw_describe(s->success ? s->success : SW_OK).text);
    FOR_EACH_DEMAND(each, s)
    {
        if (each->is_met == NO || (each->is_met == MAYBE && !first_unmet(s))) {
            add_refusal(breach, each->sw);
            add_refusal(breach, each->or_sw);
        }
    }
}

void learn_from_status(struct situation *s)
{
    status_word sw = s->response->sw;
    size_t explanations = 0;
    FOR_EACH_DEMAND(each, s)
    explanations += explains(each, sw);
    FOR_EACH_DEMAND(each, s)
    {
        if (!each->fact || s->is_unspecified)
            continue;
        if (s->succeeded)
            *each->fact = each->is_met == NO ? MAYBE : YES;
        else if (explanations == 1 ? explains(each, sw)
                                   : explanations == 0 && names_status(each, sw))
            *each->fact = NO;
    }
    if (s->needed_right == NO_KEY ||
        s->holds_right == has_right(&s->known->session, s->needed_right))
        return;
    struct session *session = &s->next.session;
    key_set right = KEY(s->needed_right);
    session->held_rights =
        s->holds_right == YES ? session->held_rights | right : session->held_rights & ~right;
    session->possible_rights =
        s->holds_right == NO ? session->possible_rights & ~right : session->possible_rights | right;
}

status_word likeliest_status(const struct situation *s)
{
    const struct demand *unmet = first_unmet(s);
    if (unmet)
        return unmet->sw == ANY_REFUSAL ? SW_NOT_ALLOWED : unmet->sw;
    if (s->is_unspecified)
        return SW_NO_FILE;
    return s->success ? s->success : SW_OK;
}

bool has_one_outcome(const struct situation *s)
{
    size_t unmet = 0;
    FOR_EACH_DEMAND(each, s)
    {
        bool is_arranged =
            each->rule == RULE_CHALLENGE || (each->rule == RULE_RIGHTS && each->fact);
        if (is_arranged && each->is_met == MAYBE)
            return false;
        unmet += each->is_met == NO;
    }
    return unmet <= 1;
}

unsigned rules_tried_by(const struct situation *s)
{
    unsigned rules = s->is_unspecified ? 0 : ONLY(RULE_ANSWER);
    FOR_EACH_DEMAND(each, s)
    if (each->is_met == NO && !s->is_unspecified)
        rules |= ONLY(each->rule);
    return rules;
}
