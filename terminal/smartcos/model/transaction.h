/* The keys and MACs of a load and a purchase (6.21 to 6.24), for the model and the terminal. */
#ifndef RHC_SC_TRANSACTION_H
#define RHC_SC_TRANSACTION_H

#include "world.h"

enum {
    SC_SERIAL = 4,
    SC_DATE = 4,
    SC_DATE_AND_TIME = 7,
};

/* Bytes in a row: the input of a MAC, or a record of the log. */
struct sc_fields {
    size_t length;
    uint8_t bytes[40];
};

void sc_add_bytes(struct sc_fields *fields, const uint8_t *bytes, size_t length);
void sc_add_number(struct sc_fields *fields, uint32_t number, size_t length);

/* One for a load, and three for a purchase. */
void sc_add_amounts(struct sc_fields *fields, const struct sc_transaction *transaction);

/* The amounts, the type and the terminal, which nearly every MAC has in this order. */
void sc_add_particulars(struct sc_fields *fields, const struct sc_transaction *transaction,
                        uint8_t type);

/* As 6.21 has it, or as 6.24. */
uint8_t sc_transaction_type(enum sc_kind kind, bool is_second);

/* Under the session key. Only a purchase has a `serial`. */
void sc_session_mac(const struct sc_transaction *transaction, const uint8_t *serial,
                    const struct sc_fields *fields, uint8_t mac[DES_MAC]);

/* The terminal's MAC in a CREDIT or DEBIT, from the fields of its data that stand before it. */
void sc_terminal_mac(const struct sc_transaction *transaction, uint8_t type, bool has_date,
                     const uint8_t *data, uint8_t mac[DES_MAC]);

#endif
