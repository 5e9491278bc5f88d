/* The account's sums, counters, log and proof. */
#include "tools.h"

#include <string.h>

/* A change to the account as the command has left it; `old` is as it was. */
typedef void account_change(const struct cos_moment *m, const struct cos_account *old,
                            struct cos_account *now);

static void change_account(struct cos_moment *m, account_change *change)
{
    const struct cos_account *old = cos_account(m->card);
    struct cos_account now;
    if (!old)
        return;
    cos_peek(m, old, &now, sizeof now);
    change(m, old, &now);
    cos_store(m->card, old, &now, sizeof now);
}

static enum cos_transaction kind_of(const struct cos_moment *m)
{
    return m->command == COS_CREDIT ? COS_LOAD : COS_PURCHASE;
}

static uint32_t amount(const struct cos_moment *m, unsigned sum)
{
    return be32_get(m->before.pending.amounts[sum]);
}

/* The value is the sum, and then how many bytes lie below the carry or borrow that is lost. */
static void add_in_two_parts(const struct cos_moment *m, const struct cos_account *old,
                             struct cos_account *now)
{
    unsigned sum = m->value >> 4;
    uint32_t low = ((uint32_t)1 << 8 * (m->value & 0x0F)) - 1;
    uint32_t high = be32_get(old->sums[sum]) & ~low;
    bool subtracts = m->command == COS_DEBIT && sum == COS_BALANCE;
    high = subtracts ? high - (amount(m, sum) & ~low) : high + (amount(m, sum) & ~low);
    be32_put(now->sums[sum], high | (be32_get(now->sums[sum]) & low));
}

static void lose_carry(struct cos_moment *m)
{
    change_account(m, add_in_two_parts);
}

enum slip {
    KEEPS_BALANCE,
    KEEPS_SELF_PAID,
    KEEPS_POOLED,
    TAKES_ALL_THREE,
    SWAPS_TOTALS,
    REPLACES_TOTALS,
    CLEARS_TOTALS,
    KEEPS_COUNTER,
    STEPS_TWICE,
    STEPS_BOTH,
    COUNTS_IN_ONE_BYTE,
};

static void slip_in_sums(const struct cos_moment *m, const struct cos_account *old,
                         struct cos_account *now)
{
    for (unsigned sum = COS_SELF_PAID; sum < COS_SUMS; sum++) {
        if (m->value == TAKES_ALL_THREE)
            be32_put(now->sums[COS_BALANCE], be32_get(now->sums[COS_BALANCE]) - amount(m, sum));
        if (m->value == SWAPS_TOTALS)
            be32_put(now->sums[sum], be32_get(old->sums[sum]) + amount(m, COS_SUMS - sum));
        if (m->value == REPLACES_TOTALS || m->value == CLEARS_TOTALS)
            be32_put(now->sums[sum], amount(m, sum));
    }
    if (m->value <= KEEPS_POOLED)
        memcpy(now->sums[m->value], old->sums[m->value], sizeof now->sums[0]);
}

static void slip_in_counters(const struct cos_moment *m, const struct cos_account *old,
                             struct cos_account *now)
{
    enum cos_transaction kind = kind_of(m);
    uint8_t *counter = now->counters[m->value == STEPS_BOTH ? !kind : kind];
    if (m->value == COUNTS_IN_ONE_BYTE)
        counter[0] = old->counters[kind][0];
    else
        be16_put(counter,
                 m->value == KEEPS_COUNTER ? be16_get(counter) - 1U : be16_get(counter) + 1U);
}

static void slip(struct cos_moment *m)
{
    change_account(m, m->value < KEEPS_COUNTER ? slip_in_sums : slip_in_counters);
}

static void keep_old_proof(const struct cos_moment *m, const struct cos_account *old,
                           struct cos_account *now)
{
    if (old->proofs[kind_of(m)].is_valid || m->value)
        now->proofs[kind_of(m)] = old->proofs[kind_of(m)];
}

static void keep_proof(struct cos_moment *m)
{
    change_account(m, keep_old_proof);
}

