/* Part 6, 5.4.3.8; part 4, 5.4.8. */
#include "clauses.h"
#include "misuse.h"
#include "structure.h"
#include "test_data.h"

#include <string.h>

static struct command by_tag(const struct terminal *t, enum ef file, size_t number)
{
    return read_record_by_tag(tag_byte(t, efs[file].fields[number - 1].tag));
}

static void reads_by_number(struct terminal *t)
{
    FOR_EACH_EF (file, RECORD_FILES) {
        size_t records = expect_whole_file(t, file);
        expect_refusal(t, with_twist(read_record(records + 1), _("for the record after the last")),
                       ANY_ERROR);
    }
}

static void reads_by_tag(struct terminal *t)
{
    enum { UNUSED_TAG = 0x7E };
    FOR_EACH_EF (file, VARIABLE_FILES) {
        struct image image = *contents_of(t, file);
        open_ef(t, file, efs[file].read_key);
        for (size_t number = 1; number <= efs[file].records; number++) {
            const struct record *record = &image.records[number - 1];
            struct command command = by_tag(t, file, number);
            struct response response = expect_record(t, command, file, number);
            expect_answer(t,
                          response.length == record->length &&
                              memcmp(response.data, record->bytes, record->length) == 0,
                          &command,
                          phrase_of(_("what record %zu gives by its number"), number).text,
                          &response);
        }
        expect_refusal(
            t, with_twist(read_record_by_tag(UNUSED_TAG), _("by a tag that the file has not")),
            ANY_ERROR);
    }
}

/* Calls `try_le` for each record that the card has, by number and, where it has one, by tag. */
static void for_each_record(struct terminal *t,
                            void (*try_le)(struct terminal *t, struct command command,
                                           const struct record *record))
{
    FOR_EACH_EF (file, CYCLIC_FILES)
        arrange_a_record(t, file);
    FOR_EACH_EF (file, RECORD_FILES) {
        struct image image = *contents_of(t, file);
        open_ef(t, file, efs[file].read_key);
        for (size_t number = 1; number <= image.size; number++) {
            const struct record *record = &image.records[number - 1];
            if (record->length == 0)
                continue;
            try_le(t, read_record(number), record);
            if (ef_is(file, VARIABLE_FILES))
                try_le(t, by_tag(t, file, number), record);
        }
    }
}

static void try_wrong_le(struct terminal *t, struct command command, const struct record *record)
{
    const size_t wrong[] = {record->length - 1, record->length + 1};
    for (size_t i = 0; i < COUNT_OF(wrong); i++)
        if (wrong[i] > 0 && wrong[i] < APDU_MAX_LE)
            expect_refusal(
                t,
                with_twist(
                    with_le(command, wrong[i]),
                    phrase_of(_("with Le %02zX for %zu bytes"), wrong[i], record->length).text),
                SW_WRONG_LENGTH);
}

static void try_right_le(struct terminal *t, struct command command, const struct record *record)
{
    expect_data(t, with_twist(command, _("with Le 00")), record->bytes, record->length);
    expect_data(t,
                with_twist(with_le(command, record->length), _("with the record's length as Le")),
                record->bytes, record->length);
}

static void wrong_le_is_refused(struct terminal *t)
{
    for_each_record(t, try_wrong_le);
}

static void right_le_gives_the_record(struct terminal *t)
{
    for_each_record(t, try_right_le);
    FOR_EACH_EF (file, RECORD_FILES) { /* and it is all of the record */
        enter_ef(t, file);
        struct command command = read_record(1);
        struct response response = send_with_right(t, efs[file].read_key, command);
        judge_record(t, &command, &response, file, 1);
    }
}

