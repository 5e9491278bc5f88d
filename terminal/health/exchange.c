#include "exchange.h"

#include "breaches.h"
#include "findings.h"
#include "foresight.h"
#include "guard.h"
#include "state.h"

#include <string.h>

/* A reader can hand over the start of an answer, whose last two bytes then pass for its status. */
static bool may_be_cut_off(const struct command *command, const struct response *response)
{
    if (command->apdu.le == 0 || !command_only_reads(command))
        return false;
    return response->length > 0 ? response->sw != SW_OK && response->sw != SW_FILE_INVALID
                                : !sw_is_defined(response->sw);
}

/* An odd answer is the card's own if it comes twice. */
static enum link_status exchange_whole(struct terminal *t, const struct command *command,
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

static void judge(struct terminal *t, const struct command *command,
                  const struct exchange *exchange)
{
    struct breach breach;
    enum df df = current_df(t);
    enum ef file = current_ef(t);
    if (!model_judge(&t->model, exchange, &breach))
        record_breach(t, &breach, describe_step_at(command, df, file).text, exchange->response);
}

static void remember_selection(struct terminal *t, const struct command *command, status_word sw)
{
    bool is_plain = command->selects_df != NO_DF && command->selects_ef == NO_EF && !command->twist;
    t->last_selection.df =
        is_plain && (sw == SW_OK || sw == SW_FILE_INVALID) ? ONLY(command->selects_df) : 0;
    t->last_selection.sw = sw;
}

enum link_status send_sealed(struct terminal *t, const struct command *command,
                             const struct apdu *sealed, struct response *response)
{
    struct trace *trace = t->channel->trace;
    response->sw = 0;
    response->length = 0;
    guard(t, command);
    if (stopped(t))
        return LINK_OK;
    struct trace_span span = {trace_position(trace), 0};
    enum link_status status = exchange_whole(t, command, sealed, response);
    span.end = trace_position(trace);
    t->bench_troubles += status != LINK_OK;
    if (status != LINK_OK)
        *response = (struct response){0};

    witnesses_enter(&t->witnesses, trace, current_ef(t), command, span);
    ledger_enter(&t->ledger, t->keys, current_df(t), current_ef(t), command, response->sw);
    remember_selection(t, command, response->sw);
    struct exchange exchange = exchange_of(command, sealed, current_df(t));
    exchange.response = response;
    if (status == LINK_OK)
        judge(t, command, &exchange);
    else
        model_miss_answer(&t->model, &exchange);
    if (t->channel->broken) /* whoever brings the card back will reset it */
        model_reset(&t->model, MAYBE);
    return status;
}

bool reset_arrives(const struct terminal *t, enum reset_kind kind)
{
    return !t->survey.reader_swallows[kind];
}

void note_reset(struct terminal *t, enum reset_kind kind)
{
    bool is_sure =
        !t->channel->link->has_reader || (t->survey.resets_checked && reset_arrives(t, kind));
    t->last_selection.df = 0;
    model_reset(&t->model, is_sure ? YES : MAYBE);
}

struct response send_unprotected(struct terminal *t, struct command command)
{
    struct response response = {0};
    if (!stopped(t) && send_sealed(t, &command, &command.apdu, &response) != LINK_OK)
        stop_at_link_error(t, describe_step(t, &command).text, &t->channel->problem);
    return response;
}
