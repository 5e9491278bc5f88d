#include "channel.h"

#include "clock.h"
#include "hex.h"

#include <string.h>

enum {
    MOST_GET_RESPONSES = 32,
    MOST_RECOVERY_TRIES = 3,
};

/* Not the whole ATR, of which a reader makes up a part, and which may differ after a warm reset. */
static void identify(const struct atr *atr, char identity[2 * ATR_MAX + 1])
{
    enum { MAKERS_AND_SERIAL = 8 };
    struct atr_facts facts;
    if (atr_parse(atr, &facts) && facts.historical_length >= MAKERS_AND_SERIAL)
        hex_encode(facts.historical, MAKERS_AND_SERIAL, identity);
    else
        hex_encode(atr->bytes, atr->length, identity);
}

struct channel *channel_new(struct card_link *link, struct trace *trace)
{
    struct channel *channel = memory_new(sizeof *channel);
    channel->link = link;
    channel->trace = trace;
    channel->identify = identify;
    return channel;
}

static enum link_status give_up(struct channel *channel, enum link_status status)
{
    channel->meter.failures++;
    channel->broken |= status == LINK_LOST;
    trace_remark(channel->trace, "%s", channel->problem.text);
    return status;
}

/* Leaves the answer, of two bytes at least, in `channel->answer`. */
static enum link_status pass_to_link(struct channel *channel, const uint8_t *bytes, size_t length)
{
    struct card_link *link = channel->link;
    struct link_answer *answer = &channel->answer;
    trace_add(channel->trace, TRACE_COMMAND, bytes, length);
    channel->meter.commands++;
    double start = clock_seconds();
    enum link_status status =
        link->operations->transmit(link, bytes, length, answer, &channel->problem);
    channel->meter.seconds += clock_seconds() - start;
    if (status != LINK_OK)
        return status;
    trace_add(channel->trace, TRACE_ANSWER, answer->bytes, answer->length);
    if (answer->length >= 2)
        return LINK_OK;
    /* This is how some readers show a card that has gone. */
    problem_set(&channel->problem,
                _("the card went mute: an answer of %zu bytes holds no status word"),
                answer->length);
    return LINK_LOST;
}

/*
 * Asks with GET RESPONSE, which any card or SAM answers somehow in any state, and which touches no
 * file, selection, right or counter. `channel->problem` has the grounds for the doubt.
 */
static bool is_still_alive(struct channel *channel)
{
    static const uint8_t probe[] = {CLA_PLAIN, INS_GET_RESPONSE, 0x00, 0x00, 0x00};
    struct problem grounds = channel->problem;
    trace_remark(channel->trace, _("%s; the next command asks whether the card is alive"),
                 grounds.text);
    bool answered = pass_to_link(channel, probe, sizeof probe) == LINK_OK;
    channel->problem = grounds;
    return answered || problem_prefix(&channel->problem, _("the card went mute: "));
}

/*
 * A reader may pass on the first part of an answer as all of it, whose last two bytes then pose as
 * the status word. One starts with 6 or 9, and an error comes with no data (ISO/IEC 7816-4).
 */
static enum link_status check_for_cut(struct channel *channel, const struct response *response,
                                      size_t data_length)
{
    unsigned group = response->sw >> 12;
    bool is_status = group == 6 || group == 9;
    if (!channel->link->has_reader ||
        (is_status && (data_length == 0 || response->sw == SW_OK ||
                       sw_has_more_data(response->sw) || sw_is_warning(response->sw))))
        return LINK_OK;
    problem_set(&channel->problem, _("an answer that ends in %04X seems to be cut off"),
                response->sw);
    if (!is_still_alive(channel))
        return give_up(channel, LINK_LOST);
    return is_status ? LINK_OK : give_up(channel, LINK_GARBLED);
}

/* Adds the answer's data to `response`. */
static enum link_status transmit_bytes(struct channel *channel, const uint8_t *bytes, size_t length,
                                       struct response *response)
{
    const struct link_answer *answer = &channel->answer;
    enum link_status status = pass_to_link(channel, bytes, length);
    if (status == LINK_UNDELIVERABLE && !is_still_alive(channel))
        status = LINK_LOST;
    if (status != LINK_OK)
        return give_up(channel, status);
    size_t data_length = answer->length - 2;
    if (data_length > RESPONSE_MAX_DATA - response->length) {
        problem_set(&channel->problem, _("an answer of %zu data bytes is over the limit of %d"),
                    response->length + data_length, RESPONSE_MAX_DATA);
        return give_up(channel, LINK_GARBLED);
    }
    memcpy(response->data + response->length, answer->bytes, data_length);
    response->length += data_length;
    response->sw = be16_get(answer->bytes + data_length);
    return check_for_cut(channel, response, data_length);
}

