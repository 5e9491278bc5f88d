/* Locking an application or the card: part 4, 5.4.1 to 5.4.3. */
#include "commands.h"

/* A byte that has been spoilt must not open the application. */
enum lock current_lock(void)
{
    uint8_t lock = eeprom.applications[session.df].lock;
    return lock < LOCKED_FOR_GOOD ? lock : LOCKED_FOR_GOOD;
}

static void set_application(enum lock lock, unsigned wrong_macs)
{
    const struct application state = {(uint8_t)lock, (uint8_t)wrong_macs};
    eeprom_update(&eeprom.applications[session.df], &state, sizeof state);
}

/* It counts as wrong until it is proven right, or a timely cut would give a free guess. */
enum status check_counted_mac(const struct command *c)
{
    if (!c->has_challenge)
        return NO_CHALLENGE;
    unsigned wrong_macs = eeprom.applications[session.df].wrong_macs + 1U;
    set_application(wrong_macs < RHC_MAC_TRIES ? UNLOCKED : LOCKED, wrong_macs);
    enum status status = check_mac(c);
    if (status == OK)
        set_application(UNLOCKED, 0);
    return status;
}

static enum status check_order(const struct command *c, uint8_t highest_p2, unsigned key)
{
    if (c->p1 || c->p2 > highest_p2)
        return WRONG_PARAMETER;
    if (c->lc != MAC)
        return WRONG_LENGTH;
    return has_right(key) ? check_mac(c) : NO_RIGHT;
}

static enum status change_lock(const struct command *c, uint8_t highest_p2, enum lock lock)
{
    enum status status = check_order(c, highest_p2, rhc_dfs[session.df].lock_key);
    if (status != OK)
        return status;
    if (lock == current_lock())
        return NOT_ALLOWED;
    set_application(lock, 0);
    return OK;
}

enum status application_block(struct command *c)
{
    return change_lock(c, 1, c->p2 ? LOCKED_FOR_GOOD : LOCKED);
}

enum status application_unblock(struct command *c)
{
    return change_lock(c, 0, UNLOCKED);
}

enum status card_block(struct command *c)
{
    enum status status = check_order(c, 0, RHC_CARD_BLOCK_KEY);
    if (status == OK)
        eeprom_update_byte(&eeprom.card_is_blocked, true);
    return status;
}
