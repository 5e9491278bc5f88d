#include "trial.h"

#include <stdlib.h>

/* Takes `message`. The first finding stands. */
static bool conclude(struct trial *trial, enum verdict verdict, char *message)
{
    struct outcome *outcome = &trial->outcome;
    if (trial->stopped || outcome->verdict != VERDICT_PASS) {
        free(message);
        return false;
    }
    outcome->verdict = verdict;
    outcome->message = message;
    if (verdict != VERDICT_SKIPPED && trial->recent_exchanges)
        outcome->exchanges = trial->recent_exchanges(trial->source);
    return true;
}

void trial_find(struct trial *trial, enum verdict verdict, const char *step, const char *expected,
                const char *got)
{
    if (!conclude(trial, verdict, string_format(_("%s: expected %s, got %s"), step, expected, got)))
        return;
    trial->outcome.step = string_copy(step);
    trial->outcome.expected = string_copy(expected);
    trial->outcome.got = string_copy(got);
}

void trial_stop_at(struct trial *trial, enum verdict verdict, const char *step,
                   const char *expected, const char *got)
{
    trial_find(trial, verdict, step, expected, got);
    trial->stopped = true;
}

void trial_error(struct trial *trial, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    conclude(trial, VERDICT_ERROR, string_vformat(format, arguments));
    va_end(arguments);
    trial->stopped = true;
}

void trial_skip(struct trial *trial, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    conclude(trial, VERDICT_SKIPPED, string_vformat(format, arguments));
    va_end(arguments);
    trial->stopped = true;
}

static void put_before(char **text, const char *circumstances)
{
    char *longer = *text ? string_format(_("%s: %s"), circumstances, *text) : NULL;
    free(*text);
    *text = longer;
}

void trial_prefix_finding(struct trial *trial, const char *circumstances)
{
    put_before(&trial->outcome.message, circumstances);
    put_before(&trial->outcome.step, circumstances);
}

void trial_note(struct trial *trial, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    char *note = string_vformat(format, arguments);
    va_end(arguments);
    string_list_add(&trial->outcome.notes, note);
    free(note);
}
