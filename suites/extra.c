/* What parts 2 to 4 demand and part 6 does not test. */
#include "clauses.h"
#include "hex.h"
#include "misuse.h"
#include "renewal.h"
#include "stray_writes.h"
#include "structure.h"
#include "survey.h"
#include "test_data.h"

#include <string.h>

#define ONE_OF_EACH_SIZE (ONLY(DDF1_EF07) | ONLY(DF03_EE01) | ONLY(DF03_ED01))

static void has_historical_bytes(struct terminal *t)
{
    const struct atr *atr = &channel_of(t)->atr;
    struct atr_facts facts;
    bool parsed = historical_bytes_of(t, &facts);
    if (parsed && facts.contactless && facts.historical_length == 0 &&
        (facts.looks_like_type_b || channel_of(t)->link->has_reader))
        trial_skip(trial_of(t), _("the reader shows no historical bytes of the card's own, as for "
                                  "a type B card; try a reader that passes them on"));
    expect_that(t, parsed && facts.historical_length >= FACTOR_LENGTH, _("reading the ATR"),
                _("at least 8 historical bytes"),
                phrase_of(_("%zu in %s"), facts.historical_length,
                          hex_excerpt(atr->bytes, atr->length).text)
                    .text);
}

static void in_plain(struct terminal *t, struct scene *scene, struct refusal refusal)
{
    try_instead(t, scene, with_no_protection(scene->command), refusal);
}

static void in_either_form(struct terminal *t, struct scene *scene, struct refusal refusal)
{
    scene->rights |= KEY(UK2_DF03);
    on_wrong_file(t, scene, refusal);
    in_plain(t, scene, refusal);
}

static void write_stops_at_the_end(struct terminal *t)
{
    static const size_t remainders[] = {1, 4, CHUNK - MAC_LENGTH - 1};
    const unsigned watched = BINARY_FILES | ONLY(DDF1_EF08); /* and what may lie next */
    FOR_EACH_EF (file, watched)
        contents_of(t, file);
    FOR_EACH_EF (file, BINARY_FILES) {
        struct image image = *contents_of(t, file);
        size_t forms = ef_is(file, ONE_OF_EACH_SIZE) ? COUNT_OF(remainders) : 1;
        open_ef(t, file, efs[file].write_key);
        for (size_t i = 0; i < forms && image.size >= CHUNK; i++) {
            size_t left = remainders[i];
            uint8_t data[CHUNK] = {0};
            memcpy(data, image.bytes + image.size - left, left);
            change_bytes(t, data, left + 1);
            expect_refusal(t,
                           with_twist(update_binary(image.size - left, data, left + 1),
                                      _("one byte past the end")),
                           ANY_ERROR);
            expect_refusal(t,
                           with_twist(update_binary_with_mac(image.size - left, data, left + 1),
                                      _("one byte past the end")),
                           ANY_ERROR);
        }
    }
    FOR_EACH_EF (file, watched)
        expect_unchanged(t, file);
}

/* Only DF03 has this file. A card that starts in DDF1 serves terminals as well, and passes. */
static void reset_leaves_application(struct terminal *t)
{
    void (*const resets[])(struct terminal * t) = {power_cycle, warm_reset};
    struct command command = with_twist(select_ef(DF03_EE01), _("right after a reset"));
    command.selects_ef = NO_EF;
    for (size_t i = 0; i < COUNT_OF(resets); i++) {
        enter_df(t, DF03);
        resets[i](t);
        expect_refusal(t, command, ANY_ERROR);
    }
}

static void challenges_differ_after_reset(struct terminal *t)
{
    enum { RESETS = 16, AFTER_EACH = 4 };
    uint8_t seen[RESETS * AFTER_EACH][CHALLENGE_LENGTH];
    struct command command = with_twist(get_challenge(), _("after a reset"));
    for (size_t count = 0; count < COUNT_OF(seen); count++) {
        if (count % AFTER_EACH == 0)
            (count < COUNT_OF(seen) / 2 ? power_cycle : warm_reset)(t);
        struct response response = require_success(t, command);
        memcpy(seen[count], response.data, CHALLENGE_LENGTH);
        for (size_t i = 0; i < count; i++)
            expect_answer(t, memcmp(seen[i], seen[count], CHALLENGE_LENGTH) != 0, &command,
                          _("a challenge not seen before"), &response);
    }
}

/* An authentication shows it, as it needs no right and works under the lock. */
static void uses_its_challenge(struct terminal *t, struct scene *scene, struct refusal refusal)
{
    struct command next =
        external_authentication(keys_of(t), dfs[scene->df].lock_key, FIRST_KEY_VERSION);
    struct phrase twist =
        phrase_of(_("with the challenge that %s used"), apdu_name(scene->command.apdu.ins));
    scene_enter(t, scene);
    require_success(t, scene->command);
    expect_refusal_of(t, with_twist(with_old_challenge(next), twist.text), refusal);
}

