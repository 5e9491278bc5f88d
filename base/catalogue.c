/* The Chinese of each message: po/zh_CN.po, which the build compiles with msgfmt and embeds. */
#include "bytes.h"
#include "message.h"

#include <pthread.h>
#include <stdlib.h>
#include <string.h>

extern const char compiled_catalogue[];

/* Where the .mo format keeps things. The build has its words in little-endian order. */
enum {
    AT_COUNT = 8,
    AT_ORIGINALS = 12,
    AT_TRANSLATIONS = 16,
    DESCRIPTOR = 8,
    OFFSET_IN_DESCRIPTOR = 4
};

struct entry {
    const char *english;
    const char *one;
    const char *many; /* for a message with a plural; Chinese has one form for both */
};

static struct entry *entries; /* sorted, as msgfmt leaves them */
static size_t entry_count;

static size_t word_at(size_t offset)
{
    const uint8_t *bytes = (const uint8_t *)compiled_catalogue + offset;
    return bytes[0] | (size_t)bytes[1] << 8 | (size_t)bytes[2] << 16 | (size_t)bytes[3] << 24;
}

static const char *string_of(size_t table, size_t index, size_t *length)
{
    size_t descriptor = word_at(table) + index * DESCRIPTOR;
    *length = word_at(descriptor);
    return compiled_catalogue + word_at(descriptor + OFFSET_IN_DESCRIPTOR);
}

static void load(void)
{
    entry_count = word_at(AT_COUNT);
    entries = memory_new(entry_count * sizeof *entries);
    for (size_t i = 0; i < entry_count; i++) {
        size_t length = 0;
        const char *chinese = string_of(AT_TRANSLATIONS, i, &length);
        const char *english = string_of(AT_ORIGINALS, i, &length);
        entries[i] = (struct entry){english, message_pair(english, chinese), NULL};
        if (strlen(english) < length)
            entries[i].many = message_pair(english + strlen(english) + 1, chinese);
    }
}

static int compare(const void *english, const void *entry)
{
    return strcmp(english, ((const struct entry *)entry)->english);
}

/* The empty text is the key of the catalogue's own header. */
static const struct entry *find(const char *english)
{
    static pthread_once_t once = PTHREAD_ONCE_INIT;
    pthread_once(&once, load);
    return english && english[0] ? bsearch(english, entries, entry_count, sizeof *entries, compare)
                                 : NULL;
}

const char *message_find(const char *english)
{
    const struct entry *entry = find(english);
    return entry ? entry->one : english;
}

const char *message_find_plural(const char *one, const char *many, unsigned long long count)
{
    const struct entry *entry = find(one);
    if (count == 1)
        return entry ? entry->one : one;
    return entry && entry->many ? entry->many : many;
}
