#include "quantity.h"

#include <ctype.h>
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

enum { MOST_DIGITS = 40, GROUP = 3 };

/* The ranges are what can be meant of a card or its test, and not what the standard allows. */
static const struct scale {
    const char *unit;
    amount least, most;
    int decimals; /* shown even if they are 0 */
} scales[] = {
    [NO_QUANTITY] = {"", 0, 0, 0},
    [LENGTH] = {"mm", WHOLE(20), WHOLE(200), 2},
    [THICKNESS] = {"mm", HUNDREDTHS(10), WHOLE(5), 2},
    [RADIUS] = {"mm", 0, WHOLE(20), 2},
    [TEMPERATURE] = {N_("deg C"), WHOLE(-80), WHOLE(150), 0},
    [DURATION] = {"h", 0, WHOLE(240), 0},
    [LIFETIME] = {"h", WHOLE(1), WHOLE(10000000), 0},
    [CYCLES] = {N_("cycles"), 0, WHOLE(10000), 0},
    [LIGHTNESS] = {"", WHOLE(1), WHOLE(100), 2},
    [CHROMA] = {"", WHOLE(-150), WHOLE(150), 2},
};

static const struct unit {
    enum quantity quantity;
    int times, per;
    const char *names[10];
} units[] = {
    {LENGTH, 1, 1, {"mm", "毫米", "㎜"}},
    {LENGTH, 10, 1, {"cm", "厘米", "㎝"}},
    {LENGTH, 1, 1000, {"um", "\u00B5m", "\u03BCm", "微米"}},
    {TEMPERATURE, 1, 1, {"deg c", "degc", "c", "°c", "° c", "ºc", "℃", "度", "摄氏度"}},
    {DURATION, 1, 1, {"h", "hr", "hrs", "hour", "hours", "小时", "个小时"}},
    {DURATION, 1, 60, {"min", "mins", "minutes", "分钟"}},
    {CYCLES, 1, 1, {"cycles", "cycle", "圈", "次", "转", "周期", "个周期"}},
};

/* A number as it was written, before its marks have a meaning. */
struct numeral {
    bool negative;
    char digits[MOST_DIGITS];
    size_t length;
    struct mark {
        char sign;
        size_t at; /* the digits before it */
    } marks[MOST_DIGITS];
    size_t mark_count;
    long exponent;
    bool has_sure_point;
};

const char *quantity_unit(enum quantity quantity)
{
    return scales[quantity].unit;
}

static const struct unit *unit_find(enum quantity quantity, const char *name)
{
    static const struct unit own = {NO_QUANTITY, 1, 1, {NULL}};
    enum quantity kind = quantity == LIFETIME ? DURATION : quantity;
    if (quantity == THICKNESS || quantity == RADIUS)
        kind = LENGTH;
    for (const struct unit *unit = units; unit < units + COUNT_OF(units); unit++)
        for (const char *const *known = unit->names; *known; known++)
            if (unit->quantity == kind && strcmp(*known, name) == 0)
                return unit;
    return name[0] ? NULL : &own;
}

bool quantity_has_unit(enum quantity quantity, const char *unit)
{
    return unit_find(quantity, unit) != NULL;
}

static bool is_digit(char character)
{
    return isdigit((uint8_t)character);
}

/* Returns what follows the number, or NULL if the text does not start with one. */
static const char *numeral_scan(const char *text, struct numeral *numeral)
{
    *numeral = (struct numeral){.negative = *text == '-'};
    if (*text == '-' || *text == '+')
        text += 1 + (text[1] == ' ');
    for (; numeral->length < MOST_DIGITS; text++) {
        if (is_digit(*text))
            numeral->digits[numeral->length++] = *text;
        else if (*text && strchr("., '", *text) && is_digit(text[1]))
            numeral->marks[numeral->mark_count++] = (struct mark){*text, numeral->length};
        else
            break;
    }
    if (*text == 'e' && is_digit(text[1 + (text[1] == '+' || text[1] == '-')])) {
        char *end = NULL;
        numeral->exponent = strtol(text + 1, &end, 10);
        text = end;
    }
    bool in_reach = numeral->exponent > -MOST_DIGITS && numeral->exponent < MOST_DIGITS;
    return numeral->length > 0 && in_reach ? text + (*text == ' ') : NULL;
}

/* Whether the first `count` marks part the first `whole` digits into thousands. */
static bool groups_thousands(const struct numeral *numeral, size_t count, size_t whole)
{
    const struct mark *marks = numeral->marks;
    for (size_t i = 0; i < count; i++)
        if (marks[i].sign != marks[0].sign || marks[i].at + GROUP * (count - i) != whole)
            return false;
    return count == 0 || (marks[0].at > 0 && marks[0].at <= GROUP && numeral->digits[0] != '0');
}

