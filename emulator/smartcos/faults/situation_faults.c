/* Checks that are missing on one path through a command, and there on all others. */
#include "check_table.h"

#include <stdlib.h>

enum situation {
    BY_SFI,
    BY_CURRENT_FILE,
    PLAIN_CLASS,
    SECURE_CLASS,
    IN_MF,
    IN_DF,
    ON_FIXED,
    ON_VARIABLE,
    ON_CYCLIC,
    ON_ATR,
    BY_IDENTIFIER,
    OF_RANGE,
    P1_00,
    P1_01,
    P2_00,
    P2_01,
    P2_02,
    P2_03,
    LE_00,
    FIRST_KEY,
    NEW_BINARY,
    NEW_FIXED,
    NEW_VARIABLE,
    NEW_CYCLIC,
    SITUATIONS,
};

static const struct {
    const char *suffix;
    const char *description;
} situations[SITUATIONS] = {
    [BY_SFI] = {"by-sfi", N_("with an SFI")},
    [BY_CURRENT_FILE] = {"by-current-file", N_("on the current file")},
    [PLAIN_CLASS] = {"in-plain", N_("without secure messaging")},
    [SECURE_CLASS] = {"when-secure", N_("with secure messaging")},
    [IN_MF] = {"in-mf", N_("under the MF")},
    [IN_DF] = {"in-df", N_("under a DF")},
    [ON_FIXED] = {"on-fixed", N_("on a fixed file")},
    [ON_VARIABLE] = {"on-variable", N_("on a variable file")},
    [ON_CYCLIC] = {"on-cyclic", N_("on a cyclic file")},
    [ON_ATR] = {"on-atr-file", N_("on the ATR file")},
    [BY_IDENTIFIER] = {"in-search", N_("in a read by identifier")},
    [OF_RANGE] = {"in-range", N_("in a read of several records")},
    [P1_00] = {"p1-00", "P1 00"},
    [P1_01] = {"p1-01", "P1 01"},
    [P2_00] = {"p2-00", "P2 00"},
    [P2_01] = {"p2-01", "P2 01"},
    [P2_02] = {"p2-02", "P2 02"},
    [P2_03] = {"p2-03", "P2 03"},
    [LE_00] = {"le-00", "Le 00"},
    [FIRST_KEY] = {"for-first-key", N_("for the first key of a file")},
    [NEW_BINARY] = {"for-binary", N_("for a new binary file")},
    [NEW_FIXED] = {"for-fixed", N_("for a new fixed file")},
    [NEW_VARIABLE] = {"for-variable", N_("for a new variable file")},
    [NEW_CYCLIC] = {"for-cyclic", N_("for a new cyclic file")},
};

static bool is_in(const struct cos_moment *m, enum situation situation)
{
    const struct apdu *apdu = m->apdu;
    bool is_binary = m->command == COS_READ_BINARY || m->command == COS_UPDATE_BINARY;
    if (situation <= BY_CURRENT_FILE)
        return (is_binary ? apdu->p1 >> 7 : apdu->p2 >> 3) ? situation == BY_SFI
                                                           : situation != BY_SFI;
    if (situation <= SECURE_CLASS)
        return !(apdu->cla & COS_SECURE_CLASS) == (situation == PLAIN_CLASS);
    if (situation <= IN_DF)
        return cos_is_in_mf(m->card) == (situation == IN_MF);
    if (situation <= ON_ATR)
        return cos_targets(m, COS_FIXED + (situation - ON_FIXED));
    if (situation <= OF_RANGE)
        return situation == OF_RANGE ? (apdu->p2 & 0x07) > 4 : (apdu->p2 & 0x07) < 4;
    if (situation <= P2_03)
        return situation <= P1_01 ? apdu->p1 == situation - P1_00 : apdu->p2 == situation - P2_00;
    if (situation == LE_00)
        return apdu->le == APDU_MAX_LE;
    if (situation == FIRST_KEY)
        return cos_target(m) && cos_target(m)->filled == 0;
    return apdu->p1 == 0x02 && apdu->data[3] == situation - NEW_BINARY;
}

static void let_by_in_situation(struct cos_moment *m, struct cos_ruling *ruling)
{
    ruling->holds |= is_in(m, m->value);
}

