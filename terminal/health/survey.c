#include "survey.h"

#include "flows.h"
#include "hex.h"
#include "resets.h"
#include "state.h"
#include "test_data.h"

#include <string.h>

static void take_card_factor(struct terminal *t)
{
    struct atr_facts facts;
    if (t->survey.card_factor_is_given || !atr_parse(&t->channel->atr, &facts) ||
        facts.historical_length < FACTOR_LENGTH)
        return;
    memcpy(t->survey.factors.card, facts.historical, FACTOR_LENGTH);
    t->survey.has_card_factor = true;
}

/* Each way that part 4 has to ask, so that a fault in one does not cost all the keys. */
static void take_city_code(struct terminal *t)
{
    enum { DECIMAL_TAG = 57, HEX_TAG = 0x57, CODE_AT = 2 };
    size_t length = record_length(DDF1_EF05, CITY_CODE_RECORD);
    const struct command ways[] = {
        read_record(CITY_CODE_RECORD),
        with_le(read_record(CITY_CODE_RECORD), length),
        read_record_by_tag(DECIMAL_TAG),
        read_record_by_tag(HEX_TAG),
    };
    send_command(t, select_ef(DDF1_EF05));
    for (size_t i = 0; i < COUNT_OF(ways); i++) {
        struct response response = send_command(t, ways[i]);
        if (response.sw != SW_OK || response.length <= CODE_AT ||
            (response.data[0] != DECIMAL_TAG && response.data[0] != HEX_TAG))
            continue;
        bool hex_tags = response.data[0] == HEX_TAG;
        t->model.known.choices[TAGS_ARE_HEX] = truth_of(hex_tags);
        t->survey.has_province_factor = true;
        province_factor_of(response.data[CODE_AT], t->survey.factors.province);
        note_reading(
            t, hex_tags ? _("Tags are the tables' numbers read as hex: 57 is stored as 57")
                        : _("Tags are the tables' numbers read as decimal: 57 is stored as 39"));
        return;
    }
}

/* Only the card can show that bytes of that form are its own: its keys are diversified by them. */
static void try_type_b_bytes(struct terminal *t)
{
    struct atr_facts facts;
    if (!atr_parse(&t->channel->atr, &facts) || !facts.looks_like_type_b)
        return;
    if (t->survey.card_factor_is_given) {
        t->survey.type_b_bytes_are_own =
            memcmp(t->survey.factors.card, facts.historical, FACTOR_LENGTH) == 0;
        return;
    }
    if (!keyring_has(t->keys, IRK_DDF1, FIRST_KEY_VERSION) || !t->survey.has_province_factor ||
        t->keys->catalog.keys[IRK_DDF1].levels == 0)
        return;
    memcpy(t->survey.factors.card, facts.historical, FACTOR_LENGTH);
    t->survey.has_card_factor = true;
    struct command command = fresh_internal_authentication(t, FIRST_KEY_VERSION);
    struct response response = send_command(t, command);
    t->survey.type_b_bytes_are_own = t->survey.has_card_factor =
        cryptogram_agrees(t, &command, &response);
}

bool historical_bytes_of(const struct terminal *t, struct atr_facts *facts)
{
    bool parsed = atr_parse(&t->channel->atr, facts);
    if (facts->looks_like_type_b && t->survey.type_b_bytes_are_own)
        facts->historical_length = ATQB_BYTES;
    return parsed;
}

static status_word select_from_mf(struct terminal *t, enum df df)
{
    status_word sw = send_command(t, select_df(MF)).sw;
    if (df != MF)
        sw = send_command(t, select_df(DDF1)).sw;
    return df > DDF1 ? send_command(t, select_df(df)).sw : sw;
}

void survey_card(struct terminal *t)
{
    take_card_factor(t);
    status_word sw = select_from_mf(t, DDF1);
    if (sw == SW_NOT_SUPPORTED && send_command(t, get_challenge()).sw == SW_NOT_SUPPORTED) {
        t->ledger.unusable[MF] = ENDED_BEFORE_RUN;
    } else if (!sw_is_error(sw)) {
        take_city_code(t);
        try_type_b_bytes(t);
        FOR_EACH_DF (df, APPLICATIONS) {
            sw = select_from_mf(t, df);
            if (sw == SW_FILE_INVALID || sw == SW_LOCKED_FOR_GOOD)
                t->ledger.unusable[df] = ENDED_BEFORE_RUN;
        }
    }
    t->survey.is_done = !stopped(t);
}

static bool explain_disagreement(const struct terminal *t, const struct response *response,
                                 struct problem *problem)
{
    return problem_set(
        problem,
        _("internal authentication does not agree (the card gave %s), so this may not be the card "
          "that the keys are for. Likely causes: the keys (IRK_DDF1), their levels (%u), the card "
          "factor (%s), or the cipher (%s). --trust-card goes on regardless"),
        describe_answer(response).text, t->keys->catalog.keys[IRK_DDF1].levels,
        hex_excerpt(t->survey.factors.card, FACTOR_LENGTH).text, t->keys->cipher);
}

bool confirm_card(struct terminal *t, struct problem *problem)
{
    status_word sw = select_from_mf(t, DDF1);
    if (!stopped(t) && sw != SW_OK)
        return problem_set(problem,
                           _("SELECT of DDF1 gave %s, so this may not be a personalised health "
                             "card; --trust-card goes on regardless"),
                           sw_describe(sw).text);
    if (!keyring_has(t->keys, IRK_DDF1, FIRST_KEY_VERSION)) {
        note_reading(
            t,
            _("The card was not confirmed by internal authentication, as IRK_DDF1 is not at hand"));
    } else {
        struct command command = fresh_internal_authentication(t, FIRST_KEY_VERSION);
        struct response response = send_command(t, command);
        if (!cryptogram_agrees(t, &command, &response) && !stopped(t))
            return explain_disagreement(t, &response, problem);
    }
    t->survey.confirmed = !stopped(t);
    return true;
}
