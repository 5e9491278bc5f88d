/* Each check of each command, breached in each way that can show. */
#include "check_table.h"

#include <stdlib.h>
#include <string.h>

enum { THE_ONE_VALUE = 0xA1 };

static bool has_the_one_value(const struct apdu *apdu, enum cos_check check)
{
    return (check == CHECK_CLA  ? apdu->cla
            : check == CHECK_P1 ? apdu->p1
                                : apdu->p2) == THE_ONE_VALUE;
}

static bool is_equal_but_for(const struct cos_ruling *ruling, size_t skipped)
{
    for (size_t i = 0; i < ruling->length; i++)
        if (i != skipped && ruling->expected[i] != ruling->got[i])
            return false;
    return ruling->length > 0;
}

static bool has_equal_sums(const struct cos_ruling *ruling)
{
    int difference = 0;
    for (size_t i = 0; i < ruling->length; i++)
        difference += ruling->expected[i] - ruling->got[i];
    return ruling->length > 0 && difference == 0;
}

static void breach(struct cos_moment *m, struct cos_ruling *ruling)
{
    bool has_range = ruling->least < ruling->most;
    switch (m->value) {
    case STATUS:
        ruling->status = ruling->status == SW_UNSPECIFIED ? SW_NOT_ALLOWED : SW_UNSPECIFIED;
        break;
    case ACTS:
        ruling->goes_on = true;
        break;
    case TAKES_BELOW:
        ruling->holds |= ruling->value + 1 == ruling->least;
        break;
    case TAKES_ABOVE:
        ruling->holds |= ruling->value == ruling->most + 1;
        break;
    case REFUSES_LEAST:
        ruling->holds &= !has_range || ruling->value != ruling->least || ruling->least == 0;
        break;
    case REFUSES_MOST:
        ruling->holds &= !has_range || ruling->value != ruling->most;
        break;
    case SKIPS_FIRST:
    case SKIPS_LAST:
        ruling->holds |= is_equal_but_for(ruling, m->value == SKIPS_FIRST ? 0 : ruling->length - 1);
        break;
    case COMPARES_SUMS:
        ruling->holds |= has_equal_sums(ruling);
        break;
    default:
        ruling->holds |= m->value == MISSING || has_the_one_value(m->apdu, ruling->check);
    }
}

static const struct way {
    enum breach breach;
    const char *suffix;
    const char *how;
} ways[] = {
    {MISSING, "missing", N_("the %s check is missing")},
    {STATUS, "wrong-status", N_("the %s check answers with a wrong status")},
    {ACTS, "acts-anyway", N_("the %s check answers rightly, and the command acts anyway")},
    {TAKES_BELOW, "takes-one-less", N_("the %s check takes one less than the least")},
    {TAKES_ABOVE, "takes-one-more", N_("the %s check takes one more than the most")},
    {REFUSES_LEAST, "refuses-least", N_("the %s check refuses the least value")},
    {REFUSES_MOST, "refuses-most", N_("the %s check refuses the greatest value")},
    {SKIPS_FIRST, "skips-first-byte", N_("the %s check leaves out the first byte")},
    {SKIPS_LAST, "skips-last-byte", N_("the %s check leaves out the last byte")},
    {COMPARES_SUMS, "compares-sums", N_("the %s check compares only the sums of the bytes")},
    {ONE_VALUE, "one-value", N_("the %s check lets the one value A1 through")},
};

static void add_row(cos_fault_sink *add, const struct cos_check_row *row, const struct way *way)
{
    const char *check = cos_check_names[row->check];
    char *name = string_slug("%s %s", check, way->suffix);
    char *description = string_format(_(way->how), _(check));
    const struct cos_rule rule = {row->commands,
                                  {name, description, row->group, .check = row->check,
                                   .value = way->breach, .overrule = breach,
                                   .on_blank_card = true}};
    cos_add_rules(add, &rule, 1);
    free(name);
    free(description);
}

void cos_add_check_faults(cos_fault_sink *add)
{
    for (size_t i = 0; i < cos_check_row_count; i++)
        for (const struct way *way = ways; way < ways + COUNT_OF(ways); way++)
            if (cos_check_rows[i].breaches & way->breach)
                add_row(add, &cos_check_rows[i], way);
}
