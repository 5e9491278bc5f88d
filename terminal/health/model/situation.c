#include "situation.h"

struct demand *demand(struct situation *s, enum model_rule rule, enum truth is_met, status_word sw)
{
    struct demand *added = &s->demands[s->demand_count++];
    *added = (struct demand){rule, is_met, sw, .or_sw = sw};
    return added;
}

void demand_by_choice(struct situation *s, enum model_rule rule, enum choice choice, status_word sw)
{
    demand(s, rule, s->known->choices[choice], sw)->fact = &s->next.choices[choice];
}

bool breach_set(struct breach *breach, enum model_rule rule, const char *expected, ...)
{
    va_list arguments;
    va_start(arguments, expected);
    string_vprint(breach->expected, sizeof breach->expected, expected, arguments);
    va_end(arguments);
    breach->rule = rule;
    breach->file = NO_EF;
    return false;
}
