/* Part 6, 5.4.3.11; part 4, 5.4.11. The only fixed records are the indexes, which it may not write.
 */
#include "clauses.h"
#include "lockout.h"
#include "test_data.h"

static void write_new_record(struct terminal *t, struct image *image, size_t number)
{
    struct record record = new_record(t, image, number);
    open_ef(t, image->file, efs[image->file].write_key);
    expect_success(t, put_record(image->file, number, &record));
    image_put_record(image, number, &record);
}

/* Up and then down, so that what strays into any other record is still there at one of the two
 * looks. The second write is in the other script. */
static void updates_by_number(struct terminal *t)
{
    FOR_EACH_EF (file, WRITABLE_VARIABLE_FILES) {
        struct image image = *contents_of(t, file);
        for (size_t number = 1; number <= efs[file].records; number++)
            write_new_record(t, &image, number);
        expect_contents(t, &image);
        for (size_t number = efs[file].records; number >= 1; number--)
            write_new_record(t, &image, number);
        expect_contents(t, &image);
    }
}

/* Once round the file and one more, so that the oldest record is seen to drop out. */
static void appends_to_cycle(struct terminal *t)
{
    FOR_EACH_EF (file, CYCLIC_FILES) {
        struct image image = *contents_of(t, file);
        for (size_t written = 0; written <= efs[file].records; written++) {
            write_new_record(t, &image, 1);
            expect_contents(t, &image);
        }
        expect_refusal(t,
                       with_twist(read_record(efs[file].records + 1),
                                  _("for a record that should have dropped out")),
                       ANY_ERROR);
    }
}

static void by_number(struct terminal *t, struct scene *scene, struct refusal refusal)
{
    arrange_a_record(t, scene->file);
    *scene = scene_set(t, scene->operation, scene->file);
    try_instead(t, scene,
                with_twist(with_p2(with_p1(scene->command, 1), RECORD_BY_NUMBER), _("by number")),
                refusal);
}

static struct command appending(struct command command)
{
    return with_twist(with_p2(with_p1(command, 0), RECORD_PREVIOUS), _("as the previous record"));
}

static void as_previous(struct terminal *t, struct scene *scene, struct refusal refusal)
{
    try_instead(t, scene, appending(scene->command), refusal);
}

static void by_number_and_as_previous(struct terminal *t, struct scene *scene,
                                      struct refusal refusal)
{
    on_wrong_file_in_two_ways(t, scene, appending(scene->command), refusal);
}

static void try_record(struct terminal *t, const struct scene *scene, size_t number,
                       const struct record *record, const char *twist, struct refusal refusal)
{
    scene_enter(t, scene);
    expect_refusal_of(t, with_twist(update_record(number, record), twist), refusal);
}

static void with_wrong_tag(struct terminal *t, struct scene *scene, struct refusal refusal)
{
    const struct ef_spec *spec = &efs[scene->file];
    struct record record = new_record(t, contents_of(t, scene->file), spec->records);
    record.bytes[0] ^= 0x80;
    try_record(t, scene, spec->records, &record, _("with a tag that the file has not"), refusal);
    record.bytes[0] = tag_byte(t, spec->fields[0].tag);
    if (spec->records > 1)
        try_record(t, scene, spec->records, &record, _("with the tag of another record"), refusal);
    scene_expect_no_effect(t, scene);
}

/* A whole TLV of another length than the table's must be refused too, but part 6 names no status.
 */
static void with_wrong_lengths(struct terminal *t, struct scene *scene, struct refusal refusal)
{
    static const struct {
        int length_byte;
        int value_bytes;
        const char *twist;
    } flaws[] = {
        {+1, 0, N_("with a length byte one above the value's length")},
        {-1, 0, N_("with a length byte one below the value's length")},
        {0, +1, N_("with one byte more than its length byte says")},
        {0, -1, N_("with one byte fewer than its length byte says")},
        {+1, +1, N_("with a value one byte longer than the table's")},
        {-1, -1, N_("with a value one byte shorter than the table's")},
    };
    size_t number = size_min(2, efs[scene->file].records);
    const struct record right = new_record(t, contents_of(t, scene->file), number);
    for (size_t i = 0; i < COUNT_OF(flaws); i++) {
        struct record record = right;
        record.bytes[1] = (uint8_t)(record.bytes[1] + flaws[i].length_byte);
        record.length += (size_t)flaws[i].value_bytes;
        bool is_whole_tlv = flaws[i].length_byte == flaws[i].value_bytes;
        try_record(t, scene, number, &record, _(flaws[i].twist),
                   is_whole_tlv ? (struct refusal){ANY_ERROR, 0} : refusal);
    }
    scene_expect_no_effect(t, scene);
}

#define IN(files) ROW(OP_UPDATE_RECORD, files)
#define VARIABLE_AND_CYCLIC IN(ONLY(DF01_EF07) | ONLY(DF02_EF07))
#define IN_THE_APPLICATIONS IN(UPDATABLE_APPLICATION_RECORDS)
#define THEIR_DATA_KEYS (DF01_DATA_KEYS | DF02_DATA_KEYS)
#define VARIABLE_KEYS (RECORD_KEYS & ~KEY(UK3_DF02))
#define THEIR_LOCK_KEYS (DF01_LOCK_KEYS | DF02_LOCK_KEYS)

