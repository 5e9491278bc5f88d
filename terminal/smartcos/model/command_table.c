#include "command_table.h"

#define LISTS(...) .listed = ROW(__VA_ARGS__)

/* 6.17's table serves APPEND RECORD too, and 6.8 and 6.18 copy it. */
#define AS_UPDATE_RECORD 0x6700, 0x6981, 0x6982, 0x6984, 0x6988, 0x6A82, 0x6A83, 0x6A84, 0x6A86

const struct sc_op_facts sc_ops[SC_OPS] = {
    [SC_CREATE_FILE] = {"CREATE FILE", "6.1", 0x80, 0xE0,
                        LISTS(0x6700, 0x6982, 0x6A82, 0x6A84, 0x6A86)},
    [SC_WRITE_KEY] = {"WRITE KEY", "6.2", 0x80, 0xD4, true, SC_LOCKED_OUT,
                      LISTS(0x6700, 0x6981, 0x6982, 0x6983, 0x6984, 0x6988, 0x6A82, 0x6A84, 0x6A86,
                            0x9403)},
    [SC_GENERATE_KEY] = {"GENERATE KEY", "6.3", 0x80, 0xFA,
                         LISTS(0x6700, 0x6982, 0x6983, 0x6A82, 0x9403)},
    [SC_CRYPT] = {"CRYPT", "6.4", 0x80, 0xF8, LISTS(0x6700, 0x6981, 0x6982, 0x9403)},
    [SC_APPLICATION_BLOCK] = {"APPLICATION BLOCK", "6.5", 0x84, 0x1E,
                              LISTS(0x6982, 0x6988, 0x6A86, 0x9403)},
    [SC_APPLICATION_UNBLOCK] = {"APPLICATION UNBLOCK", "6.6", 0x84, 0x18, false, SC_WORKS_LOCKED,
                                LISTS(0x6982, 0x6988)},
    [SC_CARD_BLOCK] = {"CARD BLOCK", "6.7", 0x84, 0x16, LISTS(0x6982, 0x6988)},
    [SC_EXTERNAL_AUTHENTICATION] = {"EXTERNAL AUTHENTICATION", "6.8", 0x00, 0x82,
                                    LISTS(AS_UPDATE_RECORD, 0x6983)},
    [SC_GET_CHALLENGE] = {"GET CHALLENGE", "6.9", 0x00, 0x84, false, SC_WORKS_LOCKED,
                          LISTS(0x6700, 0x6A86)},
    [SC_GET_RESPONSE] = {"GET RESPONSE", "6.10", 0x00, 0xC0, false, SC_WORKS_LOCKED, LISTS(0x6700)},
    [SC_INTERNAL_AUTHENTICATION] = {"INTERNAL AUTHENTICATION", "6.11", 0x00, 0x88,
                                    LISTS(0x6700, 0x6982, 0x6A82, 0x9403)},
    [SC_RELOAD_PIN] = {"PIN CHANGE/UNBLOCK", "6.12", 0x84, 0x24, false, SC_LOCKED_OUT,
                       LISTS(0x6982, 0x6988, 0x6A82, 0x6A86, 0x9403)},
    [SC_READ_BINARY] = {"READ BINARY", "6.13", 0x00, 0xB0, false, SC_LOCKED_OUT,
                        LISTS(0x6981, 0x6982, 0x6A82)},
    [SC_READ_RECORD] = {"READ RECORD", "6.14", 0x00, 0xB2, false, SC_LOCKED_OUT,
                        LISTS(0x6700, 0x6981, 0x6982, 0x6986, 0x6A82, 0x6A83, 0x6A86)},
    [SC_SELECT] = {"SELECT", "6.15", 0x00, 0xA4, false, SC_WORKS_LOCKED,
                   LISTS(0x6700, 0x6A82, 0x6A86)},
    [SC_UPDATE_BINARY] = {"UPDATE BINARY", "6.16", 0x00, 0xD6, true, SC_LOCKED_OUT,
                          LISTS(0x6700, 0x6981, 0x6982, 0x6984, 0x6988, 0x6A82, 0x6A86)},
    [SC_UPDATE_RECORD] = {"UPDATE RECORD", "6.17", 0x00, 0xDC, true, SC_LOCKED_OUT,
                          LISTS(AS_UPDATE_RECORD)},
    [SC_APPEND_RECORD] = {"APPEND RECORD", "2.6", 0x00, 0xE2, true, SC_LOCKED_OUT,
                          LISTS(AS_UPDATE_RECORD)},
    [SC_VERIFY] = {"VERIFY", "6.18", 0x00, 0x20, LISTS(AS_UPDATE_RECORD, 0x6983)},
    [SC_CHANGE_PIN] = {"CHANGE PIN", "6.19", 0x80, 0x5E, LISTS(0x6982, 0x6983, 0x6A82, 0x9403)},
    [SC_UNBLOCK_PIN] = {"UNBLOCK", "6.20", 0x80, 0x1C, false, SC_LOCKED_OUT,
                        LISTS(0x6700, 0x6982, 0x6A82, 0x6A86)},
    [SC_INITIALIZE_LOAD] = {"INITIALIZE FOR LOAD", "6.21", 0xB0, 0x28, false, SC_LOCKED_OUT,
                            LISTS(0x6700, 0x6A86, 0x9403)},
    [SC_CREDIT] = {"CREDIT FOR LOAD", "6.22", 0xB0, 0x2A, LISTS(0x6700, 0x6982, 0x9403)},
    [SC_INITIALIZE_PURCHASE] = {"INITIALIZE FOR PURCHASE", "6.23", 0xB0, 0x28, false, SC_LOCKED_OUT,
                                LISTS(0x6982, 0x6A82, 0x9403)},
    [SC_DEBIT] = {"DEBIT FOR PURCHASE", "6.24", 0xB0, 0x2C, LISTS(0x6700, 0x6982, 0x9403)},
    [SC_GET_BALANCE] = {"GET BALANCE", "6.25", 0xB0, 0x26, false, SC_LOCKED_OUT,
                        LISTS(0x6982, 0x6A82, 0x6A86)},
    [SC_GET_CARD_DATA] = {"GET CARDDATA", "6.26", 0x80, 0xCA, LISTS(0x6700, 0x6A82, 0x6A86)},
    [SC_GET_PROOF] = {"GET TRANSACTION PROVE", "6.27", 0xB0, 0x2E, false, SC_LOCKED_OUT,
                      LISTS(0x6982, 0x6A82)},
    [SC_STARTING_DAY] = {"UPDATE/GET STARTING DAY", "6.28", 0xB0, 0x56, false, SC_LOCKED_OUT,
                         LISTS(0x6700, 0x6982, 0x6A86)},
};