/* Part 4 does not say that such a record must be refused, so a card may fill it up or cut it. */
static void cyclic_records_keep_their_length(struct terminal *t)
{
    static const char *const readings[2][2] = {
        {N_("A cyclic record that is one byte too short is taken"),
         N_("A cyclic record that is one byte too short is refused")},
        {N_("A cyclic record that is one byte too long is taken"),
         N_("A cyclic record that is one byte too long is refused")}};
    FOR_EACH_EF (file, CYCLIC_FILES) {
        for (size_t length = efs[file].length - 1; length <= efs[file].length + 1; length += 2) {
            struct record record = new_record(t, contents_of(t, file), 1);
            record.length = length;
            open_ef(t, file, efs[file].write_key);
            bool refused = sw_is_error(send_command(t, append_record(&record)).sw);
            note_reading(t, "%s", _(readings[length > efs[file].length][refused]));
            if (refused) {
                expect_unchanged(t, file);
                continue;
            }
            open_ef(t, file, efs[file].read_key);
            expect_record(t, with_twist(read_record(1), _("after a write of another length")), file,
                          1);
        }
    }
}

static void data_outlasts_reset(struct terminal *t)
{
    static const struct form writes[] = {
        {OP_UPDATE_BINARY, BINARY_FILES},
        {OP_UPDATE_RECORD, UPDATABLE_RECORD_FILES},
        {OP_WRITE_RECORD, ONLY(DF03_EF05)},
        {OP_ERASE_RECORD, ONLY(DF03_EF06)},
    };
    for (size_t i = 0; i < COUNT_OF(writes); i++) {
        FOR_EACH_EF (file, writes[i].places) {
            struct scene scene = scene_set(t, writes[i].operation, file);
            struct image outcome = scene_outcome(t, &scene);
            scene_enter(t, &scene);
            require_success(t, scene.command);
            power_cycle(t);
            expect_contents(t, &outcome);
        }
    }
}

static void select_of_ef_finds_no_df(struct terminal *t)
{
    const char *when = _("which should still be the current EF");
    FOR_EACH_DF (here, ALL_DFS) {
        struct record first = {0};
        if (here != MF) {
            first = contents_of(t, dfs[here].guarded_file)->records[0];
            open_ef(t, dfs[here].guarded_file, dfs[here].read_key);
        }
        FOR_EACH_DF (df, ALL_DFS) {
            struct phrase twist = phrase_of(_("with %s %02X"), "P1", SELECT_EF_BY_FID);
            expect_refusal(t, with_twist(with_p1(select_df(df), SELECT_EF_BY_FID), twist.text),
                           ANY_ERROR);
            if (here != MF)
                expect_data(t, with_twist(read_record(1), when), first.bytes, first.length);
        }
    }
}

/* A card that forgets wrong MACs at a right one is left with none. */
static void try_ddf1_mac(struct terminal *t, enum operation operation, enum ef file, size_t byte)
{
    struct scene scene = scene_set(t, operation, file);
    without_challenge(t, &scene, (struct refusal){ANY_ERROR, 0});
    try_instead(t, &scene, with_wrong_byte(scene.command, byte), (struct refusal){SW_MAC_WRONG, 0});
    scene_enter(t, &scene);
    require_success(t, scene.command);
}

/* No key unlocks DDF1, so one issue of the card gets two wrong MACs and two used challenges: four,
 * even if it counts them all. */
static void ddf1_checks_macs(struct terminal *t)
{
    bool restorable = permit_of(t)->restorable;
    for (size_t byte = 1; byte <= (restorable ? MAC_LENGTH : 1); byte++) {
        try_ddf1_mac(t, OP_UPDATE_BINARY_WITH_MAC, DDF1_EF07, byte);
        try_ddf1_mac(t, OP_UPDATE_RECORD, DDF1_EF08, MAC_LENGTH + 1 - byte);
        if (restorable)
            reissue_card(t);
    }
}

