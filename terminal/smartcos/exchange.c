#include "exchange.h"

#include "commands.h"
#include "words.h"

#include <string.h>

enum { MOST_PARTS = 128 };

static struct sc_phrase describe_step(const struct terminal *t, const struct sc_command *command,
                                      const struct apdu *apdu)
{
    struct sc_phrase step = sc_describe_command(sc_world(t), apdu);
    if (command->swaps_bytes)
        return sc_phrase(_("%s, with two bytes of its MAC or secret swapped"), step.text);
    if (command->wrong_byte && sc_needs_challenge(command) && command->seal != SC_CRYPTOGRAM)
        return sc_phrase(_("%s, with byte %zu of its MAC wrong"), step.text, command->wrong_byte);
    if (command->wrong_byte)
        return sc_phrase(_("%s, with byte %zu of its secret wrong"), step.text,
                         command->wrong_byte);
    if (command->takes_old_challenge && sc_needs_challenge(command))
        return sc_phrase(_("%s, with no GET CHALLENGE of its own"), step.text);
    return step;
}

void sc_reject(struct terminal *t, const struct sc_command *command, const struct apdu *apdu,
               const char *expected, const struct response *answer)
{
    enum sc_op op = sc_op_of(apdu);
    bool is_under_test = t->has_begun || (t->own_commands & SC_OP(op));
    t->last_breach = op;
    trial_stop_at(t->trial, is_under_test ? VERDICT_FAIL : VERDICT_ERROR,
                  describe_step(t, command, apdu).text, expected, sc_describe_answer(answer).text);
}

static void reject_by_model(struct terminal *t, const struct sc_command *command,
                            const struct apdu *apdu, const struct response *answer)
{
    struct sc_statuses refusals = {0};
    struct string_list successes = {0};
    struct sc_foresight foresight = sc_model_foresee(t->model, apdu);
    sc_model_explain(t->model, apdu, answer, &refusals, &successes);
    if (foresight.is_unjudged)
        trial_error(t->trial, _("%s is not judged by the manual; this is a defect of rhctest"),
                    describe_step(t, command, apdu).text);
    else
        sc_reject(t, command, apdu,
                  sc_describe_allowed(&successes, &refusals, &foresight.reasons).text, answer);
    string_list_free(&successes);
}

static enum link_status transmit(struct channel *channel, const struct apdu *apdu,
                                 struct response *answer)
{
    uint8_t bytes[APDU_MAX_COMMAND];
    size_t length = apdu_encode(apdu, bytes);
    return channel_send_bytes(channel, bytes, length, answer);
}

/* Forgiving, so that a wrong length in 61xx fails sc-5.1 and not every case. */
static enum link_status fetch_parts(struct channel *channel, size_t piece, struct response *answer)
{
    struct response part = {.sw = answer->sw};
    for (size_t parts = 0; sw_has_more_data(part.sw) && parts < MOST_PARTS; parts++) {
        size_t waiting = part.sw & 0xFF;
        struct sc_command fetch = sc_get_response(piece && piece < waiting ? piece : waiting);
        enum link_status status = transmit(channel, &fetch.apdu, &part);
        if (status == LINK_OK && sw_names_length(part.sw)) {
            fetch = sc_get_response(part.sw & 0xFF);
            status = transmit(channel, &fetch.apdu, &part);
        }
        if (status != LINK_OK)
            return status;
        part.length = size_min(part.length, RESPONSE_MAX_DATA - answer->length);
        memcpy(answer->data + answer->length, part.data, part.length);
        answer->length += part.length;
        /* A card that never ends is not one whose data was left waiting. */
        answer->sw = sw_has_more_data(part.sw) ? SW_NO_ANSWER : part.sw;
    }
    return LINK_OK;
}

/* A finding shows the last command that could change the card, however many looks have followed it.
 */
static void mark_stimulus(struct trace *trace, const struct apdu *apdu, size_t start)
{
    static const sc_op_set looks =
        SC_OP(SC_READ_BINARY) | SC_OP(SC_READ_RECORD) | SC_OP(SC_SELECT) | SC_OP(SC_GET_BALANCE) |
        SC_OP(SC_GET_CARD_DATA) | SC_OP(SC_GET_PROOF) | SC_OP(SC_GET_CHALLENGE) | SC_OP(SC_VERIFY) |
        SC_OP(SC_INITIALIZE_LOAD) | SC_OP(SC_INITIALIZE_PURCHASE);
    if (!(looks & SC_OP(sc_op_of(apdu))))
        trace_mark_stimulus(trace, (struct trace_span){start, trace_position(trace)});
}

static enum link_status converse(struct terminal *t, const struct apdu *apdu, bool fetches,
                                 size_t piece, struct response *answer)
{
    struct channel *channel = t->bench->channel;
    size_t start = trace_position(channel->trace);
    enum link_status status = transmit(channel, apdu, answer);
    mark_stimulus(channel->trace, apdu, start);
    if (status != LINK_OK || !fetches || apdu->ins == INS_GET_RESPONSE)
        return status;
    return fetch_parts(channel, piece, answer);
}

