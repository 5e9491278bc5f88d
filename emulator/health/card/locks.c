/* Part 4, 5.4.1 to 5.4.3. */
#include "card.h"

enum {
    P2_FOR_GOOD = 0x01,
    MOST_UNBLOCK_ERRORS = 3,
};

static void require_lock_command(struct request *request, uint8_t last_p2, enum directory key_home)
{
    const struct apdu *apdu = request->apdu;
    require(request, CHECK_P1, apdu->p1 == 0, SW_WRONG_P1P2);
    require(request, CHECK_P2, apdu->p2 <= last_p2, SW_WRONG_P1P2);
    if (apdu->lc == 0)
        require(request, CHECK_MAC_PRESENT, false,
                card_has(request->card, OTHER_STATUS_WORDS) ? SW_MAC_MISSING : SW_WRONG_LENGTH);
    require_right(request, key_home, LOCKS);
    if (apdu->lc > 0)
        require_bare_mac(request);
}

static void set_lock(struct card *card, enum lock lock)
{
    card_write_byte(card, AT_LOCKS + card->session.directory, lock);
    if (card_has(card, LOCK_ENDS_RIGHTS)) {
        card->session.rights = 0;
        card->session.has_file = false;
    }
}

void run_application_block(struct request *request)
{
    struct card *card = request->card;
    enum directory directory = card->session.directory;
    bool for_good = request->apdu->p2 == P2_FOR_GOOD;
    require_lock_command(request, P2_FOR_GOOD, directory);
    require(request, CHECK_LOCK_STATE, for_good || card_lock(card, directory) != LOCKED,
            SW_NOT_ALLOWED);
    if (!refused(request))
        set_lock(card, for_good ? LOCKED_FOR_GOOD : LOCKED);
}

static void count_unblock_error(struct card *card)
{
    size_t counter = AT_UNBLOCK_ERRORS + card->session.directory;
    unsigned errors = card_byte(card, counter) + 1U;
    card_write_byte(card, counter, errors);
    if (errors >= MOST_UNBLOCK_ERRORS)
        set_lock(card, LOCKED_FOR_GOOD);
}

void run_application_unblock(struct request *request)
{
    struct card *card = request->card;
    enum directory directory = card->session.directory;
    require_lock_command(request, 0, directory);
    require(request, CHECK_LOCK_STATE, card_lock(card, directory) != UNLOCKED, SW_NOT_ALLOWED);
    if (request->refused_by == CHECK_MAC && card_has(card, THREE_UNBLOCK_TRIES))
        count_unblock_error(card);
    if (refused(request))
        return;
    card_write_byte(card, AT_MAC_ERRORS + directory, 0);
    card_write_byte(card, AT_UNBLOCK_ERRORS + directory, 0);
    set_lock(card, UNLOCKED);
}

void run_card_block(struct request *request)
{
    require_lock_command(request, 0, DIR_MF);
    if (!refused(request))
        card_write_byte(request->card, AT_CARD_BLOCKED, 1);
}
