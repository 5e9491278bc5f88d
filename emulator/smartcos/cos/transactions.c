/* The load (6.21, 6.22) and the purchase (6.23, 6.24). */
#include "cos.h"

#include <string.h>

enum { AMOUNT = 4, TERMINAL = 6, DATE = 4, TIME = 3, SERIAL = 4, COUNTER = 2 };

/* What follows the counter in a load's session key. */
static const uint8_t load_ending[] = {0x80, 0x00};

uint8_t cos_transaction_type(const struct cos_card *card, enum cos_transaction kind)
{
    if (kind == COS_LOAD)
        return cos_has(card, LOAD_TYPE_01) ? 0x01 : 0x31;
    return cos_has(card, PURCHASE_TYPE_02) ? 0x02 : 0x32;
}

struct des_key cos_transaction_key(const struct cos_pending *pending, const uint8_t counter[2],
                                   const uint8_t ending[2])
{
    uint8_t block[DES_BLOCK] = {[COS_RANDOM] = counter[0], counter[1], ending[0], ending[1]};
    memcpy(block, pending->random, COS_RANDOM);
    return des_session_key(&pending->key, block);
}

struct des_key cos_tac_key(const struct cos_card *card, const struct cos_key *key)
{
    struct des_key value = cos_key_value(key);
    return cos_has(card, WHOLE_TAC_KEY) ? value : des_fold(&value);
}

static size_t amounts_length(enum cos_transaction kind)
{
    return kind == COS_LOAD ? AMOUNT : COS_SUMS * AMOUNT;
}

/* What every MAC but a purchase's second covers: the amounts, the type and the terminal. */
static void append_terms(struct cos_bytes *text, const struct cos_card *card,
                         const struct cos_pending *pending)
{
    uint8_t type = cos_transaction_type(card, pending->kind);
    cos_append(text, pending->amounts, amounts_length(pending->kind));
    cos_append(text, &type, 1);
    cos_append(text, pending->terminal, TERMINAL);
}

static uint64_t new_sum(const struct cos_account *account, const struct cos_pending *pending,
                        enum cos_sum sum)
{
    uint64_t old = be32_get(account->sums[sum]);
    uint64_t amount = be32_get(pending->amounts[sum]);
    return sum == COS_BALANCE && pending->kind == COS_PURCHASE ? (uint32_t)(old - amount)
                                                               : old + amount;
}

static const struct cos_key *tac_key(const struct cos_card *card)
{
    return cos_find_key(card, card->session.directory, COS_TAC_KEY, COS_ANY_ID);
}

/* Each is checked once: by the INITIALIZE, or late, by the command that completes it. */
static bool require_conditions(struct cos_request *request, const struct cos_account *account,
                               const struct cos_pending *pending, bool is_late)
{
    const struct cos_card *card = request->card;
    if (cos_has(card, LATE_PIN_CHECK) == is_late)
        cos_require_pin(request);
    if (cos_has(card, LATE_LOG_CHECK) == is_late)
        cos_require(request, CHECK_LOG, cos_log(card), SW_NO_FILE);
    if (cos_has(card, LATE_TAC_KEY_CHECK) == is_late)
        cos_require(request, CHECK_TAC_KEY, tac_key(card), COS_SW_NO_KEY);
    if (!is_late && pending->kind == COS_PURCHASE)
        cos_require_range(request, CHECK_FUNDS, be32_get(pending->amounts[COS_BALANCE]), 0,
                          be32_get(account->sums[COS_BALANCE]), COS_SW_NO_FUNDS);
    if (cos_has(card, LATE_OVERFLOW_CHECK) != is_late)
        return !cos_refused(request);
    for (enum cos_sum sum = COS_BALANCE; sum < COS_SUMS; sum++)
        cos_require_range(request, CHECK_OVERFLOW, new_sum(account, pending, sum), 0,
                          cos_has(card, SIGNED_SUMS) ? INT32_MAX : UINT32_MAX, SW_NOT_ALLOWED);
    return cos_require(request, CHECK_OVERFLOW,
                       be16_get(account->counters[pending->kind]) < UINT16_MAX, SW_NOT_ALLOWED);
}