static void stop_at_link(struct terminal *t, const struct apdu *apdu)
{
    t->was_lost = true;
    t->trial->outcome.unfinished |= !sc_stopped(t);
    trial_error(t->trial, _("%s: %s"), sc_describe_command(sc_world(t), apdu).text,
                t->bench->channel->problem.text);
}

/* A code that the card has never taken may be the wrong one, and each try brings the lock nearer.
 */
static bool code_is_refused(struct terminal *t, const struct apdu *apdu,
                            const struct response *answer)
{
    if (sc_world(t)->directory_count > 0 || sc_op_of(apdu) != SC_CREATE_FILE ||
        apdu->lc < DES_KEY || memcmp(apdu->data, t->transport_code, DES_KEY) != 0)
        return false;
    t->code_was_taken |= answer->sw == SW_OK;
    if (t->code_was_taken || sc_world(t)->transport_tries.most == 0)
        return false;
    t->code_was_refused = true; /* with any status, as the try may have counted all the same */
    if (!sw_counts_tries(answer->sw))
        return false;
    trial_error(t->trial,
                _("the card refused the transport code, and has %d tries left; give the right one "
                  "as TRANSPORT under [keys]"),
                answer->sw & 0x0F);
    return true;
}

static struct response judge(struct terminal *t, const struct sc_command *command,
                             const struct apdu *apdu, struct response answer)
{
    t->trial->checks += t->has_begun;
    if (!code_is_refused(t, apdu, &answer) && !sc_model_observe(t->model, apdu, &answer))
        reject_by_model(t, command, apdu, &answer);
    if (sc_stopped(t))
        return (struct response){0};
    if (sc_op_of(apdu) == SC_GET_CHALLENGE && answer.sw == SW_OK) {
        memset(t->last_challenge, 0, DES_BLOCK);
        memcpy(t->last_challenge, answer.data, size_min(answer.length, DES_BLOCK));
    }
    return answer;
}

static bool may_send(struct terminal *t, const struct sc_command *command, const struct apdu *apdu,
                     bool is_unjudged)
{
    if (t->bench->interrupted && *t->bench->interrupted && !sc_stopped(t)) {
        t->trial->outcome.unfinished = true;
        trial_error(t->trial, _("the run was interrupted; --resume goes on"));
    }
    if (!sc_stopped(t) && is_unjudged)
        reject_by_model(t, command, apdu, &(struct response){0});
    return !sc_stopped(t);
}

struct response sc_send_ready(struct terminal *t, const struct sc_command *command,
                              const struct apdu *apdu)
{
    struct response answer = {0};
    struct sc_foresight foresight = sc_model_foresee(t->model, apdu);
    if (!may_send(t, command, apdu, foresight.is_unjudged))
        return answer;
    /* A 61xx is no refusal, whatever GET RESPONSE would say. */
    bool fetches = !command->leaves_answer && foresight.may_succeed;
    if (converse(t, apdu, fetches, command->piece, &answer) == LINK_OK)
        return judge(t, command, apdu, answer);
    stop_at_link(t, apdu);
    sc_model_cut(t->model, apdu);
    return (struct response){0};
}

struct apdu sc_get_ready(struct terminal *t, const struct sc_command *command)
{
    if (sc_needs_challenge(command) && !command->takes_old_challenge) {
        struct sc_command fetch =
            sc_get_challenge(command->challenge_length ? command->challenge_length : SC_RANDOM);
        sc_send_ready(t, &fetch, &fetch.apdu);
    }
    return sc_seal(command, t->last_challenge, command->wrong_byte ? sc_random_below(t, 8) : 0);
}

struct response sc_send(struct terminal *t, struct sc_command command)
{
    struct apdu apdu = sc_get_ready(t, &command);
    return sc_send_ready(t, &command, &apdu);
}

bool sc_send_under_cut(struct terminal *t, const struct sc_command *command,
                       const struct apdu *apdu, struct response *answer)
{
    struct channel *channel = t->bench->channel;
    *answer = (struct response){0};
    if (!may_send(t, command, apdu, sc_model_foresee(t->model, apdu).is_unjudged))
        return true;
    size_t start = trace_position(channel->trace);
    enum link_status status = transmit(channel, apdu, answer);
    trace_mark_stimulus(channel->trace, (struct trace_span){start, trace_position(channel->trace)});
    if (status != LINK_OK) {
        sc_model_cut(t->model, apdu);
        return false;
    }
    /* A 61xx says that the command is done, though its data be lost with the card. */
    struct response first = *answer;
    if (!command->leaves_answer && fetch_parts(channel, 0, answer) != LINK_OK)
        *answer = first;
    *answer = judge(t, command, apdu, *answer);
    return true;
}

bool sc_is_answered_rightly(struct terminal *t, struct sc_command command)
{
    struct response answer;
    return sc_send_unjudged(t, &command.apdu, &answer) &&
           sc_model_observe(t->model, &command.apdu, &answer);
}

bool sc_send_unjudged(struct terminal *t, const struct apdu *apdu, struct response *answer)
{
    *answer = (struct response){0};
    if (!sc_stopped(t) && converse(t, apdu, true, 0, answer) != LINK_OK)
        stop_at_link(t, apdu);
    return !sc_stopped(t);
}
