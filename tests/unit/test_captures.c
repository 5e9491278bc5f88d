/* The bytes that each form of a capture gives, and the causes for which others are refused. */
#include "capture.h"
#include "captures.h"
#include "file_digest.h"
#include "files.h"
#include "portable.h"
#include "prng.h"
#include "support.h"

enum { DATA_BYTES = 4096 };

/*
 * In a pattern a record stands as $H, $S or $- in hex, $X in hex without leading zeros, $C as in C,
 * $D in decimal, $B raw, and $G as a gutter shows it.
 */
struct form {
    size_t record;
    const char *pattern; /* gets the record's address, twice */
    const char *heading;
    const char *between; /* comes after each 50th record */
    enum capture_format format;
    uint64_t left_out;
};

struct outcome_of_reading {
    struct capture capture;
    struct problem problem;
    bool read;
    uint8_t bytes[2 * DATA_BYTES];
};

static uint8_t good[DATA_BYTES];

static void print_record(FILE *out, const char *pattern, const uint8_t *record, size_t length)
{
    for (; *pattern; pattern++) {
        if (*pattern != '$') {
            fputc(*pattern, out);
            continue;
        }
        pattern++;
        for (size_t i = 0; i < length; i++) {
            if (*pattern == 'G')
                fputc(record[i] >= ' ' && record[i] <= '~' ? record[i] : '.', out);
            else if (*pattern == 'B')
                fputc(record[i], out);
            else if (*pattern == 'D' || *pattern == 'X' || *pattern == 'C')
                fprintf(out, *pattern == 'D' ? "%u " : *pattern == 'X' ? "%x" : "%#x, ", record[i]);
            else
                fprintf(out,
                        i == 0 || *pattern == 'H' ? "%02X"
                        : *pattern == 'S'         ? " %02x"
                                                  : "-%02X",
                        record[i]);
        }
    }
}

static bool take(void *context, const uint8_t *bytes, size_t bits)
{
    struct outcome_of_reading *got = context;
    size_t end = got->capture.bits / 8;
    if (end <= sizeof got->bytes)
        memcpy(got->bytes + end - bits / 8, bytes, bits / 8);
    return true;
}

/* With no size, it is read as a pipe is. */
static struct outcome_of_reading *read_form(const struct form *form, const uint8_t *data,
                                            bool has_size, size_t cut)
{
    static struct outcome_of_reading got;
    struct string_stream text;
    FILE *out = string_stream_open(&text);
    fputs(form->heading ? form->heading : "", out);
    for (size_t at = 0; at + form->record <= DATA_BYTES; at += form->record) {
        char pattern[256];
        snprintf(pattern, sizeof pattern, form->pattern, at, at);
        print_record(out, pattern, data + at, form->record);
        if (form->between && at / form->record % 50 == 49)
            fputs(form->between, out);
    }
    string_stream_close(&text);
    got.capture = (struct capture){stream_of_bytes(text.text, text.length - cut),
                                   FORMAT_UNKNOWN,
                                   take,
                                   &got,
                                   8 * (uint64_t)DATA_BYTES,
                                   .size = has_size ? text.length : 0};
    got.read = capture_read(&got.capture, &got.problem);
    fclose(got.capture.file);
    free(text.text);
    return &got;
}

