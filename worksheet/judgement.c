#include "judgement.h"

#include <math.h>
#include <stdlib.h>

enum { AXES = 3 };

static const char *line_name(const struct lab_line *line)
{
    return line->name[0] ? _(line->name) : _("the result");
}

/* Adds to a list that may be NULL. */
static void extend(char **text, const char *more)
{
    char *longer = *text ? string_format(_("%s; %s"), *text, more) : string_copy(more);
    free(*text);
    *text = longer;
}

/* An item may miss several limits, and the report names them all. */
static void add_miss(struct outcome *outcome, const char *name, const char *expected,
                     const char *got)
{
    char *message = string_format(_("%s: expected %s, got %s"), name, expected, got);
    extend(&outcome->message, message);
    extend(&outcome->step, name);
    extend(&outcome->expected, expected);
    extend(&outcome->got, got);
    free(message);
}

static void check_limits(struct outcome *outcome, const struct lab_line *line,
                         const struct line_entry *entry, enum line_role role)
{
    for (; line->key; line++, entry++)
        if (line->role == role && entry->has_number &&
            (entry->number < line->least || entry->number > line->most))
            add_miss(outcome, line_name(line), lab_line_limit(line).text,
                     amount_describe(line->quantity, entry->number).text);
}

static void check_words(struct outcome *outcome, const struct lab_line *line,
                        const struct line_entry *entry, enum word word, const char *got)
{
    for (; line->key; line++, entry++)
        if (entry->word == word)
            add_miss(outcome, line_name(line), _("pass"), got);
}

/* CIE 1976. Squares are compared, in whole numbers; the root is only shown. */
static void check_colour(struct outcome *outcome, const struct lab_line *lines,
                         const struct line_entry *entries)
{
    const amount most = MOST_COLOUR_DIFFERENCE;
    amount squares = 0;
    double distance = 0;
    for (size_t axis = 0; axis < AXES; axis++) {
        if (!entries[axis].has_number || !entries[AXES + axis].has_number)
            return;
        amount step = llabs(entries[axis].number - entries[AXES + axis].number);
        distance = hypot(distance, (double)step);
        squares += step > most ? most * most + 1 : step * step; /* which cannot overflow */
    }
    bool too_far = squares > most * most;
    amount shown = HUNDREDTHS(llround(distance / (double)AMOUNT_ONE * 100));
    if (too_far && shown <= most) /* a failure must not read as 5.00 */
        shown = (amount)fmax(round(distance), (double)(most + 1));
    struct amount_text got = amount_describe(CHROMA, shown);
    string_list_addf(&outcome->notes, _("Delta E*ab: %s"), got.text);
    if (too_far)
        add_miss(outcome, _("colour difference"), lab_line_limit(lines).text, got.text);
}

static void note_entries(struct string_list *notes, const struct lab_line *line,
                         const struct line_entry *entry)
{
    for (; line->key; line++, entry++) {
        char *said = NULL;
        if (entry->has_number)
            extend(&said, amount_describe(line->quantity, entry->number).text);
        if (entry->reading)
            extend(&said, entry->reading);
        if (entry->word == WORD_PASS || entry->word == WORD_FAIL)
            extend(&said, entry->word == WORD_PASS ? _("marked pass") : _("marked fail"));
        if (entry->remark)
            extend(&said, entry->remark);
        if (said)
            string_list_addf(notes, _("Row %u, %s: %s"), entry->row, line_name(line), said);
        free(said);
    }
}

/* Why the item is not tested, in a new string. NULL if nothing is missing. */
static char *find_gaps(const struct lab_line *line, const struct line_entry *entry)
{
    char *gaps = NULL;
    bool begun = false;
    for (; line->key; line++, entry++) {
        begun |= entry->has_number || entry->reading || entry->word == WORD_PASS;
        if (line->role == OBSERVED ? entry->word == WORD_PASS : entry->has_number)
            continue;
        char *gap = string_format(
            line->role == OBSERVED ? _("a verdict on %s") : _("a number for %s"), line_name(line));
        char *longer = gaps ? string_format(_("%s, %s"), gaps, gap) : string_copy(gap);
        free(gap);
        free(gaps);
        gaps = longer;
    }
    char *reason = NULL;
    if (gaps)
        reason = begun ? string_format(_("not tested in full: the worksheet lacks %s"), gaps)
                       : string_copy(_("not tested: the worksheet has no result for it"));
    free(gaps);
    return reason;
}

struct outcome lab_item_judge(const struct lab_item *item, const struct line_entry *entries)
{
    struct outcome outcome = {.verdict = VERDICT_FAIL};
    note_entries(&outcome.notes, item->lines, entries);
    check_limits(&outcome, item->lines, entries, MEASURED);
    if (item->lines->role == COLOUR)
        check_colour(&outcome, item->lines, entries);
    check_words(&outcome, item->lines, entries, WORD_FAIL, _("the operator's verdict fail"));
    if (outcome.message)
        return outcome;
    outcome.verdict = VERDICT_ERROR;
    check_words(&outcome, item->lines, entries, WORD_ERROR, _("the operator's verdict error"));
    if (outcome.message)
        return outcome;
    /* A test that was too mild shows neither a good sample nor a bad one. */
    check_limits(&outcome, item->lines, entries, CONDITION);
    if (outcome.message) {
        extend(&outcome.message, _("so mild a test proves nothing, and must be repeated"));
        return outcome;
    }
    outcome.message = find_gaps(item->lines, entries);
    outcome.verdict = outcome.message ? VERDICT_SKIPPED : VERDICT_PASS;
    return outcome;
}
