/* APPLICATION BLOCK (6.5), APPLICATION UNBLOCK (6.6) and CARD BLOCK (6.7). */
#include "cos.h"

enum { FOR_A_WHILE, FOR_GOOD };

static void require_header(struct cos_request *request, unsigned last_p2)
{
    cos_require_p1(request, 0, 0);
    cos_require_p2(request, 0, last_p2);
    cos_require_lc(request, DES_MAC, DES_MAC);
}

static bool require_mac(struct cos_request *request)
{
    struct cos_bytes nothing;
    return cos_open_by_maintenance_key(request, COS_WITH_MAC, &nothing);
}

void cos_application_block(struct cos_request *request)
{
    struct cos_card *card = request->card;
    const uint8_t *life = &card->session.directory->life;
    require_header(request, FOR_GOOD);
    cos_require(request, CHECK_PLACE, !cos_is_in_mf(card), SW_NOT_ALLOWED);
    if (require_mac(request))
        cos_store_byte(card, life,
                       *life | (request->apdu->p2 == FOR_GOOD ? COS_LOCKED_FOR_GOOD : COS_LOCKED));
}

void cos_application_unblock(struct cos_request *request)
{
    struct cos_card *card = request->card;
    const uint8_t *life = &card->session.directory->life;
    require_header(request, 0);
    if (require_mac(request) &&
        cos_require(request, CHECK_LOCK_STATE,
                    (*life & (COS_LOCKED | COS_LOCKED_FOR_GOOD)) || cos_has(card, UNBLOCKS_OPEN_DF),
                    SW_NOT_ALLOWED))
        cos_store_byte(card, life, *life & COS_ENDED);
}

void cos_card_block(struct cos_request *request)
{
    struct cos_card *card = request->card;
    require_header(request, 0);
    cos_require(request, CHECK_PLACE, cos_is_in_mf(card) && cos_rights_apply(card), SW_NOT_ALLOWED);
    if (require_mac(request))
        cos_store_byte(card, &cos_system(card)->blocked, true);
}
