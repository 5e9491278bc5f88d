/* Each check of each command, breached in each way that can show. */
#include "hooks.h"

#include <ctype.h>
#include <stdlib.h>

/* A wrong status is no fault where part 6 names none, nor acting anyway where there is no act. */
enum {
    M = 1 << BREACH_MISSING,
    W = 1 << BREACH_WRONG_STATUS,
    A = 1 << BREACH_ACTS_ANYWAY,
    P = 1 << BREACH_IGNORES_BYTES,
};

struct row {
    uint8_t ins;
    enum check check;
    unsigned kinds;
    const char *cases;
    /* The sweep of this check, and one value in it that a further fault lets through. */
    const char *sweep;
    unsigned value;
};

#define CHECKED(ins, check, kinds, cases) ROW(INS_##ins, CHECK_##check, kinds, cases, NULL, 0)
#define SWEPT(ins, check, kinds, sweep, value) \
    ROW(INS_##ins, CHECK_##check, kinds, sweep, sweep, value)
#define ALSO_SWEPT(ins, check, kinds, cases, sweep, value) \
    ROW(INS_##ins, CHECK_##check, kinds, cases " " sweep, sweep, value)

static const struct row rows[] = {
    CHECKED(APPLICATION_BLOCK, RIGHT, M | W | A, "5.4.3.1-1"),
    CHECKED(APPLICATION_BLOCK, CHALLENGE, M | W | A, "5.4.3.1-2"),
    CHECKED(APPLICATION_BLOCK, MAC_PRESENT, M | W | A, "5.4.3.1-3"),
    CHECKED(APPLICATION_BLOCK, MAC, M | W | A | P, "5.4.3.1-4"),
    CHECKED(APPLICATION_BLOCK, LOCK_STATE, M | W, "5.4.3.1-7"),
    CHECKED(APPLICATION_BLOCK, PERMANENT_LOCK, M | W | A, "5.4.3.1-11"),
    SWEPT(APPLICATION_BLOCK, CLA, M | W | A, "5.4.5.1-1", 0x80),
    SWEPT(APPLICATION_BLOCK, P1, M | W | A, "5.4.5.1-2", 0xFF),
    SWEPT(APPLICATION_BLOCK, P2, M | W | A, "5.4.5.1-3", 0x02),
    SWEPT(APPLICATION_BLOCK, LC, M | W | A, "5.4.5.1-4", 0x84),

    CHECKED(APPLICATION_UNBLOCK, PERMANENT_LOCK, M | W | A, "5.4.3.2-4"),
    CHECKED(APPLICATION_UNBLOCK, LOCK_STATE, M | W, "5.4.3.2-5"),
    CHECKED(APPLICATION_UNBLOCK, RIGHT, M | W | A, "5.4.3.2-6"),
    CHECKED(APPLICATION_UNBLOCK, CHALLENGE, M | W | A, "5.4.3.2-7"),
    CHECKED(APPLICATION_UNBLOCK, MAC_PRESENT, M | W | A, "5.4.3.2-8"),
    CHECKED(APPLICATION_UNBLOCK, MAC, M | W | A | P, "5.4.3.2-9"),
    SWEPT(APPLICATION_UNBLOCK, CLA, M | W | A, "5.4.5.2-1", 0x00),
    SWEPT(APPLICATION_UNBLOCK, P1, M | W | A, "5.4.5.2-2", 0x01),
    SWEPT(APPLICATION_UNBLOCK, P2, M | W | A, "5.4.5.2-3", 0x01),
    SWEPT(APPLICATION_UNBLOCK, LC, M | W | A, "5.4.5.2-4", 0xFF),

    CHECKED(CARD_BLOCK, RIGHT, M | W | A, "5.4.3.3-3"),
    CHECKED(CARD_BLOCK, CHALLENGE, M | W | A, "5.4.3.3-4"),
    CHECKED(CARD_BLOCK, MAC_PRESENT, M | W | A, "5.4.3.3-5"),
    CHECKED(CARD_BLOCK, MAC, M | W | A | P, "5.4.3.3-6"),
    SWEPT(CARD_BLOCK, CLA, M | W | A, "5.4.5.3-1", 0xFE),
    SWEPT(CARD_BLOCK, P1, M | W | A, "5.4.5.3-2", 0x9D),
    SWEPT(CARD_BLOCK, P2, M | W | A, "5.4.5.3-3", 0x01),
    SWEPT(CARD_BLOCK, LC, M | W | A, "5.4.5.3-4", 0x03),

    CHECKED(EXTERNAL_AUTHENTICATION, CHALLENGE, M | W | A, "5.4.3.4-2"),
    CHECKED(EXTERNAL_AUTHENTICATION, KEY_ID, M | W, "5.4.3.4-4"),
    CHECKED(EXTERNAL_AUTHENTICATION, CRYPTOGRAM, M | W | A | P, "5.4.3.4-5"),
    CHECKED(EXTERNAL_AUTHENTICATION, TRIES, M | W | A, "5.4.3.4-6"),
    CHECKED(EXTERNAL_AUTHENTICATION, KEY_VERSION, M | A, "5.4.3.4-7"),
    CHECKED(EXTERNAL_AUTHENTICATION, KEY_PURPOSE, M, "5.4.4.2-7"),
    SWEPT(EXTERNAL_AUTHENTICATION, CLA, M | W | A, "5.4.5.4-1", 0x04),
    SWEPT(EXTERNAL_AUTHENTICATION, P1, M | W | A, "5.4.5.4-2", 0x80),
    SWEPT(EXTERNAL_AUTHENTICATION, P2, M | W | A, "5.4.5.4-3", 0xC4),
    ALSO_SWEPT(EXTERNAL_AUTHENTICATION, LC, M | W | A, "5.4.3.4-3", "5.4.5.4-4", 0x91),

    SWEPT(GET_CHALLENGE, CLA, M | W | A, "5.4.5.5-1", 0x80),
    SWEPT(GET_CHALLENGE, P1, M | W | A, "5.4.5.5-2", 0x55),
    SWEPT(GET_CHALLENGE, P2, M | W | A, "5.4.5.5-3", 0xFF),
    ALSO_SWEPT(GET_CHALLENGE, LE, M | W | A, "5.4.3.5-2 5.4.3.5-3", "5.4.5.5-4", 0x10),

    CHECKED(INTERNAL_AUTHENTICATION, KEY_VERSION, M | A, "5.4.3.6-3"),
    CHECKED(INTERNAL_AUTHENTICATION, PERMANENT_LOCK, M | W | A, "5.4.3.1-11"),
    SWEPT(INTERNAL_AUTHENTICATION, CLA, M | W | A, "5.4.5.6-1", 0x01),
    SWEPT(INTERNAL_AUTHENTICATION, P1, M | W | A, "5.4.5.6-2", 0x02),
    SWEPT(INTERNAL_AUTHENTICATION, P2, M | W | A, "5.4.5.6-3", 0x81),
    ALSO_SWEPT(INTERNAL_AUTHENTICATION, LC, M | W | A, "5.4.3.6-2", "5.4.5.6-4", 0x20),

    CHECKED(READ_BINARY, RIGHT, M | W | A, "5.4.3.7-3"),
    CHECKED(READ_BINARY, CURRENT_FILE, M | W | A, "5.4.3.7-4"),
    CHECKED(READ_BINARY, OFFSET, M | W | A, "5.4.3.7-5"),
    CHECKED(READ_BINARY, LE, M | W | A, "5.4.3.7-7"),
    CHECKED(READ_BINARY, STRUCTURE, M | W | A, "5.4.3.7-8"),
    CHECKED(READ_BINARY, TEMPORARY_LOCK, M | A, "5.4.3.1-8 5.4.3.1-9 5.4.3.10-9"),
    CHECKED(READ_BINARY, PERMANENT_LOCK, M | W | A, "5.4.3.1-11"),
    SWEPT(READ_BINARY, CLA, M | W | A, "5.4.5.7-1", 0x04),
    SWEPT(READ_BINARY, P1, M | W | A, "5.4.5.7-2", 0x80),

    CHECKED(READ_RECORD, RECORD_FOUND, M | A, "5.4.3.8-1 5.4.3.8-2"),
    CHECKED(READ_RECORD, ADDRESSING, M | W | A, "5.4.3.8-3"),
    CHECKED(READ_RECORD, RIGHT, M | W | A, "5.4.3.8-4"),
    CHECKED(READ_RECORD, CURRENT_FILE, M | W | A, "5.4.3.8-5"),
    CHECKED(READ_RECORD, LE, M | W | A, "5.4.3.8-6"),
    CHECKED(READ_RECORD, STRUCTURE, M | W, "5.4.3.8-8"),
    CHECKED(READ_RECORD, TEMPORARY_LOCK, M | A, "5.4.3.1-8 5.4.3.1-9 5.4.3.11-14"),
    CHECKED(READ_RECORD, PERMANENT_LOCK, M | W | A, "5.4.3.1-11 5.4.3.2-4"),
    SWEPT(READ_RECORD, CLA, M | W | A, "5.4.5.8-1", 0xA0),
    SWEPT(READ_RECORD, P1, M | W | A, "5.4.5.8-2", 0xFF),
    SWEPT(READ_RECORD, P2, M | W | A, "5.4.5.8-3", 0x0C),

    CHECKED(SELECT, FILE_FOUND, M | W, "5.4.3.9-7"),
    CHECKED(SELECT, PERMANENT_LOCK, M | W | A, "5.4.3.1-11"),
    SWEPT(SELECT, CLA, M | W | A, "5.4.5.9-1", 0x80),
    SWEPT(SELECT, P1, M | W | A, "5.4.5.9-2", 0x08),
    SWEPT(SELECT, P2, M | W | A, "5.4.5.9-3", 0x0C),
    ALSO_SWEPT(SELECT, LC, M | W | A, "5.4.3.9-6", "5.4.5.9-4", 0x11),

    CHECKED(UPDATE_BINARY, RIGHT, M | W | A, "5.4.3.10-2"),
    CHECKED(UPDATE_BINARY, CURRENT_FILE, M | W | A, "5.4.3.10-3"),
    CHECKED(UPDATE_BINARY, OFFSET, M | W | A, "5.4.3.10-4"),
    CHECKED(UPDATE_BINARY, LC, M | W, "5.4.3.10-5"),
    CHECKED(UPDATE_BINARY, STRUCTURE, M | W | A, "5.4.3.10-6"),
    CHECKED(UPDATE_BINARY, MAC, M | W | A | P, "5.4.3.10-7"),
    CHECKED(UPDATE_BINARY, TEMPORARY_LOCK, M | A, "5.4.3.1-8 5.4.3.1-9 5.4.3.10-9"),
    CHECKED(UPDATE_BINARY, PERMANENT_LOCK, M | W, "5.4.3.1-11"),
    CHECKED(UPDATE_BINARY, FILE_END, M | A, "extra-write-past-end"),
    CHECKED(UPDATE_BINARY, CHALLENGE, M | A, "extra-challenge-serves-once"),
    SWEPT(UPDATE_BINARY, CLA, M | W | A, "5.4.5.10-1", 0x03),
    SWEPT(UPDATE_BINARY, P1, M | W | A, "5.4.5.10-2", 0x85),

    CHECKED(UPDATE_RECORD, ADDRESSING, M | W | A, "5.4.3.11-3 5.4.3.11-4"),
    CHECKED(UPDATE_RECORD, RECORD_FOUND, M | W, "5.4.3.11-5"),
    CHECKED(UPDATE_RECORD, TAG, M | W | A, "5.4.3.11-6"),
    CHECKED(UPDATE_RECORD, RECORD_LENGTH, M | W | A, "5.4.3.11-7"),
    CHECKED(UPDATE_RECORD, RIGHT, M | W | A, "5.4.3.11-8"),
    CHECKED(UPDATE_RECORD, CURRENT_FILE, M | W | A, "5.4.3.11-9"),
    CHECKED(UPDATE_RECORD, LC, M | W, "5.4.3.11-10"),
    CHECKED(UPDATE_RECORD, STRUCTURE, M | W, "5.4.3.11-11"),
    CHECKED(UPDATE_RECORD, MAC, M | W | A | P, "5.4.3.11-12"),
    CHECKED(UPDATE_RECORD, TEMPORARY_LOCK, M | A, "5.4.3.1-8 5.4.3.1-9 5.4.3.11-14"),
    CHECKED(UPDATE_RECORD, PERMANENT_LOCK, M | W, "5.4.3.1-11 5.4.3.2-4"),
    CHECKED(UPDATE_RECORD, ENCIPHERED, M | A, "extra-update-record-in-plain"),
    CHECKED(UPDATE_RECORD, RECORD_FILE_KIND, M | A, "extra-update-record-on-index"),
    CHECKED(UPDATE_RECORD, CHALLENGE, M | A, "extra-challenge-serves-once"),
    SWEPT(UPDATE_RECORD, CLA, M | W | A, "5.4.5.11-1", 0x84),
    SWEPT(UPDATE_RECORD, P1, M | W | A, "5.4.5.11-2", 0x7F),
    SWEPT(UPDATE_RECORD, P2, M | W | A, "5.4.5.11-3", 0x02),

    CHECKED(WRITE_RECORD, RECORD_FILE_KIND, M | W | A, "5.4.3.12-2"),
    CHECKED(WRITE_RECORD, RECORD_FOUND, M | W | A, "5.4.3.12-3"),
    CHECKED(WRITE_RECORD, RIGHT, M | W | A, "5.4.3.12-4"),
    CHECKED(WRITE_RECORD, CURRENT_FILE, M | W | A, "5.4.3.12-5"),
    CHECKED(WRITE_RECORD, STRUCTURE, M | W | A, "5.4.3.12-7"),
    CHECKED(WRITE_RECORD, MAC, M | W | A | P, "5.4.3.12-8"),
    CHECKED(WRITE_RECORD, TEMPORARY_LOCK, M | A, "5.4.3.1-8 5.4.3.1-9 5.4.3.12-10"),
    CHECKED(WRITE_RECORD, PERMANENT_LOCK, M | W, "5.4.3.1-11 5.4.3.2-4"),
    CHECKED(WRITE_RECORD, CHALLENGE, M | A, "extra-challenge-serves-once"),
    SWEPT(WRITE_RECORD, CLA, M | W | A, "5.4.5.12-1", 0x04),
    SWEPT(WRITE_RECORD, P1, M | W | A, "5.4.5.12-2", 0x00),
    SWEPT(WRITE_RECORD, P2, M | W | A, "5.4.5.12-3", 0x03),
    ALSO_SWEPT(WRITE_RECORD, LC, M | W | A, "5.4.3.12-6", "5.4.5.12-4", 0x14),

    CHECKED(ERASE_RECORD, RECORD_FILE_KIND, M | W | A, "5.4.3.13-2"),
    CHECKED(ERASE_RECORD, RECORD_FOUND, M | W | A, "5.4.3.13-3"),
    CHECKED(ERASE_RECORD, RIGHT, M | W | A, "5.4.3.13-4"),
    CHECKED(ERASE_RECORD, CURRENT_FILE, M | W | A, "5.4.3.13-5"),
    CHECKED(ERASE_RECORD, STRUCTURE, M | W | A, "5.4.3.13-7"),
    CHECKED(ERASE_RECORD, MAC, M | W | A | P, "5.4.3.13-8"),
    CHECKED(ERASE_RECORD, TEMPORARY_LOCK, M | A, "5.4.3.1-8 5.4.3.1-9 5.4.3.13-10"),
    CHECKED(ERASE_RECORD, PERMANENT_LOCK, M | W, "5.4.3.1-11 5.4.3.2-4"),
    CHECKED(ERASE_RECORD, CHALLENGE, M | A, "extra-challenge-serves-once"),
    SWEPT(ERASE_RECORD, CLA, M | W | A, "5.4.5.13-1", 0x85),
    SWEPT(ERASE_RECORD, P1, M | W | A, "5.4.5.13-2", 0x00),
    SWEPT(ERASE_RECORD, P2, M | W | A, "5.4.5.13-3", 0x00),
    ALSO_SWEPT(ERASE_RECORD, LC, M | W | A, "5.4.3.13-6", "5.4.5.13-4", 0xFE),
};

static const char *const check_names[] = {
    [CHECK_CARD_BLOCK] = N_("card block"),
    [CHECK_PERMANENT_LOCK] = N_("permanent lock"),
    [CHECK_TEMPORARY_LOCK] = N_("temporary lock"),
    [CHECK_CLA] = "CLA",
    [CHECK_P1] = "P1",
    [CHECK_P2] = "P2",
    [CHECK_LC] = "Lc",
    [CHECK_LE] = "Le",
    [CHECK_RIGHT] = N_("right"),
    [CHECK_CHALLENGE] = N_("challenge"),
    [CHECK_MAC_PRESENT] = N_("MAC presence"),
    [CHECK_MAC] = "MAC",
    [CHECK_ENCIPHERED] = N_("enciphering"),
    [CHECK_LOCK_STATE] = N_("lock state"),
    [CHECK_KEY_ID] = N_("key id"),
    [CHECK_KEY_PURPOSE] = N_("key purpose"),
    [CHECK_KEY_VERSION] = N_("key version"),
    [CHECK_TRIES] = N_("try counter"),
    [CHECK_CRYPTOGRAM] = N_("cryptogram"),
    [CHECK_FILE_FOUND] = N_("file presence"),
    [CHECK_CURRENT_FILE] = N_("current file"),
    [CHECK_STRUCTURE] = N_("structure"),
    [CHECK_RECORD_FILE_KIND] = N_("file kind"),
    [CHECK_ADDRESSING] = N_("addressing"),
    [CHECK_OFFSET] = N_("offset"),
    [CHECK_FILE_END] = N_("file end"),
    [CHECK_RECORD_FOUND] = N_("record presence"),
    [CHECK_TAG] = N_("tag"),
    [CHECK_RECORD_LENGTH] = N_("record length"),
};

static bool has_value(const struct request *request, unsigned value)
{
    const struct apdu *apdu = request->apdu;
    const size_t fields[] = {[CHECK_CLA] = apdu->cla,
                             [CHECK_P1] = apdu->p1,
                             [CHECK_P2] = apdu->p2,
                             [CHECK_LC] = apdu->lc,
                             [CHECK_LE] = apdu->le};
    return fields[request->card->breach->check] == value;
}

/*
 * Names it as in "read-binary-offset-missing". `how` takes the command, the check, and if it will,
 * the breach's value. The strings last as long as the program.
 */
static struct fault describe(struct breach breach, const char *cases, const char *suffix,
                             const char *how)
{
    const char *command = apdu_name(breach.ins);
    const char *check = check_names[breach.check];
    char *name = string_format("%s %s %s", command, check, suffix);
    for (char *at = name; *at; at++)
        *at = (char)(*at == ' ' ? '-' : tolower(*at));
    return (struct fault){name, string_format(_(how), command, _(check), breach.value), cases,
                          .breach = breach};
}

static void add_row(const struct row *row, void (*add)(const struct fault *fault))
{
    enum { FIRST_BYTE = 0x01, LAST_OF_FOUR_OR_EIGHT = 0x88 };
    static const struct {
        enum breach_kind kind;
        unsigned value;
        const char *suffix;
        const char *how;
    } ways[] = {
        {BREACH_MISSING, 0, "missing", N_("%s: the %s check is missing")},
        {BREACH_WRONG_STATUS, 0, "wrong-status",
         N_("%s: the %s check answers with a wrong status")},
        {BREACH_ACTS_ANYWAY, 0, "acts-anyway",
         N_("%s: the %s check answers rightly, and the command acts anyway")},
        {BREACH_IGNORES_BYTES, FIRST_BYTE, "skips-first-byte",
         N_("%s: the %s check leaves out the first byte")},
        {BREACH_IGNORES_BYTES, LAST_OF_FOUR_OR_EIGHT, "skips-last-byte",
         N_("%s: the %s check leaves out the last byte of each four")},
    };
    for (size_t i = 0; i < COUNT_OF(ways); i++) {
        if (!(row->kinds >> ways[i].kind & 1))
            continue;
        struct fault fault =
            describe((struct breach){row->ins, row->check, ways[i].kind, NULL, ways[i].value},
                     row->cases, ways[i].suffix, ways[i].how);
        add(&fault);
    }
    if (row->sweep) {
        struct fault fault = describe(
            (struct breach){row->ins, row->check, BREACH_MISSING, has_value, row->value},
            row->sweep, "one-value", N_("%s: the %s check lets the one value %02X through"));
        add(&fault);
    }
}

void add_check_faults(void (*add)(const struct fault *fault))
{
    for (size_t i = 0; i < COUNT_OF(rows); i++) {
        add_row(&rows[i], add);
        if (rows[i].check == CHECK_CLA) /* once for each command */
            add_row(&(struct row){rows[i].ins, CHECK_CARD_BLOCK, M | W, "5.4.3.3-2", NULL, 0}, add);
    }
}