/* Opens the transaction, and answers as far as the random. Returns NULL if it is refused. */
static const struct cos_account *initialize(struct cos_request *request, enum cos_transaction kind)
{
    struct cos_card *card = request->card;
    const uint8_t *data = request->apdu->data;
    size_t amounts = amounts_length(kind);
    struct cos_pending pending = {true, .kind = kind};
    memcpy(pending.amounts, data + 1, amounts);
    memcpy(pending.terminal, data + 1 + amounts, TERMINAL);
    cos_require_p1(request, kind, kind);
    cos_require_p2(request, 1, 1);
    cos_require_lc(request, 1 + amounts + TERMINAL, 1 + amounts + TERMINAL);
    const struct cos_account *account =
        cos_require_found(request, CHECK_ACCOUNT, cos_account(card), SW_NO_FILE);
    const struct cos_key *key =
        cos_use_key(request, kind == COS_LOAD ? COS_LOAD_KEY : COS_PURCHASE_KEY, data[0]);
    if (!account || !key || !require_conditions(request, account, &pending, false))
        return NULL;
    pending.key = cos_key_value(key);
    card->draw(&card->generator, pending.random, COS_RANDOM);
    card->session.pending = pending;
    cos_answer(request, account->sums, amounts);
    cos_answer(request, account->year, kind == COS_PURCHASE ? sizeof account->year : 0);
    cos_answer(request, account->counters[kind], COUNTER);
    cos_answer(request, &key->version, 1);
    cos_answer(request, &key->algorithm, 1);
    cos_answer(request, pending.random, COS_RANDOM);
    return account;
}

void cos_initialize_for_load(struct cos_request *request)
{
    const struct cos_pending *pending = &request->card->session.pending;
    const struct cos_account *account = initialize(request, COS_LOAD);
    struct cos_bytes text = {0};
    uint8_t mac1[DES_MAC];
    if (!account)
        return;
    struct des_key key = cos_transaction_key(pending, account->counters[COS_LOAD], load_ending);
    cos_append(&text, account->sums[COS_BALANCE], AMOUNT);
    append_terms(&text, request->card, pending);
    des_mac(&key, NULL, text.at, text.length, mac1);
    cos_answer(request, mac1, DES_MAC);
}

void cos_initialize_for_purchase(struct cos_request *request)
{
    initialize(request, COS_PURCHASE);
}

/* The account of the transaction that this command completes, or NULL. */
static const struct cos_account *resume(struct cos_request *request, enum cos_transaction kind,
                                        size_t lc)
{
    struct cos_pending *pending = &request->pending;
    const struct cos_account *account = cos_account(request->card);
    cos_require_p1(request, kind, kind);
    cos_require_p2(request, 0, 0);
    cos_require_lc(request, lc, lc);
    cos_require(request, CHECK_INITIALIZED, pending->is_open && pending->kind == kind,
                COS_SW_INVALID_STATE);
    pending->kind = kind;
    return account && require_conditions(request, account, pending, true) ? account : NULL;
}

static void compute_tac(const struct cos_card *card, const struct cos_bytes *text,
                        uint8_t tac[DES_MAC])
{
    const struct cos_key *key = tac_key(card);
    if (!key)
        return;
    struct des_key value = cos_tac_key(card, key);
    des_mac(&value, NULL, text->at, text->length, tac);
}