/* Each record by number and by tag, and the first also with its length as Le. */
static void any_record_without_rights(struct terminal *t, struct scene *scene,
                                      struct refusal refusal)
{
    enum ef file = scene->file;
    size_t last = ef_is(file, CYCLIC_FILES) ? contents_of(t, file)->size : efs[file].records;
    struct command exact = with_le(scene->command, record_length(file, 1));
    without_rights(t, scene, refusal);
    scene_expect_refusal(
        t, scene, with_twist(exact, _("with its length as Le and no authentication")), refusal);
    for (size_t number = 2; number <= last; number++)
        expect_refusal_of(
            t, with_twist(read_record(number), _("of a later record, with no authentication")),
            refusal);
    for (size_t number = 1; ef_is(file, VARIABLE_FILES) && number <= last; number++)
        expect_refusal_of(
            t, with_twist(by_tag(t, file, number), _("by tag, with no authentication")), refusal);
}

static void by_number_and_by_tag(struct terminal *t, struct scene *scene, struct refusal refusal)
{
    on_wrong_file_in_two_ways(t, scene, with_twist(read_record_by_tag(1), _("by tag")), refusal);
}

#define GUARDED(files) ((files) & ~ONLY(DDF1_EF05))
#define ONE_IN_EACH_DF (ONLY(DDF1_EF05) | ONLY(DF01_EF05) | ONLY(DF02_EF05))

static const struct test_case cases[] = {
    {"5.4.3.8-1", "Read records by number", "按记录号读取",
     N_("Each record of each record file can be read by its number, with the tag and length of "
        "part 3, and none beyond."),
     READ_KEYS, .run = reads_by_number},
    {"5.4.3.8-2", "Read records by tag", "按记录标识符读取",
     N_("Each variable record can be read by its tag, and is the one that its number gives."),
     READ_KEYS & ~KEY(RK1_DF03), .run = reads_by_tag},
    {"5.4.3.8-3", "Read a fixed record by tag", "按标识符读取定长记录",
     N_("In a file of fixed records, READ RECORD by tag gives 6985 and no data."), KEY(RK1_DF03),
     MISUSE(on_wrong_file, SW_NOT_ALLOWED, {OP_READ_RECORD_BY_TAG, INDEX_FILES})},
    {"5.4.3.8-4", "READ RECORD without authentication", "未认证时读记录",
     N_("Without the read right, READ RECORD gives 6982 and no data, in each guarded record file."),
     KEY(RK1_DF02),
     MISUSE(any_record_without_rights, SW_NO_RIGHT, {OP_READ_RECORD, GUARDED(RECORD_FILES)})},
    {"5.4.3.8-5", "READ RECORD with no file", "未选文件时读记录",
     N_("With no current EF, READ RECORD gives 6986 and no data."), READ_KEYS,
     MISUSE(without_current_file, SW_NO_CURRENT_EF,
            {OP_READ_RECORD, ONE_IN_EACH_DF | ONLY(DF03_EF05)},
            {OP_READ_RECORD_BY_TAG, ONE_IN_EACH_DF})},
    {"5.4.3.8-6", "READ RECORD with a wrong Le", "读记录的 Le 错误",
     N_("An Le that is neither 00 nor the record's length gives 6700 and no data."),
     READ_KEYS | CYCLIC_KEYS, .run = wrong_le_is_refused},
    {"5.4.3.8-7", "READ RECORD with a right Le", "读记录的 Le 正确",
     N_("An Le of 00, and one of the record's length, each give the whole record and 9000."),
     READ_KEYS | CYCLIC_KEYS, .run = right_le_gives_the_record},
    {"5.4.3.8-8", "READ RECORD of a binary file", "对二进制文件读记录",
     N_("In each binary file, READ RECORD gives 6981 and no data."), KEY(RK1_DDF1) | KEY(RK1_DF03),
     MISUSE(by_number_and_by_tag, SW_WRONG_STRUCTURE, {OP_READ_RECORD, BINARY_FILES})},
};

CLAUSE(read_record_cases, "5.4.3.8", "READ RECORD", "commands", cases);
