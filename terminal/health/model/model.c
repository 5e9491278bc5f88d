/* Tries an exchange in each place where the card may be. What is known next is what any allows. */
#include "verdict.h"

#include <string.h>

static const struct behaviour *behaviour_of(uint8_t ins)
{
    static const struct behaviour *const behaviours[] = {
        &get_challenge_behaviour,
        &read_binary_behaviour,
        &update_binary_behaviour,
        &select_behaviour,
        &external_authentication_behaviour,
        &read_record_behaviour,
        &update_record_behaviour,
        &internal_authentication_behaviour,
        &write_record_behaviour,
        &erase_record_behaviour,
        &application_block_behaviour,
        &application_unblock_behaviour,
        &card_block_behaviour,
    };
    for (size_t i = 0; i < COUNT_OF(behaviours); i++)
        if (behaviours[i]->ins == ins)
            return behaviours[i];
    return NULL;
}

void model_init(struct model *model, const struct key_catalog *keys)
{
    model->keys = keys;
    model->rules_tried = 0;
    knowledge_init(&model->known);
    model_forget_sample(model);
}

void model_forget_sample(struct model *model)
{
    knowledge_forget_sample(&model->known);
    memset(model->last_challenge, 0, sizeof model->last_challenge);
    model->has_last_challenge = false;
    FOR_EACH_EF (file, ALL_FILES)
        known_file_forget(&model->files[file], file);
}

struct place {
    enum df df;
    unsigned ef;
    enum lock_state lock;
};

/* Each DF with each of its files, or none or a foreign one, in each state of its lock. */
enum { MOST_PLACES = (EF_COUNT + 2 * (DF_COUNT + 1)) * LOCK_STATES };

/* The likeliest comes first. */
static size_t list_places(const struct knowledge *known, struct place places[MOST_PLACES])
{
    const struct session *session = &known->session;
    size_t count = 0;
    for (unsigned i = 0; i <= NO_DF; i++) {
        enum df df = (session->likely_df + i) % (NO_DF + 1);
        if (!(session->dfs & ONLY(df)))
            continue;
        unsigned files =
            session->efs & ((df == NO_DF ? 0 : dfs[df].files) | FROM_TO(NO_EF, FOREIGN_EF));
        unsigned locks = df == NO_DF ? ONLY(APP_OPEN) : known->locks[df];
        files = files ? files : ONLY(NO_EF);
        for (unsigned ef = next_member(files, 0); ef <= FOREIGN_EF; ef = next_member(files, ef + 1))
            for (enum lock_state lock = APP_OPEN; lock < LOCK_STATES; lock++)
                if (locks & ONLY(lock))
                    places[count++] = (struct place){df, ef, lock};
    }
    return count;
}

static void set_up(struct situation *s, const struct model *model, const struct knowledge *known,
                   const struct exchange *exchange, struct place place)
{
    s->model = model;
    s->known = known;
    s->exchange = exchange;
    s->command = exchange->command;
    s->df = place.df;
    s->ef = place.ef;
    s->lock = place.lock;
    s->demand_count = 0;
    s->is_unspecified = false;
    s->success = SW_OK;
    s->needed_right = NO_KEY;
    s->is_breach = false;
    s->next = *known;
    s->next.session.dfs = ONLY(place.df);
    s->next.session.efs = ONLY(place.ef);
    if (place.df != NO_DF)
        s->next.locks[place.df] = (uint8_t)ONLY(place.lock);
    /* Part 4, 5.4.3.1. */
    demand(s, RULE_CARD_BLOCK, known->works, SW_NOT_SUPPORTED)->fact = &s->next.works;
    behaviour_of(s->command->ins)->demand(s);
}

static void take_answer(struct situation *s, const struct response *response)
{
    s->response = response;
    s->succeeded =
        response->sw == SW_OK || (response->sw == SW_FILE_INVALID && s->command->ins == INS_SELECT);
}

