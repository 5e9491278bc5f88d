/* What every command passes before its own checks: the card's life, the class and the locks. */
#include "cos.h"

enum {
    ALSO_SECURE = 1 << 0,
    BOTH_WAYS = 1 << 1, /* it takes data and gives data */
    WORKS_WHEN_BLANK = 1 << 2,
    WORKS_WHEN_LOCKED = 1 << 3,
    WORKS_WHEN_LOCKED_FOR_GOOD = 1 << 4,
    LOCK_MAY_SPARE = 1 << 5, /* 6.5 leaves it to the application */
    IGNORES_LOCKS = WORKS_WHEN_LOCKED | WORKS_WHEN_LOCKED_FOR_GOOD,
};

enum { INS_CRYPT = 0xF8, INS_CRYPT_OF_CHAPTER_5 = 0xF6 };

static const struct command {
    const char *name;
    uint8_t cla;
    uint8_t ins;
    unsigned flags;
    cos_handler *run;
} commands[COS_COMMANDS] = {
    [COS_CREATE_FILE] = {"CREATE FILE", 0x80, 0xE0, WORKS_WHEN_BLANK | LOCK_MAY_SPARE,
                         cos_create_file},
    [COS_WRITE_KEY] = {"WRITE KEY", 0x80, 0xD4, ALSO_SECURE, cos_write_key},
    [COS_GENERATE_KEY] = {"GENERATE KEY", 0x80, 0xFA, LOCK_MAY_SPARE, cos_generate_key},
    [COS_CRYPT] = {"CRYPT", 0x80, INS_CRYPT, BOTH_WAYS | LOCK_MAY_SPARE, cos_crypt},
    [COS_APPLICATION_BLOCK] = {"APPLICATION BLOCK", 0x84, 0x1E, WORKS_WHEN_LOCKED,
                               cos_application_block},
    [COS_APPLICATION_UNBLOCK] = {"APPLICATION UNBLOCK", 0x84, 0x18, WORKS_WHEN_LOCKED,
                                 cos_application_unblock},
    [COS_CARD_BLOCK] = {"CARD BLOCK", 0x84, 0x16, LOCK_MAY_SPARE, cos_card_block},
    [COS_EXTERNAL_AUTHENTICATION] = {"EXTERNAL AUTHENTICATION", 0x00, 0x82, LOCK_MAY_SPARE,
                                     cos_external_authentication},
    [COS_GET_CHALLENGE] = {"GET CHALLENGE", 0x00, 0x84, WORKS_WHEN_BLANK | IGNORES_LOCKS,
                           cos_get_challenge},
    [COS_GET_RESPONSE] = {"GET RESPONSE", 0x00, 0xC0, IGNORES_LOCKS, cos_get_response},
    [COS_INTERNAL_AUTHENTICATION] = {"INTERNAL AUTHENTICATION", 0x00, 0x88,
                                     BOTH_WAYS | LOCK_MAY_SPARE, cos_internal_authentication},
    [COS_PIN_CHANGE_UNBLOCK] = {"PIN CHANGE/UNBLOCK", 0x84, 0x24, 0, cos_pin_change_unblock},
    [COS_READ_BINARY] = {"READ BINARY", 0x00, 0xB0, 0, cos_read_binary},
    [COS_READ_RECORD] = {"READ RECORD", 0x00, 0xB2, 0, cos_read_record},
    /* It looks at the lock of what it selects. */
    [COS_SELECT] = {"SELECT", 0x00, 0xA4, BOTH_WAYS | IGNORES_LOCKS, cos_select},
    [COS_UPDATE_BINARY] = {"UPDATE BINARY", 0x00, 0xD6, ALSO_SECURE, cos_update_binary},
    [COS_UPDATE_RECORD] = {"UPDATE RECORD", 0x00, 0xDC, ALSO_SECURE, cos_update_record},
    [COS_VERIFY] = {"VERIFY", 0x00, 0x20, LOCK_MAY_SPARE, cos_verify},
    [COS_CHANGE_PIN] = {"CHANGE PIN", 0x80, 0x5E, LOCK_MAY_SPARE, cos_change_pin},
    [COS_UNBLOCK] = {"UNBLOCK", 0x80, 0x1C, 0, cos_unblock},
    [COS_INITIALIZE_FOR_LOAD] = {"INITIALIZE FOR LOAD", 0xB0, 0x28, BOTH_WAYS,
                                 cos_initialize_for_load},
    [COS_CREDIT] = {"CREDIT", 0xB0, 0x2A, BOTH_WAYS | LOCK_MAY_SPARE, cos_credit},
    [COS_INITIALIZE_FOR_PURCHASE] = {"INITIALIZE FOR PURCHASE", 0xB0, 0x28, BOTH_WAYS,
                                     cos_initialize_for_purchase},
    [COS_DEBIT] = {"DEBIT", 0xB0, 0x2C, BOTH_WAYS | LOCK_MAY_SPARE, cos_debit},
    [COS_GET_BALANCE] = {"GET BALANCE", 0xB0, 0x26, 0, cos_get_balance},
    [COS_GET_CARDDATA] = {"GET CARDDATA", 0x80, 0xCA, LOCK_MAY_SPARE, cos_get_carddata},
    [COS_GET_TRANSACTION_PROVE] = {"GET TRANSACTION PROVE", 0xB0, 0x2E, BOTH_WAYS,
                                   cos_get_transaction_prove},
    [COS_STARTING_DAY] = {"STARTING DAY", 0xB0, 0x56, 0, cos_starting_day},
    [COS_APPEND_RECORD] = {"APPEND RECORD", 0x00, 0xE2, ALSO_SECURE, cos_append_record},
    [COS_ERASE] = {"ERASE", 0x80, 0x0E, WORKS_WHEN_BLANK | IGNORES_LOCKS, cos_erase},
};

