/* 6.21 to 6.24, with 7.5.3. */
#include "guards.h"
#include "rules.h"
#include "transaction.h"

#include <string.h>

static struct sc_file *log_here(const struct sc_world *world)
{
    return sc_file_by_fid(world, SC_LOG_FID);
}

static uint8_t type_of(struct sc_turn *turn, enum sc_kind kind)
{
    return sc_transaction_type(
        kind, sc_takes(turn, kind == SC_LOAD ? SC_LOAD_TYPE_IS_01 : SC_PURCHASE_TYPE_IS_02));
}

/* A check that a card may make at either of the two commands. */
static void refuse_now_or_later(struct sc_turn *turn, struct sc_transaction *transaction,
                                bool condition, status_word sw)
{
    if (!condition)
        return;
    if (sc_is_over(turn) || !sc_takes(turn, SC_CHECKS_COME_LATE)) {
        sc_refuse_if(turn, true, sw);
        return;
    }
    transaction->late_refusal = transaction->is_refused_late ? SC_ANY_ERROR : sw;
    transaction->is_refused_late = true;
}

static bool overflows(struct sc_turn *turn, uint32_t sum, uint32_t amount)
{
    uint64_t total = (uint64_t)sum + amount;
    return total > UINT32_MAX || (total > INT32_MAX && sc_takes(turn, SC_SUMS_END_AT_31_BITS));
}

/* What both INITIALIZE commands check. NULL if the transaction is not even described. */
static const struct sc_key *describe(struct sc_turn *turn, enum sc_kind kind,
                                     struct sc_transaction *transaction)
{
    const struct apdu *apdu = turn->apdu;
    const struct sc_world *world = turn->world;
    size_t amounts = kind == SC_LOAD ? 1 : COUNT_OF(transaction->amounts);
    sc_refuse_if(turn, apdu->p1 != kind || apdu->p2 != 1, SW_WRONG_P1P2);
    sc_refuse_if(turn, !sc_file_of_structure(world, SC_ACCOUNT), SW_NO_FILE);
    if (sc_refuse_if(turn, apdu->lc != 1 + 4 * amounts + SC_TERMINAL_ID, SW_WRONG_LENGTH))
        return NULL;
    transaction->kind = (uint8_t)kind;
    transaction->counter = sc_here(world)->account.counters[kind];
    for (size_t i = 0; i < amounts; i++)
        transaction->amounts[i] = be32_get(apdu->data + 1 + 4 * i);
    memcpy(transaction->terminal, apdu->data + 1 + 4 * amounts, SC_TERMINAL_ID);
    return sc_find_key(turn, kind == SC_LOAD ? SC_LOAD_KEY : SC_PURCHASE_KEY, apdu->data[0]);
}

static void check_means(struct sc_turn *turn, struct sc_transaction *transaction)
{
    const struct sc_file *log = log_here(turn->world);
    const struct sc_key *tac_key = sc_key_here(turn->world, SC_TAC_KEY, SC_ANY_ID);
    /* 6.24 asks for the PIN only where the account itself pays. */
    bool needs_pin =
        !sc_holds_pin(turn) && (transaction->amounts[0] > 0 || sc_takes(turn, SC_EITHER));
    refuse_now_or_later(turn, transaction, needs_pin, SW_NO_RIGHT);
    refuse_now_or_later(turn, transaction, !tac_key, SW_NO_SUCH_KEY);
    if (sc_file_of_structure(turn->world, SC_ACCOUNT))
        refuse_now_or_later(turn, transaction, !log, SC_ANY_ERROR);
    sc_unjudged_if(turn, tac_key && !sc_meets(turn, tac_key->use_right));
    sc_unjudged_if(turn, log && log->record_length != SC_LONG_LOG &&
                             (log->record_length != SC_SHORT_LOG || transaction->amounts[1] > 0 ||
                              transaction->amounts[2] > 0));
}

static void begin(struct sc_turn *turn, struct sc_transaction *transaction,
                  const struct sc_key *key)
{
    sc_give_number(turn, transaction->counter, 2);
    sc_give(turn, &key->version, 1);
    sc_give(turn, &key->algorithm, 1);
    transaction->has_random = sc_give_any(turn, transaction->random, SC_RANDOM);
    transaction->key = key->value;
    transaction->is_begun = true;
    turn->world->session.fleeting.transaction = *transaction;
}