static void follow(struct situation *s)
{
    const struct behaviour *behaviour = behaviour_of(s->command->ins);
    learn_from_status(s);
    if (s->response->sw != SW_NOT_SUPPORTED && s->known->works == MAYBE)
        s->next.works = YES;
    if (s->next.session.has_challenge == YES) /* any command may end it */
        s->next.session.has_challenge = MAYBE;
    if (behaviour->follow)
        behaviour->follow(s);
}

/* The places that an exchange leaves open, and what is known in all of them together. */
struct outlook {
    size_t count;
    struct knowledge known;
    struct place places[MOST_PLACES];
};

static void outlook_add(struct outlook *outlook, const struct situation *s)
{
    if (outlook->count == 0)
        outlook->known = s->next;
    else
        knowledge_join(&outlook->known, &s->next);
    outlook->places[outlook->count++] = (struct place){s->df, s->ef, s->lock};
}

static void follow_files(struct model *model, const struct exchange *exchange,
                         const struct place *places, size_t count, bool for_sure)
{
    const struct behaviour *behaviour = behaviour_of(exchange->command->ins);
    struct situation s;
    for (size_t i = 1; i < count; i++)
        for_sure &= places[i].ef == places[0].ef;
    for (size_t i = 0; behaviour->follow_file && i < (for_sure ? 1 : count); i++) {
        if (places[i].ef >= EF_COUNT)
            continue;
        set_up(&s, model, &model->known, exchange, places[i]);
        take_answer(&s, exchange->response);
        behaviour->follow_file(&s, &model->files[s.ef], for_sure);
    }
}

static void settle(struct knowledge *known, const struct knowledge *next)
{
    *known = *next;
    for (enum df df = MF; df <= NO_DF; df++)
        if (known->session.dfs == ONLY(df))
            known->session.likely_df = df;
}

/* The rules about the data in an answer, which only one that is looked into can try. */
static unsigned rules_tried_by_data(const struct situation *s)
{
    uint8_t ins = s->command->ins;
    if (s->is_unspecified || !s->succeeded || s->response->length == 0)
        return sw_counts_tries(s->response->sw) ? ONLY(RULE_TRIES) : 0;
    if (ins == INS_READ_BINARY || ins == INS_READ_RECORD)
        return ONLY(RULE_CONTENTS) |
               ONLY(ins == INS_READ_RECORD ? RULE_RECORD_FORMAT : RULE_BOUNDS);
    if (ins == INS_SELECT)
        return ONLY(RULE_FCI) | ONLY(RULE_SELECTION);
    return ins == INS_GET_CHALLENGE ? ONLY(RULE_CHALLENGE) : 0;
}

static bool is_allowed(struct situation *s, struct breach *breach)
{
    const struct behaviour *behaviour = behaviour_of(s->command->ins);
    if (!status_is_allowed(s)) {
        if (breach)
            explain_status(s, breach);
        return false;
    }
    struct breach unheard;
    return s->is_unspecified || !behaviour->inspect ||
           behaviour->inspect(s, breach ? breach : &unheard);
}

/* A command that part 4 has not may do anything, if it works. */
static void follow_foreign_command(struct model *model, bool may_have_run)
{
    if (model->known.session.has_challenge == YES)
        model->known.session.has_challenge = MAYBE;
    if (may_have_run)
        model_forget_sample(model);
}

static void look_ahead(struct model *model, const struct exchange *exchange,
                       const struct place *places, size_t count, bool only_allowed,
                       struct outlook *outlook)
{
    struct situation s;
    unsigned tried_everywhere = ~0U;
    for (size_t i = 0; i < count; i++) {
        set_up(&s, model, &model->known, exchange, places[i]);
        take_answer(&s, exchange->response);
        if (only_allowed && !is_allowed(&s, NULL))
            continue;
        tried_everywhere &= rules_tried_by(&s) | rules_tried_by_data(&s);
        s.is_breach = !only_allowed;
        follow(&s);
        outlook_add(outlook, &s);
    }
    if (outlook->count > 0)
        model->rules_tried |= tried_everywhere;
}

