/* Starts the card, and takes each command to its function. */
#include "cos.h"

#include "commands.h"

#include <string.h>

struct session session;

static const struct instruction {
    uint8_t ins;
    uint8_t classes[2];
    enum lock works_up_to; /* part 6, 5.4.3.1, items 9 and 11 */
    enum status (*run)(struct command *c);
} instructions[] = {
    {0x1E, {0x84, 0x84}, LOCKED, application_block},
    {0x18, {0x84, 0x84}, LOCKED, application_unblock},
    {0x16, {0x84, 0x84}, LOCKED_FOR_GOOD, card_block},
    {0x82, {0x00, 0x00}, LOCKED_FOR_GOOD, external_authentication}, /* CARD BLOCK needs these two */
    {0x84, {0x00, 0x00}, LOCKED_FOR_GOOD, get_challenge},
    {0x88, {0x00, 0x00}, LOCKED, internal_authentication},
    {0xA4, {0x00, 0x00}, LOCKED_FOR_GOOD, select_file}, /* to leave the application */
    {0xB0, {0x00, 0x00}, UNLOCKED, read_binary},
    {0xB2, {0x00, 0x00}, UNLOCKED, read_record},
    {0xD6, {0x00, 0x04}, UNLOCKED, update_binary},
    {0xDC, {0x00, 0x04}, UNLOCKED, update_record},
    {0xD2, {0x84, 0x84}, UNLOCKED, write_record},
    {0x0C, {0x84, 0x84}, UNLOCKED, erase_record},
};

void cos_start(void)
{
    session = (struct session){.df = RHC_DF_MF};
    eeprom_recover();
}

/* As a PC/SC reader shows a contactless card. The last byte is the XOR of all but the first. */
size_t cos_atr(uint8_t *atr)
{
    const uint8_t head[] = {0x3B, 0x80 | sizeof rhc_historical_bytes, 0x80, 0x01};
    size_t length = sizeof head + sizeof rhc_historical_bytes;
    memcpy(atr, head, sizeof head);
    memcpy(atr + sizeof head, rhc_historical_bytes, sizeof rhc_historical_bytes);
    atr[length] = 0;
    for (size_t i = 1; i < length; i++)
        atr[length] ^= atr[i];
    return length + 1;
}

enum status answer_with(struct command *c, const uint8_t *bytes, size_t length)
{
    memcpy(c->answer, bytes, length);
    c->answer_length = length;
    return OK;
}

/* Part 4, 5.2. */
static bool parse(struct command *c, const uint8_t *bytes, size_t length)
{
    if (length < HEADER - 1)
        return false;
    c->bytes = bytes;
    c->cla = bytes[0];
    c->ins = bytes[1];
    c->p1 = bytes[2];
    c->p2 = bytes[3];
    size_t le_at = HEADER - 1;
    if (length > HEADER) {
        c->lc = bytes[HEADER - 1];
        c->data = bytes + HEADER;
        le_at = HEADER + c->lc;
    }
    if (length == le_at + 1)
        c->le = bytes[le_at] ? bytes[le_at] : LONGEST_DATA;
    return length == le_at || length == le_at + 1;
}

static enum status dispatch(struct command *c)
{
    for (size_t i = 0; i < sizeof instructions / sizeof instructions[0]; i++) {
        const struct instruction *known = &instructions[i];
        if (known->ins != c->ins)
            continue;
        if (c->cla != known->classes[0] && c->cla != known->classes[1])
            return WRONG_CLASS;
        if (current_lock() > known->works_up_to)
            return current_lock() == LOCKED ? NOT_ALLOWED : APPLICATION_IS_DEAD;
        return known->run(c);
    }
    return NO_SUCH_INSTRUCTION;
}

size_t cos_process(const uint8_t *bytes, size_t length, uint8_t *answer)
{
    struct command c = {.has_challenge = session.challenge_is_fresh, .answer = answer};
    session.challenge_is_fresh = false;
    enum status status = CARD_IS_BLOCKED;
    if (!eeprom.card_is_blocked)
        status = parse(&c, bytes, length) ? dispatch(&c) : WRONG_LENGTH;
    answer[c.answer_length] = (uint8_t)(status >> 8);
    answer[c.answer_length + 1] = (uint8_t)status;
    return c.answer_length + 2;
}