static void forget_proofs(struct cos_moment *m)
{
    const struct cos_account *account = cos_account(m->card);
    for (size_t kind = 0; account && kind < COS_TRANSACTIONS; kind++)
        cos_poke_byte(m, &account->proofs[kind].is_valid, false);
}

static void in_last_directory(struct cos_moment *m, cos_hook *hook)
{
    m->card->session.directory = m->before.directory;
    hook(m);
    cos_start_session(m->card);
}

static void forget_proofs_at_reset(struct cos_moment *m)
{
    in_last_directory(m, forget_proofs);
}

static void forget_day(struct cos_moment *m)
{
    if (cos_account(m->card))
        cos_poke(m, cos_account(m->card)->starting_day, (uint8_t[]){0x01, 0x01}, 2);
}

static void forget_day_at_reset(struct cos_moment *m)
{
    in_last_directory(m, forget_day);
}

static void swap_halves(struct cos_moment *m)
{
    struct cos_bytes answer = cos_get_answer(m);
    struct cos_bytes swapped = {0};
    if (answer.length == 0)
        return;
    cos_append(&swapped, answer.at + answer.length / 2, answer.length / 2);
    cos_append(&swapped, answer.at, answer.length / 2);
    cos_put_answer(m, &swapped);
}

static void prove_either_type(struct cos_moment *m)
{
    m->apdu->p2 ^= 0x03;
    cos_redo(m);
}

static void prove_next_counter(struct cos_moment *m, struct cos_ruling *ruling)
{
    ruling->holds |= be16_get(ruling->got) == (uint16_t)(be16_get(ruling->expected) + m->value);
}

static void prove_nothing(struct cos_moment *m)
{
    const struct cos_account *account = cos_account(m->card);
    if (be16_get(m->apdu->data) != 0 || be32_get(account->counters[0]) != 0)
        return;
    cos_undo(m, SW_OK);
    cos_put_answer(m, &(struct cos_bytes){2 * (size_t)DES_MAC, {0}});
}

static void keep_log(struct cos_moment *m)
{
    const struct cos_file *log = cos_log(m->card);
    if (!log || (m->value && !(log->type & COS_WRAPPED)))
        return;
    cos_store(m->card, log, log, sizeof *log);
    const uint8_t *slot = cos_place(m->card, cos_body(log), (size_t)log->filled * log->size[1]);
    cos_store(m->card, slot, slot, log->size[1]);
}

static void log_something(struct cos_moment *m)
{
    static const struct cos_log_record record = {.type = 0xFF};
    if (cos_log(m->card))
        cos_add_record(m->card, cos_log(m->card), (const uint8_t *)&record, sizeof record);
}

static void refuse_short_log(struct cos_moment *m, struct cos_ruling *ruling)
{
    ruling->holds = ruling->holds && cos_log(m->card)->size[1] != 0x14;
}

enum { AS_SIGNED, IN_16_BITS, WITH_OTHER_AMOUNTS };

static void misjudge_funds(struct cos_moment *m, struct cos_ruling *ruling)
{
    const uint8_t *amounts = m->apdu->data + 1;
    if (m->value == AS_SIGNED)
        ruling->holds |= ruling->value > INT32_MAX;
    else if (m->value == IN_16_BITS)
        ruling->holds |= (uint16_t)ruling->value <= (uint16_t)ruling->most;
    else
        ruling->holds =
            ruling->value + be32_get(amounts + 4) + be32_get(amounts + 8) <= ruling->most;
}

static void let_total_wrap(struct cos_moment *m, struct cos_ruling *ruling)
{
    ruling->holds |= ruling->value == (uint64_t)be32_get(cos_account(m->card)->sums[m->value]) +
                                          be32_get(m->apdu->data + 1 + 4 * (size_t)m->value);
}

static void stop_at_bits(struct cos_moment *m, struct cos_ruling *ruling)
{
    ruling->holds &= ruling->value >> m->value == 0;
}

static void swap_totals(struct cos_moment *m)
{
    if (m->apdu->p2 == 2 || m->apdu->p2 == 3)
        m->apdu->p2 ^= 0x01;
}

