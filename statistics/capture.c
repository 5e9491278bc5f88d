#include "capture.h"

#include "hex.h"
#include "os/errors.h"

#include <stdlib.h>
#include <string.h>

enum {
    CHUNK_BYTES = 65536,
    LONGEST_CYCLE = 256,
};

struct decoder {
    struct capture *capture;
    size_t unit;     /* bytes to a character: 2 in UTF-16 */
    size_t low_byte; /* of those */
    size_t line;
    size_t digits; /* in the current group */
    bool group_starts_line;
    unsigned pending; /* bits that wait for a whole byte, under a leading 1 */
    size_t decoded;
    uint8_t in[CHUNK_BYTES];
    uint8_t out[CHUNK_BYTES];
};

const char *capture_format_name(enum capture_format format)
{
    static const char *const names[] = {"", N_("raw bytes"), N_("ASCII 0 and 1"), N_("hex")};
    return _(names[format]);
}

static unsigned character_at(const struct decoder *decoder, size_t at)
{
    unsigned low = decoder->in[at + decoder->low_byte];
    return decoder->unit == 1 ? low : (unsigned)decoder->in[at + 1 - decoder->low_byte] << 8 | low;
}

static bool is_space(unsigned c)
{
    return c == ' ' || (c >= '\t' && c <= '\r') || c == 0xFEFF;
}

/* Returns the length of a UTF-8 byte-order mark, and takes UTF-16 as such only if ASCII follows. */
static size_t find_encoding(struct decoder *decoder, size_t length)
{
    for (decoder->unit = 2, decoder->low_byte = 0; decoder->low_byte < 2; decoder->low_byte++) {
        size_t at = 0;
        while (at + 2 <= length &&
               (is_space(character_at(decoder, at)) ||
                (character_at(decoder, at) > ' ' && character_at(decoder, at) < 0x7F)))
            at += 2;
        if (at == length && length > 0)
            return 0;
    }
    decoder->unit = 1;
    decoder->low_byte = 0;
    return length >= 3 && memcmp(decoder->in, "\xEF\xBB\xBF", 3) == 0 ? 3 : 0;
}

static bool is_short_cycle(const uint8_t *bytes, size_t length)
{
    for (size_t period = 1; period <= LONGEST_CYCLE && 4 * period <= length; period++)
        if (memcmp(bytes, bytes + period, length - period) == 0)
            return true;
    return false;
}

/*
 * Random bytes hold control characters, and text does not. A stuck generator may give printable
 * ones, such as 55 for ever: a short cycle with no space in it is raw too, and is judged.
 */
static enum capture_format guess_format(const struct decoder *decoder, size_t start, size_t length)
{
    bool seen[UINT8_MAX + 1] = {false};
    for (size_t at = start; at + decoder->unit <= length; at += decoder->unit)
        seen[character_at(decoder, at) == 0xFEFF ? ' ' : character_at(decoder, at) & UINT8_MAX] =
            true;
    bool binary = true;
    bool hex = true;
    bool control = false;
    bool high = false;
    for (unsigned c = 0; c <= UINT8_MAX; c++) {
        if (!seen[c] || is_space(c))
            continue;
        binary &= c == '0' || c == '1';
        hex &= hex_digit((int)c) >= 0;
        control |= c < ' ' || c == 0x7F;
        high |= c > 0x7F;
    }
    if (binary || hex)
        return binary ? FORMAT_ASCII : FORMAT_HEX;
    bool has_lines = seen['\n'] || seen['\r'];
    if (control || (high && !has_lines) ||
        (!has_lines && !seen[' '] && is_short_cycle(decoder->in, length)))
        return FORMAT_RAW;
    return FORMAT_HEX; /* with separators, or else the decoder will say where it is not */
}

struct character_name {
    char text[16];
};

static struct character_name character_name(unsigned c)
{
    struct character_name name;
    snprintf(name.text, sizeof name.text, c > ' ' && c < 0x7F ? "'%c'" : "%02X", c);
    return name;
}

static void put_bits(struct decoder *decoder, unsigned value, unsigned count)
{
    decoder->pending = decoder->pending << count | value;
    if (decoder->pending > UINT8_MAX) {
        decoder->out[decoder->decoded++] = (uint8_t)decoder->pending;
        decoder->pending = 1;
    }
}

