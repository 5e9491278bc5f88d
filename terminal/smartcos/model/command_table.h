/* The 29 commands of the manual's chapter 6, and the statuses and codes that they use. */
#ifndef RHC_SC_COMMAND_TABLE_H
#define RHC_SC_COMMAND_TABLE_H

#include "apdu.h"

enum {
    SC_ANY_ERROR = 0, /* no status word: it stands for each that is no success or warning */
    SW_OUT_OF_TURN = 0x6901,
    SW_TRANSACTION_MAC = 0x9302,
    SW_NO_FUNDS = 0x9401,
    SW_NO_SUCH_KEY = 0x9403,
    SW_NO_PROOF = 0x9406,
};

enum {
    SC_MOST_DATA = 110, /* each way (5.1) */
    SC_SECURE_CLASS = 0x04,
    SC_INS_OTHER_CRYPT = 0xF6, /* 5.2 against 6.4 */
    SC_INS_ERASE = 0x0E,       /* of related cards */
};

enum sc_op {
    SC_CREATE_FILE,
    SC_WRITE_KEY,
    SC_GENERATE_KEY,
    SC_CRYPT,
    SC_APPLICATION_BLOCK,
    SC_APPLICATION_UNBLOCK,
    SC_CARD_BLOCK,
    SC_EXTERNAL_AUTHENTICATION,
    SC_GET_CHALLENGE,
    SC_GET_RESPONSE,
    SC_INTERNAL_AUTHENTICATION,
    SC_RELOAD_PIN,
    SC_READ_BINARY,
    SC_READ_RECORD,
    SC_SELECT,
    SC_UPDATE_BINARY,
    SC_UPDATE_RECORD,
    SC_APPEND_RECORD,
    SC_VERIFY,
    SC_CHANGE_PIN,
    SC_UNBLOCK_PIN,
    SC_INITIALIZE_LOAD,
    SC_CREDIT,
    SC_INITIALIZE_PURCHASE,
    SC_DEBIT,
    SC_GET_BALANCE,
    SC_GET_CARD_DATA,
    SC_GET_PROOF,
    SC_STARTING_DAY,
    SC_OPS, /* also: no command of this card */
};

typedef uint32_t sc_op_set;
#define SC_OP(op) ((sc_op_set)1 << (op))

enum sc_under_lock {
    SC_MAY_BE_LOCKED_OUT,
    SC_LOCKED_OUT,
    SC_WORKS_LOCKED,
};

struct sc_op_facts {
    const char *name;
    const char *clause;
    uint8_t cla;
    uint8_t ins;
    bool has_secure_class; /* as well as `cla` */
    enum sc_under_lock under_lock;
    /* Which of the twelve common reasons' statuses its own table lists. */
    status_word listed[10];
};

extern const struct sc_op_facts sc_ops[SC_OPS];

/* By INS, and for INITIALIZE by P1 and length, whatever the class. */
enum sc_op sc_op_of(const struct apdu *apdu);

static inline bool sc_is_file_command(enum sc_op op)
{
    return op >= SC_READ_BINARY && op <= SC_APPEND_RECORD && op != SC_SELECT;
}

static inline bool sc_needs_account(enum sc_op op)
{
    return op >= SC_INITIALIZE_LOAD && op != SC_GET_CARD_DATA;
}

bool sc_op_lists(enum sc_op op, status_word sw);
bool sc_op_has_class(enum sc_op op, uint8_t cla);

/* Whether any command has this class. */
bool sc_class_is_used(uint8_t cla);

#endif