#define WAYS_TO_A_FILE (IN(BY_SFI) | IN(BY_CURRENT_FILE))
#define CLASSES (IN(PLAIN_CLASS) | IN(SECURE_CLASS))
#define DIRECTORIES (IN(IN_MF) | IN(IN_DF))
#define LINEAR (IN(ON_FIXED) | IN(ON_VARIABLE))
#define BY_P1 (IN(P1_00) | IN(P1_01))
#define BY_P2 (IN(P2_00) | IN(P2_01))
#define BY_SUM (IN(P2_01) | IN(P2_02) | IN(P2_03))
#define ANY_NEW_FILE (IN(SITUATIONS) - IN(NEW_BINARY))
#define COUNTS (IN(COS_EXTERNAL_AUTHENTICATION) | IN(COS_VERIFY))

static const struct row {
    enum cos_check check;
    uint32_t commands;
    uint32_t situations;
    const char *group; /* NULL: the command's own */
} rows[] = {
    {CHECK_RIGHT, READS | WRITES, WAYS_TO_A_FILE | DIRECTORIES, "sc-3.2"},
    {CHECK_RIGHT, WRITES, IN(SECURE_CLASS), "sc-3.2"},
    {CHECK_RIGHT, IN(COS_READ_RECORD), LINEAR | IN(ON_CYCLIC) | IN(BY_IDENTIFIER) | IN(OF_RANGE),
     "sc-3.2"},
    {CHECK_RIGHT, IN(COS_APPEND_RECORD), LINEAR | IN(ON_CYCLIC), "sc-3.2"},
    {CHECK_RIGHT, IN(COS_UPDATE_RECORD), LINEAR, "sc-3.2"},
    {CHECK_RIGHT, IN(COS_READ_BINARY) | IN(COS_UPDATE_BINARY), IN(ON_ATR), "sc-4"},
    {CHECK_RIGHT, IN(COS_WRITE_KEY), CLASSES | DIRECTORIES, NULL},
    {CHECK_RIGHT, IN(COS_CREATE_FILE), DIRECTORIES, NULL},
    {CHECK_CHANGE_RIGHT, IN(COS_WRITE_KEY), CLASSES | DIRECTORIES, NULL},
    {CHECK_PIN, READS | WRITES, WAYS_TO_A_FILE, "sc-3.2"},
    {CHECK_PIN, IN(COS_GET_BALANCE), BY_SUM, NULL},
    {CHECK_LE, IN(COS_GET_BALANCE), BY_SUM, NULL},
    {CHECK_LE, IN(COS_GET_CARDDATA), IN(P2_00) | BY_SUM, NULL},
    {CHECK_LE, IN(COS_READ_BINARY) | IN(COS_GET_CHALLENGE), IN(LE_00), NULL},
    {CHECK_LE, IN(COS_READ_RECORD), LINEAR | IN(ON_CYCLIC) | IN(BY_IDENTIFIER) | IN(OF_RANGE),
     NULL},
    {CHECK_RECORD, IN(COS_READ_RECORD), LINEAR | IN(ON_CYCLIC) | IN(BY_IDENTIFIER) | IN(OF_RANGE),
     NULL},
    {CHECK_RECORD, IN(COS_UPDATE_RECORD), LINEAR, NULL},
    {CHECK_RECORD_LENGTH, IN(COS_UPDATE_RECORD) | IN(COS_APPEND_RECORD), CLASSES, NULL},
    {CHECK_STRUCTURE, READS | WRITES, WAYS_TO_A_FILE, "sc-2.6"},
    {CHECK_OFFSET, IN(COS_READ_BINARY), WAYS_TO_A_FILE, NULL},
    {CHECK_FILE_END, IN(COS_UPDATE_BINARY), WAYS_TO_A_FILE | CLASSES, NULL},
    {CHECK_TEMPORARY_LOCK, READS | WRITES, WAYS_TO_A_FILE, "sc-6.5"},
    {CHECK_PERMANENT_LOCK, READS | WRITES, WAYS_TO_A_FILE, "sc-6.5"},
    {CHECK_TEMPORARY_LOCK, WRITES | IN(COS_WRITE_KEY), CLASSES, "sc-6.5"},
    {CHECK_TEMPORARY_LOCK, IN(COS_STARTING_DAY), BY_P1, "sc-6.5"},
    {CHECK_TEMPORARY_LOCK, IN(COS_PIN_CHANGE_UNBLOCK), BY_P2, "sc-6.5"},
    {CHECK_TEMPORARY_LOCK, IN(COS_SELECT), IN(P1_00), "sc-6.5"},
    {CHECK_PROTECTED_FILE, WRITES, WAYS_TO_A_FILE, NULL},
    {CHECK_PROTECTED_FILE, IN(COS_WRITE_KEY), BY_P1 | IN(FIRST_KEY), NULL},
    {CHECK_PROTECTED_FILE, IN(COS_UPDATE_RECORD) | IN(COS_APPEND_RECORD), LINEAR, NULL},
    {CHECK_MAC, WRITES, WAYS_TO_A_FILE | IN(IN_MF), "sc-7.3"},
    {CHECK_MAC, IN(COS_WRITE_KEY), IN(FIRST_KEY) | IN(IN_MF), "sc-7.3"},
    {CHECK_MAC, IN(COS_APPLICATION_BLOCK) | IN(COS_PIN_CHANGE_UNBLOCK), BY_P2, "sc-7.3"},
    {CHECK_CHALLENGE, IN(COS_APPLICATION_BLOCK) | IN(COS_PIN_CHANGE_UNBLOCK), BY_P2, "sc-7.3"},
    {CHECK_TRIES, IN(COS_WRITE_KEY), IN(FIRST_KEY), NULL},
    {CHECK_TRIES, COUNTS, DIRECTORIES, NULL},
    {CHECK_TRIES, IN(COS_EXTERNAL_AUTHENTICATION), IN(P2_00), NULL},
    {CHECK_SECRET, COUNTS, IN(IN_MF), NULL},
    {CHECK_SECRET, IN(COS_EXTERNAL_AUTHENTICATION), IN(P2_00), NULL},
    {CHECK_USE_RIGHT, IN(COS_GENERATE_KEY) | IN(COS_CRYPT), BY_P1, NULL},
    {CHECK_LC, IN(COS_GENERATE_KEY), BY_P1, NULL},
    {CHECK_LC, IN(COS_CREATE_FILE), IN(P1_01) | IN(P2_01), NULL},
    {CHECK_KEY_ID, IN(COS_WRITE_KEY), CLASSES, NULL},
    {CHECK_KEY_FREE, IN(COS_WRITE_KEY), CLASSES, NULL},
    {CHECK_DIGITS, IN(COS_WRITE_KEY), CLASSES | IN(P1_01), NULL},
    {CHECK_KEY_LENGTH, IN(COS_WRITE_KEY), CLASSES | IN(P1_01), NULL},
    {CHECK_REPLACEABLE, IN(COS_WRITE_KEY), CLASSES, NULL},
    {CHECK_SIZE, IN(COS_CREATE_FILE), ANY_NEW_FILE, NULL},
    {CHECK_RECORD_LENGTH, IN(COS_CREATE_FILE), IN(NEW_FIXED) | IN(NEW_CYCLIC), NULL},
    {CHECK_ROOM, IN(COS_CREATE_FILE), IN(P1_01) | IN(NEW_BINARY) | IN(NEW_FIXED) | IN(NEW_VARIABLE),
     "sc-2.5"},
    {CHECK_FILE, IN(COS_CREATE_FILE), BY_P1, NULL},
};

static void add_row(cos_fault_sink *add, const struct row *row, enum situation situation)
{
    const char *check = cos_check_names[row->check];
    char *name = string_slug("%s missing %s", check, situations[situation].suffix);
    char *description = string_format(_("the %s check is missing in one situation: %s"), _(check),
                                      _(situations[situation].description));
    const struct cos_rule rule = {row->commands,
                                  {name, description, row->group, .check = row->check,
                                   .value = situation, .overrule = let_by_in_situation}};
    cos_add_rules(add, &rule, 1);
    free(name);
    free(description);
}

void cos_add_situation_faults(cos_fault_sink *add)
{
    for (const struct row *row = rows; row < rows + COUNT_OF(rows); row++)
        for (enum situation situation = BY_SFI; situation < SITUATIONS; situation++)
            if (row->situations & IN(situation))
                add_row(add, row, situation);
}