static const struct test_case cases[] = {
    {"5.4.3.11-1", "Update records by number", "按记录号更新",
     N_("Each variable record that has a write key can be written by its number, and no other "
        "record changes."),
     VARIABLE_KEYS, .run = updates_by_number},
    {"5.4.3.11-2", "Append to a cyclic file", "向循环文件追加记录",
     N_("A record written as the previous one becomes record 1; the others move down, and the "
        "oldest drops out."),
     CYCLIC_KEYS, .run = appends_to_cycle},
    {"5.4.3.11-3", "Update a cyclic file by number", "按记录号更新循环文件",
     N_("In a cyclic file, UPDATE RECORD by number gives 6985 and writes nothing."), CYCLIC_KEYS,
     MISUSE(by_number, SW_NOT_ALLOWED, IN(CYCLIC_FILES))},
    {"5.4.3.11-4", "Append to a linear file", "以上一条记录方式更新线性文件",
     N_("In a file of variable records, UPDATE RECORD of the previous record gives 6985 and writes "
        "nothing."),
     VARIABLE_KEYS, MISUSE(as_previous, SW_NOT_ALLOWED, IN(WRITABLE_VARIABLE_FILES))},
    {"5.4.3.11-5", "Update a record that is not there", "更新不存在的记录",
     N_("A record number past the file's last gives 6A83 or 6A84 and writes nothing."),
     VARIABLE_KEYS,
     MISUSE_EITHER(with_wrong_record_number, SW_NO_RECORD, SW_NO_SPACE,
                   IN(WRITABLE_VARIABLE_FILES))},
    {"5.4.3.11-6", "Update with a wrong tag", "记录标识符错误",
     N_("A variable record with another tag than its own gives 6A85 and writes nothing."),
     VARIABLE_KEYS, MISUSE(with_wrong_tag, SW_WRONG_TLV, IN(WRITABLE_VARIABLE_FILES))},
    {"5.4.3.11-7", "Update with a malformed record", "记录内容错误",
     N_("A variable record whose length byte and value disagree gives 6A85, one of another length "
        "is refused, and neither is written."),
     VARIABLE_KEYS, MISUSE(with_wrong_lengths, SW_WRONG_TLV, IN(WRITABLE_VARIABLE_FILES))},
    {"5.4.3.11-8", "UPDATE RECORD without authentication", "未认证时更新记录",
     N_("Without the write right, UPDATE RECORD gives 6982 and writes nothing, in each file that "
        "it can write."),
     RECORD_KEYS, MISUSE(anywhere_without_rights, SW_NO_RIGHT, IN(UPDATABLE_RECORD_FILES))},
    {"5.4.3.11-9", "UPDATE RECORD with no file", "未选文件时更新记录",
     N_("With no current EF, UPDATE RECORD gives 6986 and writes nothing."), THEIR_DATA_KEYS,
     MISUSE(without_current_file, SW_NO_CURRENT_EF, VARIABLE_AND_CYCLIC)},
    {"5.4.3.11-10", "UPDATE RECORD with no data", "更新记录时无数据",
     N_("With no data field, UPDATE RECORD gives 6700 and writes nothing."), THEIR_DATA_KEYS,
     MISUSE(without_data, SW_WRONG_LENGTH, IN_THE_APPLICATIONS)},
    {"5.4.3.11-11", "UPDATE RECORD of a binary file", "对二进制文件更新记录",
     N_("In each binary file, UPDATE RECORD gives 6981 and writes nothing."),
     DDF1_DATA_KEYS | VISIT_KEYS | KEY(STK_DF03),
     MISUSE(by_number_and_as_previous, SW_WRONG_STRUCTURE, IN(BINARY_FILES))},
    {"5.4.3.11-12", "UPDATE RECORD with a wrong MAC", "以错误的 MAC 更新记录",
     N_("With one wrong bit in any byte of the MAC, UPDATE RECORD gives 6988 and writes nothing."),
     THEIR_DATA_KEYS | THEIR_LOCK_KEYS, MISUSE(with_wrong_mac, SW_MAC_WRONG, IN_THE_APPLICATIONS)},
    {"5.4.3.11-13", "Five wrong MACs to UPDATE RECORD", "更新记录 MAC 连错 5 次",
     N_("The fifth wrong MAC locks the application temporarily, and the fourth does not."),
     THEIR_DATA_KEYS | THEIR_LOCK_KEYS,
     MISUSE(fifth_wrong_mac_locks, ANY_ERROR, IN_THE_APPLICATIONS)},
    {"5.4.3.11-14", "UPDATE RECORD's lock closes the files", "更新记录致锁后文件不可用",
     N_("After five wrong MACs, no file of the application can be read or written."),
     THEIR_DATA_KEYS | THEIR_LOCK_KEYS,
     MISUSE(mac_lock_closes_files, ANY_ERROR, VARIABLE_AND_CYCLIC)},
};

CLAUSE(update_record_cases, "5.4.3.11", "UPDATE RECORD", "commands", cases);
