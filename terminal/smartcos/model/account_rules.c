/* What can be asked of the account: 6.25, 6.27 and 6.28. */
#include "guards.h"
#include "rules.h"
#include "transaction.h"

static const struct sc_file *find_account(struct sc_turn *turn)
{
    const struct sc_file *file = sc_file_of_structure(turn->world, SC_ACCOUNT);
    sc_refuse_if(turn, !file, SW_NO_FILE);
    return file;
}

void sc_rule_get_balance(struct sc_turn *turn)
{
    enum { BALANCE = 1, SELF_PAID, POOLED };
    const struct apdu *apdu = turn->apdu;
    struct sc_account *account = &sc_here(turn->world)->account;
    bool is_named = apdu->p2 >= BALANCE && apdu->p2 <= POOLED;
    sc_refuse_if(turn, apdu->p1 != 0 || !is_named, SW_WRONG_P1P2);
    sc_refuse_if(turn, !sc_holds_pin(turn), SW_NO_RIGHT);
    sc_unjudged_if(turn, apdu->lc > 0);
    find_account(turn);
    if (is_named)
        sc_check_le(turn, apdu->p2 == BALANCE ? 4 : 6);
    if (sc_is_over(turn))
        return;
    sc_give_number(
        turn, apdu->p2 == BALANCE ? account->balance : account->totals[apdu->p2 - SELF_PAID], 4);
    if (apdu->p2 != BALANCE)
        sc_give_cells(turn, account->year, 2);
}

/* SC_KINDS if P2 is no type of this card. */
static enum sc_kind kind_named(struct sc_turn *turn)
{
    static const enum sc_choice choices[SC_KINDS] = {SC_LOAD_TYPE_IS_01, SC_PURCHASE_TYPE_IS_02};
    for (enum sc_kind kind = 0; kind < SC_KINDS; kind++) {
        bool is_second = turn->apdu->p2 == sc_transaction_type(kind, true);
        if (!is_second && turn->apdu->p2 != sc_transaction_type(kind, false))
            continue;
        /* The manual has both codes, so a card may know both. */
        sc_unjudged_if(turn, is_second != sc_takes(turn, choices[kind]));
        return kind;
    }
    sc_refuse_if(turn, true, SW_WRONG_P1P2);
    return SC_KINDS;
}

void sc_rule_get_proof(struct sc_turn *turn)
{
    const struct apdu *apdu = turn->apdu;
    struct sc_account *account = &sc_here(turn->world)->account;
    sc_refuse_if(turn, apdu->p1 != 0, SW_WRONG_P1P2);
    sc_refuse_if(turn, !sc_holds_pin(turn) && sc_takes(turn, SC_PROOF_NEEDS_PIN), SW_NO_RIGHT);
    find_account(turn);
    enum sc_kind kind = kind_named(turn);
    if (sc_refuse_if(turn, apdu->lc != 2, SW_WRONG_LENGTH) || kind == SC_KINDS)
        return;
    struct sc_proof *proof = &account->proofs[kind];
    uint16_t ahead = (uint16_t)(be16_get(apdu->data) - proof->counter);
    sc_insist_if(turn,
                 !account->has_run[kind] || ahead > 1 ||
                     ahead != sc_takes(turn, SC_PROOF_BY_NEW_COUNTER) ||
                     (account->last_kind != kind && !sc_takes(turn, SC_PROOF_OF_EACH_TYPE)),
                 SW_NO_PROOF);
    if (sc_is_over(turn))
        return;
    if (kind == SC_LOAD)
        sc_cells_unsee(proof->mac_and_tac, DES_MAC);
    sc_give_cells(turn, proof->mac_and_tac, COUNT_OF(proof->mac_and_tac));
    if (kind == SC_LOAD)
        sc_cells_unsee(proof->mac_and_tac, DES_MAC);
}

static void update_starting_day(struct sc_turn *turn, const struct sc_file *file)
{
    const struct apdu *apdu = turn->apdu;
    struct sc_account *account = &sc_here(turn->world)->account;
    sc_refuse_if(turn, apdu->lc != 2, SW_WRONG_LENGTH);
    /* That DSK meets right 2 is a guess, as the manual reserves an account's rights. */
    sc_refuse_if(turn, file && (!sc_meets(turn, file->write_right) || sc_takes(turn, SC_EITHER)),
                 SW_NO_RIGHT);
    if (sc_is_over(turn))
        return;
    bool moves =
        account->starting_day[0] != apdu->data[0] || account->starting_day[1] != apdu->data[1];
    if (moves) /* the payment year may now be another, so no further purchase is judged */
        account->purchase_date = 0;
    else if (sc_takes(turn, SC_EITHER)) /* and even the same day may start one */
        account->totals[0] = account->totals[1] = 0;
    sc_cells_set(account->starting_day, apdu->data, 2);
}

void sc_rule_starting_day(struct sc_turn *turn)
{
    enum { UPDATE, READ };
    const struct apdu *apdu = turn->apdu;
    const struct sc_file *file = find_account(turn);
    sc_refuse_if(turn, apdu->p2 != 0, SW_WRONG_P1P2);
    if (sc_refuse_if(turn, apdu->p1 > READ, SW_WRONG_P1P2))
        sc_allow(turn, SW_WRONG_LENGTH); /* as P1 says whether there is data */
    sc_refuse_if(turn, !sc_holds_pin(turn) && sc_takes(turn, SC_EITHER), SW_NO_RIGHT);
    if (apdu->p1 == UPDATE)
        update_starting_day(turn, file);
    if (apdu->p1 != READ || sc_unjudged_if(turn, apdu->lc > 0))
        return;
    sc_check_le(turn, 2);
    if (!sc_is_over(turn))
        sc_give_cells(turn, sc_here(turn->world)->account.starting_day, 2);
}
