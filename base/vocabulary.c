#include "vocabulary.h"

#include "apdu.h"

#include <string.h>

static const struct status_meaning interindustry_statuses[] = {
    {SW_OK, N_("success")},
    {0x6281, N_("the data may be damaged")},
    {SW_FILE_INVALID, N_("the selected file is invalid")},
    {0x6284, N_("the FCI does not match P2")},
    {SW_MEMORY_FAILURE, N_("memory failure")},
    {SW_WRONG_LENGTH, N_("wrong length")},
    {0x6882, N_("secure messaging not supported")},
    {SW_WRONG_STRUCTURE, N_("command does not fit the file's structure")},
    {SW_NO_RIGHT, N_("security status not satisfied")},
    {SW_KEY_LOCKED, N_("the key is locked")},
    {SW_NO_CHALLENGE, N_("no valid challenge")},
    {SW_NOT_ALLOWED, N_("conditions of use not satisfied")},
    {SW_NO_CURRENT_EF, N_("no current EF")},
    {SW_MAC_MISSING, N_("the MAC is missing")},
    {SW_MAC_WRONG, N_("the MAC is wrong")},
    {SW_WRONG_DATA, N_("wrong data")},
    {SW_NOT_SUPPORTED, N_("function not supported, or card blocked")},
    {SW_NO_FILE, N_("file not found")},
    {SW_NO_RECORD, N_("record not found")},
    {SW_NO_SPACE, N_("no room in the file")},
    {SW_WRONG_TLV, N_("Lc does not fit the TLV structure")},
    {SW_WRONG_P1P2, N_("wrong P1 or P2")},
    {SW_NO_KEY, N_("key not found")},
    {SW_WRONG_OFFSET, N_("offset outside the file")},
    {SW_WRONG_INS, N_("unknown instruction")},
    {SW_WRONG_CLA, N_("wrong class")},
    {SW_UNSPECIFIED, N_("unspecified failure")},
};

static const struct status_meaning part_4_statuses[] = {
    {SW_LOCKED_FOR_GOOD, N_("application locked for good")},
};

static const struct command_word part_4_commands[] = {
    {"ERASE RECORD", WITH_INS(INS_ERASE_RECORD)},
    {"CARD BLOCK", WITH_INS(INS_CARD_BLOCK)},
    {"APPLICATION UNBLOCK", WITH_INS(INS_APPLICATION_UNBLOCK)},
    {"APPLICATION BLOCK", WITH_INS(INS_APPLICATION_BLOCK)},
    {"EXTERNAL AUTHENTICATION", WITH_INS(INS_EXTERNAL_AUTHENTICATION)},
    {"GET CHALLENGE", WITH_INS(INS_GET_CHALLENGE)},
    {"INTERNAL AUTHENTICATION", WITH_INS(INS_INTERNAL_AUTHENTICATION)},
    {"SELECT", WITH_INS(INS_SELECT)},
    {"READ BINARY", WITH_INS(INS_READ_BINARY)},
    {"READ RECORD", WITH_INS(INS_READ_RECORD)},
    {"GET RESPONSE", WITH_INS(INS_GET_RESPONSE)},
    {"WRITE RECORD", WITH_INS(INS_WRITE_RECORD)},
    {"UPDATE BINARY", WITH_INS(INS_UPDATE_BINARY)},
    {"UPDATE RECORD", WITH_INS(INS_UPDATE_RECORD)},
};

const struct vocabulary part_4_vocabulary = {part_4_commands, COUNT_OF(part_4_commands),
                                             part_4_statuses, COUNT_OF(part_4_statuses),
                                             N_("not defined in part 4")};

static const struct vocabulary *or_default(const struct vocabulary *vocabulary)
{
    return vocabulary ? vocabulary : &part_4_vocabulary;
}

static const struct command_word *word_for(const struct vocabulary *vocabulary,
                                           const uint8_t *command, size_t length)
{
    uint32_t header = 0;
    for (size_t i = 0; i < APDU_HEADER; i++)
        header = header << 8 | (i < length ? command[i] : 0);
    for (size_t i = 0; i < vocabulary->command_count; i++)
        if ((header & vocabulary->commands[i].mask) == vocabulary->commands[i].header)
            return &vocabulary->commands[i];
    return NULL;
}

const char *command_name_in(const struct vocabulary *vocabulary, const uint8_t *command,
                            size_t length)
{
    const struct command_word *word = word_for(or_default(vocabulary), command, length);
    return word ? word->name : _("unknown command");
}

struct string_list commands_named_in(const struct vocabulary *vocabulary, const char *text)
{
    struct string_list names = {0};
    vocabulary = or_default(vocabulary);
    for (size_t i = 0; text && i < vocabulary->command_count; i++)
        if (strstr(text, vocabulary->commands[i].name))
            string_list_add(&names, vocabulary->commands[i].name);
    return names;
}

size_t command_secret_length(const struct vocabulary *vocabulary, const uint8_t *command,
                             size_t length)
{
    const struct command_word *word =
        length > SECRET_OFFSET ? word_for(or_default(vocabulary), command, length) : NULL;
    return word ? size_min(word->secret_bytes, length - SECRET_OFFSET) : 0;
}

static const char *meaning_among(const struct status_meaning *statuses, size_t count,
                                 status_word sw)
{
    for (size_t i = 0; i < count; i++)
        if (statuses[i].sw == sw)
            return statuses[i].meaning;
    return NULL;
}

static const char *meaning_of(const struct vocabulary *vocabulary, status_word sw)
{
    const char *own = meaning_among(vocabulary->statuses, vocabulary->status_count, sw);
    return own ? own : meaning_among(interindustry_statuses, COUNT_OF(interindustry_statuses), sw);
}

struct sw_text sw_meaning_in(const struct vocabulary *vocabulary, status_word sw)
{
    struct sw_text out = {""};
    const char *meaning = meaning_of(or_default(vocabulary), sw);
    if (meaning)
        message_copy(out.text, sizeof out.text, _(meaning));
    else if (sw_counts_tries(sw))
        string_print(out.text, sizeof out.text, _("authentication failed, %d tries left"),
                     sw & 0x0F);
    else if (sw_names_length(sw))
        string_print(out.text, sizeof out.text, _("wrong Le, the length is %d"), sw & 0xFF);
    else if (sw_has_more_data(sw))
        message_copy(out.text, sizeof out.text, _("more data waits"));
    else
        message_copy(out.text, sizeof out.text, _(or_default(vocabulary)->undefined_status));
    return out;
}

struct sw_text sw_describe_in(const struct vocabulary *vocabulary, status_word sw)
{
    struct sw_text out = {""};
    if (sw == SW_NO_ANSWER)
        message_copy(out.text, sizeof out.text, _("no answer"));
    else
        string_print(out.text, sizeof out.text, _("%04X (%s)"), sw,
                     sw_meaning_in(vocabulary, sw).text);
    return out;
}

const char *apdu_name(uint8_t ins)
{
    return command_name_in(NULL, (const uint8_t[]){CLA_PLAIN, ins}, 2);
}

struct sw_text sw_describe(status_word sw)
{
    return sw_describe_in(NULL, sw);
}

bool sw_is_defined(status_word sw)
{
    return meaning_of(&part_4_vocabulary, sw) || sw_counts_tries(sw) || sw_names_length(sw) ||
           sw_has_more_data(sw);
}
