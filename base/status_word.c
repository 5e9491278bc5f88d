#include "status_word.h"

#include <stdio.h>

static const struct {
    status_word sw;
    const char *meaning;
} meanings[] = {
    {SW_OK, "success"},
    {0x6281, "the data may be damaged"},
    {SW_FILE_INVALID, "the selected file is invalid"},
    {0x6284, "the FCI does not match P2"},
    {SW_MEMORY_FAILURE, "memory failure"},
    {SW_WRONG_LENGTH, "wrong length"},
    {0x6882, "secure messaging not supported"},
    {SW_WRONG_STRUCTURE, "command does not fit the file's structure"},
    {SW_NO_RIGHT, "security status not satisfied"},
    {SW_KEY_LOCKED, "the key is locked"},
    {SW_NO_CHALLENGE, "no valid challenge"},
    {SW_NOT_ALLOWED, "conditions of use not satisfied"},
    {SW_NO_CURRENT_EF, "no current EF"},
    {SW_MAC_MISSING, "the MAC is missing"},
    {SW_MAC_WRONG, "the MAC is wrong"},
    {SW_WRONG_DATA, "wrong data"},
    {SW_NOT_SUPPORTED, "function not supported, or card blocked"},
    {SW_NO_FILE, "file not found"},
    {SW_NO_RECORD, "record not found"},
    {SW_NO_SPACE, "no room in the file"},
    {SW_WRONG_TLV, "Lc does not fit the TLV structure"},
    {SW_WRONG_P1P2, "wrong P1 or P2"},
    {SW_NO_KEY, "key not found"},
    {SW_WRONG_OFFSET, "offset outside the file"},
    {SW_WRONG_INS, "unknown instruction"},
    {SW_WRONG_CLA, "wrong class"},
    {SW_UNSPECIFIED, "unspecified failure"},
    {SW_LOCKED_FOR_GOOD, "application locked for good"},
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

struct sw_text sw_describe(status_word sw)
{
    struct sw_text out;
    if (sw == SW_NO_ANSWER)
        snprintf(out.text, sizeof out.text, "no answer");
    else if (sw_counts_tries(sw))
        snprintf(out.text, sizeof out.text, "%04X (authentication failed, %d tries left)", sw,
                 sw & 0x0F);
    else if (sw_names_length(sw))
        snprintf(out.text, sizeof out.text, "%04X (wrong Le, the length is %d)", sw, sw & 0xFF);
    else if (sw_has_more_data(sw))
        snprintf(out.text, sizeof out.text, "%04X (more data waits)", sw);
    else
        snprintf(out.text, sizeof out.text, "%04X (%s)", sw,
                 meaning_of(sw) ? meaning_of(sw) : "not defined in part 4");
    return out;
}
