/* Each field of the account's answers and log records, and of what its MACs cover, gone wrong. */
#include "tools.h"

#include <stdlib.h>
#include <string.h>

enum field {
    END,
    BALANCE,
    SELF_PAID_TOTAL,
    POOLED_TOTAL,
    YEAR,
    COUNTER,
    VERSION,
    ALGORITHM,
    RANDOM,
    AMOUNT,
    SELF_PAID,
    POOLED,
    TYPE,
    TERMINAL,
    SERIAL,
    DATE,
    TIME,
    MAC,
    TAC,
};

static const struct {
    const char *name;
    size_t length;
} fields[] = {
    [BALANCE] = {N_("balance"), 4},
    [SELF_PAID_TOTAL] = {N_("self-paid total"), 4},
    [POOLED_TOTAL] = {N_("pooled total"), 4},
    [YEAR] = {N_("payment year"), 2},
    [COUNTER] = {N_("transaction counter"), 2},
    [VERSION] = {N_("key version"), 1},
    [ALGORITHM] = {N_("algorithm id"), 1},
    [RANDOM] = {N_("card random"), 4},
    [AMOUNT] = {N_("account amount"), 4},
    [SELF_PAID] = {N_("self-paid amount"), 4},
    [POOLED] = {N_("pooled amount"), 4},
    [TYPE] = {N_("transaction type"), 1},
    [TERMINAL] = {N_("terminal number"), 6},
    [SERIAL] = {N_("terminal serial"), 4},
    [DATE] = {N_("transaction date"), 4},
    [TIME] = {N_("transaction time"), 3},
    [MAC] = {"MAC", 4},
    [TAC] = {"TAC", 4},
};

enum kind { ANSWER, LOG, GIVEN_MAC, GIVEN_TAC, CHECKED_MAC };

static const struct layout {
    const char *name;
    enum cos_command command;
    enum kind kind;
    const char *group;
    enum field fields[10];
} layouts[] = {
    {N_("answer"),
     COS_INITIALIZE_FOR_LOAD,
     ANSWER,
     NULL,
     {BALANCE, COUNTER, VERSION, ALGORITHM, RANDOM, MAC}},
    {N_("answer"),
     COS_INITIALIZE_FOR_PURCHASE,
     ANSWER,
     NULL,
     {BALANCE, SELF_PAID_TOTAL, POOLED_TOTAL, YEAR, COUNTER, VERSION, ALGORITHM, RANDOM}},
    {N_("answer"), COS_CREDIT, ANSWER, NULL, {TAC}},
    {N_("answer"), COS_DEBIT, ANSWER, NULL, {TAC, MAC}},
    {N_("answer"), COS_GET_BALANCE, ANSWER, NULL, {BALANCE, YEAR}},
    {N_("answer"), COS_GET_TRANSACTION_PROVE, ANSWER, NULL, {MAC, TAC}},
    {N_("log record"), COS_CREDIT, LOG, "sc-9", {COUNTER, TYPE, TERMINAL, DATE, TIME, AMOUNT}},
    {N_("log record"),
     COS_DEBIT,
     LOG,
     "sc-9",
     {COUNTER, TYPE, TERMINAL, DATE, TIME, AMOUNT, SELF_PAID, POOLED}},
    {"MAC1", COS_INITIALIZE_FOR_LOAD, GIVEN_MAC, NULL, {BALANCE, AMOUNT, TYPE, TERMINAL}},
    {"MAC2", COS_CREDIT, CHECKED_MAC, NULL, {AMOUNT, TYPE, TERMINAL, DATE, TIME}},
    {"TAC", COS_CREDIT, GIVEN_TAC, NULL, {BALANCE, COUNTER, AMOUNT, TYPE, TERMINAL, DATE, TIME}},
    {"MAC1", COS_DEBIT, CHECKED_MAC, NULL, {AMOUNT, SELF_PAID, POOLED, TYPE, TERMINAL, DATE, TIME}},
    {"MAC2", COS_DEBIT, GIVEN_MAC, NULL, {AMOUNT, SELF_PAID, POOLED}},
    {"TAC",
     COS_DEBIT,
     GIVEN_TAC,
     NULL,
     {AMOUNT, SELF_PAID, POOLED, TYPE, TERMINAL, SERIAL, DATE, TIME}},
};

/* A fault's value is its layout, its field's place there, and the slip: a byte each. */
enum slip { ZEROED, LAST_BIT_WRONG, SWAPPED_WITH_NEXT, SLIPS };

static const struct layout *layout_of(const struct cos_moment *m)
{
    return &layouts[m->value >> 16];
}

static void apply_slip(const struct cos_moment *m, struct cos_bytes *text)
{
    const enum field *field = layout_of(m)->fields;
    size_t at = 0;
    for (size_t place = m->value >> 8 & 0xFF; place > 0; place--)
        at += fields[*field++].length;
    size_t length = fields[field[0]].length;
    size_t next = fields[field[1]].length;
    struct cos_bytes sound = *text;
    if ((m->value & 0xFF) == ZEROED) {
        memset(text->at + at, 0, length);
    } else if ((m->value & 0xFF) == LAST_BIT_WRONG) {
        text->at[at + length - 1] ^= 0x01;
    } else {
        memcpy(text->at + at, sound.at + at + length, next);
        memcpy(text->at + at + next, sound.at + at, length);
    }
}

