/* Part 6, 5.4.3.7; part 4, 5.4.7. */
#include "clauses.h"
#include "misuse.h"
#include "test_data.h"

enum { LAST_OFFSET = 0x7FFF };

/* In a blank file, a read from the wrong place would not show. */
static struct image fill_and_open(struct terminal *t, enum ef file)
{
    struct image image = *contents_of(t, file);
    change_bytes(t, image.bytes, image.size);
    write_bytes(t, file, 0, image.bytes, image.size);
    open_ef(t, file, efs[file].read_key);
    return image;
}

static void expect_read(struct terminal *t, const struct image *image, size_t offset, size_t le)
{
    expect_data(t, read_binary(offset, le), image->bytes + offset,
                size_min(le, image->size - offset));
}

static void reads_byte_by_byte(struct terminal *t)
{
    FOR_EACH_EF (file, VISIT_FILES) {
        struct image image = fill_and_open(t, file);
        image.size = efs[file].length;
        for (size_t offset = 0; offset < image.size && !stopped(t); offset++)
            expect_read(t, &image, offset, 1);
    }
}

static void reads_in_largest_pieces(struct terminal *t)
{
    FOR_EACH_EF (file, VISIT_FILES) {
        struct image image = fill_and_open(t, file);
        image.size = efs[file].length;
        for (size_t offset = 0; offset < image.size; offset += APDU_MAX_LE)
            expect_read(t, &image, offset, APDU_MAX_LE);
        expect_read(t, &image, 1, APDU_MAX_LE - 1);
    }
}

static void offset_must_be_inside(struct terminal *t)
{
    FOR_EACH_EF (file, BINARY_FILES) {
        size_t size = efs[file].length;
        const size_t outside[] = {size, size + 1, size + APDU_MAX_LE, LAST_OFFSET};
        struct image image = *contents_of(t, file);
        image.size = size;
        open_ef(t, file, efs[file].read_key);
        expect_read(t, &image, size - 1, 1);
        for (size_t i = 0; i < COUNT_OF(outside); i++) {
            struct phrase twist = phrase_of(_("at offset %zu of %zu bytes"), outside[i], size);
            expect_refusal(t, with_twist(read_binary(outside[i], 1), twist.text), SW_WRONG_OFFSET);
            expect_refusal(t, with_twist(read_binary(outside[i], APDU_MAX_LE), twist.text),
                           SW_WRONG_OFFSET);
        }
    }
}

/* This and the next go by the size that the file has. Whether that is right is for item 5. */
static void le_zero_reads_what_there_is(struct terminal *t)
{
    static const size_t remainders[] = {1, 2, 128, 255, 256, 257, 1000};
    FOR_EACH_EF (file, BINARY_FILES) {
        struct image image = file == DF03_EE01 ? fill_and_open(t, file) : *contents_of(t, file);
        open_ef(t, file, efs[file].read_key);
        expect_read(t, &image, 0, APDU_MAX_LE);
        for (size_t i = 0; i < COUNT_OF(remainders) && remainders[i] <= image.size; i++)
            expect_read(t, &image, image.size - remainders[i], APDU_MAX_LE);
    }
}

static void wrong_le_names_the_length(struct terminal *t)
{
    static const size_t remainders[] = {1, 10, 128, 254};
    FOR_EACH_EF (file, BINARY_FILES) {
        struct image image = *contents_of(t, file);
        open_ef(t, file, efs[file].read_key);
        for (size_t i = 0; i < COUNT_OF(remainders) && remainders[i] <= image.size; i++) {
            size_t left = remainders[i];
            size_t offset = image.size - left;
            struct phrase twist = phrase_of(_("for more than the last %zu bytes"), left);
            expect_refusal(t, with_twist(read_binary(offset, left + 1), twist.text),
                           (status_word)(SW_WRONG_LE + left));
            expect_refusal(t, with_twist(read_binary(offset, UINT8_MAX), twist.text),
                           (status_word)(SW_WRONG_LE + left));
            expect_read(t, &image, offset, left);
        }
    }
}

static void any_byte_without_rights(struct terminal *t, struct scene *scene, struct refusal refusal)
{
    size_t size = efs[scene->file].length;
    const struct command others[] = {
        with_twist(read_binary(0, APDU_MAX_LE), _("with Le 00 and no authentication")),
        with_twist(read_binary(size / 2, 1), _("of a byte in the middle, with no authentication")),
        with_twist(read_binary(size - 1, 1), _("of the last byte, with no authentication")),
    };
    without_rights(t, scene, refusal);
    for (size_t i = 0; i < COUNT_OF(others); i++)
        expect_refusal_of(t, others[i], refusal);
}

#define BINARY_READ_KEYS (KEY(RK1_DDF1) | KEY(RK1_DF03))

static const struct test_case cases[] = {
    {"5.4.3.7-1", "Read byte by byte", "逐字节读取",
     N_("Each byte of EE01 to EE03 and ED01 to ED05 can be read alone, and is what was written."),
     VISIT_KEYS, .run = reads_byte_by_byte},
    {"5.4.3.7-2", "Read in the largest pieces", "按最大长度读取",
     N_("EE01 to EE03 and ED01 to ED05 can be read whole, 256 bytes at a time."), VISIT_KEYS,
     .run = reads_in_largest_pieces},
    {"5.4.3.7-3", "READ BINARY without authentication", "未认证时读二进制",
     N_("Without the read right, READ BINARY gives 6982 and no data, in each binary file."),
     MISUSE(any_byte_without_rights, SW_NO_RIGHT, {OP_READ_BINARY, BINARY_FILES})},
    {"5.4.3.7-4", "READ BINARY with no file", "未选文件时读二进制",
     N_("With no current EF, READ BINARY gives 6986 and no data."), BINARY_READ_KEYS,
     MISUSE(without_current_file, SW_NO_CURRENT_EF,
            {OP_READ_BINARY, ONLY(DDF1_EF07) | ONLY(DF03_EE01)})},
    {"5.4.3.7-5", "Read outside the file", "读取偏移越界",
     N_("The last byte of each binary file can be read, and an offset past it gives 6B00."),
     BINARY_READ_KEYS, .run = offset_must_be_inside},
    {"5.4.3.7-6", "READ BINARY with Le 00", "Le 为 00 时读二进制",
     N_("With Le 00, READ BINARY gives 256 bytes, or all up to the file's end if that comes "
        "first."),
     BINARY_READ_KEYS | VISIT_KEYS, .run = le_zero_reads_what_there_is},
    {"5.4.3.7-7", "READ BINARY with a wrong Le", "读二进制的 Le 错误",
     N_("An Le that runs past the file's end gives 6Cxx, where xx is the number of bytes left."),
     BINARY_READ_KEYS, .run = wrong_le_names_the_length},
    {"5.4.3.7-8", "READ BINARY of a record file", "对记录文件读二进制",
     N_("In each record file, READ BINARY gives 6981 and no data."), READ_KEYS,
     MISUSE(on_wrong_file, SW_WRONG_STRUCTURE, {OP_READ_BINARY, RECORD_FILES})},
};

CLAUSE(read_binary_cases, "5.4.3.7", "READ BINARY", "commands", cases);
