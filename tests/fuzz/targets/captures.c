/* Captured random data in each form of text: dumps above all, and logs, arrays and lines. */
#include "capture.h"
#include "fuzz_target.h"
#include "portable.h"

enum { ROW_BYTES = 16, MOST_BITS = 1 << 20 };

struct style {
    const char *heading;
    const char *row_start; /* gets the address */
    const char *byte;
    const char *row_end;
    bool has_gutter;
    const char *repeat; /* stands for rows like the last */
};

static const struct style styles[] = {
    {"", "%08zx:", " %02x", "  ", true, "*\n"},
    {"", "%07zo", " %02x", "", false, "*\n"},
    {"", "%06zx ", "%02x", "", false, NULL},
    {"\r\n   Path: C:\\1.bin\r\n\r\n", "%08zX  ", " %02X", "  ", true, NULL},
    {"", "", "%02X", "9000", false, NULL},
    {"6A81\n", "", "%02x ", "SW=9000", false, NULL},
    {"", "%zu > 0084000010\n< ", "%02X", " 9000", false, NULL},
    {"", "Send: 00 84 00 00 10\nRecv: 61 10\nSend: 00C0000010\nRecv:", " %02X", "\nSW: 9000", false,
     NULL},
    {"uint8_t x[] = {\n", "/* %zu */", " 0x%x,", "", false, NULL},
};

static void print_row(FILE *out, const struct style *style, size_t address, struct prng *prng)
{
    uint8_t row[ROW_BYTES];
    prng_fill(prng, row, sizeof row);
    fprintf(out, style->row_start, address);
    for (size_t i = 0; i < sizeof row; i++)
        fprintf(out, style->byte, row[i]);
    fputs(style->row_end, out);
    for (size_t i = 0; style->has_gutter && i < sizeof row; i++)
        fputc(row[i] >= ' ' && row[i] <= '~' ? row[i] : '.', out);
    fputc('\n', out);
}

static void print_sample(FILE *out, struct prng *prng)
{
    const struct style *style = &RANDOM_ITEM(prng, styles);
    size_t address = 0;
    fputs(style->heading, out);
    for (size_t left = 3 + random_below(prng, 80); left > 0; left--) {
        print_row(out, style, address, prng);
        address += ROW_BYTES;
        if (style->repeat && left > 1 && random_below(prng, 20) == 0) {
            fputs(style->repeat, out);
            address += ROW_BYTES * (1 + random_below(prng, 9));
        }
    }
}

static bool take(void *context, const uint8_t *bytes, size_t bits)
{
    uint64_t *sums = context;
    insist(sums[0] < MOST_BITS, "nothing comes once enough has");
    for (size_t i = 0; i < (bits + 7) / 8; i++)
        sums[1] += bytes[i];
    sums[0] += bits;
    return sums[0] < MOST_BITS;
}

static bool accepts(struct input input)
{
    uint64_t sums[2] = {0, 0};
    struct problem problem = {""};
    FILE *file = input.length ? stream_of_bytes(input.bytes, input.length) : NULL;
    if (!file)
        return false;
    struct capture capture = {file, FORMAT_UNKNOWN, take, sums, .size = input.length};
    bool read = insist_on_reason(capture_read(&capture, &problem), &problem, NULL);
    insist(capture.bits == sums[0], "the bits are counted as they are given");
    insist(!read || capture_format_name(capture.format), "what is read has a format");
    insist(!read || capture.format != FORMAT_RAW || capture.bits == 8 * input.length ||
               capture.bits >= MOST_BITS,
           "raw bytes are taken whole");
    fclose(file);
    return read;
}

const struct fuzz_target captures_target = {"captures", print_sample, accepts, 100};
