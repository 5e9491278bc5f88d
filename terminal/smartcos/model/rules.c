/* What holds for every command: chapter 5, the blank card, the locks. */
#include "rules.h"

static void (*const rules[SC_OPS])(struct sc_turn *turn) = {
    [SC_CREATE_FILE] = sc_rule_create_file,
    [SC_WRITE_KEY] = sc_rule_write_key,
    [SC_GENERATE_KEY] = sc_rule_generate_key,
    [SC_CRYPT] = sc_rule_crypt,
    [SC_APPLICATION_BLOCK] = sc_rule_application_block,
    [SC_APPLICATION_UNBLOCK] = sc_rule_application_unblock,
    [SC_CARD_BLOCK] = sc_rule_card_block,
    [SC_EXTERNAL_AUTHENTICATION] = sc_rule_external_authentication,
    [SC_GET_CHALLENGE] = sc_rule_get_challenge,
    [SC_GET_RESPONSE] = sc_rule_get_response,
    [SC_INTERNAL_AUTHENTICATION] = sc_rule_internal_authentication,
    [SC_RELOAD_PIN] = sc_rule_reload_pin,
    [SC_READ_BINARY] = sc_rule_read_binary,
    [SC_READ_RECORD] = sc_rule_read_record,
    [SC_SELECT] = sc_rule_select,
    [SC_UPDATE_BINARY] = sc_rule_update_binary,
    [SC_UPDATE_RECORD] = sc_rule_update_record,
    [SC_APPEND_RECORD] = sc_rule_append_record,
    [SC_VERIFY] = sc_rule_verify,
    [SC_CHANGE_PIN] = sc_rule_change_pin,
    [SC_UNBLOCK_PIN] = sc_rule_unblock_pin,
    [SC_INITIALIZE_LOAD] = sc_rule_initialize_load,
    [SC_CREDIT] = sc_rule_credit,
    [SC_INITIALIZE_PURCHASE] = sc_rule_initialize_purchase,
    [SC_DEBIT] = sc_rule_debit,
    [SC_GET_BALANCE] = sc_rule_get_balance,
    [SC_GET_CARD_DATA] = sc_rule_get_card_data,
    [SC_GET_PROOF] = sc_rule_get_proof,
    [SC_STARTING_DAY] = sc_rule_starting_day,
};

/* Not those that T=0 forbids, nor those that other editions have. */
static bool is_surely_unknown(uint8_t ins)
{
    enum { FIRST_OF_PURSE = 0x50, LAST_OF_PURSE = 0x5C };
    return ins % 2 == 0 && ins >> 4 != 0x6 && ins >> 4 != 0x9 && ins != SC_INS_ERASE &&
           (ins < FIRST_OF_PURSE || ins > LAST_OF_PURSE);
}

/* 5.2. Returns whether the header names a command of this card. */
static bool check_header(struct sc_turn *turn)
{
    const struct apdu *apdu = turn->apdu;
    bool is_read = turn->op == SC_READ_BINARY || turn->op == SC_READ_RECORD;
    if (turn->op != SC_OPS && sc_op_has_class(turn->op, apdu->cla))
        return true;
    if (turn->op == SC_OPS) {
        sc_insist_if(turn, !sc_unjudged_if(turn, !is_surely_unknown(apdu->ins)), SW_WRONG_INS);
        sc_insist_if(turn, !sc_class_is_used(apdu->cla), SW_WRONG_CLA);
    } else if (!sc_unjudged_if(turn, is_read && apdu->cla == SC_SECURE_CLASS)) {
        bool is_unknown = sc_class_is_used(apdu->cla) && sc_takes(turn, SC_OTHER_CLASS_GIVES_6D00);
        sc_insist_if(turn, true, is_unknown ? SW_WRONG_INS : SW_WRONG_CLA);
        /* Whatever else is wrong may be found first. */
        if (!sc_ops[turn->op].has_secure_class && turn->world->directory_count > 0)
            rules[turn->op](turn);
    }
    sc_may_leave_fleeting(turn);
    return false;
}

/* 6.5. */
static void check_lock(struct sc_turn *turn)
{
    enum sc_lock lock = sc_here(turn->world)->lock;
    enum sc_under_lock rule = sc_ops[turn->op].under_lock;
    if (lock == SC_OPEN || rule == SC_WORKS_LOCKED)
        return;
    if (rule == SC_MAY_BE_LOCKED_OUT) {
        sc_forbid_if(turn, !sc_takes(turn, SC_LOCK_SPARES_OTHER_COMMANDS));
    } else if (sc_insist_if(turn, lock == SC_LOCKED_FOR_GOOD, SW_LOCKED_FOR_GOOD)) {
        sc_allow(turn, SW_TRANSACTION_MAC);
        sc_allow(turn, SW_KEY_LOCKED);
        sc_allow(turn, SW_NOT_SUPPORTED);
    } else {
        sc_insist_if(turn, true, SW_NOT_SUPPORTED);
        sc_allow(turn, SW_NOT_ALLOWED);
    }
}