enum link_status channel_send_bytes(struct channel *channel, const uint8_t *bytes, size_t length,
                                    struct response *response)
{
    response->length = 0;
    return transmit_bytes(channel, bytes, length, response);
}

static enum link_status transmit(struct channel *channel, const struct apdu *command,
                                 struct response *response)
{
    uint8_t bytes[APDU_MAX_COMMAND];
    size_t length = apdu_encode(command, bytes);
    if (channel->link->uses_t0 && command->lc > 0 && command->le > 0)
        length--; /* T=0 has no place for both */
    return transmit_bytes(channel, bytes, length, response);
}

static size_t length_named_by(status_word sw)
{
    return sw & 0xFF ? sw & 0xFF : APDU_MAX_LE;
}

static enum link_status transmit_with_le(struct channel *channel, const struct apdu *command,
                                         struct response *response)
{
    enum link_status status = transmit(channel, command, response);
    if (status != LINK_OK || !channel->link->uses_t0 || command->lc > 0 ||
        command->le != APDU_MAX_LE || !sw_names_length(response->sw))
        return status;
    struct apdu again = *command;
    again.le = length_named_by(response->sw);
    return transmit(channel, &again, response);
}

static enum link_status get_response(struct channel *channel, size_t length,
                                     struct response *response)
{
    return transmit_with_le(channel, &(struct apdu){CLA_PLAIN, INS_GET_RESPONSE, .le = length},
                            response);
}

enum link_status channel_exchange(struct channel *channel, const struct apdu *command,
                                  struct response *response)
{
    response->sw = 0;
    response->length = 0;
    enum link_status status = transmit_with_le(channel, command, response);

    /* Under T=0 a warning may come first, and its data only on request (ISO/IEC 7816-3, case 4). */
    status_word warning = 0;
    if (status == LINK_OK && channel->link->uses_t0 && command->lc > 0 && command->le > 0 &&
        sw_is_warning(response->sw) && response->length == 0) {
        warning = response->sw;
        status = get_response(channel, APDU_MAX_LE, response);
    }
    for (int round = 0; status == LINK_OK && sw_has_more_data(response->sw); round++) {
        if (round == MOST_GET_RESPONSES) {
            problem_set(&channel->problem,
                        _("the card still answers 61xx after %d GET RESPONSE commands"), round);
            return give_up(channel, LINK_GARBLED);
        }
        channel->saw_61xx = true;
        status = get_response(channel, length_named_by(response->sw), response);
    }
    if (warning)
        response->sw = warning;
    return status;
}

static bool is_same_card(struct channel *channel)
{
    char identity[sizeof channel->card];
    channel->identify(&channel->atr, identity);
    if (!channel->card[0])
        memcpy(channel->card, identity, sizeof identity);
    return channel->takes_any_card || strcmp(channel->card, identity) == 0 ||
           problem_set(&channel->problem, _("the card %s has taken the place of %s"), identity,
                       channel->card);
}

bool channel_reset(struct channel *channel, enum reset_kind kind)
{
    channel->broken =
        !channel->link->operations->reset(channel->link, kind, &channel->atr, &channel->problem) ||
        (kind == RESET_COLD && !is_same_card(channel));
    channel->link->mute_power_ups += channel->broken;
    if (channel->broken)
        trace_remark(channel->trace, _("no reset: %s"), channel->problem.text);
    else
        trace_add(channel->trace, kind == RESET_COLD ? TRACE_COLD_RESET : TRACE_WARM_RESET,
                  channel->atr.bytes, channel->atr.length);
    return !channel->broken;
}

void channel_release(struct channel *channel)
{
    channel->broken = true;
    if (channel->link->operations->release)
        channel->link->operations->release(channel->link);
}

bool channel_recover(struct channel *channel)
{
    channel->broken = true;
    double deadline = clock_seconds() + 2 * channel->link->timeout;
    for (int tries = 0;
         tries < MOST_RECOVERY_TRIES && (channel->link->timeout == 0 || clock_seconds() < deadline);
         tries++) {
        if (channel->link->operations->reconnect &&
            !channel->link->operations->reconnect(channel->link, &channel->problem)) {
            trace_remark(channel->trace, _("no card: %s"), channel->problem.text);
            return false;
        }
        if (channel_reset(channel, RESET_COLD))
            return true;
    }
    return false;
}

bool channel_power_cycle(struct channel *channel)
{
    return (!channel->broken && channel_reset(channel, RESET_COLD)) || channel_recover(channel);
}