/* The ways to read the marks, each as the number of digits before the decimal point. */
static size_t numeral_readings(const struct numeral *numeral, size_t wholes[2])
{
    size_t count = 0;
    size_t marks = numeral->mark_count;
    if (marks > 0) {
        struct mark last = numeral->marks[marks - 1];
        if (strchr(".,", last.sign) && (marks == 1 || last.sign != numeral->marks[0].sign) &&
            groups_thousands(numeral, marks - 1, last.at))
            wholes[count++] = last.at;
    }
    if (groups_thousands(numeral, marks, numeral->length) &&
        (marks == 0 || (!numeral->exponent && !numeral->has_sure_point)))
        wholes[count++] = numeral->length;
    return count;
}

/* Rounds to the nearest step. False if it is too large. */
static bool numeral_value(const struct numeral *numeral, size_t whole, amount *value)
{
    long kept = (long)whole + numeral->exponent + AMOUNT_DECIMALS;
    *value = 0;
    for (long i = 0; i <= kept; i++) {
        int digit = (size_t)i < numeral->length ? numeral->digits[i] - '0' : 0;
        *value = i < kept ? *value * 10 + digit : *value + (digit >= 5);
        if (*value > WHOLE(999999999))
            return false;
    }
    *value = numeral->negative ? -*value : *value;
    return true;
}

/* Leaves out the readings that no instrument shows: 85.600 mm is never 85,600 mm. */
static size_t possible_values(enum quantity quantity, const struct numeral *numeral,
                              const struct unit *unit, amount values[2])
{
    size_t wholes[2];
    size_t readings = numeral_readings(numeral, wholes);
    size_t count = 0;
    for (size_t i = 0; i < readings; i++) {
        amount value = 0;
        if (!numeral_value(numeral, wholes[i], &value))
            continue;
        value = value * unit->times / unit->per;
        if (value >= scales[quantity].least && value <= scales[quantity].most)
            values[count++] = value;
    }
    return count;
}

static bool refuse_unit(enum quantity quantity, const char *shown, struct problem *problem)
{
    const char *unit = scales[quantity].unit;
    if (unit[0])
        return problem_set(problem, _("'%s' has a unit that does not fit; enter it in %s"), shown,
                           _(unit));
    return problem_set(problem, _("'%s' has a unit that does not fit; enter it with none"), shown);
}

bool quantity_parse(enum quantity quantity, const struct written_number *written, amount *value,
                    struct problem *problem)
{
    const char *shown = written->shown;
    const struct scale *scale = &scales[quantity];
    struct numeral numeral;
    size_t wholes[2];
    const char *rest = numeral_scan(written->text, &numeral);
    numeral.has_sure_point = written->is_stored;
    if (!rest || strpbrk(rest, "+-0123456789") || numeral_readings(&numeral, wholes) == 0)
        return problem_set(problem, _("'%s' is not one number; enter the reading alone"), shown);
    const struct unit *given = unit_find(quantity, *rest ? rest : written->unit);
    if (!given)
        return refuse_unit(quantity, shown, problem);
    amount values[2];
    size_t count = possible_values(quantity, &numeral, given, values);
    if (count == 0 || (count == 1 && quantity == CYCLES && values[0] % AMOUNT_ONE != 0))
        return problem_set(
            problem,
            quantity == CYCLES
                ? _("'%s' cannot be this reading, which is a whole number from %s to %s")
                : _("'%s' cannot be this reading, which is a number from %s to %s"),
            shown, amount_describe(quantity, scale->least).text,
            amount_describe(quantity, scale->most).text);
    if (count > 1)
        return problem_set(
            problem, _("'%s' may be %s or %s; write the one that is meant in that way"), shown,
            amount_describe(quantity, values[0]).text, amount_describe(quantity, values[1]).text);
    *value = values[0];
    return true;
}

struct amount_text amount_describe(enum quantity quantity, amount value)
{
    const struct scale *scale = &scales[quantity];
    amount size = value < 0 ? -value : value;
    amount fraction = size % AMOUNT_ONE;
    int decimals = AMOUNT_DECIMALS;
    for (; decimals > scale->decimals && fraction % 10 == 0; decimals--)
        fraction /= 10;
    struct amount_text out = {""};
    string_append(out.text, sizeof out.text, "%s%" PRId64, value < 0 ? "-" : "", size / AMOUNT_ONE);
    if (decimals > 0)
        string_append(out.text, sizeof out.text, ".%0*" PRId64, decimals, fraction);
    if (scale->unit[0])
        string_append(out.text, sizeof out.text, " %s", _(scale->unit));
    return out;
}