enum cos_command cos_command_of(const struct cos_card *card, const struct apdu *apdu)
{
    if (apdu->ins == INS_CRYPT || apdu->ins == INS_CRYPT_OF_CHAPTER_5)
        return (apdu->ins == INS_CRYPT) != cos_has(card, CRYPT_AT_F6) ? COS_CRYPT
                                                                      : COS_UNKNOWN_COMMAND;
    /* The two INITIALIZE commands share an INS. A wrong P1 is judged by the one that Lc suggests.
     */
    if (apdu->ins == commands[COS_INITIALIZE_FOR_LOAD].ins)
        return apdu->p1 == COS_PURCHASE || (apdu->p1 != COS_LOAD && apdu->lc == 0x13)
                   ? COS_INITIALIZE_FOR_PURCHASE
                   : COS_INITIALIZE_FOR_LOAD;
    for (enum cos_command command = COS_CREATE_FILE; command < COS_COMMANDS; command++)
        if (commands[command].ins == apdu->ins)
            return command;
    return COS_UNKNOWN_COMMAND;
}

const char *cos_command_name(enum cos_command command)
{
    return command == COS_UNKNOWN_COMMAND ? _("unknown command") : commands[command].name;
}

static bool is_own_class(unsigned cla)
{
    return cla == 0x00 || cla == 0x04 || cla == 0x80 || cla == 0x84 || cla == 0xB0;
}

static void require_class(struct cos_request *request, const struct command *command)
{
    unsigned cla = request->apdu->cla;
    if (!command->run) {
        cos_require(request, CHECK_CLA, is_own_class(cla), SW_WRONG_CLA);
        cos_require(request, CHECK_INS, false, SW_WRONG_INS);
        return;
    }
    bool is_secure = (command->flags & ALSO_SECURE) && cla == (command->cla | COS_SECURE_CLASS);
    bool blames_ins = is_own_class(cla) && cos_has(request->card, OWN_CLASS_GIVES_6D00);
    cos_require(request, CHECK_CLA, cla == command->cla || is_secure,
                blames_ins ? SW_WRONG_INS : SW_WRONG_CLA);
}

static void require_life(struct cos_request *request, unsigned flags)
{
    const struct cos_card *card = request->card;
    const struct cos_directory *directory = card->session.directory;
    unsigned life = directory ? directory->life : 0;
    if (request->command == COS_GET_CHALLENGE && cos_has(card, BLANK_REFUSES_CHALLENGE))
        flags &= ~(unsigned)WORKS_WHEN_BLANK;
    if ((flags & LOCK_MAY_SPARE) && cos_has(card, LOCK_SPARES_OTHER_COMMANDS))
        flags |= IGNORES_LOCKS;
    cos_require(request, CHECK_MF, directory || (flags & WORKS_WHEN_BLANK), SW_NOT_SUPPORTED);
    cos_require(request, CHECK_PERMANENT_LOCK,
                !(life & COS_LOCKED_FOR_GOOD) || (flags & WORKS_WHEN_LOCKED_FOR_GOOD),
                flags & WORKS_WHEN_LOCKED ? SW_LOCKED_FOR_GOOD
                                          : cos_either(card, SW_LOCKED_FOR_GOOD, SW_KEY_LOCKED));
    cos_require(request, CHECK_TEMPORARY_LOCK, !(life & COS_LOCKED) || (flags & WORKS_WHEN_LOCKED),
                cos_either(card, SW_NOT_SUPPORTED, SW_NOT_ALLOWED));
}

static void dispatch(struct cos_request *request, bool well_formed)
{
    const struct command *command = &commands[request->command];
    const struct cos_card *card = request->card;
    cos_require(request, CHECK_CARD_BLOCK, !cos_system(card)->blocked, SW_NOT_SUPPORTED);
    require_class(request, command);
    if (!command->run)
        return;
    require_life(request, command->flags);
    cos_require_range(request, CHECK_LONGEST_DATA, well_formed ? request->apdu->lc : SIZE_MAX, 0,
                      COS_LONGEST_DATA, SW_WRONG_LENGTH);
    if (cos_refused(request) || !(card->session.directory || (command->flags & WORKS_WHEN_BLANK)))
        return;
    command->run(request);
    if (command->flags & BOTH_WAYS)
        cos_hold_back(request);
}

enum cos_check cos_execute(struct cos_card *card, const struct apdu *apdu, bool well_formed,
                           struct response *response)
{
    struct cos_session *session = &card->session;
    struct cos_request request = {card, apdu, response, cos_command_of(card, apdu),
                                  .challenge = session->challenge};
    response->sw = SW_OK;
    response->length = 0;
    session->challenge.is_fresh = false;
    if (request.command != COS_GET_RESPONSE) {
        request.pending = session->pending;
        session->pending.is_open = false;
        session->waiting.length = 0;
    }
    dispatch(&request, well_formed);
    return request.refused_by;
}
