/* T=0, and commands that the card does not have. */
#include "tools.h"

static void tell_one_more(struct cos_moment *m)
{
    if ((m->response->sw & 0xFF00U) == m->value)
        m->response->sw++;
}

static void answer_at_once(struct cos_moment *m)
{
    struct cos_bytes *waiting = &m->card->session.waiting;
    struct cos_request request = {m->card, m->apdu, .response = m->response};
    cos_answer(&request, waiting->at, waiting->length);
    m->response->sw = SW_OK;
    waiting->length = 0;
}

static void drop_rest(struct cos_moment *m)
{
    m->card->session.waiting.length = 0;
}

static void end_after_part(struct cos_moment *m)
{
    m->response->sw = SW_OK;
}

static void restart_parts(struct cos_moment *m)
{
    size_t length = m->card->session.waiting.length;
    m->card->session.waiting = m->before.waiting;
    m->card->session.waiting.length = length;
}

static void keep_data(struct cos_moment *m)
{
    if (m->card->session.waiting.length == 0)
        m->card->session.waiting = m->before.waiting;
}

static void give_all_for_le_00(struct cos_moment *m)
{
    if (m->apdu->le == APDU_MAX_LE)
        answer_at_once(m);
}

static void drop_data_at_le_00(struct cos_moment *m)
{
    if (m->apdu->le == APDU_MAX_LE)
        drop_rest(m);
}

static void close_transaction(struct cos_moment *m)
{
    m->card->session.pending.is_open = false;
}

/* The value is the class and the INS. */
static void know_one_command(struct cos_moment *m)
{
    if (m->value == (unsigned)(m->apdu->cla << 8 | m->apdu->ins))
        cos_undo(m, SW_WRONG_LENGTH);
}

static const struct cos_fault faults[] = {
    {"rest-dropped-after-part", N_("After a part, GET RESPONSE has no more"), "sc-6.10",
     COS_GET_RESPONSE, SUCCESS, .after = drop_rest, .in_whole_run = true},
    {"part-ends-in-9000", N_("GET RESPONSE ends a part with 9000"), "sc-6.10", COS_GET_RESPONSE,
     SUCCESS, .after = end_after_part},
    {"parts-start-again", N_("Each part of GET RESPONSE starts at the first byte"), "sc-6.10",
     COS_GET_RESPONSE, SUCCESS, .after = restart_parts},
    {"data-outlasts-last-part", N_("GET RESPONSE gives the last part again"), "sc-6.10",
     COS_GET_RESPONSE, SUCCESS, .after = keep_data},
    {"data-outlasts-reset", N_("Data for GET RESPONSE outlasts a reset"), "sc-6.10",
     .reset = keep_data},
    {"le-00-gives-all", N_("GET RESPONSE with Le 00 gives the data"), "sc-6.10", COS_GET_RESPONSE,
     CHECK_LE, .after = give_all_for_le_00},
    {"le-00-drops-data", N_("GET RESPONSE with Le 00 drops the data"), "sc-6.10", COS_GET_RESPONSE,
     CHECK_LE, .after = drop_data_at_le_00},
    {"get-response-closes-transaction", N_("GET RESPONSE closes an open transaction"), "sc-7.5",
     COS_GET_RESPONSE, SUCCESS, .after = close_transaction},
    {"unknown-ins-9000", N_("An unknown INS gives 9000"), "sc-5.2", COS_UNKNOWN_COMMAND, CHECK_INS,
     cos_answers_value, .value = SW_OK},
    {"unknown-ins-6e00", N_("An unknown INS gives 6E00"), "sc-5.2", COS_UNKNOWN_COMMAND, CHECK_INS,
     cos_answers_value, SW_WRONG_CLA, .in_whole_run = true},
};

static const struct cos_rule rules[] = {
    {INITIALIZES | COMPLETES | IN(COS_CRYPT) | IN(COS_INTERNAL_AUTHENTICATION) | IN(COS_SELECT) |
         IN(COS_GET_TRANSACTION_PROVE) | IN(COS_GET_RESPONSE),
     {"61xx-one-more", N_("61xx tells one byte too many"), "sc-5.1", .after = tell_one_more,
      SW_MORE_DATA}},
    {INITIALIZES | COMPLETES | IN(COS_CRYPT) | IN(COS_INTERNAL_AUTHENTICATION) | IN(COS_SELECT) |
         IN(COS_GET_TRANSACTION_PROVE),
     {"data-without-le", N_("its data comes at once, though no Le was sent"), "sc-5.1",
      .after = answer_at_once}},
    {READS | IN(COS_GET_RESPONSE) | IN(COS_GET_BALANCE),
     {"6cxx-one-more", N_("6Cxx tells one byte too many"), "sc-5.1", .check = CHECK_LE,
      tell_one_more, SW_WRONG_LE}},
};

void cos_add_exchange_faults(cos_fault_sink *add)
{
    static const uint16_t hidden[] = {0x0002, 0x04D0, 0x80EE, 0x84FE, 0xB030};
    cos_add_faults(add, faults, COUNT_OF(faults));
    cos_add_rules(add, rules, COUNT_OF(rules));
    for (size_t i = 0; i < COUNT_OF(hidden); i++)
        add((struct cos_fault){string_slug("hidden-command-%04X", hidden[i]),
                               string_format(_("The card has a hidden command, %04X"), hidden[i]),
                               "sc-5.2", COS_UNKNOWN_COMMAND, CHECK_INS, know_one_command,
                               .value = hidden[i]});
}