/* One commit holds the sums, the counter, the proof and the log (6.27, the note). */
static void complete(struct cos_request *request, const struct cos_account *account,
                     const uint8_t *date_and_time, const struct cos_proof *proof)
{
    struct cos_card *card = request->card;
    const struct cos_pending *pending = &request->pending;
    enum cos_transaction kind = pending->kind;
    struct cos_account changed = *account;
    for (enum cos_sum sum = COS_BALANCE; sum < COS_SUMS; sum++)
        be32_put(changed.sums[sum], (uint32_t)new_sum(account, pending, sum));
    be16_put(changed.counters[kind], be16_get(account->counters[kind]) + 1U);
    if (kind == COS_PURCHASE && !cos_has(card, YEAR_STAYS))
        memcpy(changed.year, date_and_time, sizeof changed.year);
    if (!cos_has(card, PROOF_OF_EACH_TYPE))
        memset(changed.proofs, 0, sizeof changed.proofs);
    changed.proofs[kind] = *proof;
    cos_store(card, account, &changed, sizeof changed);

    struct cos_log_record record = {.type = cos_transaction_type(card, kind)};
    memcpy(record.counter, (cos_has(card, LOGS_OLD_COUNTER) ? account : &changed)->counters[kind],
           COUNTER);
    memcpy(record.terminal, pending->terminal, TERMINAL);
    memcpy(record.date, date_and_time, DATE);
    memcpy(record.time, date_and_time + DATE, TIME);
    memcpy(record.amounts, pending->amounts, amounts_length(kind));
    const struct cos_file *log = cos_log(card);
    if (log)
        cos_add_record(card, log, (const uint8_t *)&record, sizeof record);
}

void cos_credit(struct cos_request *request)
{
    const struct cos_pending *pending = &request->pending;
    const uint8_t *date_and_time = request->apdu->data;
    const struct cos_account *account = resume(request, COS_LOAD, DATE + TIME + DES_MAC);
    struct cos_proof proof = {.is_valid = true};
    struct cos_bytes terms = {0};
    struct cos_bytes text = {AMOUNT, {0}};
    if (!account)
        return;
    struct des_key key = cos_transaction_key(pending, account->counters[COS_LOAD], load_ending);
    append_terms(&terms, request->card, pending);
    cos_append(&terms, date_and_time, DATE + TIME);
    des_mac(&key, NULL, terms.at, terms.length, proof.mac);
    if (!cos_require_equal(request, CHECK_MAC, proof.mac, date_and_time + DATE + TIME, DES_MAC,
                           COS_SW_MAC_INVALID))
        return;
    be32_put(text.at, (uint32_t)new_sum(account, pending, COS_BALANCE));
    cos_append(&text, account->counters[COS_LOAD], COUNTER);
    cos_append(&text, terms.at, terms.length);
    compute_tac(request->card, &text, proof.tac);
    complete(request, account, date_and_time, &proof);
    cos_answer(request, proof.tac, DES_MAC);
}

void cos_debit(struct cos_request *request)
{
    const struct cos_card *card = request->card;
    const struct cos_pending *pending = &request->pending;
    const uint8_t *serial = request->apdu->data;
    const uint8_t *date_and_time = serial + SERIAL;
    const struct cos_account *account =
        resume(request, COS_PURCHASE, SERIAL + DATE + TIME + DES_MAC);
    size_t left_out = cos_has(card, MAC1_WITHOUT_DATE) ? DATE : 0;
    struct cos_proof proof = {.is_valid = true};
    struct cos_bytes text = {0};
    uint8_t mac1[DES_MAC];
    if (!account)
        return;
    struct des_key key = cos_transaction_key(pending, account->counters[COS_PURCHASE], serial + 2);
    append_terms(&text, card, pending);
    cos_append(&text, date_and_time + left_out, DATE + TIME - left_out);
    des_mac(&key, NULL, text.at, text.length, mac1);
    if (!cos_require_equal(request, CHECK_MAC, mac1, date_and_time + DATE + TIME, DES_MAC,
                           COS_SW_MAC_INVALID))
        return;
    des_mac(&key, NULL, text.at, sizeof pending->amounts, proof.mac);
    text.length = 0;
    append_terms(&text, card, pending);
    cos_append(&text, serial, SERIAL + DATE + TIME);
    compute_tac(card, &text, proof.tac);
    complete(request, account, date_and_time, &proof);
    cos_answer(request, proof.tac, DES_MAC);
    cos_answer(request, proof.mac, DES_MAC);
}
