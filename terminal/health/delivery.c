#include "delivery.h"

#include "findings.h"
#include "resets.h"
#include "state.h"

struct position {
    enum df df;
    enum ef ef;
    key_set rights;
};

static enum link_status seal_and_send(struct terminal *t, const struct command *command,
                                      struct response *response)
{
    struct apdu sealed;
    *response = (struct response){0};
    return !stopped(t) && seal_command(t, command, &sealed)
               ? send_sealed(t, command, &sealed, response)
               : LINK_OK;
}

/* A card that has lost a right too soon is for 5.4.4.2-5 to fail, so the right is taken again. */
static enum link_status send_once(struct terminal *t, const struct command *command,
                                  struct response *response)
{
    if (command->apdu.ins == INS_SELECT)
        t->assumed_rights = 0;
    key_set assumed = t->assumed_rights & held_rights(t);
    enum link_status status = seal_and_send(t, command, response);
    if (status != LINK_OK || response->sw != SW_NO_RIGHT || !assumed)
        return status;
    t->assumed_rights = 0;
    t->loses_rights = true;
    FOR_EACH_KEY (key, assumed) {
        struct command authentication = external_authentication(t->keys, key, FIRST_KEY_VERSION);
        status = seal_and_send(t, &authentication, response);
        if (status != LINK_OK)
            return status;
    }
    return seal_and_send(t, command, response);
}

static bool works(struct terminal *t, struct command command)
{
    struct response response;
    return send_once(t, &command, &response) == LINK_OK && !stopped(t) && !sw_is_error(response.sw);
}

static bool walk_back(struct terminal *t, struct position position)
{
    bool there = works(t, select_df(MF)) && (position.df == MF || works(t, select_df(DDF1))) &&
                 (position.df <= DDF1 || works(t, select_df(position.df))) &&
                 (position.ef == NO_EF || works(t, select_ef(position.ef)));
    FOR_EACH_KEY (key, position.rights)
        there = there && works(t, external_authentication(t->keys, key, FIRST_KEY_VERSION));
    return there;
}

/* A lost authentication may have cost a try, which is given back before the next is risked. */
static bool come_back_to(struct terminal *t, struct position position,
                         const struct command *command)
{
    bool back = channel_recover(t->channel);
    note_reset(t, RESET_COLD);
    if (back && command->protection == WITH_CRYPTOGRAM) {
        back = walk_back(t, (struct position){key_home(command->key), NO_EF, KEY(command->key)});
        start_afresh(t);
    }
    return back && walk_back(t, position);
}

static bool is_safe_to_repeat(const struct terminal *t, const struct command *command, enum df df)
{
    bool is_right_cryptogram = command->protection == WITH_CRYPTOGRAM && !command->wrong_byte &&
                               command->challenge != EARLIER_CHALLENGE &&
                               (KEY(command->key) & RIGHT_KEYS);
    return !t->permit.may_destroy && df != NO_DF &&
           (command_only_reads(command) || is_right_cryptogram);
}

static enum delivery repeat_after_reset(struct terminal *t, const struct command *command,
                                        struct position position, struct response *response,
                                        bool was_mute)
{
    if (!come_back_to(t, position, command))
        return UNANSWERED;
    struct trace_span second_loss = {trace_position(t->channel->trace), 0};
    enum link_status status = send_once(t, command, response);
    second_loss.end = trace_position(t->channel->trace);
    if (status == LINK_OK)
        return ANSWERED_AFTER_RESET;
    if (status != LINK_LOST || !was_mute)
        return UNANSWERED;
    /* A card that does not come back may have been pulled, and that is no failure of its own. */

    if (!come_back_to(t, position, command))
        return UNANSWERED;
    trace_point_out(t->channel->trace, second_loss);
    return HANGS;
}

enum delivery deliver(struct terminal *t, const struct command *command, struct response *response,
                      struct problem *trouble)
{
    struct position position = {current_df(t), current_ef(t), held_rights(t)};
    enum link_status status = send_once(t, command, response);
    if (status == LINK_OK)
        return ANSWERED;
    *trouble = t->channel->problem;
    if (!is_safe_to_repeat(t, command, position.df))
        return status == LINK_UNDELIVERABLE ? NOT_DELIVERABLE : UNANSWERED;
    if (status == LINK_UNDELIVERABLE) { /* as a parity error looks the same */
        status = send_once(t, command, response);
        if (status == LINK_OK)
            return ANSWERED;
        if (status == LINK_UNDELIVERABLE)
            return NOT_DELIVERABLE;
    }
    bool judging = t->judging;
    t->judging = false; /* the way back is no part of the test */
    enum delivery delivery =
        repeat_after_reset(t, command, position, response, status == LINK_LOST);
    t->judging = judging;
    return delivery;
}

struct response send_under_test(struct terminal *t, struct command command)
{
    struct response response;
    struct problem trouble;
    enum delivery delivery = deliver(t, &command, &response, &trouble);
    if (delivery == HANGS)
        trial_stop_at(t->trial, VERDICT_FAIL, describe_step(t, &command).text, _("an answer"),
                      MUTE_TWICE);
    else if (delivery != ANSWERED) /* after a reset the answer may no longer show what it should */
        stop_at_link_error(t, describe_step(t, &command).text, &trouble);
    if (stopped(t))
        response = (struct response){0};
    return response;
}

struct response send_command(struct terminal *t, struct command command)
{
    struct response response = {0};
    if (t->judging)
        return send_under_test(t, command);
    if (send_once(t, &command, &response) != LINK_OK)
        stop_at_link_error(t, describe_step(t, &command).text, &t->channel->problem);
    return response;
}
