/* Transactions that a loss of power leaves half done. */
#include "tools.h"

#include <stdlib.h>

enum piece { BALANCE, TOTALS, COUNTERS, PROOFS, LOG_RECORD, LOG_CURSOR, PIECES };
enum { LATE = 0x10 };

struct span {
    const void *place;
    size_t length;
};

static struct span span_of(const struct cos_account *account, const struct cos_file *log,
                           enum piece piece)
{
    const struct span spans[] = {
        [BALANCE] = {account->sums[COS_BALANCE], 4},
        [TOTALS] = {account->sums[COS_SELF_PAID], 8},
        [COUNTERS] = {account->counters, sizeof account->counters},
        [PROOFS] = {account->proofs, sizeof account->proofs},
        [LOG_RECORD] = {cos_body(log) + (size_t)(log->filled % log->size[0]) * log->size[1],
                        log->size[1]},
        [LOG_CURSOR] = {log, sizeof *log}};
    return spans[piece];
}

/* The piece and the rest are each safe, and the two together are not. */
static void commit_piece_apart(struct cos_moment *m)
{
    struct cos_card *card = m->card;
    uint8_t piece[EEPROM_PAGE];
    if (!cos_account(card) || !cos_log(card)) {
        cos_commit(card);
        return;
    }
    struct span span = span_of(cos_account(card), cos_log(card), m->value % LATE);
    struct transaction whole = card->transaction;
    cos_peek(m, span.place, piece, span.length);
    if (m->value & LATE) {
        transaction_write(&card->transaction, &card->eeprom, cos_address(card, span.place),
                          span.place, span.length);
    } else {
        card->transaction.count = 0;
        cos_store(card, span.place, piece, span.length);
    }
    cos_commit(card);
    journal_commit(&card->eeprom, &whole);
}

static void skip_journal(struct cos_moment *m)
{
    journal_apply(&m->card->eeprom, &m->card->transaction);
}

static void mark_first(struct cos_moment *m)
{
    journal_set_mark(&m->card->eeprom, &m->card->transaction);
    cos_commit(m->card);
}

static void answer_first(struct cos_moment *m)
{
    m->answers_early = true;
    cos_commit(m->card);
}

/* It writes the account's page back as it is, outside the journal. */
static void rewrite_account(struct cos_moment *m)
{
    const struct cos_account *account = cos_account(m->card);
    cos_store_byte(m->card, account->sums[COS_BALANCE], account->sums[COS_BALANCE][0]);
}

enum recovery { NONE, CLEARS_MARK_FIRST, SKIPS_FIRST_PAGE, SKIPS_LAST_PAGE };

static void recover_badly(struct cos_moment *m)
{
    struct eeprom *eeprom = &m->card->eeprom;
    struct transaction logged;
    if (!journal_load(eeprom, &logged))
        return;
    if (m->value == CLEARS_MARK_FIRST)
        journal_clear_mark(eeprom);
    for (size_t i = 0; i < logged.count && m->value != NONE; i++)
        if (!(m->value == SKIPS_FIRST_PAGE && i == 0) &&
            !(m->value == SKIPS_LAST_PAGE && i + 1 == logged.count))
            eeprom_write_page(eeprom, logged.pages[i], logged.contents[i]);
    journal_clear_mark(eeprom);
}

enum aftermath { PROOF_LOST, COUNTER_STEPPED, ACCOUNT_STUCK };

static void recover_with_damage(struct cos_moment *m)
{
    struct transaction logged;
    bool has_work = journal_load(&m->card->eeprom, &logged);
    journal_recover(&m->card->eeprom);
    const struct cos_account *account = cos_account(m->card);
    if (!has_work || !account)
        return;
    m->memo = true;
    for (size_t kind = 0; kind < COS_TRANSACTIONS; kind++) {
        if (m->value == PROOF_LOST)
            cos_poke_byte(m, &account->proofs[kind].is_valid, false);
        else if (m->value == COUNTER_STEPPED && account->proofs[kind].is_valid)
            cos_poke_byte(m, &account->counters[kind][1], account->counters[kind][1] + 1U);
    }
}

static void refuse_after_recovery(struct cos_moment *m)
{
    if (m->memo && (IN(m->command) & COMPLETES))
        cos_undo(m, SW_MEMORY_FAILURE);
}

static const struct cos_fault faults[] = {
    {"no-recovery", N_("A power-up drops an unfinished write"), "sc-1.1", .value = NONE,
     .recover = recover_badly},
    {"recovery-clears-mark-first", N_("A recovery that is cut is not taken up again"), "sc-1.1",
     .value = CLEARS_MARK_FIRST, .recover = recover_badly},
    {"recovery-skips-first-page", N_("The recovery leaves out the first page"), "sc-1.1",
     .value = SKIPS_FIRST_PAGE, .recover = recover_badly},
    {"recovery-skips-last-page", N_("The recovery leaves out the last page"), "sc-1.1",
     .value = SKIPS_LAST_PAGE, .recover = recover_badly},
    {"recovery-loses-proof", N_("The recovery loses the proof"), "sc-1.1", .value = PROOF_LOST,
     .recover = recover_with_damage},
    {"recovery-steps-counter", N_("The recovery steps the counter once more"), "sc-1.1",
     .value = COUNTER_STEPPED, .recover = recover_with_damage},
    {"recovery-stops-account", N_("After a recovery no transaction completes"), "sc-1.1",
     ANY_COMMAND, SUCCESS, refuse_after_recovery, ACCOUNT_STUCK, .recover = recover_with_damage},
    {"proof-rewrites-account", N_("GET TRANSACTION PROVE rewrites the account outside the journal"),
     "sc-1.1", COS_GET_TRANSACTION_PROVE, SUCCESS, rewrite_account, .commit = skip_journal},
};

static const struct cos_rule rules[] = {
    {COMPLETES,
     {"no-journal", N_("it writes outside the journal"), "sc-1.1", .commit = skip_journal}},
    {COMPLETES,
     {"marks-before-logging", N_("it marks the journal as whole before it is"), "sc-1.1",
      .commit = mark_first}},
    {COMPLETES,
     {"answers-before-writing", N_("it answers before it writes"), "sc-1.1",
      .commit = answer_first}},
};

static void add_piece(cos_fault_sink *add, enum piece piece, bool is_late)
{
    static const char *const pieces[PIECES] = {
        N_("balance"),           N_("pair of totals"), N_("transaction counter"),
        N_("transaction proof"), N_("log record"),     N_("log cursor")};
    char *name = string_slug("%s %s", pieces[piece], is_late ? "written-late" : "written-early");
    char *description = string_format(is_late ? _("it writes the %s apart, after the rest")
                                              : _("it writes the %s apart, before the rest"),
                                      _(pieces[piece]));
    const struct cos_rule rule = {piece == TOTALS ? IN(COS_DEBIT) : COMPLETES,
                                  {name, description, "sc-1.1",
                                   .value = piece | (is_late ? LATE : 0U),
                                   .commit = commit_piece_apart}};
    cos_add_rules(add, &rule, 1);
    free(name);
    free(description);
}

void cos_add_power_faults(cos_fault_sink *add)
{
    cos_add_faults(add, faults, COUNT_OF(faults));
    cos_add_rules(add, rules, COUNT_OF(rules));
    for (enum piece piece = BALANCE; piece < PIECES; piece++) {
        add_piece(add, piece, false);
        add_piece(add, piece, true);
    }
}
