/* The one way to the card: it keeps the ledger, and holds back what would harm a sample unasked. */
#include "terminal.h"

#include "delivery.h"
#include "hex.h"

#include <stdlib.h>
#include <string.h>

static bool destroys(const struct command *command)
{
    const struct apdu *apdu = &command->apdu;
    return apdu->ins == INS_CARD_BLOCK ||
           (apdu->ins == INS_APPLICATION_BLOCK && apdu->p2 != BLOCK_TEMPORARILY);
}

static bool may_lock(const struct terminal *t, const struct command *command)
{
    bool wrong_mac = command->wrong_byte && command->protection != WITH_CRYPTOGRAM;
    bool is_open = t->df != NO_DF && t->df != MF && !(t->ledger.locked_dfs & ONLY(t->df));
    return is_open && (wrong_mac || command->apdu.ins == INS_APPLICATION_BLOCK);
}

static void guard_key(struct terminal *t, const struct command *command)
{
    const struct key_state *state = &t->ledger.keys[command->key];
    status_word rejection = state->rejections[command->version];
    if (rejection)
        trial_error(t->trial,
                    "%s is not tried again, as the card answered %s to it; check its value, id and "
                    "levels in the profile",
                    key_name(command->key), sw_describe(rejection).text);
    else if (command->wrong_byte && state->nearly_spent && !t->may_destroy)
        trial_error(t->trial, "%s has too few tries left for a wrong cryptogram",
                    key_name(command->key));
}

static void guard(struct terminal *t, const struct command *command)
{
    enum df df = command->selects_df;
    if (is_interrupted(t))
        trial_error(t->trial, "not finished: the run was interrupted");
    else if (t->unusable[MF] || (df != NO_DF && t->unusable[df]))
        trial_error(t->trial, "%s %s; use a fresh sample",
                    t->unusable[MF] ? "the card" : dfs[df].name,
                    t->unusable[t->unusable[MF] ? MF : df]);
    else if (destroys(command) && !t->may_destroy)
        trial_error(
            t->trial,
            "a case that is not destructive tried to block for good; this is a defect of rhctest");
    else if (may_lock(t, command) && (t->cannot_unlock || t->df == DDF1))
        trial_error(t->trial,
                    "%s is not put at risk of a lock, as there is no working way to unlock it",
                    dfs[t->df].name);
    else if (command_writes_a_file(command) && t->ef != NO_EF && !(t->saved_files & ONLY(t->ef)))
        trial_error(t->trial, "%s could not be read and saved, so nothing is written to it",
                    efs[t->ef].name);
    else if (command->protection == WITH_CRYPTOGRAM)
        guard_key(t, command);
}

static void follow_selection(struct terminal *t, const struct command *command, status_word sw)
{
    t->fresh_right = 0;
    if (sw_is_error(sw) && sw != SW_LOCKED_FOR_GOOD)
        return;
    if (command->selects_ef != NO_EF) {
        t->ef = t->df == command->selects_df && !sw_is_error(sw) ? command->selects_ef : NO_EF;
        return;
    }
    enum df df =
        sw_is_error(sw) ? NO_DF : command->selects_df; /* after 9303 a card may be anywhere */
    t->rights = df == t->df ? t->rights : 0;
    t->df = df;
    t->ef = NO_EF;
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
        t->rights |= t->fresh_right;
    } else if (ins == INS_GET_CHALLENGE && worked && response->length == CHALLENGE_LENGTH) {
        memcpy(t->challenge, response->data, CHALLENGE_LENGTH);
    } else if ((ins == INS_APPLICATION_BLOCK || ins == INS_APPLICATION_UNBLOCK) && worked) {
        t->rights = 0; /* a card may end them there, and forget its EF */
        t->ef = NO_EF;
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
                "the answer ended in %04X, and was another when asked again, so "
                "it may have been cut off",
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
    witnesses_enter(&t->witnesses, t->channel->trace, t->ef, command, span);
    ledger_enter(&t->ledger, t->keys, t->df, t->ef, command, response->sw);
    follow(t, command, response);
    return status;
}

void stop_at_link_error(struct terminal *t, const char *step, const struct problem *trouble)
{
    if (!stopped(t) && t->trial->outcome.verdict == VERDICT_PASS)
        t->trial->outcome.unfinished = true;
    trial_error(t->trial, "%s: %s", step, trouble->text);
}

struct response send_under_test(struct terminal *t, struct command command)
{
    struct response response;
    struct problem trouble;
    enum delivery delivery = deliver(t, &command, &response, &trouble);
    if (delivery == HANGS)
        trial_stop_at(t->trial, VERDICT_FAIL, describe_step(t, &command).text, "an answer",
                      MUTE_TWICE);
    else if (delivery != ANSWERED) /* after a reset the answer may no longer show what it should */
        stop_at_link_error(t, describe_step(t, &command).text, &trouble);
    return stopped(t) ? (struct response){0} : response;
}

struct response send_command(struct terminal *t, struct command command)
{
    struct response response = {0};
    struct apdu sealed;
    if (t->judging)
        return send_under_test(t, command);
    if (!stopped(t) && seal_command(t, &command, &sealed) &&
        send_sealed(t, &command, &sealed, &response) != LINK_OK)
        stop_at_link_error(t, describe_step(t, &command).text, &t->channel->problem);
    return response;
}

void forget_position(struct terminal *t)
{
    t->df = MF;
    t->ef = NO_EF;
    t->rights = 0;
}

void note_reading(struct terminal *t, const char *format, ...)
{
    if (stopped(t))
        return;
    va_list arguments;
    va_start(arguments, format);
    char *reading = string_vformat(format, arguments);
    va_end(arguments);
    string_list_add(t->readings, reading);
    free(reading);
}

static const char *place_name(enum df df, enum ef ef)
{
    if (ef != NO_EF)
        return efs[ef].name;
    return df == NO_DF ? NULL : dfs[df].name;
}

static void describe_object(const struct terminal *t, const struct command *command,
                            struct step *step)
{
    const struct apdu *apdu = &command->apdu;
    bool selects = apdu->ins == INS_SELECT;
    const char *place =
        selects ? place_name(command->selects_df, command->selects_ef) : place_name(t->df, t->ef);
    if (selects)
        string_append(step->text, sizeof step->text, " of %s%s",
                      place ? place : hex_excerpt(apdu->data, apdu->lc).text,
                      apdu->p1 == SELECT_BY_NAME ? " by name" : "");
    if (command->protection == WITH_CRYPTOGRAM)
        string_append(step->text, sizeof step->text, " with %s", key_name(command->key));
    if (command->version != FIRST_KEY_VERSION)
        string_append(step->text, sizeof step->text, " (version %02X)", command->version);
    if (!selects && place)
        string_append(step->text, sizeof step->text, " in %s", place);
}

struct step describe_step(const struct terminal *t, const struct command *command)
{
    struct step step = {""};
    string_append(step.text, sizeof step.text, "%s", apdu_name(command->apdu.ins));
    describe_object(t, command, &step);
    if (command->apdu.ins == INS_APPLICATION_BLOCK && command->apdu.p2 == BLOCK_FOR_GOOD)
        string_append(step.text, sizeof step.text, ", for good");
    if (command->wrong_byte)
        string_append(step.text, sizeof step.text, ", with a wrong bit in byte %zu of the %s",
                      command->wrong_byte,
                      command->protection == WITH_CRYPTOGRAM ? "cryptogram" : "MAC");
    if (command->twist)
        string_append(step.text, sizeof step.text, ", %s", command->twist);
    return step;
}
