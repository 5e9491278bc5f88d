#include "bytes.h"

#include "rescue.h"

#include <errno.h>
#include <openssl/crypto.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

size_t bytes_mismatch(const uint8_t *a, const uint8_t *b, size_t length)
{
    size_t at = 0;
    while (at < length && a[at] == b[at])
        at++;
    return at;
}

void bytes_reverse(uint8_t *bytes, size_t length)
{
    for (size_t i = 0; i < length / 2; i++) {
        uint8_t first = bytes[i];
        bytes[i] = bytes[length - 1 - i];
        bytes[length - 1 - i] = first;
    }
}

void bytes_wipe(void *secret, size_t length)
{
    OPENSSL_cleanse(secret, length);
}

static void *or_abandon(void *memory)
{
    if (!memory)
        abandon_for_memory();
    return memory;
}

void *memory_new(size_t size)
{
    return or_abandon(calloc(1, size ? size : 1));
}

void *memory_aligned(size_t size)
{
    return or_abandon(aligned_new(size));
}

void *memory_resize(void *memory, size_t count, size_t size)
{
    count = count ? count : 1;
    return or_abandon(size <= SIZE_MAX / count ? realloc(memory, count * size) : NULL);
}

char *string_copy(const char *text)
{
    return or_abandon(strdup(text));
}

FILE *string_stream_open(struct string_stream *stream)
{
    return or_abandon(memory_stream_open(stream));
}

char *string_stream_close(struct string_stream *stream)
{
    return or_abandon(memory_stream_close(stream));
}

bool string_to_number(const char *text, uint64_t least, uint64_t most, uint64_t *number)
{
    if (!text[0] || text[strspn(text, "0123456789")])
        return false;
    errno = 0;
    uint64_t value = strtoull(text, NULL, 10);
    if (errno || value < least || value > most)
        return false;
    *number = value;
    return true;
}