enum sc_op sc_op_of(const struct apdu *apdu)
{
    enum { PURCHASE_LENGTH = 0x13 };
    if (apdu->ins == SC_INS_OTHER_CRYPT)
        return SC_CRYPT;
    if (apdu->ins == sc_ops[SC_INITIALIZE_LOAD].ins)
        return apdu->p1 == 1 || (apdu->p1 > 1 && apdu->lc == PURCHASE_LENGTH)
                   ? SC_INITIALIZE_PURCHASE
                   : SC_INITIALIZE_LOAD;
    enum sc_op op = 0;
    while (op < SC_OPS && sc_ops[op].ins != apdu->ins)
        op++;
    return op;
}

bool sc_op_lists(enum sc_op op, status_word sw)
{
    for (size_t i = 0; i < COUNT_OF(sc_ops[op].listed); i++)
        if (sc_ops[op].listed[i] == sw)
            return true;
    return false;
}

bool sc_op_has_class(enum sc_op op, uint8_t cla)
{
    return cla == sc_ops[op].cla ||
           (sc_ops[op].has_secure_class && cla == (sc_ops[op].cla | SC_SECURE_CLASS));
}

bool sc_class_is_used(uint8_t cla)
{
    for (enum sc_op op = 0; op < SC_OPS; op++)
        if (sc_op_has_class(op, cla))
            return true;
    return false;
}