static const struct form forms[] = {
    {8, "$H9000\n", NULL, "6A81\n", FORMAT_STATUS_LINES, 10},
    {4, "$S 90 00\r\n", NULL, "6a 81\r\n", FORMAT_STATUS_LINES, 20},
    {16, "$H SW=9000\r", .format = FORMAT_STATUS_LINES},
    {8, "$S (9000)\n", .format = FORMAT_STATUS_LINES},
    {8, "$H\n", NULL, "6A81\n", FORMAT_HEX, 10},
    {8, "$H 9000 ", NULL, "6A81 ", FORMAT_STATUS_BYTES, 10},
    {8, "> 0084000008\n< $H9000\n", NULL,
     "> 00B0000008\n< 11223344556677889000\n> 0084000008\n< 6A81\n", FORMAT_LOG, 10},
    {8, "2024-03-01 12:00:01.%06zu => 00 84 00 00 08\n12:00:01.%06zu <= $S 90 00 (12 ms)\n",
     .format = FORMAT_LOG},
    {4, "[12:00:01] 发送：0084000004\n[12:00:01] 返回：$H 状态码：9000\n", NULL,
     "发送:00A4000002DF01\n接收:6104\n发送:00C0000004\n接收:010203049000\n", FORMAT_LOG, 0},
    {8, "\xB7\xA2\xCB\xCD:0084000008\r\n\xBD\xD3\xCA\xD5:$H9000\r\n", .format = FORMAT_LOG},
    {8, "%zu Send: 00-84-00-00-08\n%zu Recv: $--90-00\n", .format = FORMAT_LOG},
    {8, "0084000008 $H 9000\n", .format = FORMAT_LOG},
    {8, "0084000008\n$H9000\n", NULL, "00A4000002DF01\n9000\n", FORMAT_LOG, 0},
    {8, "--> 0084000000\n<-- 6C08\n--> 0084000008\n<-- 6108\n--> 00C0000008\n<-- $H\nSW: 9000\n",
     .format = FORMAT_LOG},
    {8, "Sending: 00 84 00 00 08 \nReceived (SW1=0x90, SW2=0x00):\n$S $G\n", .format = FORMAT_LOG},
    {16, "00 84 00 00 10\n> 00 84 00 00 10\n< $S \n90 00 : Normal processing.\n",
     "Using T=1 protocol\n", .format = FORMAT_LOG},
    {8, "%08zu APDU: 00 84 00 00 08 \n%08zu SW: $S 90 00 \n", .format = FORMAT_LOG},
    {16, "%08zX   $S  $G\r\n",
     "\r\n   Path: C:\\1.bin\r\n\r\n           00 01 02 03 04 05 06 07 08 09 0A 0B 0C 0D 0E 0F\r\n",
     .format = FORMAT_DUMP},
    {16, "%016zX $S $G\r\n", "   Label: C:\\1.bin\r\n   Offset Bytes  Ascii\r\n   ------ -----\r\n",
     .format = FORMAT_DUMP},
    {16, "%04zx\t$S   $G\r\n", .format = FORMAT_DUMP},
    {8, "(uint8_t)$C/* %zu, 0x10 */\n", "#include <a.h>\n// {\nuint8_t x[4096] = {\n",
     .format = FORMAT_C_ARRAY},
};

static void expect_bytes(const struct form *form, const uint8_t *data, bool has_size)
{
    const struct outcome_of_reading *got = read_form(form, data, has_size, 0);
    bool is_right = got->read && got->capture.bits == 8 * (uint64_t)DATA_BYTES &&
                    memcmp(got->bytes, data, DATA_BYTES) == 0 &&
                    got->capture.format == form->format && got->capture.left_out == form->left_out;
    if (!is_right)
        printf("\nmisread: %s\n", form->pattern);
    CU_ASSERT(is_right);
}

static void each_form_gives_its_bytes(void)
{
    for (size_t i = 0; i < 2 * COUNT_OF(forms); i++)
        expect_bytes(&forms[i / 2], good, i % 2);
}

static void a_bad_generator_is_read_in_each_form(void)
{
    uint8_t data[6][DATA_BYTES];
    for (size_t i = 0; i < DATA_BYTES; i++) {
        data[0][i] = 0;
        data[1][i] = (uint8_t)(1 + i % 8);
        data[2][i] = (uint8_t)i;
        data[3][i] = (uint8_t)(i / 4 >> 8 * (3 - i % 4));
        data[4][i] = good[i] | 0x40;
        data[5][i] = good[i] & good[(i + 1001) % DATA_BYTES] & good[(i + 2003) % DATA_BYTES];
    }
    for (size_t fault = 0; fault < COUNT_OF(data); fault++)
        for (size_t i = 0; i < COUNT_OF(forms); i++)
            expect_bytes(&forms[i], data[fault], true);
}