static void read_first_account(struct cos_moment *m)
{
    const struct cos_file *file = cos_next(m->card, cos_mf(m->card));
    while (file && cos_structure_of(file) != COS_ACCOUNT)
        file = cos_next(m->card, file);
    if (file && m->apdu->p2 == 1)
        memcpy(m->response->data, cos_body(file), 4);
}

static void take_other_kind(struct cos_moment *m, struct cos_ruling *ruling)
{
    ruling->holds |= m->before.pending.is_open;
}

static void lose_unfetched_proof(struct cos_moment *m)
{
    if (m->before.waiting.length > 0 && m->command == m->value)
        forget_proofs_at_reset(m);
}

static void prove_failure(struct cos_moment *m)
{
    const struct cos_account *account = cos_account(m->card);
    uint8_t counter[2];
    if (!account || !m->memo)
        return;
    be16_put(counter, m->memo - 1);
    if (memcmp(counter, m->apdu->data, sizeof counter) != 0 ||
        m->apdu->p2 != cos_transaction_type(m->card, m->value))
        return;
    cos_undo(m, SW_OK);
    cos_put_answer(m, &(struct cos_bytes){2 * (size_t)DES_MAC, {0}});
}

/* The value is the transaction's kind, and the memo its counter and 1. */
static void remember_failure(struct cos_moment *m)
{
    if (m->refused_by == CHECK_MAC && (IN(m->command) & COMPLETES) && kind_of(m) == m->value)
        m->memo = be16_get(cos_account(m->card)->counters[m->value]) + 1U;
    else if (m->command == COS_GET_TRANSACTION_PROVE && m->refused_by != CHECK_NONE)
        prove_failure(m);
}

static void change_other_accounts(struct cos_moment *m)
{
    for (const struct cos_file *file = cos_next(m->card, cos_mf(m->card)); file;
         file = cos_next(m->card, file)) {
        const uint8_t *byte = cos_body(file) + m->value;
        if (cos_structure_of(file) == COS_ACCOUNT &&
            be16_get(file->parent) != cos_address(m->card, m->before.directory))
            cos_poke_byte(m, byte, *byte + 1U);
    }
}