/* A line may break inside a byte. Any other odd group has lost a zero, or is an address, like one
 * before a colon. */
static bool end_group(struct decoder *decoder, unsigned c, struct problem *problem)
{
    bool ends_line = c == '\n' || c == '\r';
    size_t digits = decoder->digits;
    bool whole_line = decoder->group_starts_line && ends_line;
    decoder->digits = 0;
    decoder->group_starts_line = ends_line || (digits == 0 && decoder->group_starts_line);
    if (c == ':' && digits > 2)
        return problem_set(problem, _("the digits before the colon look like an address; keep only "
                                      "the data, as 'xxd -p' does"));
    return digits % 2 == 0 || whole_line ||
           problem_set(
               problem,
               _("a group of %zu hex digits is no whole bytes; keep only the data, with two "
                 "digits to a byte"),
               digits);
}

static bool decode_hex(struct decoder *decoder, unsigned c, struct problem *problem)
{
    int digit = hex_digit((int)c);
    if (digit >= 0) {
        decoder->digits++;
        put_bits(decoder, (unsigned)digit, 4);
    } else if ((c == 'x' || c == 'X') && decoder->digits == 1 && decoder->pending == 0x10) {
        decoder->digits = 0; /* the 0 of 0x was no digit */
        decoder->pending = 1;
        decoder->group_starts_line = false;
    } else if (is_space(c) || c == ',' || c == ':' || c == '-') {
        return end_group(decoder, c, problem);
    } else {
        return problem_set(problem,
                           _("this text is neither hex nor 0 and 1, as it holds the character %s; "
                             "remove all but the data, or give --format raw"),
                           character_name(c).text);
    }
    return true;
}

static bool decode(struct decoder *decoder, size_t at, size_t length, struct problem *problem)
{
    for (decoder->decoded = 0; at + decoder->unit <= length; at += decoder->unit) {
        unsigned c = character_at(decoder, at);
        bool taken = true;
        if (decoder->capture->format == FORMAT_HEX)
            taken = decode_hex(decoder, c, problem);
        else if (c == '0' || c == '1')
            put_bits(decoder, c - '0', 1);
        else if (!is_space(c))
            taken = problem_set(problem,
                                _("the character %s stands among 0 and 1; remove it, or name the "
                                  "format with --format"),
                                character_name(c).text);
        if (!taken)
            return problem_prefix(problem, _("line %zu: "), decoder->line);
        decoder->line += c == '\n';
    }
    return true;
}

static bool hand_over(struct capture *capture, const uint8_t *bytes, size_t bits)
{
    capture->bits += bits;
    return capture->take(capture->context, bytes, bits);
}

static bool read_chunks(struct decoder *decoder, struct problem *problem)
{
    struct capture *capture = decoder->capture;
    size_t length = fread(decoder->in, 1, CHUNK_BYTES, capture->file);
    size_t start = find_encoding(decoder, length);
    if (capture->format == FORMAT_UNKNOWN)
        capture->format = length ? guess_format(decoder, start, length) : FORMAT_RAW;
    bool raw = capture->format == FORMAT_RAW;
    for (; length > 0; start = 0, length = fread(decoder->in, 1, CHUNK_BYTES, capture->file)) {
        if (!raw && !decode(decoder, start, length, problem))
            return false;
        if (!hand_over(capture, raw ? decoder->in : decoder->out,
                       8 * (raw ? length : decoder->decoded)))
            return true;
    }
    unsigned bits = 31U - (unsigned)__builtin_clz(decoder->pending);
    uint8_t last = (uint8_t)(decoder->pending << (8 - bits));
    hand_over(capture, &last, bits);
    return !ferror(capture->file) || problem_set(problem, "%s", last_error_reason());
}

bool capture_read(struct capture *capture, struct problem *problem)
{
    struct decoder *decoder = memory_new(sizeof *decoder);
    decoder->capture = capture;
    decoder->line = 1;
    decoder->group_starts_line = true;
    decoder->pending = 1;
    bool read = read_chunks(decoder, problem);
    free(decoder);
    return read;
}