static void spoil_answer(struct cos_moment *m)
{
    struct cos_bytes answer = cos_get_answer(m);
    apply_slip(m, &answer);
    cos_put_answer(m, &answer);
}

static void spoil_log_record(struct cos_moment *m)
{
    const struct cos_file *log = cos_log(m->card);
    if (!log)
        return;
    const uint8_t *slot = cos_place(m->card, cos_body(log), (size_t)log->filled * log->size[1]);
    struct cos_bytes record = {log->size[1], {0}};
    cos_peek(m, slot, record.at, record.length);
    apply_slip(m, &record);
    cos_store(m->card, slot, record.at, record.length);
}

static void compute_mac(const struct cos_moment *m, uint8_t mac[DES_MAC])
{
    const struct cos_card *card = m->card;
    bool is_load = m->command != COS_DEBIT;
    const struct cos_pending *pending =
        m->command == COS_INITIALIZE_FOR_LOAD ? &card->session.pending : &m->before.pending;
    const struct cos_account *account = cos_account(card);
    const uint8_t *date = m->apdu->data + (is_load ? 0 : fields[SERIAL].length);
    uint8_t type = cos_transaction_type(card, pending->kind);
    uint8_t balance[4];
    cos_peek(m, account->sums[COS_BALANCE], balance, sizeof balance);
    const uint8_t *const values[] = {[BALANCE] = balance,
                                     [COUNTER] = account->counters[pending->kind],
                                     [AMOUNT] = pending->amounts[COS_BALANCE],
                                     [SELF_PAID] = pending->amounts[COS_SELF_PAID],
                                     [POOLED] = pending->amounts[COS_POOLED],
                                     [TYPE] = &type,
                                     [TERMINAL] = pending->terminal,
                                     [SERIAL] = m->apdu->data,
                                     [DATE] = date,
                                     [TIME] = date + fields[DATE].length};
    struct cos_bytes text = {0};
    for (const enum field *field = layout_of(m)->fields; *field; field++)
        cos_append(&text, values[*field], fields[*field].length);
    apply_slip(m, &text);

    const struct cos_key *tac_key =
        cos_find_key(card, card->session.directory, COS_TAC_KEY, COS_ANY_ID);
    struct des_key key =
        layout_of(m)->kind == GIVEN_TAC && tac_key
            ? cos_tac_key(card, tac_key)
            : cos_transaction_key(pending, values[COUNTER],
                                  is_load ? (const uint8_t[]){0x80, 0x00} : m->apdu->data + 2);
    des_mac(&key, NULL, text.at, text.length, mac);
}

/* A TAC starts its answer, and a MAC ends it. */
static void give_wrong_mac(struct cos_moment *m)
{
    struct cos_bytes answer = cos_get_answer(m);
    compute_mac(m, answer.at + (layout_of(m)->kind == GIVEN_TAC ? 0 : answer.length - DES_MAC));
    cos_put_answer(m, &answer);
}

static void expect_wrong_mac(struct cos_moment *m, struct cos_ruling *ruling)
{
    uint8_t mac[DES_MAC];
    compute_mac(m, mac);
    ruling->holds = memcmp(mac, ruling->got, DES_MAC) == 0;
}

static void add_slip(cos_fault_sink *add, const struct layout *layout, size_t place, enum slip slip)
{
    static const char *const suffixes[] = {"zero", "wrong", "swapped"};
    static const char *const templates[] = {
        N_("in its %s, the %s is 0"), N_("in its %s, the last bit of the %s is wrong"),
        N_("in its %s, the %s changes places with the next field")};
    static cos_hook *const hooks[] = {spoil_answer, spoil_log_record, give_wrong_mac,
                                      give_wrong_mac, NULL};
    const char *field = fields[layout->fields[place]].name;
    char *name = string_slug("%s %s %s", layout->name, field, suffixes[slip]);
    char *description = string_format(_(templates[slip]), _(layout->name), _(field));
    bool is_checked = layout->kind == CHECKED_MAC;
    const struct cos_rule rule = {IN(layout->command),
                                  {name, description, layout->group,
                                   .check = is_checked ? CHECK_MAC : SUCCESS, hooks[layout->kind],
                                   (unsigned)((size_t)(layout - layouts) << 16 | place << 8 | slip),
                                   .overrule = is_checked ? expect_wrong_mac : NULL}};
    cos_add_rules(add, &rule, 1);
    free(name);
    free(description);
}

/* Leaves out the slips that would only repeat another. */
static bool is_worth_a_fault(const struct layout *layout, size_t place, enum slip slip)
{
    enum field field = layout->fields[place];
    if (slip == SWAPPED_WITH_NEXT)
        return layout->fields[place + 1] != END && layout->command != COS_GET_BALANCE &&
               !(layout->kind == ANSWER && (field == TAC || field == MAC));
    if (slip == LAST_BIT_WRONG)
        return layout->kind <= LOG;
    return field != MAC && field != TAC && field != RANDOM;
}

void cos_add_field_faults(cos_fault_sink *add)
{
    for (const struct layout *layout = layouts; layout < layouts + COUNT_OF(layouts); layout++)
        for (size_t place = 0; layout->fields[place]; place++)
            for (enum slip slip = ZEROED; slip < SLIPS; slip++)
                if (is_worth_a_fault(layout, place, slip))
                    add_slip(add, layout, place, slip);
}
