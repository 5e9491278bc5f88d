/* Small helpers for bytes, memory and strings. */
#ifndef RHC_BYTES_H
#define RHC_BYTES_H

#include "message.h"
#include "os/allocation.h"
#include "os/compiler.h"

#include <stdarg.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <stdio.h>
#include <string.h>

#define COUNT_OF(array) (sizeof(array) / sizeof((array)[0]))
/* A table's row, for macros that give one: clang-format takes bare braces there for a block. */
// clang-format off
#define ROW(...) {__VA_ARGS__}
// clang-format on
#define PRINTF_LIKE(format_at, first_at) __attribute__((format(C_PRINTF, format_at, first_at)))

static inline size_t size_min(size_t a, size_t b)
{
    return a < b ? a : b;
}

static inline uint16_t be16_get(const uint8_t *bytes)
{
    return (uint16_t)(bytes[0] << 8 | bytes[1]);
}

static inline void be16_put(uint8_t *bytes, size_t value)
{
    bytes[0] = (uint8_t)(value >> 8);
    bytes[1] = (uint8_t)value;
}

static inline uint32_t be32_get(const uint8_t *bytes)
{
    return (uint32_t)be16_get(bytes) << 16 | be16_get(bytes + 2);
}

static inline void be32_put(uint8_t *bytes, uint32_t value)
{
    be16_put(bytes, value >> 16);
    be16_put(bytes + 2, value);
}

/* Copies the string, and returns the place of its NUL. */
static inline char *string_put(char *out, const char *text)
{
    size_t length = strlen(text);
    return (char *)memcpy(out, text, length + 1) + length;
}

/* The offset of the first byte that differs, or `length` if none does. */
size_t bytes_mismatch(const uint8_t *a, const uint8_t *b, size_t length);

void bytes_reverse(uint8_t *bytes, size_t length);

/* Erases a secret in a way that the compiler keeps. */
void bytes_wipe(void *secret, size_t length);

/* These never return NULL: without memory they `abandon`. New memory is zero. */
void *memory_new(size_t size);
void *memory_aligned(size_t size); /* but not this, which `aligned_free` frees */
void *memory_resize(void *memory, size_t count, size_t size);
char *string_copy(const char *text);
char *string_format(const char *format, ...) PRINTF_LIKE(1, 2);
char *string_vformat(const char *format, va_list arguments) PRINTF_LIKE(1, 0);
char *string_slug(const char *format, ...) PRINTF_LIKE(1, 2); /* as in "read-binary-p1" */

/* These replace, or add to, the string in `buffer`, cutting what does not fit. */
void string_print(char *buffer, size_t size, const char *format, ...) PRINTF_LIKE(3, 4);
void string_vprint(char *buffer, size_t size, const char *format, va_list arguments)
    PRINTF_LIKE(3, 0);
void string_append(char *buffer, size_t size, const char *format, ...) PRINTF_LIKE(3, 4);

/* Closing gives the string, to be freed. */
FILE *string_stream_open(struct string_stream *stream);
char *string_stream_close(struct string_stream *stream);

/* Reads a whole decimal number within the bounds; no sign, space or suffix. */
bool string_to_number(const char *text, uint64_t least, uint64_t most, uint64_t *number);

/* A growing list of strings that it owns. Zero is the empty list. */
struct string_list {
    char **items;
    size_t count;
};

/* Adds a copy of `text`, unless the list holds it already. */
void string_list_add(struct string_list *list, const char *text);
void string_list_addf(struct string_list *list, const char *format, ...) PRINTF_LIKE(2, 3);
void string_list_add_words(struct string_list *list, const char *words); /* parted by spaces */
void string_list_add_all(struct string_list *list, const struct string_list *others);
bool string_list_has(const struct string_list *list, const char *text);
void string_list_free(struct string_list *list);

#endif