void sc_rule_initialize_load(struct sc_turn *turn)
{
    const struct sc_account *account = &sc_here(turn->world)->account;
    struct sc_transaction load = {0};
    const struct sc_key *key = describe(turn, SC_LOAD, &load);
    if (!key)
        return;
    sc_unjudged_if(turn, load.amounts[0] == 0);
    check_means(turn, &load);
    refuse_now_or_later(turn, &load, !sc_meets(turn, key->use_right), SW_NO_RIGHT);
    refuse_now_or_later(turn, &load, overflows(turn, account->balance, load.amounts[0]),
                        SC_ANY_ERROR);
    if (sc_is_over(turn))
        return;
    uint8_t mac[DES_MAC];
    struct sc_fields fields = {0};
    sc_give_number(turn, account->balance, 4);
    begin(turn, &load, key);
    if (!load.has_random) {
        sc_give_any(turn, mac, DES_MAC);
        return;
    }
    sc_add_number(&fields, account->balance, 4);
    sc_add_particulars(&fields, &load, type_of(turn, SC_LOAD));
    sc_session_mac(&load, NULL, &fields, mac);
    sc_give(turn, mac, DES_MAC);
}

void sc_rule_initialize_purchase(struct sc_turn *turn)
{
    struct sc_account *account = &sc_here(turn->world)->account;
    struct sc_transaction purchase = {0};
    const struct sc_key *key = describe(turn, SC_PURCHASE, &purchase);
    if (!key)
        return;
    sc_unjudged_if(turn, (purchase.amounts[0] | purchase.amounts[1] | purchase.amounts[2]) == 0);
    sc_refuse_if(turn, !sc_meets(turn, key->use_right), SW_NO_RIGHT);
    sc_insist_if(turn, purchase.amounts[0] > account->balance, SW_NO_FUNDS);
    check_means(turn, &purchase);
    refuse_now_or_later(turn, &purchase,
                        overflows(turn, account->totals[0], purchase.amounts[1]) ||
                            overflows(turn, account->totals[1], purchase.amounts[2]),
                        SC_ANY_ERROR);
    if (sc_is_over(turn))
        return;
    sc_give_number(turn, account->balance, 4);
    sc_give_number(turn, account->totals[0], 4);
    sc_give_number(turn, account->totals[1], 4);
    sc_give_cells(turn, account->year, 2);
    begin(turn, &purchase, key);
}

/* What CREDIT and DEBIT check. Returns whether the transaction takes place. */
static bool may_complete(struct sc_turn *turn, enum sc_kind kind)
{
    const struct apdu *apdu = turn->apdu;
    const struct sc_transaction *transaction = &turn->before.transaction;
    size_t mac_at = (kind == SC_PURCHASE ? SC_SERIAL : 0) + (size_t)SC_DATE_AND_TIME;
    uint8_t mac[DES_MAC];
    sc_refuse_if(turn, apdu->p1 != kind || apdu->p2 != 0, SW_WRONG_P1P2);
    bool is_whole = !sc_refuse_if(turn, apdu->lc != mac_at + DES_MAC, SW_WRONG_LENGTH);
    if (sc_insist_if(turn, !transaction->is_begun || transaction->kind != kind, SW_OUT_OF_TURN)) {
        sc_refuse_if(turn, !sc_holds_pin(turn), SW_NO_RIGHT);
        sc_forbid_if(turn, !sc_file_of_structure(turn->world, SC_ACCOUNT));
        return false;
    }
    sc_refuse_if(turn, transaction->is_refused_late, transaction->late_refusal);
    if (!is_whole || sc_unjudged_if(turn, !transaction->has_random))
        return false;
    uint8_t type = type_of(turn, kind);
    sc_terminal_mac(transaction, type, kind == SC_LOAD || !sc_takes(turn, SC_MAC1_HAS_NO_DATE),
                    apdu->data, mac);
    sc_insist_if(turn, memcmp(mac, apdu->data + mac_at, DES_MAC) != 0, SW_TRANSACTION_MAC);
    return !sc_is_over(turn);
}

