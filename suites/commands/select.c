/* Part 6, 5.4.3.9; part 4, 5.4.9. */
#include "clauses.h"
#include "fci.h"
#include "misuse.h"
#include "structure.h"
#include "sweep.h"

#include <string.h>

enum { RID_LENGTH = 5 };

/* The EF that should be current gives its own start, and not that of the one before it. */
static void expect_current_ef(struct terminal *t, const struct image *image)
{
    if (efs[image->file].read_key != NO_KEY)
        authenticate(t, efs[image->file].read_key);
    if (ef_is(image->file, BINARY_FILES) && image->size > 0)
        expect_data(t, read_binary(image->size - 1, APDU_MAX_LE), image->bytes + image->size - 1,
                    1);
    else if (image->size > 0)
        expect_data(t, read_record(1), image->records[0].bytes, image->records[0].length);
}

/* Only this DF has that file with that first record, under that key. */
static void expect_current_df(struct terminal *t, const struct image *witness)
{
    judge_flows(t, true);
    require_success(t, select_ef(witness->file));
    expect_current_ef(t, witness);
    judge_flows(t, false);
}

/* Before any key is tried: in the wrong DF it would be refused, as if the profile were at fault. */
static void expect_no_other_df(struct terminal *t, enum df df)
{
    struct command command = select_df(df);
    struct response response = walk_to(t, df);
    enum df named = df == MF ? NO_DF : df_named_by(&response);
    expect_answer(t, response.sw == SW_OK && (named == df || named == NO_DF), &command,
                  _("9000, and no FCI of another DF"), &response);
}

static void selects_by_fid(struct terminal *t)
{
    static const uint8_t forms[] = {SELECT_BY_FID, SELECT_EF_BY_FID};
    judge_flows(t, true);
    FOR_EACH_DF (df, ALL_DFS) {
        expect_no_other_df(t, df);
        FOR_EACH_EF (file, dfs[df].files)
            expect_success(t, select_ef(file));
        FOR_EACH_EF (file, dfs[df].files)
            contents_of(t, file);
        for (size_t i = 0; i < COUNT_OF(forms); i++) {
            FOR_EACH_EF (file, dfs[df].files) {
                expect_success(t, with_p1(select_ef(file), forms[i]));
                expect_current_ef(t, contents_of(t, file));
            }
        }
    }
}

static void selects_by_name(struct terminal *t)
{
    FOR_EACH_DF (df, DFS_WITH_FILES) {
        struct image witness = *contents_of(t, dfs[df].guarded_file);
        enter_df(t, dfs[df].parent);
        expect_success(t, select_df_by_name(df));
        expect_current_df(t, &witness);
    }
}

static void gives_fci(struct terminal *t)
{
    FOR_EACH_DF (df, DFS_WITH_FILES)
        expect_selection(t, df, SW_OK);
    struct command command = select_df(MF);
    struct response response = require_success(t, command);
    const char *lacks = fci_lacks(MF, &response);
    expect_answer(t, !lacks, &command, lacks, &response);
    note_reading(t, "%s",
                 response.length ? _("The MF answers SELECT with data")
                                 : _("The MF answers SELECT with a bare 9000"));
}

/* Nothing is known of the MF but that it answers as it does to 3F00, and holds DDF1. */
static void empty_data_selects_mf(struct terminal *t)
{
    struct command command =
        with_twist(select_file(SELECT_BY_FID, NULL, 0), _("which stands for the MF"));
    struct response mf = require_success(t, select_df(MF));
    struct record issuer = contents_of(t, DDF1_EF05)->records[0];
    command.selects_df = MF;
    FOR_EACH_DF (df, DFS_WITH_FILES) {
        enter_df(t, df);
        expect_data(t, command, mf.data, mf.length);
        expect_refusal(t, with_twist(select_ef(DF03_EE01), _("from what should be the MF")),
                       ANY_ERROR);
        send_command(t, select_ef(DDF1_EF05));
        struct command reading = with_twist(read_record(1), _("from what should be the MF"));
        struct response response = send_command(t, reading);
        expect_answer(t,
                      response.length != issuer.length ||
                          memcmp(response.data, issuer.bytes, issuer.length) != 0,
                      &reading, _("no record of DDF1"), &response);
        expect_success(t, with_twist(select_df(DDF1), _("from what should be the MF")));
    }
}

static void expect_name_starts_with(struct terminal *t, const struct command *command,
                                    const struct response *response)
{
    size_t length = 0;
    const uint8_t *name = fci_name(response, &length);
    bool fits = response->sw == SW_OK && name && length >= command->apdu.lc &&
                memcmp(name, command->apdu.data, command->apdu.lc) == 0;
    expect_answer(t, fits, command, _("9000, and the FCI of a DF whose name starts so"), response);
}

/* A chip that cannot has no next match to give. */
static bool reaches_sibling_by_name(struct terminal *t)
{
    enter_df(t, DF01);
    bool reaches = send_command(t, select_df_by_name(DF02)).sw == SW_OK;
    if (!reaches)
        trial_note(trial_of(t),
                   _("SELECT by name does not reach a sibling, so no next match was demanded"));
    return reaches;
}

