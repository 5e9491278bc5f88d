#include "words.h"

#include "hex.h"

#include <stdlib.h>

static const struct command_word commands[] = {
    {"CREATE FILE", 0x80E00000, 0xFFFFFFFF, .secret_bytes = DES_KEY},
    {"ERASE", WITH_CLA_INS(0x80, SC_INS_ERASE), .secret_bytes = DES_KEY},
    {"CREATE FILE", WITH_INS(0xE0)},
    {"WRITE KEY", WITH_INS(0xD4)},
    {"GENERATE KEY", WITH_INS(0xFA)},
    {"CRYPT", WITH_INS(0xF8)},
    {"CRYPT", WITH_INS(SC_INS_OTHER_CRYPT)},
    {"APPLICATION BLOCK", WITH_INS(0x1E)},
    {"APPLICATION UNBLOCK", WITH_INS(0x18)},
    {"CARD BLOCK", WITH_INS(0x16)},
    {"EXTERNAL AUTHENTICATION", WITH_INS(0x82)},
    {"GET CHALLENGE", WITH_INS(0x84)},
    {"GET RESPONSE", WITH_INS(0xC0)},
    {"INTERNAL AUTHENTICATION", WITH_INS(0x88)},
    {"PIN CHANGE/UNBLOCK", WITH_INS(0x24)},
    {"READ BINARY", WITH_INS(0xB0)},
    {"READ RECORD", WITH_INS(0xB2)},
    {"SELECT", WITH_INS(0xA4)},
    {"UPDATE BINARY", WITH_INS(0xD6)},
    {"UPDATE RECORD", WITH_INS(0xDC)},
    {"APPEND RECORD", WITH_INS(0xE2)},
    {"VERIFY", WITH_INS(0x20)},
    {"CHANGE PIN", WITH_INS(0x5E)},
    {"UNBLOCK", WITH_INS(0x1C)},
    {"INITIALIZE FOR PURCHASE", WITH_INS_P1(0x28, 1)},
    {"INITIALIZE FOR LOAD", WITH_INS(0x28)},
    {"CREDIT FOR LOAD", WITH_INS(0x2A)},
    {"DEBIT FOR PURCHASE", WITH_INS(0x2C)},
    {"GET BALANCE", WITH_INS(0x26)},
    {"GET CARDDATA", WITH_INS(0xCA)},
    {"GET TRANSACTION PROVE", WITH_INS(0x2E)},
    {"GET STARTING DAY", WITH_INS_P1(0x56, 1)},
    {"UPDATE STARTING DAY", WITH_INS(0x56)},
};

static const struct status_meaning statuses[] = {
    {SW_OUT_OF_TURN, N_("the command is out of turn")},
    {SW_NO_SPACE, N_("no room")},
    {SW_NOT_SUPPORTED, N_("not supported, or locked")},
    {SW_UNSPECIFIED, N_("no data waits")},
    {SW_TRANSACTION_MAC, N_("the transaction's MAC is wrong")},
    {SW_LOCKED_FOR_GOOD, N_("application locked for good")},
    {SW_NO_FUNDS, N_("the balance is too low")},
    {SW_NO_SUCH_KEY, N_("key not found")},
    {SW_NO_PROOF, N_("no such proof")},
};

const struct vocabulary sc_vocabulary = {commands, COUNT_OF(commands), statuses, COUNT_OF(statuses),
                                         N_("not defined in the manual")};

struct sc_phrase sc_phrase(const char *format, ...)
{
    struct sc_phrase phrase = {""};
    va_list arguments;
    va_start(arguments, format);
    string_vprint(phrase.text, sizeof phrase.text, format, arguments);
    va_end(arguments);
    return phrase;
}

struct sc_phrase sc_describe_command(const struct sc_world *world, const struct apdu *apdu)
{
    const uint8_t header[] = {apdu->cla, apdu->ins, apdu->p1, apdu->p2};
    struct sc_phrase command = sc_phrase(
        _("%s (%02X %02X %02X %02X %02X)"), command_name_in(&sc_vocabulary, header, sizeof header),
        apdu->cla, apdu->ins, apdu->p1, apdu->p2, (uint8_t)(apdu->lc ? apdu->lc : apdu->le));
    if (world->directory_count == 0)
        return sc_phrase(_("%s on the blank card"), command.text);
    if (world->is_blocked)
        return sc_phrase(_("%s on the blocked card"), command.text);
    if (world->session.directory == SC_MF)
        return sc_phrase(_("%s in the MF"), command.text);
    return sc_phrase(sc_here(world)->lock == SC_OPEN ? _("%s in a DF") : _("%s in a locked DF"),
                     command.text);
}

struct sc_phrase sc_describe_answer(const struct response *answer)
{
    char data[2 * SC_MOST_DATA + 1];
    if (answer->length == 0)
        return sc_phrase("%s", sw_describe_in(&sc_vocabulary, answer->sw).text);
    hex_encode(answer->data, size_min(answer->length, SC_MOST_DATA), data);
    return sc_phrase(answer->length > SC_MOST_DATA ? _("%04X with the data %s and more")
                                                   : _("%04X with the data %s"),
                     answer->sw, data);
}

static struct sc_phrase describe_any_error(const struct sc_statuses *reasons)
{
    for (size_t i = 0; i < reasons->count; i++)
        if (reasons->items[i] != SC_ANY_ERROR && reasons->items[i] != SW_TRIES_LEFT &&
            reasons->items[i] != SW_WRONG_LE)
            return sc_phrase(_("any error (%s)"),
                             sw_meaning_in(&sc_vocabulary, reasons->items[i]).text);
    return sc_phrase("%s", _("any error"));
}

struct sc_phrase sc_describe_allowed(const struct string_list *successes,
                                     const struct sc_statuses *refusals,
                                     const struct sc_statuses *reasons)
{
    enum { MOST_NAMED = 4 };
    struct string_list all = {0};
    string_list_add_all(&all, successes);
    if (sc_statuses_have(refusals, SC_ANY_ERROR))
        string_list_add(&all, describe_any_error(reasons).text);
    for (size_t i = 0; i < refusals->count && !sc_statuses_have(refusals, SC_ANY_ERROR); i++)
        string_list_add(&all, sw_describe_in(&sc_vocabulary, refusals->items[i]).text);
    struct sc_phrase phrase = sc_phrase("%s", all.count ? all.items[0] : "");
    for (size_t i = 1; i < size_min(all.count, MOST_NAMED); i++)
        phrase = sc_phrase(_("%s or %s"), phrase.text, all.items[i]);
    if (all.count > MOST_NAMED)
        phrase = sc_phrase(_("%s, or the like"), phrase.text);
    string_list_free(&all);
    return phrase;
}
