#include "expect.h"

#include "look.h"
#include "words.h"

static void stop_at_defect(struct terminal *t, const struct apdu *apdu)
{
    trial_error(t->trial, _("%s does not test what the case says; this is a defect of rhctest"),
                sc_describe_command(sc_world(t), apdu).text);
}

void sc_begin_test(struct terminal *t)
{
    t->has_begun = true;
}

static struct response send_to_succeed(struct terminal *t, const struct sc_command *command,
                                       const struct apdu *apdu)
{
    if (!sc_stopped(t) && !sc_model_foresee(t->model, apdu).may_succeed)
        stop_at_defect(t, apdu);
    struct response answer = sc_send_ready(t, command, apdu);
    if (!sc_stopped(t) && sw_is_error(answer.sw))
        trial_error(t->trial, _("%s gave %s, as it may, and the case cannot go on"),
                    sc_describe_command(sc_world(t), apdu).text, sc_describe_answer(&answer).text);
    return answer;
}

struct response sc_require(struct terminal *t, struct sc_command command)
{
    struct apdu apdu = sc_get_ready(t, &command);
    return send_to_succeed(t, &command, &apdu);
}

struct response sc_expect_success(struct terminal *t, struct sc_command command)
{
    struct apdu apdu = sc_get_ready(t, &command);
    sc_begin_test(t);
    return send_to_succeed(t, &command, &apdu);
}

struct response sc_expect_bare_refusal(struct terminal *t, struct sc_command command,
                                       status_word reason)
{
    struct apdu apdu = sc_get_ready(t, &command);
    sc_begin_test(t);
    struct sc_foresight foresight = sc_model_foresee(t->model, &apdu);
    if (!sc_stopped(t) && !sc_statuses_have(&foresight.reasons, reason))
        stop_at_defect(t, &apdu);
    return sc_send_ready(t, &command, &apdu);
}

void sc_expect_refusal(struct terminal *t, struct sc_command command, status_word reason)
{
    sc_expect_bare_refusal(t, command, reason);
    sc_look_after(t, &command.apdu);
}

struct response sc_try(struct terminal *t, struct sc_command command)
{
    struct apdu apdu = sc_get_ready(t, &command);
    sc_begin_test(t);
    return sc_send_ready(t, &command, &apdu);
}

static bool try_if(struct terminal *t, const struct sc_command *command, bool may_succeed)
{
    struct apdu apdu = sc_get_ready(t, command);
    struct sc_foresight foresight = sc_model_foresee(t->model, &apdu);
    if (sc_stopped(t) || foresight.is_unjudged || (foresight.may_succeed && !may_succeed))
        return false;
    sc_begin_test(t);
    sc_send_ready(t, command, &apdu);
    return true;
}

bool sc_try_if_judged(struct terminal *t, struct sc_command command)
{
    return try_if(t, &command, true);
}

bool sc_try_if_wrong(struct terminal *t, struct sc_command command)
{
    return try_if(t, &command, false);
}