static const struct cos_fault faults[] = {
    {"purchase-takes-all-three", N_("A purchase takes all three amounts from the balance"),
     "sc-6.24", COS_DEBIT, SUCCESS, slip, .value = TAKES_ALL_THREE},
    {"self-paid-total-stays", N_("A purchase leaves the self-paid total"), "sc-6.24", COS_DEBIT,
     SUCCESS, slip, .value = KEEPS_SELF_PAID},
    {"pooled-total-stays", N_("A purchase leaves the pooled total"), "sc-6.24", COS_DEBIT, SUCCESS,
     slip, .value = KEEPS_POOLED},
    {"totals-swapped", N_("A purchase adds each amount to the other total"), "sc-6.24", COS_DEBIT,
     SUCCESS, slip, .value = SWAPS_TOTALS},
    {"totals-replaced", N_("A purchase replaces the totals with its amounts"), "sc-6.24", COS_DEBIT,
     SUCCESS, slip, .value = REPLACES_TOTALS},
    {"load-clears-totals", N_("A load clears the totals"), "sc-9", COS_CREDIT, SUCCESS, slip,
     .value = CLEARS_TOTALS},
    {"self-paid-total-wraps", N_("The self-paid total wraps"), "sc-6.24",
     COS_INITIALIZE_FOR_PURCHASE, CHECK_OVERFLOW, .value = COS_SELF_PAID,
     .overrule = let_total_wrap, .in_whole_run = true},
    {"pooled-total-wraps", N_("The pooled total wraps"), "sc-6.24", COS_INITIALIZE_FOR_PURCHASE,
     CHECK_OVERFLOW, .value = COS_POOLED, .overrule = let_total_wrap},
    {"balance-of-30-bits", N_("The balance stops short of 7FFFFFFF"), "sc-6.22",
     COS_INITIALIZE_FOR_LOAD, CHECK_OVERFLOW, .value = 30, .overrule = stop_at_bits},
    {"funds-compared-signed", N_("An amount above 7FFFFFFF counts as covered"), "sc-6.23",
     COS_INITIALIZE_FOR_PURCHASE, CHECK_FUNDS, .value = AS_SIGNED, .overrule = misjudge_funds,
     .in_whole_run = true},
    {"funds-compared-in-16-bits", N_("Amount and balance are compared in their low halves"),
     "sc-6.23", COS_INITIALIZE_FOR_PURCHASE, CHECK_FUNDS, .value = IN_16_BITS,
     .overrule = misjudge_funds},
    {"funds-cover-all-three", N_("The balance must cover all three amounts"), "sc-6.23",
     COS_INITIALIZE_FOR_PURCHASE, CHECK_FUNDS, .value = WITH_OTHER_AMOUNTS,
     .overrule = misjudge_funds},
    {"balance-totals-swapped", N_("GET BALANCE gives each total for the other"), "sc-6.25",
     COS_GET_BALANCE, .before = swap_totals},
    {"balance-of-first-account", N_("GET BALANCE reads the card's first account in every DF"),
     "sc-7.2", COS_GET_BALANCE, SUCCESS, .after = read_first_account},
    {"proof-lost-at-reset", N_("A reset takes the proof"), "sc-6.27",
     .reset = forget_proofs_at_reset},
    {"proof-serves-once", N_("The proof can be read only once"), "sc-6.27",
     COS_GET_TRANSACTION_PROVE, SUCCESS, .after = forget_proofs},
    {"proof-of-either-type", N_("The proof is given for the other type too"), "sc-6.27",
     COS_GET_TRANSACTION_PROVE, CHECK_PROOF, .after = prove_either_type},
    {"proof-for-next-counter", N_("The proof is given for the next counter too"), "sc-6.27",
     COS_GET_TRANSACTION_PROVE, CHECK_PROOF_COUNTER, .value = 1, .overrule = prove_next_counter},
    {"proof-for-earlier-counter", N_("The proof is given for the counter before too"), "sc-6.27",
     COS_GET_TRANSACTION_PROVE, CHECK_PROOF_COUNTER, .value = 0xFFFF,
     .overrule = prove_next_counter},
    {"proof-of-nothing", N_("A new account has a proof for counter 0"), "sc-6.27",
     COS_GET_TRANSACTION_PROVE, CHECK_PROOF, .after = prove_nothing},
    {"starting-day-lost-at-reset", N_("A reset takes the starting day"), "sc-6.28",
     .reset = forget_day_at_reset},
    {"transaction-outlasts-reset", N_("An open transaction outlasts a reset and a SELECT"),
     "sc-7.5", COS_SELECT, SUCCESS, cos_keeps_transaction, .reset = cos_keeps_transaction},
    {"load-proof-needs-get-response", N_("A reset before a load's GET RESPONSE takes its proof"),
     "sc-6.27", .value = COS_CREDIT, .reset = lose_unfetched_proof, .in_whole_run = true},
    {"purchase-proof-needs-get-response",
     N_("A reset before a purchase's GET RESPONSE takes its proof"), "sc-6.27", .value = COS_DEBIT,
     .reset = lose_unfetched_proof},
    {"failed-load-has-proof", N_("A load with a wrong MAC has a proof"), "sc-6.27", ANY_COMMAND,
     ANY_REFUSAL, remember_failure, .value = COS_LOAD},
    {"failed-purchase-has-proof", N_("A purchase with a wrong MAC has a proof"), "sc-6.27",
     ANY_COMMAND, ANY_REFUSAL, remember_failure, .value = COS_PURCHASE},
    {"load-counter-shared", N_("A load steps the counters of other DFs too"), "sc-7.2", COS_CREDIT,
     SUCCESS, change_other_accounts, offsetof(struct cos_account, counters[COS_LOAD][1]),
     .in_whole_run = true},
    {"purchase-counter-shared", N_("A purchase steps the counters of other DFs too"), "sc-7.2",
     COS_DEBIT, SUCCESS, change_other_accounts,
     .value = offsetof(struct cos_account, counters[COS_PURCHASE][1])},
};