bool model_judge(struct model *model, const struct exchange *exchange, struct breach *breach)
{
    const struct response *response = exchange->response;
    if (!behaviour_of(exchange->command->ins)) {
        follow_foreign_command(model, !sw_is_error(response->sw));
        return true;
    }
    struct place places[MOST_PLACES];
    struct outlook outlook;
    size_t count = list_places(&model->known, places);
    outlook.count = 0;
    outlook.known = model->known;
    look_ahead(model, exchange, places, count, true, &outlook);
    bool allowed = outlook.count > 0;
    if (!allowed) {
        struct situation s;
        set_up(&s, model, &model->known, exchange, places[0]);
        take_answer(&s, response);
        is_allowed(&s, breach);
        model->rules_tried |= ONLY(breach->rule);
        look_ahead(model, exchange, places, count, false, &outlook);
        if (response->sw == SW_NO_CURRENT_EF)
            outlook.known.session.efs |= ONLY(NO_EF);
    }
    follow_files(model, exchange, outlook.places, outlook.count, true);
    settle(&model->known, &outlook.known);
    if (exchange->command->ins == INS_GET_CHALLENGE && response->length == CHALLENGE_LENGTH) {
        memcpy(model->last_challenge, response->data, CHALLENGE_LENGTH);
        model->has_last_challenge = true;
    }
    return allowed;
}

/* It may have done nothing, succeeded, or cost a try. */
void model_miss_answer(struct model *model, const struct exchange *exchange)
{
    static const struct response outcomes[] = {{SW_UNSPECIFIED, .length = 0}, {SW_OK, .length = 0}};
    if (!behaviour_of(exchange->command->ins)) {
        follow_foreign_command(model, exchange->command->ins != INS_GET_RESPONSE);
        return;
    }
    struct place places[MOST_PLACES];
    size_t count = list_places(&model->known, places);
    struct knowledge next = model->known;
    struct exchange imagined = *exchange;
    struct situation s;
    imagined.seal_is_right = MAYBE;
    for (size_t i = 0; i < COUNT_OF(outcomes) * count; i++) {
        imagined.response = &outcomes[i / count];
        set_up(&s, model, &model->known, &imagined, places[i % count]);
        take_answer(&s, imagined.response);
        follow(&s);
        knowledge_join(&next, &s.next);
    }
    follow_files(model, &imagined, places, count, false);
    next.session.has_challenge = MAYBE;
    FOR_EACH_DF (df, exchange->command->ins == INS_SELECT ? ALL_DFS : 0)
        next.locks[df] = model->known.locks[df];
    next.ids_in_doubt = model->known.ids_in_doubt;
    settle(&model->known, &next);
}

/* Part 6, 5.4.4.2-6. Which DF is current then is not said. */
void model_foresee_reset(struct knowledge *known)
{
    known->session = (struct session){ALL_DFS | ONLY(NO_DF), ONLY(NO_EF), MF, .has_challenge = NO};
    knowledge_may_forget_mac_errors(known, MAC_ERRORS_OUTLAST_RESET);
    knowledge_may_forget_mac_errors(known, MAC_ERRORS_OUTLAST_SELECT);
}

void model_reset(struct model *model, enum truth arrives)
{
    struct knowledge before = model->known;
    model_foresee_reset(&model->known);
    if (arrives != YES)
        knowledge_join(&model->known, &before);
    model->known.session.likely_df = MF;
}

struct forecast model_foresee(const struct model *model, struct knowledge *known,
                              const struct exchange *exchange)
{
    struct place places[MOST_PLACES];
    struct response response;
    struct situation s;
    list_places(known, places);
    set_up(&s, model, known, exchange, places[0]);
    response.length = 0;
    response.sw = likeliest_status(&s);
    if (response.sw == SW_TRIES_LEFT && exchange->key != NO_KEY)
        response.sw = (status_word)(response.sw + known->tries_left[exchange->key].most - 1);
    take_answer(&s, &response);
    follow(&s);
    bool has_one_file = known->session.efs == ONLY(s.ef) || s.lock != APP_OPEN ||
                        !behaviour_of(s.command->ins)->follow_file;
    struct forecast forecast = {response.sw, has_one_file && has_one_outcome(&s)};
    settle(known, &s.next);
    return forecast;
}
