#include "expect.h"

#include "hex.h"

#include <stdio.h>
#include <string.h>

struct phrase phrase_of(const char *format, ...)
{
    struct phrase phrase;
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(phrase.text, sizeof phrase.text, format, arguments);
    va_end(arguments);
    return phrase;
}

struct phrase describe_answer(const struct response *response)
{
    if (response->length == 0)
        return phrase_of("%s", sw_describe(response->sw).text);
    return phrase_of("%s and %s", hex_excerpt(response->data, response->length).text,
                     sw_describe(response->sw).text);
}

struct phrase describe_refusal(struct refusal refusal)
{
    if (refusal.sw == ANY_ERROR)
        return phrase_of("an error status and no data");
    if (refusal.or_sw)
        return phrase_of("%s or %s", sw_describe(refusal.sw).text, sw_describe(refusal.or_sw).text);
    return phrase_of("%s", sw_describe(refusal.sw).text);
}

bool refusal_matches(struct refusal refusal, const struct response *response)
{
    if (response->length > 0 || !sw_is_error(response->sw))
        return false;
    return refusal.sw == ANY_ERROR || response->sw == refusal.sw ||
           (refusal.or_sw && response->sw == refusal.or_sw);
}

bool judge_flows(struct terminal *t, bool judging)
{
    bool before = t->judging;
    t->judging = judging;
    return before;
}

void reject_answer(struct terminal *t, const struct command *command, const char *expected,
                   const struct response *response)
{
    if (!stopped(t))
        trial_stop_at(t->trial, t->judging ? VERDICT_FAIL : VERDICT_ERROR,
                      describe_step(t, command).text, expected, describe_answer(response).text);
}

void expect_that(struct terminal *t, bool holds, const char *step, const char *expected,
                 const char *got)
{
    t->trial->checks++;
    if (!holds)
        trial_stop_at(t->trial, VERDICT_FAIL, step, expected, got);
}

void expect_answer(struct terminal *t, bool holds, const struct command *command,
                   const char *expected, const struct response *response)
{
    t->trial->checks++;
    if (!holds && !stopped(t))
        trial_stop_at(t->trial, VERDICT_FAIL, describe_step(t, command).text, expected,
                      describe_answer(response).text);
}

static bool succeeded(const struct command *command, const struct response *response)
{
    return response->sw == SW_OK && (command->apdu.le > 0 || response->length == 0);
}

struct response require_success(struct terminal *t, struct command command)
{
    struct response response = send_command(t, command);
    t->trial->checks += t->judging;
    if (!succeeded(&command, &response))
        reject_answer(t, &command, "9000 (success)", &response);
    return response;
}

struct response expect_success(struct terminal *t, struct command command)
{
    struct response response = send_under_test(t, command);
    expect_answer(t, succeeded(&command, &response), &command, "9000 (success)", &response);
    return response;
}

void expect_data(struct terminal *t, struct command command, const uint8_t *data, size_t length)
{
    struct response response = expect_success(t, command);
    if (stopped(t) || (response.length == length && memcmp(response.data, data, length) == 0))
        return;
    size_t at = bytes_mismatch(data, response.data, size_min(length, response.length));
    struct phrase step =
        phrase_of("%s, P1 P2 %02X%02X, the answer from byte %zu", describe_step(t, &command).text,
                  command.apdu.p1, command.apdu.p2, at + 1);
    expect_that(t, false, step.text, hex_excerpt(data + at, length - at).text,
                hex_excerpt(response.data + at, response.length - at).text);
}

struct response expect_refusal_of(struct terminal *t, struct command command,
                                  struct refusal refusal)
{
    struct response response = send_under_test(t, command);
    bool matches = refusal_matches(refusal, &response);
    expect_answer(t, matches, &command, matches ? "" : describe_refusal(refusal).text, &response);
    return response;
}

struct response expect_refusal(struct terminal *t, struct command command, status_word sw)
{
    return expect_refusal_of(t, command, (struct refusal){sw, 0});
}
