/* Each check of each command, breached in each way that can show. */
#include "check_table.h"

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
    char *name = string_slug("%s %s %s", command, check, suffix);
    return (struct fault){name, string_format(_(how), command, _(check), breach.value), cases,
                          .breach = breach};
}

static void add_row(const struct check_row *row, void (*add)(const struct fault *fault))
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

static void add_sum_faults(void (*add)(const struct fault *fault))
{
    static const struct check_row rows[] = {
        {INS_EXTERNAL_AUTHENTICATION, CHECK_CRYPTOGRAM, .cases = "5.4.3.4-5"},
        {INS_UPDATE_BINARY, CHECK_MAC, .cases = "5.4.3.10-8"},
        {INS_UPDATE_RECORD, CHECK_MAC, .cases = "5.4.3.11-13"},
    };
    for (const struct check_row *row = rows; row < rows + COUNT_OF(rows); row++) {
        struct fault fault = describe(
            (struct breach){row->ins, row->check, .kind = BREACH_COMPARES_SUMS}, row->cases,
            "compares-sums", N_("%s: the %s check compares only the XOR of all bytes"));
        add(&fault);
    }
}

void add_check_faults(void (*add)(const struct fault *fault))
{
    for (size_t i = 0; i < check_row_count; i++) {
        add_row(&check_rows[i], add);
        if (check_rows[i].check == CHECK_CLA) /* once for each command */
            add_row(&(struct check_row){check_rows[i].ins, CHECK_CARD_BLOCK,
                                        1 << BREACH_MISSING | 1 << BREACH_WRONG_STATUS, "5.4.3.3-2",
                                        NULL, 0},
                    add);
    }
    add_sum_faults(add);
}
