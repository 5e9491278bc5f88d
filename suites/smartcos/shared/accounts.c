#include "accounts.h"

#include "application.h"
#include "transaction.h"

void sc_open_account(struct terminal *t, uint8_t log_records, uint8_t log_length)
{
    sc_build(
        t, &(struct sc_layout){.keys = {SC_MONEY_KEYS},
                               .files = {{SC_ACCOUNT, .sfi = 0}, SC_LOG(log_records, log_length)}});
    sc_present_pin(t);
}

struct sc_amounts sc_shaped(struct sc_amounts amounts, enum sc_kind kind, size_t turn)
{
    size_t zeros = kind == SC_PURCHASE ? turn % 7 : 0;
    for (size_t i = 0; i < COUNT_OF(amounts.of); i++)
        if (zeros >> i & 1)
            amounts.of[i] = 0;
    return amounts;
}

static void try_and_look(struct terminal *t, enum sc_kind kind, struct sc_amounts amounts)
{
    sc_begin_test(t);
    sc_transact(t, kind, SC_ANY_ID, amounts);
    sc_present_pin(t);
    sc_look_at_account(t);
}

void sc_transact_without_means(struct terminal *t, enum sc_kind kind)
{
    static const struct sc_layout no_log = {.keys = {SC_MONEY_KEYS},
                                            .files = {{SC_ACCOUNT, .sfi = 0}}};
    static const struct sc_layout no_tac_key = {
        .keys = {{SC_LOAD_KEY, .id = 1}, {SC_PURCHASE_KEY, .id = 1}, {SC_PIN, .id = 1}},
        .files = {SC_ACCOUNT_AND_LOG(1)}};
    /* An account that no load can reach has only the other two amounts to offer. */
    struct sc_amounts unfunded = SC_AMOUNTS(kind == SC_LOAD, 1, 1);
    uint16_t fid = sc_have_application(t, SC_NO_FILES);
    sc_enter(t, fid);
    sc_authenticate(t, SC_ID_TO(1));
    try_and_look(t, kind, SC_AMOUNTS(1));
    sc_authenticate(t, SC_MASTER_ID);
    try_and_look(t, kind, SC_AMOUNTS(1, 1, 1));
    sc_build(t, &no_log);
    sc_present_pin(t);
    try_and_look(t, kind, unfunded);
    sc_build(t, &no_tac_key);
    sc_present_pin(t);
    try_and_look(t, kind, unfunded);
}

/* A date and a time stay valid. */
static uint8_t other_than(uint8_t byte, bool is_century)
{
    if (is_century)
        return 0x21;
    return byte == 0x10 ? 0x01 : 0x10;
}

void sc_spoil_each_byte(struct terminal *t, enum sc_kind kind)
{
    size_t length = (kind == SC_PURCHASE ? SC_SERIAL : 0U) + SC_DATE_AND_TIME + DES_MAC;
    sc_have_application(t, SC_NO_FILES);
    for (size_t byte = 0; byte < length; byte++) {
        sc_require(t,
                   sc_initialize(t, kind, SC_ANY_ID, sc_shaped(SC_AMOUNTS(1, 2, 3), kind, byte)));
        struct sc_command command = sc_complete(t, kind);
        command.apdu.data[byte] =
            other_than(command.apdu.data[byte], byte + SC_DATE_AND_TIME + DES_MAC == length);
        if (sc_try_if_wrong(t, command))
            sc_look_at_account(t);
    }
    sc_transact(t, kind, SC_ANY_ID, SC_AMOUNTS(1, 2, 3));
}
