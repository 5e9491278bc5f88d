#include "health_log_judge.h"

#include "hex.h"
#include "log_signs.h"
#include "model/fci.h"
#include "model/model.h"
#include "steps.h"

#include <string.h>

_Static_assert((int)MODEL_RULES <= (int)MOST_LOG_RULES, "each rule has a bit");

struct judge {
    struct model model;
    struct log_doubts *doubts;
    bool follows_pause;
    /* A reader may keep its field on, so a kind of reset counts once it has been seen to work. */
    bool resets_arrive[RESET_WARM + 1];
    bool is_reset_on_trial;
    enum reset_kind last_reset;
    struct knowledge before_reset;
};

static struct log_rule rule_at(size_t number)
{
    const struct rule_text *rule = &model_rules[number];
    return (struct log_rule){rule->name, _(rule->title), _(rule->clause), _(rule->statement)};
}

/* The card's choices go too, as it may be another maker's. */
static void forget_all(struct judge *judge)
{
    model_init(&judge->model, judge->model.keys);
    judge->model.known.ids_in_doubt = judge->doubts->has_other_key_ids;
}

static void *open_judge(const struct key_catalog *keys, struct log_doubts *doubts)
{
    struct judge *judge = memory_new(sizeof *judge);
    judge->model.keys = keys;
    judge->doubts = doubts;
    forget_all(judge);
    return judge;
}

/* Another card would start as after a reset, so it holds no right that this one lacked. */
static void allow_for_other_card(struct judge *judge)
{
    struct session session = judge->model.known.session;
    forget_all(judge);
    judge->model.known.session = session;
    model_reset(&judge->model, MAYBE);
    judge->follows_pause = false;
}

static struct exchange exchange_in(const struct log_entry *entry)
{
    const struct apdu *command = &entry->command;
    return (struct exchange){command, &entry->response, NO_KEY, MAYBE,
                             command->cla == CLA_PLAIN ? command : NULL};
}

static bool is_in_one_df(const struct session *session)
{
    unsigned df = next_member(session->dfs, 0);
    return df < NO_DF && session->dfs == ONLY(df);
}

static struct phrase describe_command(const struct apdu *command, const struct session *session)
{
    enum df selected = df_selected_by(command);
    enum ef file = certain_ef(session);
    unsigned df = next_member(session->dfs, 0);
    if (command->ins == INS_SELECT && command->lc > 0)
        return phrase_of(_("SELECT of %s"), selected == NO_DF
                                                ? hex_excerpt(command->data, command->lc).text
                                                : dfs[selected].name);
    if (file == NO_EF && !is_in_one_df(session))
        return phrase_of("%s", apdu_name(command->ins));
    return phrase_of(_("%s in %s"), apdu_name(command->ins),
                     file == NO_EF ? dfs[df].name : efs[file].name);
}

static void describe_breach(const struct breach *breach, const struct log_entry *entry,
                            const struct session *session, struct log_verdict *verdict)
{
    verdict->is_breach = true;
    verdict->rule = breach->rule;
    message_copy(verdict->step, sizeof verdict->step,
                 describe_command(&entry->command, session).text);
    message_copy(verdict->expected, sizeof verdict->expected, breach->expected);
    message_copy(verdict->got, sizeof verdict->got,
                 breach->rule == RULE_CONTENTS ? breach->difference.got
                                               : describe_answer(&entry->response).text);
}

/* A reset can explain a refusal, or where a SELECT reaches. Neither touches a file's contents. */
static bool hidden_reset_explains(struct model *model, const struct knowledge *before,
                                  const struct log_entry *entry, enum model_rule rule)
{
    struct exchange exchange = exchange_in(entry);
    struct knowledge after = model->known;
    struct breach breach;
    if (!entry->hides_resets || rule == RULE_FCI ||
        (!sw_is_error(entry->response.sw) && entry->command.ins != INS_SELECT))
        return false;
    model->known = *before;
    model_reset(model, MAYBE);
    if (model_judge(model, &exchange, &breach))
        return true;
    model->known = after;
    return false;
}

/* The model leaves a SELECT from an unknown DF open. An FCI with the DF's name settles it. */
static bool fci_is_whole(const struct log_entry *entry, struct model *model, struct breach *breach)
{
    enum df df = df_selected_by(&entry->command);
    if (df == NO_DF || df != df_named_by(&entry->response))
        return true;
    const char *lacks = fci_lacks(df, &entry->response);
    model->rules_tried |= ONLY(RULE_FCI);
    breach->rule = RULE_FCI;
    message_copy(breach->expected, sizeof breach->expected, lacks ? lacks : "");
    return !lacks;
}

