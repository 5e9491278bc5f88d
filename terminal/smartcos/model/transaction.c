#include "transaction.h"

#include <string.h>

void sc_add_bytes(struct sc_fields *fields, const uint8_t *bytes, size_t length)
{
    memcpy(fields->bytes + fields->length, bytes, length);
    fields->length += length;
}

void sc_add_number(struct sc_fields *fields, uint32_t number, size_t length)
{
    uint8_t bytes[sizeof number];
    be32_put(bytes, number);
    sc_add_bytes(fields, bytes + sizeof bytes - length, length);
}

void sc_add_amounts(struct sc_fields *fields, const struct sc_transaction *transaction)
{
    for (size_t i = 0; i < (transaction->kind == SC_LOAD ? 1 : COUNT_OF(transaction->amounts)); i++)
        sc_add_number(fields, transaction->amounts[i], 4);
}

void sc_add_particulars(struct sc_fields *fields, const struct sc_transaction *transaction,
                        uint8_t type)
{
    sc_add_amounts(fields, transaction);
    sc_add_bytes(fields, &type, 1);
    sc_add_bytes(fields, transaction->terminal, SC_TERMINAL_ID);
}

uint8_t sc_transaction_type(enum sc_kind kind, bool is_second)
{
    return (uint8_t)((is_second ? 0x01 : 0x31) + kind);
}

void sc_session_mac(const struct sc_transaction *transaction, const uint8_t *serial,
                    const struct sc_fields *fields, uint8_t mac[DES_MAC])
{
    enum { END_OF_A_LOAD = 0x8000 };
    struct sc_fields block = {0};
    sc_add_bytes(&block, transaction->random, SC_RANDOM);
    sc_add_number(&block, transaction->counter, 2);
    sc_add_number(&block, transaction->kind == SC_LOAD ? END_OF_A_LOAD : be16_get(serial + 2), 2);
    struct des_key key = des_session_key(&transaction->key, block.bytes);
    des_mac(&key, NULL, fields->bytes, fields->length, mac);
}

void sc_terminal_mac(const struct sc_transaction *transaction, uint8_t type, bool has_date,
                     const uint8_t *data, uint8_t mac[DES_MAC])
{
    const uint8_t *moment = transaction->kind == SC_LOAD ? data : data + SC_SERIAL;
    size_t skipped = has_date ? 0 : SC_DATE;
    struct sc_fields fields = {0};
    sc_add_particulars(&fields, transaction, type);
    sc_add_bytes(&fields, moment + skipped, SC_DATE_AND_TIME - skipped);
    sc_session_mac(transaction, data, &fields, mac);
}
