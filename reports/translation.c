#include "translation.h"

#include "embedded.h"
#include "language.h"
#include "pattern.h"

#include <stdlib.h>
#include <string.h>

/* Bounds the depth and the time that any text can take. */
enum { MOST_ATTEMPTS = 100 };

struct entry {
    struct span key;
    struct span chinese;
};

/* Takes the catalogue's next line that has a tab; the others are comments. */
static bool take_entry(const char **rest, struct entry *entry)
{
    while (**rest) {
        const char *line = *rest;
        size_t length = strcspn(line, "\n");
        const char *tab = memchr(line, '\t', length);
        *rest += length + (line[length] == '\n');
        if (tab) {
            size_t key_length = (size_t)(tab - line);
            *entry = (struct entry){{line, key_length}, {tab + 1, length - key_length - 1}};
            return true;
        }
    }
    return false;
}

static bool append(struct wording *out, struct span text)
{
    if (strlen(out->text) + text.length >= sizeof out->text)
        return false;
    strncat(out->text, text.start, text.length);
    return true;
}

// NOLINTBEGIN(misc-no-recursion): phrases nest, at most MOST_ATTEMPTS deep
static bool append_translation(struct wording *out, struct span english, unsigned *attempts);

static bool append_blank(struct wording *out, char kind, struct span english, unsigned *attempts)
{
    if (kind != ANY_NAME && append_translation(out, english, attempts))
        return true;
    return (kind == ANY_TEXT || is_name(english)) && append(out, english);
}

static bool append_filled(struct wording *out, struct span chinese, const struct match *match,
                          unsigned *attempts)
{
    for (const char *c = chinese.start; c < chinese.start + chinese.length; c++) {
        size_t blank = *c == '{' ? (size_t)(c[1] - '1') : MOST_BLANKS;
        if (blank < match->count) {
            if (!append_blank(out, match->kinds[blank], match->blanks[blank], attempts))
                return false;
            c += strlen("1}");
        } else if (!append(out, (struct span){c, 1})) {
            return false;
        }
    }
    return true;
}

/* Leaves `out` as it was if it fails. */
static bool append_translation(struct wording *out, struct span english, unsigned *attempts)
{
    size_t before = strlen(out->text);
    struct entry entry;
    struct match match;
    if (is_name(english) || english.length >= sizeof out->text || ++*attempts > MOST_ATTEMPTS)
        return false;
    for (const char *rest = chinese_phrases; take_entry(&rest, &entry);) {
        if (pattern_match(entry.key, english, &match) &&
            append_filled(out, entry.chinese, &match, attempts))
            return true;
        out->text[before] = '\0';
    }
    return false;
}
// NOLINTEND(misc-no-recursion)

const char *translate(const char *english, struct wording *room)
{
    unsigned attempts = 0;
    room->text[0] = '\0';
    if (english && message_has_versions(_(english))) {
        char *version = message_in(language_chosen(), _(english));
        string_append(room->text, sizeof room->text, "%s", version);
        free(version);
        return room->text;
    }
    return english && language_is_chinese() &&
                   append_translation(room, (struct span){english, strlen(english)}, &attempts)
               ? room->text
               : english;
}

const char *translate_requirement(const struct case_result *result, struct wording *room)
{
    struct entry entry;
    room->text[0] = '\0';
    for (const char *rest = chinese_requirements;
         language_is_chinese() && take_entry(&rest, &entry);)
        if (strlen(result->id) == entry.key.length &&
            strncmp(result->id, entry.key.start, entry.key.length) == 0 &&
            append(room, entry.chinese))
            return room->text;
    return translate(result->requirement, room);
}

const char *case_title(const struct case_result *result)
{
    bool has_chinese = result->title_zh && result->title_zh[0];
    return has_chinese && language_is_chinese() ? result->title_zh : result->title;
}

char *translate_exchanges(const char *exchanges)
{
    struct string_stream text;
    FILE *out = string_stream_open(&text);
    for (const char *rest = exchanges; rest && *rest;) {
        size_t length = strcspn(rest, "\n");
        char *line = string_format("%.*s", (int)length, rest);
        fprintf(out, "%s\n", TRANSLATED(line));
        free(line);
        rest += length + (rest[length] == '\n');
    }
    return string_stream_close(&text);
}
