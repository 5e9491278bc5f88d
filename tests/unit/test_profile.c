#include "health_card.h"
#include "key_table.h"
#include "profile.h"
#include "support.h"

#define VALUE "00112233445566778899AABBCCDDEEFF"

static void reads_what_people_type(void)
{
    static const char text[] = "; a sample\n"
                               "  [ Card ]  ; indented\n"
                               "\tNAME ＝ \"Sample; no. 7\" ；a remark\n"
                               "card_factor = 00:81:86:6b 00 00 10 15；\n"
                               "[keys]\n"
                               "   rk1_df01.02 = '" VALUE "'\n"
                               "[key-levels]\nRK1_DF01 = 1\ndefault = 0\n"
                               "[KEY-IDS]\nRK1_DF01: 8c\n"
                               "[rig]\nrestore = a; b 'c ; d' $# ; a remark";
    struct profile profile;
    struct problem problem;
    profile_init(&profile, &health_card);
    CU_ASSERT_FATAL(profile_read_text(&profile, text, "p.ini", &problem));
    ASSERT_HOLDS(profile.name, "Sample; no. 7");
    ASSERT_HEX(profile.card_factor, FACTOR_LENGTH, "0081866B00001015");
    CU_ASSERT(profile.key_count == 1 && profile.keys[0].key == RK1_DF01 &&
              profile.keys[0].version == 2);
    ASSERT_HEX(profile.keys[0].value, SM4_KEY, VALUE);
    CU_ASSERT(profile.catalog.keys[RK1_DF01].levels == 1 &&
              profile.catalog.keys[RK1_DF02].levels == 0);
    CU_ASSERT_EQUAL(profile.catalog.keys[RK1_DF01].id, 0x8C);
    CU_ASSERT_STRING_EQUAL(profile.restore, "a; b 'c ; d' $#");
    profile_free(&profile);
}

static void long_lines_are_read_whole_or_refused(void)
{
    struct profile profile;
    struct problem problem;
    profile_init(&profile, &health_card);
    char *text = string_format("[rig]\nrestore = %04000d\n", 7);
    CU_ASSERT(profile_read_text(&profile, text, "p.ini", &problem) &&
              strlen(profile.restore) == 4000);
    free(text);
    text = string_format("[rig]\ntear = %09000d\n", 7);
    CU_ASSERT_FALSE(profile_read_text(&profile, text, "p.ini", &problem));
    ASSERT_HOLDS(problem.text, "p.ini:2: the line is over the limit");
    free(text);
    profile_free(&profile);
}

static void mistakes_get_line_cause_and_cure_but_no_key(void)
{
    static const char *const rows[][2] = {
        {"\n[kyes]\n", "p.ini:2: unknown section [kyes]; the nearest is [keys]"},
        {"[card]\nnmae = x", "p.ini:2: unknown name 'nmae' under [card]; the nearest is name"},
        {"[keys]\nRK1_DFO1 = " VALUE,
         "p.ini:2: unknown name 'RK1_DFO1' under [keys]; the nearest is RK1_DF01"},
        {"[keys]\nRK1_DF01 = " VALUE "00", "p.ini:2: RK1_DF01 has 34 hex digits; write 32"},
        {"[keys]\nRK1_DF01 = " VALUE "0", "p.ini:2: RK1_DF01 is not whole bytes in hex"},
        {"[keys]\nRK1_DF01 = " VALUE "\nrk1_df01.01 = " VALUE, "p.ini:3: RK1_DF01 is set twice"},
        {"[keys]\nRK1_DF01 " VALUE, "p.ini:2: this line is neither"},
        {"[keys]\n" VALUE " = RK1_DF01", "p.ini:2: unknown name"},
        {"[keys]\nRK1_DF01 = 0011\n  2233445566778899AABBCCDDEEFF",
         "p.ini:2: RK1_DF01 has 4 hex digits"},
        {"[keys\nprovider = sam", "p.ini:1: this line is neither"},
        {"[keys]\n= sam", "p.ini:2: unknown name"},
        {"# a remark\n\f[kyes]\f", "p.ini:2: unknown section [kyes]"},
        {"name = x", "p.ini:1: this line stands before any section"},
        {"[keys] provider = sam", "p.ini:1: text follows"},
        {"[keys]\nprovider = hsm", "write software or sam"},
        {"[keys]\nprovider = sam", "needs a target under [sam]"},
        {"[keys]\nfile = no-such.ini", "cannot open no-such.ini"},
        {"[key-ids]\nRK1_DF01 = 94", "p.ini:2: the id 94 sets reserved bits"},
        {"[key-ids]\nRK1_DF01.02 = 84", "p.ini:2: unknown name"},
        {"[key-levels]\ndefault = 3", "p.ini:2: these are no levels; write a number from 0 to 2"},
        {"[sam]\ntarget = usb", "p.ini:2: unknown target 'usb'"},
        {"[sam]\nversions = 01 09", "p.ini:2: these are no versions"},
        {"[rig]\nrestore =", "p.ini:2: restore has no value"},
    };
    for (size_t i = 0; i < COUNT_OF(rows); i++) {
        struct profile profile;
        struct problem problem = {""};
        profile_init(&profile, &health_card);
        CU_ASSERT_FALSE(profile_read_text(&profile, rows[i][0], "p.ini", &problem));
        ASSERT_HOLDS(problem.text, rows[i][1]);
        CU_ASSERT_PTR_NULL(strstr(problem.text, "4455"));
        profile_free(&profile);
    }
}

int main(void)
{
    const struct unit_test tests[] = {
        TEST(reads_what_people_type),
        TEST(long_lines_are_read_whole_or_refused),
        TEST(mistakes_get_line_cause_and_cure_but_no_key),
    };
    return run_unit_tests(tests, COUNT_OF(tests));
}
