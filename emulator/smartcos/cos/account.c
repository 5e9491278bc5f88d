/* GET BALANCE (6.25), GET TRANSACTION PROVE (6.27) and the starting day (6.28). */
#include "cos.h"

static const struct cos_account *require_account(struct cos_request *request)
{
    return cos_require_found(request, CHECK_ACCOUNT, cos_account(request->card), SW_NO_FILE);
}

void cos_get_balance(struct cos_request *request)
{
    enum cos_sum sum = (request->apdu->p2 + COS_SUMS - 1U) % COS_SUMS;
    struct cos_bytes data = {0};
    cos_require_p1(request, 0, 0);
    cos_require_p2(request, 1, COS_SUMS);
    cos_require_lc(request, 0, 0);
    const struct cos_account *account = require_account(request);
    if (!account || !cos_require_pin(request))
        return;
    cos_append(&data, account->sums[sum], sizeof account->sums[sum]);
    cos_append(&data, account->year, sum == COS_BALANCE ? 0 : sizeof account->year);
    cos_answer_exactly(request, data.at, data.length,
                       cos_either(request->card, SW_WRONG_LE, SW_WRONG_LENGTH));
}

void cos_get_transaction_prove(struct cos_request *request)
{
    const struct cos_card *card = request->card;
    const struct apdu *apdu = request->apdu;
    enum cos_transaction kind =
        apdu->p2 == cos_transaction_type(card, COS_PURCHASE) ? COS_PURCHASE : COS_LOAD;
    uint8_t counter[2];
    cos_require_p1(request, 0, 0);
    cos_require(request, CHECK_P2, apdu->p2 == cos_transaction_type(card, kind), COS_SW_NO_PROOF);
    cos_require_lc(request, sizeof counter, sizeof counter);
    const struct cos_account *account = require_account(request);
    if (!account || (cos_has(card, PROOF_NEEDS_PIN) && !cos_require_pin(request)))
        return;
    const struct cos_proof *proof = &account->proofs[kind];
    be16_put(counter,
             be16_get(account->counters[kind]) - (size_t)!cos_has(card, PROVES_BY_NEW_COUNTER));
    cos_require(request, CHECK_PROOF, proof->is_valid, COS_SW_NO_PROOF);
    if (!cos_require_equal(request, CHECK_PROOF_COUNTER, counter, apdu->data, sizeof counter,
                           COS_SW_NO_PROOF))
        return;
    cos_answer(request, proof->mac, DES_MAC);
    cos_answer(request, proof->tac, DES_MAC);
}

/* The account file's two rights guard the day. */
void cos_starting_day(struct cos_request *request)
{
    enum { UPDATES, READS, DAY = 2 };
    struct cos_card *card = request->card;
    bool reads = request->apdu->p1 == READS;
    cos_require_p1(request, UPDATES, READS);
    cos_require_p2(request, 0, 0);
    cos_require_lc(request, reads ? 0 : DAY, reads ? 0 : DAY);
    const struct cos_account *account = require_account(request);
    if (!account || !cos_require_access(request, (const struct cos_file *)account - 1,
                                        reads ? COS_READING : COS_WRITING))
        return;
    if (reads)
        cos_answer_exactly(request, account->starting_day, DAY,
                           cos_either(card, SW_WRONG_LENGTH, SW_WRONG_LE));
    else
        cos_store(card, account->starting_day, request->apdu->data, DAY);
}
