#include "expect.h"

#include "hex.h"
#include "state.h"

#include <stdio.h>
#include <string.h>

static bool succeeded(const struct command *command, const struct response *response)
{
    return response->sw == SW_OK && (command->apdu.le > 0 || response->length == 0);
}

struct response require_success(struct terminal *t, struct command command)
{
    struct response response = send_command(t, command);
    t->trial->checks += t->judging;
    if (!succeeded(&command, &response))
        reject_answer(t, &command, _("9000 (success)"), &response);
    return response;
}

struct response expect_success(struct terminal *t, struct command command)
{
    struct response response = send_under_test(t, command);
    expect_answer(t, succeeded(&command, &response), &command, _("9000 (success)"), &response);
    return response;
}

void expect_data(struct terminal *t, struct command command, const uint8_t *data, size_t length)
{
    struct response response = expect_success(t, command);
    if (stopped(t) || (response.length == length && memcmp(response.data, data, length) == 0))
        return;
    size_t at = bytes_mismatch(data, response.data, size_min(length, response.length));
    struct phrase step =
        phrase_of(_("%s, P1 P2 %02X%02X, the answer from byte %zu"),
                  describe_step(t, &command).text, command.apdu.p1, command.apdu.p2, at + 1);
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
