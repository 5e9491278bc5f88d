/* Part 6, 5.4.2: the flows of part 3, clause 6. Here every step of a flow is judged. */
#include "areas.h"
#include "clauses.h"
#include "structure.h"
#include "visits.h"

enum { MOST_VISITS = 5 };

static void read_area(struct terminal *t, const void *row)
{
    judge_flows(t, true);
    FOR_EACH_EF (file, dfs[*(const enum df *)row].files)
        expect_whole_file(t, file);
}

/* All is written before any is read back, so that a write that strays into another file shows. */
static void update_area(struct terminal *t, const void *row)
{
    enum df df = *(const enum df *)row;
    struct image images[EF_COUNT];
    FOR_EACH_EF (file, dfs[df].files)
        images[file] = *contents_of(t, file);
    judge_flows(t, true);
    write_area(t, df, images);
    FOR_EACH_EF (file, dfs[df].files)
        expect_contents(t, &images[file]);
}

static void free_index(struct terminal *t, enum ef index)
{
    if (find_mark(t, index, MARK_FREE) == 0)
        note_reading(t, _("%s came with every record in use"), efs[index].name);
    for (size_t number = 1; number <= efs[index].records; number++)
        arrange_mark(t, index, number, MARK_FREE);
}

/* After each step of a flow, that record alone has changed. */
static void expect_mark_changed(struct terminal *t, struct image *marks, size_t found,
                                size_t number, uint8_t mark)
{
    expect_that(t, found == number, phrase_of(_("searching %s"), efs[marks->file].name).text,
                phrase_of(_("record %zu"), number).text,
                found ? phrase_of(_("record %zu"), found).text : _("none"));
    marks->records[number - 1].bytes[0] = mark;
    expect_contents(t, marks);
}

static void record_visits(struct terminal *t, const void *row)
{
    enum ef index = *(const enum ef *)row;
    struct image visits[MOST_VISITS] = {0};
    free_index(t, index);
    struct image marks = *contents_of(t, index);
    judge_flows(t, true);
    for (size_t number = 1; number <= efs[index].records; number++)
        expect_mark_changed(t, &marks, record_visit(t, index, &visits[number - 1]), number,
                            MARK_IN_USE);
    for (size_t number = 1; number <= efs[index].records; number++) {
        expect_contents(t, &visits[number - 1]);
        expect_valid_signature(t, contents_of(t, visit_file(index, number)));
    }
}

static void claim_visits(struct terminal *t, const void *row)
{
    enum ef index = *(const enum ef *)row;
    struct image visits[MOST_VISITS];
    for (size_t number = 1; number <= efs[index].records; number++) {
        write_visit(t, visit_file(index, number), &visits[number - 1]);
        arrange_mark(t, index, number, MARK_IN_USE);
    }
    struct image marks = *contents_of(t, index);
    judge_flows(t, true);
    for (size_t number = 1; number <= efs[index].records; number++) {
        expect_mark_changed(t, &marks, claim_visit(t, index), number, MARK_FREE);
        expect_image(t, &visits[number - 1], contents_of(t, visit_file(index, number)),
                     _("the claimed visit"));
    }
}

#define IN_DF(flow, area)                      \
    .run_row = (flow), .row = &(const enum df) \
    {                                          \
        area                                   \
    }
#define BY_INDEX(flow, index)                  \
    .run_row = (flow), .row = &(const enum ef) \
    {                                          \
        index                                  \
    }

static const struct test_case cases[] = {
    {"5.4.2.1", "Read the card identification data", "读取卡识别数据",
     N_("EF05 to EF08 of DDF1 can be read whole, with the tags and lengths of part 3."),
     KEY(RK1_DDF1), IN_DF(read_area, DDF1)},
    {"5.4.2.2", "Write the card identification data", "更新卡识别数据",
     N_("The photo in DDF1/EF07 and each record of DDF1/EF08 can be written, and read back."),
     DDF1_DATA_KEYS, IN_DF(update_area, DDF1)},
    {"5.4.2.3", "Read the holder's identity data", "读取身份识别数据",
     N_("EF05 to EF08 of DF01 can be read whole, with the tags and lengths of part 3."),
     KEY(RK1_DF01), IN_DF(read_area, DF01)},
    {"5.4.2.4", "Write the holder's identity data", "更新身份识别数据",
     N_("Each record of DF01 can be written with enciphering and a MAC, and read back."),
     DF01_DATA_KEYS, IN_DF(update_area, DF01)},
    {"5.4.2.5", "Read the basic health data", "读取基础健康数据",
     N_("EF05 to EF08 of DF02 can be read whole, with the tags and lengths of part 3."),
     KEY(RK1_DF02), IN_DF(read_area, DF02)},
    {"5.4.2.6", "Write the basic health data", "更新基础健康数据",
     N_("Each record of DF02 can be written with enciphering and a MAC, and read back."),
     DF02_DATA_KEYS, IN_DF(update_area, DF02)},
    {"5.4.2.7", "Record hospital stays", "登记住院信息",
     N_("A signed stay goes into each of EE01 to EE03 in turn, is marked in the index, and reads "
        "back with a valid signature."),
     DF03_DATA_KEYS, BY_INDEX(record_visits, DF03_EF05)},
    {"5.4.2.8", "Record outpatient visits", "登记门诊信息",
     N_("A signed visit goes into each of ED01 to ED05 in turn, is marked in the index, and reads "
        "back with a valid signature."),
     DF03_DATA_KEYS, BY_INDEX(record_visits, DF03_EF06)},
    {"5.4.2.9", "Claim the costs of hospital stays", "提取并报销住院费用",
     N_("Each marked stay is found, read and verified, and its mark alone is erased."),
     DF03_DATA_KEYS, BY_INDEX(claim_visits, DF03_EF05)},
    {"5.4.2.10", "Claim the costs of outpatient visits", "提取并报销门诊费用",
     N_("Each marked visit is found, read and verified, and its mark alone is erased."),
     DF03_DATA_KEYS, BY_INDEX(claim_visits, DF03_EF06)},
};

CLAUSE(application_flows, "5.4.2", N_("Application flows"), "application", cases);
