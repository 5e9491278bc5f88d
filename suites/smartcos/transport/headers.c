/* The manual, 5.2. */
#include "groups.h"
#include "misuse.h"

static void try_classes(struct terminal *t, bool of_card_block)
{
    struct sc_stage stage = {.t = t};
    SC_EACH_SUBJECT (subject) {
        if ((subject->op == SC_CARD_BLOCK) == of_card_block)
            sc_sweep(&stage, subject, SC_CLASS);
    }
    sc_leave_stage(&stage);
}

static void try_other_classes(struct terminal *t)
{
    try_classes(t, false);
}

static void try_classes_of_card_block(struct terminal *t)
{
    try_classes(t, true);
}

static void try_unknown_instructions(struct terminal *t)
{
    sc_have_application(t, SC_NO_FILES | SC_NO_ACCOUNT);
    for (unsigned cla = 0; cla <= UINT8_MAX; cla++) {
        for (unsigned ins = 0; ins <= UINT8_MAX && sc_class_is_used((uint8_t)cla); ins++) {
            struct sc_command command = {.apdu = {(uint8_t)cla, (uint8_t)ins, .le = APDU_MAX_LE}};
            if (sc_op_of(&command.apdu) == SC_OPS)
                sc_try_if_wrong(t, command);
        }
    }
    sc_look(t);
}

static const struct test_case cases[] = {
    {"sc-5.2-1", "Each class with each command", "每条命令遍历 CLA",
     N_("A command in a class that is not its own gives 6E00, or 6D00 in another of the card's "
        "classes, and does nothing."),
     IN_NEW_DF(try_other_classes)},
    {"sc-5.2-2", "Each unknown instruction", "遍历未定义的 INS",
     N_("An unknown even INS gives 6D00 in each of the card's five classes."),
     IN_NEW_DF(try_unknown_instructions)},
    {"sc-5.2-3", "Each class with CARD BLOCK", "卡片锁定命令遍历 CLA",
     N_("A command in a class that is not its own gives 6E00, or 6D00 in another of the card's "
        "classes, and does nothing."),
     .harm = RISKS_BLOCK, .run = try_classes_of_card_block},
};

SC_GROUP(sc_headers_cases, "5.2", N_("Classes and instructions"), "transport");