static void write_log(struct sc_turn *turn, const uint8_t *moment)
{
    const struct sc_transaction *transaction = &turn->before.transaction;
    struct sc_fields fields = {0};
    sc_add_number(&fields, transaction->counter + !sc_takes(turn, SC_LOG_HAS_OLD_COUNTER), 2);
    sc_add_number(&fields, type_of(turn, transaction->kind), 1);
    sc_add_bytes(&fields, transaction->terminal, SC_TERMINAL_ID);
    sc_add_bytes(&fields, moment, SC_DATE_AND_TIME);
    sc_add_amounts(&fields, transaction);
    struct sc_record record = sc_push_record(turn->world, log_here(turn->world));
    sc_cells_unsee(record.cells, record.length);
    sc_cells_set(record.cells, fields.bytes, size_min(fields.length, record.length));
}

/* Gives the TAC over these fields, and keeps it with `mac`, which is NULL for a load. */
static void complete(struct sc_turn *turn, const struct sc_fields *fields, const uint8_t *mac)
{
    enum sc_kind kind = turn->before.transaction.kind;
    struct sc_account *account = &sc_here(turn->world)->account;
    struct sc_proof *proof = &account->proofs[kind];
    struct des_key key = sc_key_here(turn->world, SC_TAC_KEY, SC_ANY_ID)->value;
    uint8_t tac[DES_MAC];
    if (!sc_takes(turn, SC_TAC_UNDER_WHOLE_KEY))
        key = des_fold(&key);
    des_mac(&key, NULL, fields->bytes, fields->length, tac);
    sc_give(turn, tac, DES_MAC);
    sc_cells_unsee(proof->mac_and_tac, DES_MAC);
    sc_cells_set(proof->mac_and_tac + DES_MAC, tac, DES_MAC);
    if (mac) {
        sc_give(turn, mac, DES_MAC);
        sc_cells_set(proof->mac_and_tac, mac, DES_MAC);
    }
    proof->counter = account->counters[kind]++;
    account->has_run[kind] = true;
    account->last_kind = kind;
    write_log(turn, fields->bytes + fields->length - SC_DATE_AND_TIME);
    /* A card may well reach its files by their SFIs. */
    turn->world->session.record = 0;
}

void sc_rule_credit(struct sc_turn *turn)
{
    const struct sc_transaction *load = &turn->before.transaction;
    struct sc_account *account = &sc_here(turn->world)->account;
    struct sc_fields fields = {0};
    if (!may_complete(turn, SC_LOAD))
        return;
    account->balance += load->amounts[0];
    sc_add_number(&fields, account->balance, 4);
    sc_add_number(&fields, load->counter, 2);
    sc_add_particulars(&fields, load, type_of(turn, SC_LOAD));
    sc_add_bytes(&fields, turn->apdu->data, SC_DATE_AND_TIME);
    complete(turn, &fields, NULL);
}

void sc_rule_debit(struct sc_turn *turn)
{
    const struct sc_transaction *purchase = &turn->before.transaction;
    const uint8_t *date = turn->apdu->data + SC_SERIAL;
    struct sc_account *account = &sc_here(turn->world)->account;
    struct sc_fields amounts = {0};
    struct sc_fields fields = {0};
    uint8_t mac[DES_MAC];
    /* A new payment year may restart the totals. */
    if (!may_complete(turn, SC_PURCHASE) ||
        sc_unjudged_if(turn,
                       account->has_run[SC_PURCHASE] && account->purchase_date != be32_get(date)))
        return;
    account->balance -= purchase->amounts[0];
    account->totals[0] += purchase->amounts[1];
    account->totals[1] += purchase->amounts[2];
    if (!account->has_run[SC_PURCHASE] && !sc_takes(turn, SC_YEAR_STAYS))
        sc_cells_set(account->year, date, 2);
    account->purchase_date = be32_get(date);
    sc_add_amounts(&amounts, purchase);
    sc_session_mac(purchase, turn->apdu->data, &amounts, mac);
    sc_add_particulars(&fields, purchase, type_of(turn, SC_PURCHASE));
    sc_add_bytes(&fields, turn->apdu->data, SC_SERIAL + SC_DATE_AND_TIME);
    complete(turn, &fields, mac);
}
