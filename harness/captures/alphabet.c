#include "alphabet.h"

#include "hex.h"

#include <string.h>

enum { SAMPLE_DIGITS = 4096, SAMPLE_LINES = 64, FEWEST_NUMBERS = 40, BASE64_WIDTH = 40 };

struct alphabet {
    size_t length;
    size_t digits;
    size_t bits;
    size_t in_pairs; /* digits that stand two by two */
    bool has_others; /* than digits, space and commas */
    char sample[SAMPLE_DIGITS];
};

static void take_alphabet(struct reading *reading, struct alphabet *alphabet)
{
    struct lines preview = lines_preview(&reading->lines);
    size_t group = 0;
    if (preview.end - preview.at >= 3 && memcmp(preview.at, "\xEF\xBB\xBF", 3) == 0)
        preview.at += 3;
    alphabet->length = (size_t)(preview.end - preview.at);
    for (const char *at = preview.at; at < preview.end; at++) {
        if (hex_digit((uint8_t)*at) < 0) {
            alphabet->has_others |= !is_blank(*at) && *at != ',';
            alphabet->in_pairs += group == 2 ? 2 : 0;
            group = 0;
            continue;
        }
        if (alphabet->digits < SAMPLE_DIGITS)
            alphabet->sample[alphabet->digits] = *at;
        alphabet->digits++;
        alphabet->bits += *at == '0' || *at == '1';
        group++;
    }
}

/* Whether the whole file, if it goes on as its head does, is known to give the bits needed. */
static bool gives_enough(const struct reading *reading, size_t head_bits)
{
    double heads = reading->lines.holds_the_rest ? 1 : (double)reading->capture->size / HEAD_BYTES;
    return heads * (double)head_bits * 1.001 >= (double)reading->capture->needed_bits;
}

/*
 * 0000... is a stuck generator as bits, as hex and as raw bytes. Each reading fails it, so the
 * first is taken that gives enough bits for a verdict.
 */
enum capture_format format_by_alphabet(struct reading *reading)
{
    struct alphabet alphabet = {0};
    take_alphabet(reading, &alphabet);
    const char *text = reading->lines.at;
    size_t length = alphabet.length;
    bool has_lines = memchr(text, '\n', length) || memchr(text, '\r', length);
    bool has_words = has_lines || (alphabet.digits > 0 && memchr(text, ' ', length));
    bool is_one_byte = length > 1 && memcmp(text, text + 1, length - 1) == 0;
    bool may_be_raw = is_one_byte || (!has_words && is_short_cycle(text, length));
    bool repeats = is_short_cycle(alphabet.sample, size_min(alphabet.digits, SAMPLE_DIGITS));
    bool is_bits = !alphabet.has_others && alphabet.bits == alphabet.digits && alphabet.bits > 0 &&
                   alphabet.in_pairs + 2 < alphabet.digits;
    if (is_bits && (!repeats || gives_enough(reading, alphabet.bits)))
        return FORMAT_ASCII;
    bool is_list = alphabet.has_others && memchr(text, ',', length) && memchr(text, 'x', length);
    bool is_hex = !alphabet.has_others && alphabet.digits == length &&
                  gives_enough(reading, 4 * alphabet.digits);
    return may_be_raw && !is_hex && !is_list ? FORMAT_RAW : FORMAT_UNKNOWN;
}

bool check_binary_numbers(struct reading *reading)
{
    struct lines preview = lines_preview(&reading->lines);
    size_t width = 0;
    size_t changes = 0;
    while (changes < FEWEST_NUMBERS && reading_advance(reading, &preview)) {
        for (size_t i = 0; i < reading->cells.count; i++) {
            const struct cell *cell = &reading->cells.at[i];
            if (cell->width > 1 && cell->text[0] == '0')
                return true;
            changes += cell->width != width;
            width = cell->width;
        }
    }
    return changes < FEWEST_NUMBERS ||
           problem_set(reading->problem,
                       _("these binary numbers differ in length and all start with 1, so they have "
                         "lost their leading zeros; write every bit, or give --format ascii to "
                         "have it judged as it stands"));
}

static bool is_base64(const struct line *line)
{
    size_t others = 0;
    for (size_t i = 0; i < line->length; i++) {
        char c = line->text[i];
        bool is_letter = (unsigned)((c | 0x20) - 'a') < 26;
        if (!is_letter && hex_digit((uint8_t)c) < 0 && !(c && strchr("+/=-_", c)))
            return false;
        others += is_letter && hex_digit((uint8_t)c) < 0;
    }
    return line->length >= 8 && 4 * others > line->length;
}

static bool is_error_alone(const struct cells *cells)
{
    uint8_t bytes[2] = {0};
    size_t length = 0;
    for (size_t i = 0; i < cells->count; i++) {
        if (!cells->at[i].is_hex || length + cells->at[i].width / 2 > 2)
            return false;
        length += cell_bytes(&cells->at[i], bytes + length);
    }
    return length == 2 && may_be_status(be16_get(bytes)) && bytes[0] != bytes[1];
}

bool check_not_other_text(struct reading *reading)
{
    struct lines preview = lines_preview(&reading->lines);
    size_t lines = 0;
    size_t base64 = 0;
    size_t statuses = 0;
    size_t worded = 0;
    uint64_t heading = 0;
    while (lines < SAMPLE_LINES && reading_advance(reading, &preview)) {
        if (reading->cells.count == 0)
            continue;
        base64 += is_base64(&reading->line) ? reading->line.length : 0;
        statuses += is_error_alone(&reading->cells);
        worded += reading->cells.stranger != NULL;
        heading = lines++ == 0 && reading->cells.stranger ? reading->line.number : heading;
    }
    if (base64 >= BASE64_WIDTH && 2 * worded > lines)
        return problem_set(reading->problem, _("this looks like base64; decode it first, as "
                                               "'base64 -d' or 'certutil -decode' does"));
    if (statuses == lines && lines >= 16)
        return problem_set(reading->problem,
                           _("its lines hold status words and no data; capture again, or give "
                             "--format hex to have it judged as it stands"));
    return !heading || worded > 1 || lines < 3 ||
           problem_set(reading->problem,
                       _("line %ju looks like a heading; remove it, and any column that is not "
                         "data"),
                       heading);
}
