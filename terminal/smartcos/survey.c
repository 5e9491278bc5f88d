#include "survey.h"

#include "commands.h"
#include "exchange.h"
#include "hex.h"
#include "life_cycle.h"
#include "words.h"

void sc_forget_card(struct terminal *t, bool was_made_blank)
{
    t->condition = SC_NOT_SURVEYED;
    t->was_made_blank = was_made_blank;
    t->names_given = 0;
    t->shared_df = 0;
}

static bool power_up(struct terminal *t)
{
    struct channel *channel = t->bench->channel;
    if (!sc_stopped(t) && !channel_power_cycle(channel)) {
        t->trial->outcome.unfinished = true;
        trial_error(t->trial, _("the card cannot be reset: %s"), channel->problem.text);
    }
    return !sc_stopped(t) && sc_card_is_the_same(t);
}

static status_word select_mf(struct terminal *t)
{
    struct response answer;
    struct sc_command command = sc_select_directory(SC_MF_FID);
    sc_send_unjudged(t, &command.apdu, &answer);
    return answer.sw;
}

void sc_erase(struct terminal *t)
{
    struct sc_command erase = sc_command_of(SC_CREATE_FILE, 0, 0, t->transport_code, DES_KEY);
    struct response answer;
    erase.apdu.ins = SC_INS_ERASE;
    if (t->erase_has_failed || t->code_was_refused || !power_up(t) || !sc_atr_is_of_family(t) ||
        !sc_send_unjudged(t, &erase.apdu, &answer))
        return;
    t->code_was_refused = sw_counts_tries(answer.sw);
    t->erase_has_failed = answer.sw != SW_OK;
    if (t->erase_has_failed)
        string_list_addf(&t->results->notes, _("The card was not erased: the command gave %s"),
                         sc_describe_answer(&answer).text);
    else
        sc_forget_card(t, false);
}

static bool may_erase(const struct terminal *t, struct sc_atr atr)
{
    return t->bench->erases && !t->bench->rig->restore && atr.is_smartcos &&
           (atr.life == SC_LIFE_BEGUN || atr.life == SC_LIFE_ENDED);
}

static void say_why_unfit(const struct terminal *t, status_word selection, struct problem *problem)
{
    const struct atr *bytes = &t->bench->channel->atr;
    struct sc_atr atr = sc_atr_read(bytes);
    if (!atr.is_smartcos)
        problem_set(problem,
                    _("the ATR %s is not that of a blank SmartCOS card, so nothing is written"),
                    hex_excerpt(bytes->bytes, bytes->length).text);
    else if (atr.life == SC_LIFE_BLOCKED || atr.life == SC_LIFE_CODE_LOCKED)
        problem_set(problem,
                    _("the card can serve no case (its ATR says: %s); use a blank card, or a "
                      "restore command"),
                    sc_describe_life(atr.life));
    else if (atr.life != SC_LIFE_BLANK)
        problem_set(
            problem,
            _("the card is not blank (its ATR says: %s), so nothing is written; use a blank "
              "card, a restore command or erase = yes"),
            sc_describe_life(atr.life));
    else
        problem_set(problem,
                    _("the card is not blank (SELECT of the MF gave %04X), so nothing is "
                      "written"),
                    selection);
}

void sc_survey(struct terminal *t, struct problem *problem)
{
    const struct atr *bytes = &t->bench->channel->atr;
    sc_model_start(t->model, t->transport_code, t->was_made_blank, t->held);
    if (power_up(t) && may_erase(t, sc_atr_read(bytes))) {
        t->blank_atr = *bytes;
        sc_erase(t);
        power_up(t);
    }
    struct sc_atr atr = sc_atr_read(bytes);
    status_word selection = select_mf(t);
    if (sc_stopped(t))
        return;
    t->blank_atr = *bytes;
    bool is_blank = atr.is_smartcos && atr.life == SC_LIFE_BLANK && sw_is_error(selection);
    t->condition = is_blank ? SC_BLANK : SC_UNFIT;
    if (!is_blank)
        say_why_unfit(t, selection, problem);
}

void sc_judge_blankness(struct terminal *t, bool by_atr, const struct problem *why_unfit)
{
    struct sc_atr atr = sc_atr_read(&t->bench->channel->atr);
    if (by_atr && select_mf(t) == SW_NOT_SUPPORTED) {
        sc_judge_atr(t);
    } else if (!by_atr && atr.is_smartcos && atr.life == SC_LIFE_BLANK) {
        t->has_begun = true;
        sc_send(t, sc_select_directory(SC_MF_FID));
    }
    trial_error(t->trial, "%s", why_unfit->text);
}

bool sc_make_blank(struct terminal *t)
{
    struct problem problem;
    struct rig *rig = t->bench->rig;
    if (sc_stopped(t) || (!rig->restore && (!t->bench->erases || t->erase_has_failed)))
        return false;
    if (!rig->restore)
        sc_erase(t);
    else if (bench_restore(t->bench, rig, &problem))
        sc_forget_card(t, true);
    else
        trial_error(t->trial, "%s", problem.text);
    if (t->condition != SC_NOT_SURVEYED)
        return false;
    sc_survey(t, &problem);
    if (t->condition == SC_UNFIT)
        trial_error(t->trial, "%s", problem.text);
    return !sc_stopped(t);
}
