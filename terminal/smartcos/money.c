#include "money.h"

#include "exchange.h"
#include "transaction.h"

#include <string.h>

struct sc_account sc_account(const struct terminal *t)
{
    return sc_here(sc_world(t))->account;
}

static void add_random(struct terminal *t, struct sc_fields *fields, size_t length)
{
    prng_fill(&t->prng, fields->bytes + fields->length, length);
    fields->length += length;
}

struct sc_command sc_initialize(struct terminal *t, enum sc_kind kind, unsigned id,
                                struct sc_amounts amounts)
{
    struct sc_transaction transaction = {.kind = (uint8_t)kind};
    struct sc_fields data = {0};
    memcpy(transaction.amounts, amounts.of, sizeof amounts.of);
    sc_add_number(&data, sc_key(t, kind == SC_LOAD ? SC_LOAD_KEY : SC_PURCHASE_KEY, id).id, 1);
    sc_add_amounts(&data, &transaction);
    add_random(t, &data, SC_TERMINAL_ID);
    return sc_command_of(SC_INITIALIZE_LOAD, kind, 1, data.bytes, data.length);
}

static void add_bcd(struct terminal *t, struct sc_fields *fields, unsigned least, unsigned most)
{
    unsigned number = least + sc_random_below(t, most - least + 1);
    sc_add_number(fields, number / 10 << 4 | number % 10, 1);
}

/* An account's purchases have one date, which lies after any starting day of its year. */
static void add_moment(struct terminal *t, struct sc_fields *fields, enum sc_kind kind)
{
    enum { NEW_YEARS_EVE = 0x20271231 };
    if (kind == SC_PURCHASE) {
        sc_add_number(fields, NEW_YEARS_EVE, SC_DATE);
    } else {
        sc_add_number(fields, NEW_YEARS_EVE >> 16, 2);
        add_bcd(t, fields, 1, 12);
        add_bcd(t, fields, 1, 28);
    }
    add_bcd(t, fields, 0, 23);
    add_bcd(t, fields, 0, 59);
    add_bcd(t, fields, 0, 59);
}

static uint8_t type_of(const struct terminal *t, enum sc_kind kind)
{
    return sc_transaction_type(
        kind, sc_is_second(t, kind == SC_LOAD ? SC_LOAD_TYPE_IS_01 : SC_PURCHASE_TYPE_IS_02));
}

struct sc_command sc_complete(struct terminal *t, enum sc_kind kind)
{
    struct sc_transaction transaction = sc_world(t)->session.fleeting.transaction;
    struct sc_fields data = {0};
    transaction.kind = (uint8_t)kind;
    if (kind == SC_PURCHASE)
        add_random(t, &data, SC_SERIAL);
    add_moment(t, &data, kind);
    sc_terminal_mac(&transaction, type_of(t, kind),
                    kind == SC_LOAD || !sc_is_second(t, SC_MAC1_HAS_NO_DATE), data.bytes,
                    data.bytes + data.length);
    struct sc_command command = sc_command_of(kind == SC_LOAD ? SC_CREDIT : SC_DEBIT, kind, 0,
                                              data.bytes, data.length + DES_MAC);
    command.secret_at = data.length;
    command.secret_length = DES_MAC;
    return command;
}

struct sc_command sc_get_balance(enum sc_sum sum)
{
    return sc_with_le(sc_command_of(SC_GET_BALANCE, 0, sum, NULL, 0), sum == SC_BALANCE ? 4 : 6);
}

struct sc_command sc_get_proof(struct terminal *t, enum sc_kind kind, unsigned counter)
{
    uint8_t data[2];
    be16_put(data, counter);
    return sc_command_of(SC_GET_PROOF, 0, type_of(t, kind), data, sizeof data);
}

unsigned sc_last_counter(const struct terminal *t, enum sc_kind kind)
{
    return sc_account(t).proofs[kind].counter + (unsigned)sc_is_second(t, SC_PROOF_BY_NEW_COUNTER);
}

struct sc_command sc_get_starting_day(void)
{
    return sc_with_le(sc_command_of(SC_STARTING_DAY, 1, 0, NULL, 0), 2);
}

struct sc_command sc_update_starting_day(uint16_t month_and_day)
{
    uint8_t data[2];
    be16_put(data, month_and_day);
    return sc_command_of(SC_STARTING_DAY, 0, 0, data, sizeof data);
}

bool sc_transact(struct terminal *t, enum sc_kind kind, unsigned id, struct sc_amounts amounts)
{
    /* Each 9302 rules one form out, and the model rejects the one that rules out the last. */
    status_word sw = SW_TRANSACTION_MAC;
    for (int forms = 0; forms < 4 && sw == SW_TRANSACTION_MAC; forms++) {
        if (sc_send(t, sc_initialize(t, kind, id, amounts)).sw != SW_OK)
            return false;
        sw = sc_send(t, sc_complete(t, kind)).sw;
    }
    return sw == SW_OK;
}

static void require_transaction(struct terminal *t, enum sc_kind kind, struct sc_amounts amounts)
{
    if (!sc_transact(t, kind, SC_ANY_ID, amounts))
        trial_error(t->trial,
                    _("the card refused a transaction, as it may, and the case cannot go on"));
}

void sc_load(struct terminal *t, uint32_t amount)
{
    require_transaction(t, SC_LOAD, SC_AMOUNTS(amount));
}

void sc_purchase(struct terminal *t, struct sc_amounts amounts)
{
    require_transaction(t, SC_PURCHASE, amounts);
}

void sc_prove_last(struct terminal *t)
{
    enum sc_kind kind = sc_account(t).last_kind;
    bool was_untried = sc_is_untried(t, SC_PROOF_BY_NEW_COUNTER);
    if (sc_send(t, sc_get_proof(t, kind, sc_last_counter(t, kind))).sw == SW_NO_PROOF &&
        was_untried)
        sc_send(t, sc_get_proof(t, kind, sc_last_counter(t, kind)));
}
