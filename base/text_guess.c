#include "text_guess.h"

#include "bytes.h"

#include <ctype.h>
#include <string.h>

enum script { NO_SCRIPT, LATIN, GREEK, CYRILLIC, ARABIC };

/* How far a run of characters speaks for GBK. */
enum leaning { A_WORD = -1, UNDECIDED = 0, DOUBTFUL = 1, NO_WORD = 3 };

/* Characters of two bytes each, between ASCII ones. */
struct run {
    const uint8_t *bytes;
    size_t count;
    bool touches_letter;
    bool follows_number;
};

/* Both a character of UTF-8 and one of GB 2312, the common part of GBK. */
static bool fits_both(const uint8_t *bytes)
{
    return bytes[0] >= 0xC2 && bytes[0] <= 0xDF && bytes[1] >= 0xA1;
}

static unsigned code_at(const struct run *run, size_t index)
{
    return (run->bytes[2 * index] & 0x1FU) << 6 | (run->bytes[2 * index + 1] & 0x3FU);
}

/* Only the letters in everyday use count. Latin has the signs of Latin-1 too. */
static enum script script_of(unsigned code)
{
    if (code <= 0x17F || code == 0x1A1 || code == 0x1AF || code == 0x1B0)
        return LATIN;
    if (code >= 0x391 && code <= 0x3CE && code != 0x3A2 && code != 0x3AA && code != 0x3AB)
        return GREEK;
    if (code >= 0x621 && code <= 0x64A)
        return ARABIC;
    return code >= 0x410 && code <= 0x44F ? CYRILLIC : NO_SCRIPT;
}

static bool is_capital(unsigned code)
{
    return code <= 0x3A9 || (code >= 0x410 && code <= 0x42F);
}

/* Whether each character is one of these, which have two bytes each. */
static bool is_made_of(const struct run *run, const char *characters)
{
    for (size_t i = 0; i < run->count; i++)
        if (!strstr(characters, (char[]){(char)run->bytes[2 * i], (char)run->bytes[2 * i + 1], 0}))
            return false;
    return true;
}

static enum leaning weigh_alphabet(const struct run *run)
{
    /* These stand alone as words or symbols far more often than their Chinese twins do. */
    if (run->count == 1 && is_made_of(run, "авезикмнήοαβγεηθ"))
        return A_WORD;
    if (run->count == 1)
        return run->follows_number || is_made_of(run, "δλΣΦ") ? UNDECIDED : DOUBTFUL;
    for (size_t i = 1; i < run->count; i++)
        if (is_capital(code_at(run, i)) && !is_capital(code_at(run, i - 1)))
            return DOUBTFUL;
    /* Units have none either. */
    bool lacks_vowel = is_made_of(run, "СТФХЦЧШЩЪЫЬбвгджзйклмнп") && !is_made_of(run, "бгкм");
    return lacks_vowel && run->count == 2 && !run->follows_number ? DOUBTFUL : A_WORD;
}

/* Such marks go with any script. */
static void drop_outer_marks(struct run *run)
{
    static const char marks[] = "«»°±";
    if (run->count > 2 && is_made_of(&(struct run){.bytes = run->bytes, .count = 1}, marks)) {
        run->bytes += 2;
        run->count--;
    }
    const uint8_t *last = run->bytes + 2 * (run->count - 1);
    if (run->count > 2 && is_made_of(&(struct run){.bytes = last, .count = 1}, marks))
        run->count--;
}

static enum leaning weigh(struct run *run)
{
    if (is_made_of(run, "°±µμΩ²³§©®«»·£¥¼½¾÷ºª¿¡"))
        return run->touches_letter || run->follows_number ? A_WORD : UNDECIDED;
    bool is_accent = code_at(run, 0) >= 0x2B9 && code_at(run, 0) <= 0x33F; /* or an apostrophe */
    if (is_accent && run->count == 1 && run->touches_letter)
        return UNDECIDED;
    drop_outer_marks(run);
    enum script script = script_of(code_at(run, 0));
    for (size_t i = 0; i < run->count; i++)
        if (script == NO_SCRIPT || script_of(code_at(run, i)) != script)
            return NO_WORD;
    if (script == ARABIC) /* its twins are all rare */
        return A_WORD;
    if (script != LATIN)
        return weigh_alphabet(run);
    if (run->touches_letter)
        return A_WORD;
    return is_made_of(run, "àáåçèéêóöİ") ? UNDECIDED : DOUBTFUL;
}

bool utf8_is_likely_gbk(const char *text)
{
    long leaning = 0;
    uint8_t before = '\n';
    uint8_t last_shown = '\n';
    for (const uint8_t *at = (const uint8_t *)text; *at;) {
        if (*at < 0x80) {
            before = *at++;
            last_shown = before == ' ' ? last_shown : before;
            continue;
        }
        struct run run = {.bytes = at, .follows_number = isdigit(last_shown)};
        for (; *at >= 0x80; at += 2, run.count++)
            if (!fits_both(at))
                return false;
        run.touches_letter = isalpha(before) || isalpha(*at);
        last_shown = *run.bytes;
        leaning += weigh(&run);
    }
    return leaning > 0;
}
