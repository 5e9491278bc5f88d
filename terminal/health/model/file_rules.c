#include "file_rules.h"

/* Part 6, 5.4.3.7-4 and -8, and their like for the other five. */
bool file_is_open(struct situation *s, unsigned fitting)
{
    s->is_unspecified = s->ef == FOREIGN_EF;
    no_lock(s);
    demand(s, RULE_CURRENT_FILE, truth_of(s->ef != NO_EF), SW_NO_CURRENT_EF);
    if (s->ef >= EF_COUNT) {
        /* With no file there is no telling which right a card looks for. */
        if (!s->known->session.held_rights)
            demand(s, RULE_RIGHTS, MAYBE, SW_NO_RIGHT);
        return false;
    }
    demand(s, RULE_STRUCTURE, truth_of(ef_is(s->ef, fitting)), SW_WRONG_STRUCTURE);
    return ef_is(s->ef, fitting);
}

/* Part 3, 4.1, has the keys of each file. */
void may_read(struct situation *s)
{
    if (s->ef < EF_COUNT && efs[s->ef].read_key != NO_KEY)
        right_is_held(s, efs[s->ef].read_key);
}

void may_write(struct situation *s)
{
    if (s->ef < EF_COUNT && efs[s->ef].write_key == NO_KEY)
        demand(s, RULE_RIGHTS, NO, ANY_REFUSAL);
    else if (s->ef < EF_COUNT)
        right_is_held(s, efs[s->ef].write_key);
}

void write_is_sealed(struct situation *s)
{
    challenge_is_fresh(s, ANY_REFUSAL);
    mac_is_right(s);
}

bool contents_differ(const struct situation *s, struct breach *breach)
{
    breach_set(breach, RULE_CONTENTS, _("%s at %s"), breach->difference.expected,
               breach->difference.place);
    breach->file = (enum ef)s->ef;
    return false;
}
