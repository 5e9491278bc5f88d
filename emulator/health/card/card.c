/* What every command passes before its own checks: the card block, the locks and the class. */
#include "card.h"

enum {
    WORKS_WHEN_LOCKED = 1 << 0,
    WORKS_WHEN_LOCKED_FOR_GOOD = 1 << 1,
    SERVES_CARD_BLOCK = 1 << 2,
    USES_CHALLENGE = 1 << 3,
    ALSO_SECURE_CLASS = 1 << 4,
    WORKS_ALWAYS = WORKS_WHEN_LOCKED | WORKS_WHEN_LOCKED_FOR_GOOD,
};

static const struct command {
    uint8_t cla;
    uint8_t ins;
    unsigned flags;
    void (*run)(struct request *request);
} commands[] = {
    {0x84, 0x1E, USES_CHALLENGE | WORKS_WHEN_LOCKED, run_application_block},
    {0x84, 0x18, USES_CHALLENGE | WORKS_WHEN_LOCKED, run_application_unblock},
    {0x84, 0x16, USES_CHALLENGE | WORKS_ALWAYS, run_card_block},
    {0x00, 0x82, USES_CHALLENGE | WORKS_WHEN_LOCKED | SERVES_CARD_BLOCK,
     run_external_authentication},
    {0x00, 0x84, WORKS_WHEN_LOCKED | SERVES_CARD_BLOCK, run_get_challenge},
    {0x00, 0x88, WORKS_WHEN_LOCKED, run_internal_authentication},
    {0x00, 0xB0, 0, run_read_binary},
    {0x00, 0xB2, 0, run_read_record},
    {0x00, 0xA4, WORKS_ALWAYS, run_select}, /* which looks at the lock of its target */
    {0x00, 0xD6, USES_CHALLENGE | ALSO_SECURE_CLASS, run_update_binary},
    {0x00, 0xDC, USES_CHALLENGE | ALSO_SECURE_CLASS, run_update_record},
    {0x84, 0xD2, USES_CHALLENGE, run_write_record},
    {0x84, 0x0C, USES_CHALLENGE, run_erase_record},
};

static const struct command *command_for(uint8_t ins)
{
    for (size_t i = 0; i < COUNT_OF(commands); i++)
        if (commands[i].ins == ins)
            return &commands[i];
    return NULL;
}

/* Part 6, 5.4.3.1-9 and -11. */
static bool require_unlocked(struct request *request, unsigned flags)
{
    const struct card *card = request->card;
    enum lock lock = card_lock(card, card->session.directory);
    if ((flags & SERVES_CARD_BLOCK) && !card_has(card, PERMANENT_LOCK_REFUSES_ALL))
        flags |= WORKS_WHEN_LOCKED_FOR_GOOD;
    return require(request, CHECK_PERMANENT_LOCK,
                   lock != LOCKED_FOR_GOOD || (flags & WORKS_WHEN_LOCKED_FOR_GOOD),
                   SW_LOCKED_FOR_GOOD) &&
           require(request, CHECK_TEMPORARY_LOCK, lock != LOCKED || (flags & WORKS_WHEN_LOCKED),
                   card_has(card, OTHER_STATUS_WORDS) ? SW_NOT_SUPPORTED : SW_NOT_ALLOWED);
}

/* Tries the command on a copy of the session, and keeps nothing of it but a refusal. */
static bool is_refused_anyway(struct request *request, const struct command *command)
{
    struct card *card = request->card;
    struct session session = card->session;
    struct response unused = {0};
    struct request attempt = *request;
    attempt.response = &unused;
    command->run(&attempt);
    card->session = session;
    card->transaction.count = 0;
    request->refused_by = attempt.refused_by;
    request->refusal = attempt.refusal;
    return refused(request);
}

static void dispatch(struct request *request, bool well_formed)
{
    struct card *card = request->card;
    const struct command *command = command_for(request->apdu->ins);
    if (!card_has(card, CHALLENGE_WAITS) || (command && (command->flags & USES_CHALLENGE)))
        card->session.has_challenge = false;

    if (!require(request, CHECK_CARD_BLOCK, !card_byte(card, AT_CARD_BLOCKED), SW_NOT_SUPPORTED) ||
        !require(request, CHECK_LC, well_formed, SW_WRONG_LENGTH))
        return;
    require(request, CHECK_INS, command != NULL, SW_WRONG_INS);
    if (!command)
        return;
    bool lock_comes_last = card_has(card, PERMANENT_LOCK_CHECKED_LAST) &&
                           card_lock(card, card->session.directory) == LOCKED_FOR_GOOD;
    if ((lock_comes_last && is_refused_anyway(request, command)) ||
        !require_unlocked(request, command->flags))
        return;
    uint8_t cla = request->apdu->cla;
    require(request, CHECK_CLA,
            cla == command->cla || (cla == CLA_SECURE && (command->flags & ALSO_SECURE_CLASS)),
            SW_WRONG_CLA);
    command->run(request);
}

enum check card_execute(struct card *card, const struct apdu *apdu, bool well_formed,
                        struct response *response)
{
    struct request request = {card, apdu, response, .has_challenge = card->session.has_challenge};
    response->sw = SW_OK;
    response->length = 0;
    dispatch(&request, well_formed);
    if (request.refusal)
        response->sw = request.refusal;
    return request.refused_by;
}