/* The three applications share their RID, so "first" and then "next" must come to each. */
static void selects_by_partial_name(struct terminal *t)
{
    enum { MOST_MATCHES = 16 };
    struct command command = select_file(SELECT_BY_NAME, dfs[DDF1].aid, dfs[DDF1].aid_length - 1);
    enter_df(t, MF);
    struct response response = send_command(t, command);
    expect_name_starts_with(t, &command, &response);

    struct image witnesses[DF_COUNT];
    FOR_EACH_DF (df, APPLICATIONS)
        witnesses[df] = *contents_of(t, dfs[df].guarded_file);
    enter_df(t, DDF1);
    command = select_file(SELECT_BY_NAME, dfs[DF01].aid, RID_LENGTH);
    unsigned found = 0;
    for (int i = 0; i < MOST_MATCHES && found != APPLICATIONS; i++) {
        response = send_command(t, command);
        if (i > 0 && response.sw == SW_NO_FILE && !reaches_sibling_by_name(t))
            return;
        expect_name_starts_with(t, &command, &response);
        found |= ONLY(current_df(t)) & APPLICATIONS;
        command = with_twist(with_p2(command, SELECT_NEXT), _("for the next match"));
    }
    expect_that(t, found == APPLICATIONS, _("SELECT by the applications' RID, first and then next"),
                _("DF01, DF02 and DF03"), _("not all of them"));
    if (!stopped(t))
        expect_current_df(t, &witnesses[current_df(t)]);
}

static void missing_file_is_not_found(struct terminal *t)
{
    const struct command from_ddf1[] = {
        select_file(SELECT_BY_FID, "\xE7\xA3", 2),
        select_file(SELECT_EF_BY_FID, "\xE7\xA3", 2),
        select_file(SELECT_BY_FID, "\xEE\x01", 2), /* which is in DF03 */
        select_file(SELECT_BY_NAME, "WS.SYS.NOFILE", 13),
        select_file(SELECT_BY_NAME, "\x91\x56\x00\x01\x32\xE7", 6),
        select_file(SELECT_BY_NAME, "\x91\x56\x00\x01\xE7", 5),
        select_file(SELECT_BY_NAME, "\x91\x56\x00\x01\x32\x00\xE7", 7),
    };
    struct scene scene = scene_set(t, OP_SELECT_BY_FID, DDF1);
    for (size_t i = 0; i < COUNT_OF(from_ddf1); i++)
        try_instead(t, &scene, from_ddf1[i], (struct refusal){SW_NO_FILE, 0});
    FOR_EACH_DF (df, ONLY(DF01) | ONLY(DF02)) {
        enter_df(t, df);
        FOR_EACH_EF (file, VISIT_FILES) {
            struct command command = with_twist(select_ef(file), _("under another application"));
            command.selects_ef = NO_EF;
            expect_refusal(t, command, SW_NO_FILE);
        }
    }
    enter_df(t, DF03);
    expect_refusal(t, select_file(SELECT_BY_FID, "\xEE\x04", 2), SW_NO_FILE);
    expect_refusal(t, select_file(SELECT_EF_BY_FID, "\xED\x06", 2), SW_NO_FILE);
}

static const struct test_case cases[] = {
    {"5.4.3.9-1", "Select each file by FID", "按文件标识符选择全部文件",
     N_("SELECT by FID gives 9000 for each DF and, with P1 00 and 02, for each EF, and makes it "
        "current."),
     READ_KEYS, .run = selects_by_fid},
    {"5.4.3.9-2", "Select each DF by name", "按名称选择 DF",
     N_("SELECT by name gives 9000 for DDF1 and each application, and makes it current."),
     READ_KEYS, .run = selects_by_name},
    {"5.4.3.9-3", "The FCI", "FCI 的格式",
     N_("DDF1 and each application give a well-formed FCI with their name; that of DDF1 has the "
        "template A5."),
     .run = gives_fci},
    {"5.4.3.9-4", "SELECT with no data", "数据域为空时的选择",
     N_("SELECT with P1 00 and no data makes the MF current, from each DF."),
     .run = empty_data_selects_mf},
    {"5.4.3.9-5", "Select by part of a name", "按部分名称选择",
     N_("The start of a name selects a DF, and P2 02 goes on to the next that matches."),
     READ_KEYS & ~KEY(RK1_DDF1), .run = selects_by_partial_name},
    {"5.4.3.9-6", "SELECT with an Lc that does not fit", "Lc 与选择方式不符",
     N_("An Lc that does not fit the way of selecting gives 6700, and the current file stays."),
     SWEEP(SW_WRONG_LENGTH, PART(OP_SELECT_BY_FID, DDF1, LC, "01 03 06"),
           PART(OP_SELECT_EF_BY_FID, DDF1, LC, "01 03 06"),
           PART(OP_SELECT_BY_NAME, DDF1, LC, "02 04 11"))},
    {"5.4.3.9-7", "Select a file that is not there", "选择不存在的文件",
     N_("An FID, name or AID that no file has gives 6A82, and the current file stays."),
     .run = missing_file_is_not_found},
};

CLAUSE(select_cases, "5.4.3.9", "SELECT", "commands", cases);