static void judge_exchange(struct judge *judge, const struct log_entry *entry,
                           struct log_verdict *verdict)
{
    struct model *model = &judge->model;
    struct exchange exchange = exchange_in(entry);
    struct knowledge before = model->known;
    struct breach breach;
    model->rules_tried = 0;
    bool is_allowed = model_judge(model, &exchange, &breach) && fci_is_whole(entry, model, &breach);
    verdict->was_judged = true;
    verdict->rules_tried = model->rules_tried;
    if (!is_allowed && hidden_reset_explains(model, &before, entry, breach.rule))
        verdict->rules_tried = 0;
    else if (!is_allowed)
        describe_breach(&breach, entry, &before.session, verdict);
    /* Where the DF is in doubt, so is what an id names there, and that proves nothing. */
    if (is_in_one_df(&before.session) && !before.ids_in_doubt)
        judge->doubts->has_other_key_ids |= model->known.ids_in_doubt;
}

/* 61xx shows that a SELECT found its DF. Only the status after the FCI would show a lock. */
static void follow_unfetched_selection(struct model *model, const struct log_entry *entry)
{
    struct log_entry bare = *entry;
    struct knowledge before = model->known;
    struct breach unheard;
    bare.command.le = 0;
    bare.response = (struct response){SW_OK, .length = 0};
    struct exchange exchange = exchange_in(&bare);
    model_judge(model, &exchange, &unheard);
    struct session session = model->known.session;
    knowledge_join(&model->known, &before);
    model->known.session = session;
}

/* Terminals start with DDF1, wherever the card is. No DF of the card's own has another such. */
static void place_before_ddf1(struct session *session)
{
    if (!(session->dfs & ONLY(NO_DF)))
        return;
    session->dfs = (session->dfs & ~ONLY(NO_DF)) | ONLY(MF);
    session->likely_df = MF;
}

static void take_command(struct judge *judge, const struct log_entry *entry,
                         struct log_verdict *verdict)
{
    const struct apdu *command = &entry->command;
    struct model *model = &judge->model;
    struct exchange exchange = exchange_in(entry);
    if (entry->mixes_readers && is_sam_command(command)) {
        judge->doubts->has_sam = true;
        return;
    }
    bool is_unsure = entry->mixes_readers && judge->doubts->has_sam &&
                     may_be_for_sam(entry, &model->known.session);
    verdict->shows_family = shows_health_card(entry);
    verdict->starts_visit =
        judge->follows_pause && command->ins == INS_SELECT && !selects_an_ef(command);
    if (verdict->starts_visit)
        allow_for_other_card(judge);
    if (verdict->shows_family && df_selected_by(command) == DDF1)
        place_before_ddf1(&model->known.session);
    if (entry->kind == LOG_EXCHANGE && !is_unsure)
        judge_exchange(judge, entry, verdict);
    else if (entry->kind == LOG_UNFETCHED && !is_unsure && command->ins == INS_SELECT &&
             sw_has_more_data(entry->response.sw))
        follow_unfetched_selection(model, entry);
    else
        model_miss_answer(model, &exchange);
    if (entry->kind == LOG_UNANSWERED)
        model_reset(model, MAYBE);
}

/* As a run checks its reader: an EF was current before the reset, and now it is or it is not. */
static void try_reset(struct judge *judge, const struct log_entry *entry)
{
    uint8_t ins = entry->command.ins;
    if (entry->response.sw == SW_NO_CURRENT_EF) {
        judge->resets_arrive[judge->last_reset] = true;
    } else if (entry->response.sw == SW_OK && (ins == INS_READ_RECORD || ins == INS_READ_BINARY)) {
        judge->resets_arrive[judge->last_reset] = false;
        knowledge_join(&judge->model.known, &judge->before_reset);
    }
}

static void watch_resets(struct judge *judge, const struct log_entry *entry)
{
    if (judge->is_reset_on_trial && entry->kind == LOG_EXCHANGE)
        try_reset(judge, entry);
    if (entry->kind == LOG_NEW_CARD)
        memset(judge->resets_arrive, 0, sizeof judge->resets_arrive);
    judge->is_reset_on_trial = entry->kind == LOG_RESET && !entry->reset_is_sure &&
                               certain_ef(&judge->model.known.session) != NO_EF;
    judge->last_reset = entry->reset;
}

static void take_entry(void *context, const struct log_entry *entry, struct log_verdict *verdict)
{
    struct judge *judge = context;
    struct session *session = &judge->model.known.session;
    watch_resets(judge, entry);
    switch (entry->kind) {
    case LOG_EXCHANGE:
    case LOG_UNFETCHED:
    case LOG_UNANSWERED:
        take_command(judge, entry, verdict);
        break;
    case LOG_ASIDE: /* any command may end a challenge */
        session->has_challenge = session->has_challenge == NO ? NO : MAYBE;
        break;
    case LOG_RESET:
        judge->before_reset = judge->model.known;
        model_reset(&judge->model,
                    entry->reset_is_sure || judge->resets_arrive[entry->reset] ? YES : MAYBE);
        break;
    case LOG_PAUSE:
        judge->follows_pause = true;
        break;
    case LOG_GAP:
    case LOG_NEW_CARD:
        forget_all(judge);
        break;
    }
}

const struct log_judge_operations health_log_judge = {
    MODEL_RULES, rule_at, N_("no SELECT finds DDF1, one of its applications or one of their files"),
    open_judge, take_entry};