static void a_last_line_that_is_cut_gives_no_wrong_byte(void)
{
    for (size_t i = 0; i < COUNT_OF(forms); i++) {
        for (size_t cut = 1; cut < 80; cut += 3) {
            const struct outcome_of_reading *got = read_form(&forms[i], good, cut % 2, cut);
            size_t length = size_min(got->capture.bits / 8, DATA_BYTES + 1);
            bool is_right = got->read && length + 48 >= DATA_BYTES && length <= DATA_BYTES &&
                            memcmp(got->bytes, good, length) == 0;
            if (!is_right)
                printf("\nmisread less %zu: %s\n", cut, forms[i].pattern);
            CU_ASSERT(is_right);
        }
    }
}

static void the_rest_is_refused_with_its_cause(void)
{
    static const struct {
        const char *cause;
        struct form form;
    } refusals[] = {
        {"no digit above 9", {1, .pattern = "$D\n"}},
        {"counts, as an index", {8, .pattern = "%zu,$H\n"}},
        {"column 1 is constant", {8, .pattern = "0408$H\n"}},
        {"give --format trusted", {8, .pattern = "0408$H SW=9000\n"}},
        {"column 13 is constant", {6, .pattern = "$H9000\n"}},
        {"lost its leading zeros", {4, .pattern = "$X\n"}},
        {"line 1 looks like a heading", {8, "$H\n", .heading = "random\n"}},
        {"line 51: some lines end in", {8, "$H9000\n", .between = "1122334455667788\n"}},
        {"byte 501: up to here 9000", {8, "$H9000", .between = "11"}},
        {"line 51: this line is not laid out", {16, "%08zx: $S\n", .between = "done\n"}},
        {"line 51: this address does not follow", {16, "%08zx: $S\n", .between = "00000000: 00\n"}},
        {"has no GET CHALLENGE", {8, .pattern = "> 00B0000008\n< $H9000\n"}},
        {"has no GET CHALLENGE", {8, .pattern = "00B0000008\n$H9000\n"}},
        {"line 1: no answer of the length", {4, .pattern = "> 0084000008\n< $H9000\n"}},
        {"status words and no data", {8, .pattern = "6A81\n"}},
        {"is no byte in hex", {1, "$D,", .heading = "int x[] = {"}},
        {"a line break after each record", {8, .pattern = "$B\r\n"}},
        {"format zip", {8, "$B", .heading = "PK\x03\x04"}},
    };
    for (size_t i = 0; i < COUNT_OF(refusals); i++) {
        const struct outcome_of_reading *got = read_form(&refusals[i].form, good, true, 0);
        char *english = message_in(LANGUAGE_ENGLISH, got->read ? "read" : got->problem.text);
        ASSERT_HOLDS(english, refusals[i].cause);
        free(english);
    }
}

static void many_digests_move_to_a_list(void)
{
    struct results results = {0};
    struct problem problem;
    for (int i = 0; i < 10; i++)
        string_list_addf(&results.evidence, "%064d  %d.bin", i, i);
    CU_ASSERT(captures_list_digests(&results, ".", &problem) && results.evidence.count == 10);
    string_list_addf(&results.evidence, "%064d  last.bin", 0);
    CU_ASSERT(captures_list_digests(&results, ".", &problem) && results.evidence.count == 1);
    char *digest = file_digest("captures.sha256");
    CU_ASSERT_FATAL(digest && file_size("captures.sha256") == 10 * 72 + 75);
    ASSERT_HOLDS(results.evidence.items[0], digest);
    file_remove("captures.sha256");
    free(digest);
    results_free(&results);
}

int main(void)
{
    static const struct unit_test tests[] = {
        TEST(each_form_gives_its_bytes),
        TEST(a_bad_generator_is_read_in_each_form),
        TEST(a_last_line_that_is_cut_gives_no_wrong_byte),
        TEST(the_rest_is_refused_with_its_cause),
        TEST(many_digests_move_to_a_list),
    };
    struct prng prng;
    prng_seed(&prng, 1, "captures");
    prng_fill(&prng, good, sizeof good);
    return run_unit_tests(tests, COUNT_OF(tests));
}
