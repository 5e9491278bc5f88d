#include "status_word.h"

static const struct {
    status_word sw;
    const char *meaning;
} meanings[] = {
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
    {SW_LOCKED_FOR_GOOD, N_("application locked for good")},
};

static const char *meaning_of(status_word sw)
{
    for (size_t i = 0; i < COUNT_OF(meanings); i++)
        if (meanings[i].sw == sw)
            return meanings[i].meaning;
    return NULL;
}

bool sw_is_defined(status_word sw)
{
    return meaning_of(sw) || sw_counts_tries(sw) || sw_names_length(sw) || sw_has_more_data(sw);
}

struct sw_text sw_meaning(status_word sw)
{
    struct sw_text out = {""};
    if (sw_counts_tries(sw))
        string_print(out.text, sizeof out.text, _("authentication failed, %d tries left"),
                     sw & 0x0F);
    else if (sw_names_length(sw))
        string_print(out.text, sizeof out.text, _("wrong Le, the length is %d"), sw & 0xFF);
    else if (sw_has_more_data(sw))
        message_copy(out.text, sizeof out.text, _("more data waits"));
    else
        message_copy(out.text, sizeof out.text,
                     meaning_of(sw) ? _(meaning_of(sw)) : _("not defined in part 4"));
    return out;
}

struct sw_text sw_describe(status_word sw)
{
    struct sw_text out = {""};
    if (sw == SW_NO_ANSWER)
        message_copy(out.text, sizeof out.text, _("no answer"));
    else
        string_print(out.text, sizeof out.text, _("%04X (%s)"), sw, sw_meaning(sw).text);
    return out;
}
