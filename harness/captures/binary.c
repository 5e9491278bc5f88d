#include "binary.h"

#include "hex.h"

#include <string.h>

enum { ESCAPE = 0x1B, SURE_LENGTH = 512 };

/* Each has 32 bits or more, so that random bytes do not start so by accident. */
static const struct signature {
    const char *name;
    const char *bytes;
    size_t offset;
} signatures[] = {
    {"zip/xlsx/docx", "PK\x03\x04", 0},
    {"7z", "7z\xBC\xAF\x27\x1C", 0},
    {"rar", "Rar!\x1A\x07", 0},
    {"xz", "\xFD\x37zXZ", 0},
    {"bzip2", "1AY&SY", 4},
    {"zstd", "\x28\xB5\x2F\xFD", 0},
    {"tar", "ustar", 257},
    {"xls/doc", "\xD0\xCF\x11\xE0\xA1\xB1", 0},
    {"PDF", "%PDF-", 0},
    {"RTF", "{\\rtf", 0},
    {"PNG", "\x89PNG\r\n", 0},
    {"JPEG", "JFIF", 6},
    {"JPEG", "Exif", 6},
    {"pcapng", "\n\r\r\n", 0},
    {"pcap", "\xD4\xC3\xB2\xA1", 0},
    {"pcap", "\xA1\xB2\xC3\xD4", 0},
    {"pcap", "\x4D\x3C\xB2\xA1", 0},
    {"NumPy", "\x93NUMPY", 0},
    {"MATLAB", "MATLAB ", 0},
    {"SQLite", "SQLite ", 0},
    {"ELF", "\177ELF", 0},
};

/* Its signature is too short, so the flags and the system must fit too (RFC 1952). */
static bool is_gzip(const uint8_t *bytes, size_t length)
{
    return length >= 10 && memcmp(bytes, "\x1F\x8B\x08", 3) == 0 && bytes[3] < 0x20 &&
           bytes[8] <= 4 && (bytes[9] <= 13 || bytes[9] == 0xFF);
}

bool check_signature(const struct source *source, struct problem *problem)
{
    const char *name = is_gzip(source->bytes, source->length) ? "gzip" : NULL;
    for (const struct signature *each = signatures; each < signatures + COUNT_OF(signatures);
         each++)
        if (each->offset + strlen(each->bytes) <= source->length &&
            memcmp(source->bytes + each->offset, each->bytes, strlen(each->bytes)) == 0)
            name = each->name;
    return !name || is_short_cycle(source->bytes, source->length) ||
           problem_set(problem,
                       _("this is a file in the format %s, and no capture; take the data out of "
                         "it, or give --format raw to have it judged as it stands"),
                       name);
}

static size_t count_hex_text(const char *text, size_t length)
{
    size_t count = 0;
    for (size_t i = 0; i < length; i++)
        count += is_blank(text[i]) || hex_digit((uint8_t)text[i]) >= 0;
    return count;
}

static bool is_hex_text(const char *text, size_t length)
{
    return length >= SURE_LENGTH && 2 * count_hex_text(text, SURE_LENGTH) > SURE_LENGTH &&
           !memchr(text, 0x7F, SURE_LENGTH) && !is_short_cycle(text, SURE_LENGTH);
}

/*
 * Random bytes hold control characters, and so do those of most faulty generators. Text holds few:
 * colours, or an end mark. What has other bytes than ASCII and no line is not text either.
 */
bool is_binary(const struct reading *reading)
{
    const char *text = reading->lines.at;
    size_t length = (size_t)(reading->lines.end - text);
    size_t controls = 0;
    size_t high = 0;
    for (size_t i = 0; i < length; i++) {
        uint8_t c = (uint8_t)text[i];
        controls += (c < ' ' && !is_blank((char)c) && c != ESCAPE) || c == 0x7F;
        high += c > 0x7F;
    }
    if (reading->source.encoding != ENCODING_BYTES || is_hex_text(text, length))
        return false;
    bool has_lines = memchr(text, '\n', length) || memchr(text, '\r', length);
    if (controls == 0 && (high == 0 || has_lines))
        return false;
    return 32 * controls > length || 2 * count_hex_text(text, length) <= length;
}

/* As a program on Windows writes to a file that it has opened as text. */
static bool has_text_mode_breaks(const uint8_t *bytes, size_t length)
{
    size_t breaks = 0;
    for (size_t i = 1; i < length; i++) {
        if (bytes[i] == '\n' && bytes[i - 1] != '\r')
            return false;
        breaks += bytes[i] == '\n';
    }
    return breaks >= 8;
}

/* Records of a challenge's length, with a line break after each. */
static bool has_record_breaks(const uint8_t *bytes, size_t length)
{
    for (size_t data = 4; data <= 256; data *= 2) {
        for (size_t size = data + 1; size <= data + 2; size++) {
            size_t records = 0;
            while ((records + 1) * size <= length && bytes[(records + 1) * size - 1] == '\n')
                records++;
            if (records >= 8 && records == length / size)
                return true;
        }
    }
    return false;
}

static bool is_recoded_as_utf8(const uint8_t *bytes, size_t length)
{
    size_t characters = 0;
    for (size_t i = 0; i + 4 <= length; i++) {
        if (bytes[i] < 0x80)
            continue;
        if (bytes[i] < 0xC2)
            return false;
        for (unsigned lead = bytes[i]; lead & 0x40; lead = lead << 1 & 0x7F)
            if (++i == length || (bytes[i] & 0xC0) != 0x80)
                return false;
        characters++;
    }
    return characters >= 64;
}

static bool check_head(const struct source *source, struct problem *problem)
{
    const uint8_t *bytes = source->bytes;
    if (is_short_cycle(bytes, source->length))
        return true;
    if (has_record_breaks(bytes, source->length))
        return problem_set(problem,
                           _("these are raw bytes with a line break after each record; write them "
                             "without, or give --format raw to have it judged as it stands"));
    return !(has_text_mode_breaks(bytes, source->length) ||
             is_recoded_as_utf8(bytes, source->length)) ||
           problem_set(problem,
                       _("these bytes were saved as text, which has put 0D before each 0A or made "
                         "them UTF-8; save them in binary mode, or give --format raw to have it "
                         "judged as it stands"));
}

bool read_raw_bytes(struct reading *reading)
{
    struct source *source = &reading->source;
    bool doubts = !reading->sink.is_literal;
    uint64_t offset = 0;
    reading->capture->format = FORMAT_RAW;
    if (doubts && !check_head(source, reading->problem))
        return false;
    do {
        const char *end = (const char *)source->bytes + source->length;
        offset += source->length;
        if (doubts && source->length >= SURE_LENGTH && is_hex_text(end - SURE_LENGTH, SURE_LENGTH))
            return problem_set(reading->problem,
                               _("it starts as raw bytes, and is text by byte %ju; keep each form "
                                 "in a file of its own, or give --format raw to have it judged as "
                                 "it stands"),
                               offset);
        sink_put(&reading->sink, source->bytes, source->length);
    } while (!reading->sink.is_closed && source_advance(source));
    return true;
}
