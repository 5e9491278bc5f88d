#include "exchange.h"

#include "findings.h"
#include "guard.h"
#include "state.h"

#include <string.h>

static void follow_selection(struct terminal *t, const struct command *command, status_word sw)
{
    t->fresh_right = 0;
    if (sw_is_error(sw) && sw != SW_LOCKED_FOR_GOOD)
        return;
    if (command->selects_ef != NO_EF) {
        t->at.ef =
            t->at.df == command->selects_df && !sw_is_error(sw) ? command->selects_ef : NO_EF;
        return;
    }
    enum df df =
        sw_is_error(sw) ? NO_DF : command->selects_df; /* after 9303 a card may be anywhere */
    t->at.rights = df == t->at.df ? t->at.rights : 0;
    t->at.df = df;
    t->at.ef = NO_EF;
}

static void follow(struct terminal *t, const struct command *command,
                   const struct response *response)
{
    uint8_t ins = command->apdu.ins;
    bool worked = response->sw == SW_OK;
    if (ins == INS_SELECT) {
        follow_selection(t, command, response->sw);
    } else if (ins == INS_EXTERNAL_AUTHENTICATION) {
        t->fresh_right = worked ? KEY(command->key) : 0;
        t->at.rights |= t->fresh_right;
    } else if (ins == INS_GET_CHALLENGE && worked && response->length == CHALLENGE_LENGTH) {
        memcpy(t->challenge, response->data, CHALLENGE_LENGTH);
    } else if ((ins == INS_APPLICATION_BLOCK || ins == INS_APPLICATION_UNBLOCK) && worked) {
        t->at.rights = 0; /* a card may end them there, and forget its EF */
        t->at.ef = NO_EF;
    }
}

/* A reader can hand over the start of an answer, whose last two bytes then pass for its status. */
static bool may_be_cut_off(const struct command *command, const struct response *response)
{
    if (command->apdu.le == 0 || !command_only_reads(command))
        return false;
    return response->length > 0 ? response->sw != SW_OK && response->sw != SW_FILE_INVALID
                                : !sw_is_defined(response->sw);
}

/* An odd answer is the card's own if it comes twice. */
static enum link_status exchange(struct terminal *t, const struct command *command,
                                 const struct apdu *sealed, struct response *response)
{
    struct channel *channel = t->channel;
    enum link_status status = channel_exchange(channel, sealed, response);
    if (status != LINK_OK || !may_be_cut_off(command, response))
        return status;
    struct response first = *response;
    status = channel_exchange(channel, sealed, response);
    if (status != LINK_OK || (response->sw == first.sw && response->length == first.length))
        return status;
    problem_set(&channel->problem,
                _("the answer ended in %04X, and was another when asked again, so it may have been "
                  "cut off"),
                first.sw);
    trace_remark(channel->trace, "%s", channel->problem.text);
    return LINK_GARBLED;
}

enum link_status send_sealed(struct terminal *t, const struct command *command,
                             const struct apdu *sealed, struct response *response)
{
    response->sw = 0;
    response->length = 0;
    guard(t, command);
    if (stopped(t))
        return LINK_OK;
    struct trace_span span = {trace_position(t->channel->trace), 0};
    enum link_status status = exchange(t, command, sealed, response);
    span.end = trace_position(t->channel->trace);
    t->bench_troubles += status != LINK_OK;
    if (status != LINK_OK)
        *response = (struct response){0};
    witnesses_enter(&t->witnesses, t->channel->trace, t->at.ef, command, span);
    ledger_enter(&t->ledger, t->keys, t->at.df, t->at.ef, command, response->sw);
    follow(t, command, response);
    return status;
}

void forget_position(struct terminal *t)
{
    t->at.df = MF;
    t->at.ef = NO_EF;
    t->at.rights = 0;
}

struct response send_unprotected(struct terminal *t, struct command command)
{
    struct response response = {0};
    if (!stopped(t) && send_sealed(t, &command, &command.apdu, &response) != LINK_OK)
        stop_at_link_error(t, describe_step(t, &command).text, &t->channel->problem);
    return response;
}