static const struct test_case cases[] = {
    {"extra-historical-bytes", "Eight historical bytes", "8 个历史字节",
     N_("The ATR has at least 8 historical bytes, for chip maker, card maker and serial (part 4, "
        "clause 4)."),
     .run = has_historical_bytes},
    {"extra-update-record-in-plain", "No UPDATE RECORD in plain", "不接受明文更新记录",
     N_("UPDATE RECORD without enciphering and a MAC is refused, and writes nothing (part 2, "
        "9.3.2; part 3, 6.1.3)."),
     RECORD_KEYS, MISUSE(in_plain, ANY_ERROR, {OP_UPDATE_RECORD, UPDATABLE_RECORD_FILES})},
    {"extra-update-record-on-index", "No UPDATE RECORD of an index", "不接受对索引文件更新记录",
     N_("UPDATE RECORD of an index file is refused, and writes nothing (part 4, 5.4.11.1)."),
     DF03_DATA_KEYS, MISUSE(in_either_form, ANY_ERROR, {OP_UPDATE_RECORD, INDEX_FILES})},
    {"extra-marks-only-in-index", "No mark in a variable record",
     "不接受对变长记录写记录或擦除记录",
     N_("WRITE RECORD and ERASE RECORD of a file of variable records are refused, and write "
        "nothing (part 4, 5.5.1.1 and 5.5.2.1)."),
     RECORD_KEYS,
     MISUSE(on_wrong_file, ANY_ERROR, {OP_WRITE_RECORD, WRITABLE_VARIABLE_FILES},
            {OP_ERASE_RECORD, WRITABLE_VARIABLE_FILES})},
    {"extra-cyclic-record-length", "Cyclic records keep their length", "循环记录长度不变",
     N_("A cyclic record that is a byte too short or too long is refused and not written, or is "
        "stored at the file's record length (part 3, tables 12 and 13)."),
     CYCLIC_KEYS, .run = cyclic_records_keep_their_length},
    {"extra-write-past-end", "No write past a file's end", "不接受越过文件末尾的写入",
     N_("UPDATE BINARY that starts inside a file and runs past its end is refused, and writes "
        "nothing (part 4, 5.4.10)."),
     DDF1_DATA_KEYS | VISIT_KEYS | KEY(STK_DF03), .run = write_stops_at_the_end},
    {"extra-reset-leaves-application", "A reset leaves the application", "复位后退出应用",
     N_("After a cold or a warm reset, the application that was current no longer is (part 3, "
        "5.1.1)."),
     .run = reset_leaves_application},
    {"extra-challenge-after-reset", "No challenge repeats after a reset", "复位后随机数不重复",
     N_("No challenge comes twice, over eight cold and eight warm resets (part 4, 5.4.5)."),
     .run = challenges_differ_after_reset},
    {"extra-challenge-serves-once", "A challenge serves one write", "随机数仅可使用一次",
     N_("A write whose MAC rests on a used challenge is refused, and writes nothing (part 4, "
        "5.4.5.1)."),
     LOCK_KEYS | DF01_DATA_KEYS | DF02_DATA_KEYS | DF03_DATA_KEYS,
     MISUSE(with_used_challenge, ANY_ERROR, {OP_UPDATE_RECORD, UPDATABLE_APPLICATION_RECORDS},
            {OP_UPDATE_BINARY_WITH_MAC, VISIT_FILES}, {OP_WRITE_RECORD, INDEX_FILES},
            {OP_ERASE_RECORD, INDEX_FILES})},
    {"extra-lock-uses-challenge", "A block or unblock uses its challenge up",
     "锁定或解锁后随机数失效",
     N_("The challenge of an APPLICATION BLOCK or UNBLOCK does not serve the next command (part 4, "
        "5.4.5.1)."),
     LOCK_KEYS,
     MISUSE(uses_its_challenge, ANY_ERROR, {OP_BLOCK, APPLICATIONS}, {OP_UNBLOCK, APPLICATIONS})},
    {"extra-data-outlasts-reset", "Written data outlasts a reset", "写入的数据在复位后保持",
     N_("What was written to each file is still there when the power is cut right after the answer "
        "(part 2, 5.1)."),
     DATA_KEYS, .run = data_outlasts_reset},
    {"extra-write-stays-in-file", "A write changes no other file", "写入不影响其他文件",
     N_("No form of write to the start or the end of any file changes anything else on the card "
        "(part 4, 5.4.10, 5.4.11, 5.5.1 and 5.5.2)."),
     DATA_KEYS, .run = writes_stay_in_their_files},
    {"extra-select-ef-finds-no-df", "SELECT of an EF finds no DF", "按 EF 方式选择不到 DF",
     N_("SELECT with P1 02 and the FID of a DF is refused under each DF, and the current file "
        "stays (part 4, table 31)."),
     READ_KEYS, .run = select_of_ef_finds_no_df},
    {"extra-ddf1-checks-mac", "DDF1 checks each MAC", "DDF1 下校验 MAC",
     N_("A write to DDF1/EF07 or EF08 with a wrong MAC or a used challenge is refused, and writes "
        "nothing (part 2, 8.4.3; part 4, 5.4.5.1)."),
     DDF1_DATA_KEYS, ENDANGERS_CARD, .run = ddf1_checks_macs},
};

CLAUSE(extra_cases, "extra", N_("Beyond part 6"), "extra", cases);
