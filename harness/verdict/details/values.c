#include "values.h"

#include "text.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

#define DIGITS "0123456789"

/* Of units that start alike, the longest stands first. */
struct unit {
    const char *names; /* parted by spaces */
    double size;
};

static const struct {
    struct unit units[3];
    struct span possible;
    const char *format;
    const char *refusal;
} conditions[TEST_CONDITIONS] = {
    [ROOM_TEMPERATURE] = {{{"℃ °c ºc ˚c oc c 摄氏度 度 °", 1}},
                          {-20, 60},
                          N_("%s °C"),
                          N_("'%.40s' is no temperature of a room; give °C from -20 to 60, such as "
                             "23.5 or 22~24")},
    [ROOM_HUMIDITY] =
        {{{"%rh %r.h. % rh", 1}},
         {1, 100},
         N_("%s%% RH"),
         N_("'%.40s' is no relative humidity; give per cent from 1 to 100, such as 50 "
            "or 45~55")},
    [CONDITIONING_TIME] = {{{VERBATIM("hours hour hrs hr h 个小时 小时"), 1},
                            {VERBATIM("days day d 天"), 24},
                            {VERBATIM("minutes min 分钟"), 1.0 / 60}},
                           {0, 8760},
                           N_("%s h"),
                           N_("'%.40s' is no time of conditioning; give hours from 0 to 8760, such "
                              "as 24 or 24h")},
};

/* A new copy with narrow marks and small letters, and a space only between two digits. */
static char *folded(const char *text)
{
    char *copy = text_narrow(string_copy(text));
    char *out = copy;
    for (const char *in = copy; *in; in++) {
        bool parts_digits =
            out > copy && isdigit((unsigned char)out[-1]) && isdigit((unsigned char)in[1]);
        if ((*in != ' ' && *in != '\t') || parts_digits)
            *out++ = (char)(*in >= 'A' && *in <= 'Z' ? *in - 'A' + 'a' : *in);
    }
    *out = '\0';
    return copy;
}

/* Steps over the first of the words that stands at `*at`. */
static bool take_word(const char **at, const char *words)
{
    while (words && *words) {
        size_t length = strcspn(words, " ");
        if (strncmp(*at, words, length) == 0) {
            *at += length;
            return true;
        }
        words += length + (words[length] == ' ');
    }
    return false;
}

/* A comma is a decimal mark only before a single digit: 22,24 may be two readings. */
static bool take_number(const char **at, double *number)
{
    double sign = take_word(at, "- −") ? -1 : 1;
    size_t whole = strspn(*at, DIGITS);
    const char *mark = *at + whole;
    size_t decimals = *mark == '.' || *mark == ',' ? strspn(mark + 1, DIGITS) : 0;
    if (!whole || whole + decimals > 10 || (*mark == ',' && decimals != 1))
        return false;
    double digits = 0;
    double divisor = 1;
    for (const char *end = mark + (decimals ? decimals + 1 : 0); *at < end; ++*at) {
        digits = *at == mark ? digits : digits * 10 + (**at - '0');
        divisor *= *at > mark ? 10 : 1;
    }
    *number = digits > 0 ? sign * digits / divisor : 0;
    return true;
}

/* Its size, or 0 if none stands there. */
static double take_unit(const char **at, enum condition condition)
{
    for (size_t i = 0; i < COUNT_OF(conditions[condition].units); i++)
        if (take_word(at, conditions[condition].units[i].names))
            return conditions[condition].units[i].size;
    return 0;
}

static bool take_span(const char *at, enum condition condition, struct span *span)
{
    /* Only of the time does a lower bound say all that is needed. */
    const bool may_be_open = condition == CONDITIONING_TIME;
    double first = 0;
    take_word(&at, may_be_open ? "≥ >= > 大于 超过" : condition == ROOM_HUMIDITY ? "rh" : "+");
    bool bracketed = take_word(&at, "(");
    if (!take_number(&at, &first))
        return false;
    double first_unit = take_unit(&at, condition);
    double second = first;
    bool is_tolerance = take_word(&at, "± +/- +-");
    if ((is_tolerance || take_word(&at, "~ 〜 ∼ -- - – —— — .. to 至 到")) &&
        !take_number(&at, &second))
        return false;
    if (bracketed && !take_word(&at, ")"))
        return false;
    double second_unit = take_unit(&at, condition);
    first *= first_unit > 0 ? first_unit : second_unit > 0 ? second_unit : 1;
    second *= second_unit > 0 ? second_unit : first_unit > 0 ? first_unit : 1;
    *span =
        is_tolerance ? (struct span){first - second, first + second} : (struct span){first, second};
    take_word(&at, may_be_open ? "以上 +" : "");
    return !*at;
}

bool span_parse(enum condition condition, const char *text, struct span *span,
                struct problem *problem)
{
    struct span possible = conditions[condition].possible;
    char *plain = folded(text);
    bool read = take_span(plain, condition, span);
    free(plain);
    return (read && possible.least <= span->least && span->least <= span->most &&
            span->most <= possible.most) ||
           problem_set(problem, _(conditions[condition].refusal), text);
}

/* Six decimals are finer than any instrument, and hide the binary noise of 23.1 + 2.9. */
static void print_number(char *buffer, size_t size, double number)
{
    string_print(buffer, size, "%.6f", number > -1e-6 && number < 0 ? 0 : number);
    char *end = buffer + strlen(buffer);
    while (end[-1] == '0')
        end--;
    end[end[-1] == '.' ? -1 : 0] = '\0';
}

char *span_plain(struct span span)
{
    char least[32];
    char most[32];
    print_number(least, sizeof least, span.least);
    print_number(most, sizeof most, span.most);
    return strcmp(least, most) == 0 ? string_copy(least) : string_format("%s~%s", least, most);
}

char *span_describe(enum condition condition, struct span span)
{
    char *least = span_plain((struct span){span.least, span.least});
    char *most = span_plain((struct span){span.most, span.most});
    char *numbers =
        span.most > span.least ? string_format(_("%s to %s"), least, most) : string_copy(least);
    char *text = string_format(_(conditions[condition].format), numbers);
    free(least);
    free(most);
    free(numbers);
    return text;
}

/* -1 if fewer than `least` stand there. */
static int take_digits(const char **at, size_t least, size_t most)
{
    size_t count = size_min(strspn(*at, DIGITS), most);
    int number = 0;
    for (size_t i = 0; i < count; i++)
        number = number * 10 + (*(*at)++ - '0');
    return count < least ? -1 : number;
}

bool date_parse(const char *text, struct date *date, struct problem *problem)
{
    char *plain = folded(text);
    const char *at = plain;
    bool is_compact = strspn(at, DIGITS) == 8;
    date->year = take_digits(&at, 4, 4);
    bool parted = take_word(&at, "- / . – 年");
    date->month = take_digits(&at, 1, 2);
    parted &= take_word(&at, "- / . – 月");
    date->day = take_digits(&at, 1, 2);
    take_word(&at, "日 号");
    bool read = !*at && (parted || is_compact) && date_exists(*date) && date->year < 2200;
    free(plain);
    return read || problem_set(problem,
                               _("'%.40s' is no date; give year, month and day in this order, such "
                                 "as 2026-12-20"),
                               text);
}

bool means_none(const char *text)
{
    char *plain = folded(text);
    const char *at = plain;
    bool none = take_word(&at, VERBATIM("none n/a - / —— — 无需校准 无 不适用")) && !*at;
    free(plain);
    return none;
}
