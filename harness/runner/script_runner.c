#include "clock.h"
#include "hex.h"
#include "run_results.h"
#include "script.h"
#include "script_answers.h"

#include <string.h>

/* A script that speaks of 61xx, 6Cxx or GET RESPONSE handles them itself. */
static enum link_status send_step(const struct script_step *step, const struct script_step *next,
                                  struct channel *channel, struct response *response)
{
    struct apdu apdu;
    bool expects_length = step->expected && answer_tells_length(step->expected);
    if (expects_length || (next && next->command[1] == INS_GET_RESPONSE) ||
        !apdu_decode(step->command, step->length, &apdu))
        return channel_send_bytes(channel, step->command, step->length, response);
    return channel_exchange(channel, &apdu, response);
}

static void judge_step(const struct script_step *step, const struct script_step *next,
                       struct channel *channel, struct trial *trial)
{
    struct response response;
    uint8_t bytes[RESPONSE_MAX_DATA + 2];
    char got[2 * sizeof bytes + 1];
    if (send_step(step, next, channel, &response) != LINK_OK) {
        trial_error(trial, "%s", channel->problem.text);
        return;
    }
    hex_encode(bytes, response_encode(&response, bytes), got);
    const struct vocabulary *vocabulary = trace_vocabulary(channel->trace);
    struct sw_text status = sw_describe_in(vocabulary, response.sw);
    if (!step->expected) {
        trial_skip(trial, _("sent, and answered with %s; add an expected answer to have it judged"),
                   status.text);
    } else if (!answer_matches(step->expected, got)) {
        bool has_secret = command_secret_length(vocabulary, step->command, step->length) > 0;
        trial_stop_at(trial, VERDICT_FAIL,
                      hex_excerpt(step->command, has_secret ? SECRET_OFFSET : step->length).text,
                      step->expected, response.length ? got : status.text);
    }
}

static struct case_result describe_step(const struct script_step *step,
                                        const struct vocabulary *vocabulary)
{
    const char *name = command_name_in(vocabulary, step->command, step->length);
    return (struct case_result){
        .id = string_format("line-%u", step->line),
        .suite = string_copy("script"),
        .clause = string_copy("script"),
        .clause_title = string_copy(_("The script's commands")),
        .title = string_copy(name),
        .title_zh = string_copy(name),
        .requirement = step->expected ? string_format(_("The card answers %s."), step->expected)
                                      : string_copy(_("The script expects no answer here.")),
    };
}

static void run_step(const struct script_step *step, const struct script_step *next,
                     struct channel *channel, struct case_result *result)
{
    struct trial trial = {trace_recent_of, channel->trace, .stopped = false};
    struct channel_meter before = channel->meter;
    double start = clock_seconds();
    trace_begin(channel->trace, result->id, result->title);
    judge_step(step, next, channel, &trial);
    result->outcome = trial.outcome;
    result->apdus = channel->meter.commands - before.commands;
    result->card_seconds = channel->meter.seconds - before.seconds;
    result->seconds = clock_seconds() - start;
}

void script_run(const struct script *script, struct channel *channel, bool keep_going,
                const volatile sig_atomic_t *interrupted, struct results *results)
{
    const struct script_step *end = script->steps + script->count;
    struct problem stop = {""};
    results->cases = memory_new(script->count * sizeof *results->cases);
    for (const struct script_step *step = script->steps; step < end; step++) {
        if (interrupted && *interrupted)
            problem_set(&stop, _("the script was interrupted"));
        if (step->length == 0 && !stop.text[0] && !channel_power_cycle(channel)) {
            problem_set(&stop, _("the reset in line %u failed: %s"), step->line,
                        channel->problem.text);
            string_list_add(&results->troubles, stop.text);
        }
        if (step->length == 0)
            continue;
        struct case_result *result = &results->cases[results->count++];
        *result = describe_step(step, trace_vocabulary(channel->trace));
        if (stop.text[0]) {
            set_not_run(&result->outcome, stop.text);
            continue;
        }
        run_step(step, step + 1 < end ? step + 1 : NULL, channel, result);
        results->seconds += result->seconds;
        if (result->outcome.verdict == VERDICT_ERROR ||
            (result->outcome.verdict == VERDICT_FAIL && !keep_going))
            problem_set(&stop,
                        result->outcome.verdict == VERDICT_FAIL
                            ? _("line %u went wrong; --keep-going sends the rest")
                            : _("line %u went wrong"),
                        step->line);
    }
    results->finished = true;
}