/* Some cards lock for good at the third wrong MAC in a row, and only 6.6 says that all must. */
static void count_macs(struct sc_turn *turn)
{
    enum { FATAL = 3 };
    struct sc_directory *here = sc_here(turn->world);
    if (turn->mac == SC_RIGHT_MAC && !sc_is_over(turn))
        here->wrong_macs = 0;
    /* A card that refuses the header has not looked at the MAC. */
    if (turn->answer && (turn->answer->sw == SW_WRONG_P1P2 || turn->answer->sw == SW_WRONG_CLA))
        return;
    if (turn->mac != SC_WRONG_MAC || here->lock == SC_LOCKED_FOR_GOOD || ++here->wrong_macs < FATAL)
        return;
    turn->expected.refusals.count = 0;
    sc_unjudged_if(turn, true);
}

static void judge_blank_card(struct sc_turn *turn)
{
    if (turn->op == SC_CREATE_FILE)
        sc_rule_create_mf(turn);
    else if (turn->op == SC_GET_CHALLENGE && turn->world->transport_tries.most > 0 &&
             !sc_takes(turn, SC_BLANK_GIVES_NO_CHALLENGE))
        sc_rule_get_challenge(turn);
    else if (sc_unjudged_if(turn, turn->world->transport_tries.most == 0))
        return;
    else if (!sc_insist_if(turn, turn->op == SC_SELECT, SW_NOT_SUPPORTED))
        sc_forbid_if(turn, true);
}

/* 5.2 against 6.4. A card that takes F8 may take F6 too. */
static void check_crypt_instruction(struct sc_turn *turn)
{
    bool is_f6 = turn->apdu->ins == SC_INS_OTHER_CRYPT;
    if (turn->op == SC_CRYPT && is_f6 != sc_takes(turn, SC_CRYPT_IS_F6))
        sc_forbid_if(turn, !sc_unjudged_if(turn, is_f6));
}

static void judge_command(struct sc_turn *turn)
{
    bool is_blank = turn->world->directory_count == 0;
    check_crypt_instruction(turn);
    if (!check_header(turn)) {
        bool is_locked_out = sc_here(turn->world)->lock != SC_OPEN &&
                             (turn->op == SC_OPS || sc_ops[turn->op].under_lock != SC_WORKS_LOCKED);
        sc_forbid_if(turn, (is_blank || turn->world->is_blocked || is_locked_out) &&
                               turn->expected.refusals.count > 0);
    } else if (is_blank) {
        judge_blank_card(turn);
    } else if (!sc_insist_if(turn, turn->world->is_blocked, SW_NOT_SUPPORTED)) {
        check_lock(turn);
        sc_refuse_if(turn, turn->apdu->lc > SC_MOST_DATA, SW_WRONG_LENGTH);
        rules[turn->op](turn);
    }
    count_macs(turn);
}

/* 6.10. */
static void keep_answer_waiting(struct sc_turn *turn)
{
    const struct sc_expectation *expected = &turn->expected;
    struct sc_fleeting *fleeting = &turn->world->session.fleeting;
    if (!turn->answer || !sw_has_more_data(turn->answer->sw) || turn->op == SC_GET_RESPONSE)
        return;
    fleeting->waiting_length = (uint8_t)size_min(turn->answer->sw & 0xFF, SC_MOST_DATA);
    for (size_t i = 0; i < fleeting->waiting_length; i++)
        fleeting->waiting[i] = expected->shape == SC_THESE_BYTES && i < expected->length
                                   ? expected->data[i]
                                   : SC_UNSEEN;
}

void sc_apply_rules(struct sc_turn *turn)
{
    struct sc_expectation *expected = &turn->expected;
    turn->op = sc_op_of(turn->apdu);
    turn->before = turn->world->session.fleeting;
    turn->world->session.fleeting = (struct sc_fleeting){0};
    expected->success = SW_OK;
    judge_command(turn);
    if (expected->is_unjudged && expected->refusals.count > 0) {
        expected->is_unjudged = false;
        sc_allow(turn, SC_ANY_ERROR);
    }
    keep_answer_waiting(turn);
}
