/* Part 6, 5.4.3.10; part 4, 5.4.10. */
#include "clauses.h"
#include "lockout.h"
#include "test_data.h"

/* Even offsets before odd ones, so that a write that spills into either neighbour shows. */
static void invert_byte_by_byte(struct terminal *t, struct image *image)
{
    open_ef(t, image->file, UK1_DF03);
    for (size_t parity = 0; parity <= 1; parity++) {
        for (size_t offset = parity; offset < image->size && !stopped(t); offset += 2) {
            image->bytes[offset] = (uint8_t)~image->bytes[offset];
            expect_success(t, update_binary(offset, &image->bytes[offset], 1));
        }
    }
}

static void change_with_mac(struct terminal *t, struct image *image, size_t offset, size_t length)
{
    change_bytes(t, image->bytes + offset, length);
    expect_success(t, update_binary_with_mac(offset, image->bytes + offset, length));
}

/* New data, and then its inverse: each bit of each file is read back as 0 and as 1. */
static void writes_byte_by_byte(struct terminal *t)
{
    struct image images[EF_COUNT];
    FOR_EACH_EF (file, VISIT_FILES)
        images[file] = *contents_of(t, file);
    judge_flows(t, true);
    FOR_EACH_EF (file, VISIT_FILES) {
        struct image *image = &images[file];
        image->size = efs[file].length;
        change_bytes(t, image->bytes, image->size);
        write_bytes(t, file, 0, image->bytes, image->size);
        change_with_mac(t, image, 0, 1);
        change_with_mac(t, image, 300, CHUNK - MAC_LENGTH);
        change_with_mac(t, image, image->size - 11, 11); /* the MAC's input then fills a block */
        expect_contents(t, image);
        invert_byte_by_byte(t, image);
    }
    FOR_EACH_EF (file, VISIT_FILES)
        expect_contents(t, &images[file]);
}

static void offset_must_be_inside(struct terminal *t)
{
    enum { LAST_OFFSET = 0x7FFF };
    FOR_EACH_EF (file, BINARY_FILES)
        contents_of(t, file);
    FOR_EACH_EF (file, BINARY_FILES) {
        size_t size = efs[file].length;
        const size_t outside[] = {size, size + 1, size + APDU_MAX_LE, LAST_OFFSET};
        struct image image = *contents_of(t, file);
        uint8_t other = image.bytes[size - 1] ^ 0x5A;
        open_ef(t, file, efs[file].write_key);
        for (size_t i = 0; i < COUNT_OF(outside); i++) {
            struct phrase twist = phrase_of(_("at offset %zu of %zu bytes"), outside[i], size);
            expect_refusal(t, with_twist(update_binary(outside[i], &other, 1), twist.text),
                           SW_WRONG_OFFSET);
            expect_refusal(t, with_twist(update_binary_with_mac(outside[i], &other, 1), twist.text),
                           SW_WRONG_OFFSET);
        }
        expect_unchanged(t, file);
        open_ef(t, file, efs[file].write_key);
        expect_success(t, with_twist(update_binary(size - 1, &image.bytes[size - 1], 1),
                                     _("of the last byte")));
    }
}

#define BOTH_FORMS(files) ROW(OP_UPDATE_BINARY, files), ROW(OP_UPDATE_BINARY_WITH_MAC, files)
#define WITH_MAC_IN(files) ROW(OP_UPDATE_BINARY_WITH_MAC, files)
#define DF03_BINARY_KEYS (VISIT_KEYS | KEY(STK_DF03))

static const struct test_case cases[] = {
    {"5.4.3.10-1", "Write byte by byte", "逐字节更新",
     N_("Each byte of EE01 to EE03 and ED01 to ED05 can be written alone, and reads back; so do "
        "writes with a MAC."),
     DF03_BINARY_KEYS, .run = writes_byte_by_byte},
    {"5.4.3.10-2", "UPDATE BINARY without authentication", "未认证时更新二进制",
     N_("Without the write right, UPDATE BINARY gives 6982 and writes nothing, in each binary "
        "file."),
     DF03_BINARY_KEYS | DDF1_DATA_KEYS,
     MISUSE(anywhere_without_rights, SW_NO_RIGHT, BOTH_FORMS(BINARY_FILES))},
    {"5.4.3.10-3", "UPDATE BINARY with no file", "未选文件时更新二进制",
     N_("With no current EF, UPDATE BINARY gives 6986 and writes nothing."),
     DF03_BINARY_KEYS | DDF1_DATA_KEYS,
     MISUSE(without_current_file, SW_NO_CURRENT_EF, BOTH_FORMS(ONLY(DDF1_EF07) | ONLY(DF03_EE01)))},
    {"5.4.3.10-4", "Write outside the file", "更新偏移越界",
     N_("The last byte of each binary file can be written; an offset past it gives 6B00 and writes "
        "nothing."),
     DF03_BINARY_KEYS | DDF1_DATA_KEYS, .run = offset_must_be_inside},
    {"5.4.3.10-5", "UPDATE BINARY with no data", "更新二进制时无数据",
     N_("With no data field, UPDATE BINARY gives 6700 and writes nothing."), DF03_BINARY_KEYS,
     MISUSE(without_data, SW_WRONG_LENGTH, BOTH_FORMS(VISIT_FILES))},
    {"5.4.3.10-6", "UPDATE BINARY of a record file", "对记录文件更新二进制",
     N_("In each record file that has a write key, UPDATE BINARY gives 6981 and writes nothing."),
     DATA_KEYS,
     MISUSE(on_wrong_file, SW_WRONG_STRUCTURE, BOTH_FORMS(RECORD_FILES & ~READ_ONLY_FILES))},
    {"5.4.3.10-7", "UPDATE BINARY with a wrong MAC", "以错误的 MAC 更新二进制",
     N_("With one wrong bit in any byte of the MAC, UPDATE BINARY gives 6988 and writes nothing."),
     DF03_BINARY_KEYS | DF03_LOCK_KEYS,
     MISUSE(with_wrong_mac, SW_MAC_WRONG, WITH_MAC_IN(VISIT_FILES))},
    {"5.4.3.10-8", "Five wrong MACs to UPDATE BINARY", "更新二进制 MAC 连错 5 次",
     N_("The fifth wrong MAC locks the application temporarily, and the fourth does not."),
     DF03_BINARY_KEYS | DF03_LOCK_KEYS,
     MISUSE(fifth_wrong_mac_locks, ANY_ERROR, WITH_MAC_IN(VISIT_FILES))},
    {"5.4.3.10-9", "UPDATE BINARY's lock closes the files", "更新二进制致锁后文件不可用",
     N_("After five wrong MACs, no file of the application can be read or written."),
     DF03_DATA_KEYS | DF03_LOCK_KEYS,
     MISUSE(mac_lock_closes_files, ANY_ERROR, WITH_MAC_IN(ONLY(DF03_EE01)))},
};

CLAUSE(update_binary_cases, "5.4.3.10", "UPDATE BINARY", "commands", cases);