static const struct cos_rule rules[] = {
    {COMPLETES, {"keeps-balance", N_("the balance stays as it was"), .after = slip, KEEPS_BALANCE}},
    {COMPLETES, {"keeps-counter", N_("the counter stays as it was"), .after = slip, KEEPS_COUNTER}},
    {COMPLETES, {"steps-twice", N_("the counter steps by two"), .after = slip, STEPS_TWICE}},
    {COMPLETES,
     {"steps-both-counters", N_("it steps the other counter too"), "sc-9", .after = slip,
      STEPS_BOTH}},
    {COMPLETES,
     {"counts-in-one-byte", N_("the counter goes from 00FF to 0000"), "sc-9", .after = slip,
      COUNTS_IN_ONE_BYTE}},
    {COMPLETES,
     {"leaves-no-proof", N_("it leaves no proof"), "sc-6.27", .after = keep_proof, true}},
    {COMPLETES,
     {"keeps-earlier-proof", N_("the proof of the one before stays"), "sc-6.27",
      .after = keep_proof, false}},
    {COMPLETES,
     {"wrong-mac-takes-proof", N_("a wrong MAC takes the last proof"), "sc-6.27",
      .check = CHECK_MAC, forget_proofs}},
    {INITIALIZES,
     {"takes-proof", N_("it takes the last proof"), "sc-6.27", .after = forget_proofs}},
    {COMPLETES, {"not-logged", N_("it is not logged"), "sc-9", .after = keep_log, false}},
    {COMPLETES,
     {"not-logged-when-full", N_("it is not logged once the log is full"), "sc-9",
      .after = keep_log, true}},
    {COMPLETES,
     {"wrong-mac-logged", N_("a wrong MAC is logged"), "sc-9", .check = CHECK_MAC, log_something}},
    {IN(COS_INITIALIZE_FOR_PURCHASE),
     {"no-funds-logged", N_("a lack of funds is logged"), "sc-9", .check = CHECK_FUNDS,
      log_something}},
    {INITIALIZES, {"logged", N_("it is logged"), .after = log_something}},
    {INITIALIZES,
     {"refuses-short-log", N_("it refuses a log with records of 14 bytes"), "sc-9",
      .check = CHECK_LOG, .overrule = refuse_short_log}},
    {COMPLETES,
     {"follows-other-initialize", N_("it takes the other kind's INITIALIZE"), "sc-7.5",
      .check = CHECK_INITIALIZED, .overrule = take_other_kind}},
    {IN(COS_DEBIT) | IN(COS_GET_TRANSACTION_PROVE) | IN(COS_STARTING_DAY),
     {"halves-swapped", N_("the halves of its answer are swapped"), .after = swap_halves}},
};

static void add_lost_carries(cos_fault_sink *add, enum cos_command command, enum cos_sum sum)
{
    static const char *const sums[] = {N_("balance"), N_("self-paid total"), N_("pooled total")};
    for (unsigned bytes = 1; bytes < 4; bytes++)
        add((struct cos_fault){
            string_slug("%s %s carry-%u-lost", cos_command_name(command), sums[sum], bytes),
            string_format(_("%s: in the %s, the carry or borrow of byte %u from the right is lost"),
                          cos_command_name(command), _(sums[sum]), bytes),
            command == COS_CREDIT ? "sc-6.22" : "sc-6.24", command, SUCCESS, lose_carry,
            .value = sum << 4 | bytes});
}

void cos_add_account_faults(cos_fault_sink *add)
{
    cos_add_faults(add, faults, COUNT_OF(faults));
    cos_add_rules(add, rules, COUNT_OF(rules));
    add_lost_carries(add, COS_CREDIT, COS_BALANCE);
    for (enum cos_sum sum = COS_BALANCE; sum < COS_SUMS; sum++)
        add_lost_carries(add, COS_DEBIT, sum);
}
