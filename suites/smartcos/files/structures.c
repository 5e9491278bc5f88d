/* The manual, 2.2. */
#include "groups.h"
#include "probes.h"

static void keep_order(struct terminal *t)
{
    enum { MANY = 130 }; /* past what a signed byte counts */
    static const struct sc_layout layout = {.files = {{SC_FIXED, 1, .count = 4, .length = 7},
                                                      {SC_FIXED, 2, .count = MANY, .length = 1},
                                                      {SC_VARIABLE, 3, .size = 72}}};
    static const uint8_t lengths[] = {9, 2, 40, 3, 9};
    sc_build(t, &layout);
    sc_begin_test(t);
    for (unsigned number = 1; number <= MANY; number++)
        sc_put_record(t, 2, number, sc_append_record(t, 2, 0));
    for (unsigned number = 1; number <= 4; number++)
        sc_put_record(t, 1, number, sc_append_record(t, 1, 0));
    for (size_t i = 0; i < COUNT_OF(lengths); i++)
        sc_expect_success(t, sc_append_record(t, 3, lengths[i]));
    sc_expect_success(t, sc_update_record(t, 3, 3, 0));
}

static void go_round(struct terminal *t)
{
    static const struct sc_layout layout = {.files = {{SC_CYCLIC, 1, .count = 1, .length = 4},
                                                      {SC_CYCLIC, 2, .count = 2, .length = 3},
                                                      {SC_CYCLIC, 3, .count = 5, .length = 6}}};
    sc_build(t, &layout);
    for (unsigned sfi = 1; sfi <= 3; sfi++) {
        for (unsigned added = 0; added < 2U * sc_file(t, sfi).capacity + 2; added++) {
            struct sc_command append = sc_append_record(t, sfi, 0);
            sc_expect_success(t, append);
            sc_look_after(t, &append.apdu);
            if (added == 2)
                sc_come_back(t, RESET_COLD);
        }
    }
}

static void write_and_reset(struct terminal *t, struct sc_command write, enum reset_kind kind)
{
    sc_expect_success(t, write);
    sc_come_back(t, kind);
    sc_look_after(t, &write.apdu);
}

static void outlast_reset(struct terminal *t)
{
    static const struct sc_layout layout = {
        .files = {{SC_BINARY, 1, .size = 6},
                  {SC_FIXED, 2, .count = 2, .length = 3, .filled = 2},
                  {SC_VARIABLE, 3, .size = 18, .length = 3, .filled = 1},
                  {SC_CYCLIC, 4, .count = 2, .length = 3, .filled = 1}}};
    sc_build(t, &layout);
    for (enum reset_kind kind = RESET_COLD; kind <= RESET_WARM; kind++) {
        write_and_reset(t, sc_update_binary(t, 1, 1, 4), kind);
        write_and_reset(t, sc_update_record(t, 2, 2, 0), kind);
        write_and_reset(t, sc_update_record(t, 3, 1, 0), kind);
        write_and_reset(t, sc_append_record(t, 3, 4), kind);
        write_and_reset(t, sc_append_record(t, 4, 0), kind);
    }
}

static const struct test_case cases[] = {
    {"sc-2.2-1", "Linear files keep their order", "线性文件保持记录顺序",
     N_("A fixed or variable file gives its records in the order in which they came, and a "
        "variable one each with its own length."),
     IN_NEW_DF(keep_order)},
    {"sc-2.2-2", "A cyclic file drops its oldest record", "循环文件淘汰最早的记录",
     N_("A cyclic file has the newest record as 1, holds exactly its count, and drops the oldest."),
     IN_NEW_DF(go_round)},
    {"sc-2.2-3", "Data outlasts a reset", "复位后数据不变",
     N_("What was written to a file of any structure is there after a reset that comes right after "
        "it."),
     IN_NEW_DF(outlast_reset)},
};

SC_GROUP(sc_structures_cases, "2.2", N_("File structures"), "files");
