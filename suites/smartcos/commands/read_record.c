/* The manual, 6.14. */
#include "groups.h"
#include "misuse.h"

enum { FILES = 3, RECORDS = 5, ABSENT = 0x1D };

static const uint8_t identifiers[RECORDS] = {0x0A, 0x0B, 0x0A, 0x0C, 0x0A};

static void build(struct terminal *t)
{
    static const struct sc_layout layout = {
        .files = {{SC_FIXED, 1, .count = RECORDS + 1, .length = 4},
                  {SC_VARIABLE, 2, .size = 32},
                  {SC_CYCLIC, 3, .count = RECORDS, .length = 3, .filled = 2},
                  {SC_CYCLIC, 4, .count = 2, .length = 2},
                  {SC_VARIABLE, 5, .size = 4}}};
    sc_build(t, &layout);
    for (unsigned sfi = 1; sfi <= FILES; sfi++) {
        for (unsigned number = 1; number <= RECORDS; number++) {
            struct sc_command append = sc_append_record(t, sfi, sfi == 2 ? 2 + number : 0);
            append.apdu.data[0] = identifiers[number - 1];
            sc_put_record(t, sfi, number, append);
        }
    }
    /* Where a fixed file starts full, this shows the identifier of the record that is left. */
    sc_try(t, sc_read_record(t, 1, SC_BY_NUMBER, RECORDS + 1, 0));
}

/* With Le 00, and then with the length that the card names. */
static void read_any_length(struct terminal *t, unsigned sfi, enum sc_read_mode mode, unsigned p1)
{
    struct sc_command read = sc_with_le(sc_read_record(t, sfi, mode, p1, 0), 0);
    status_word sw = sc_try(t, read).sw;
    if (sw_names_length(sw))
        sc_expect_success(t, sc_with_le(read, sw & 0xFF));
}

static void read_by_number(struct terminal *t)
{
    build(t);
    for (unsigned sfi = 1; sfi <= FILES + 2; sfi++) {
        for (enum sc_read_mode mode = SC_BY_NUMBER; mode <= SC_BACK_FROM_LAST; mode++) {
            for (unsigned number = 1; number <= (sfi <= FILES ? RECORDS + 1U : 1); number++)
                read_any_length(t, sfi, mode, number);
            sc_try(t, sc_read_record(t, sfi, mode, 1, 1));
            sc_try(t, sc_read_record(t, sfi, mode, 1, 0x40));
            sc_try(t, sc_read_record(t, sfi, mode, 0xFF, 0));
            sc_open(t, sfi);
            read_any_length(t, SC_CURRENT, mode, 2);
        }
    }
}

static void search(struct terminal *t, enum sc_read_mode mode, unsigned identifier)
{
    read_any_length(t, SC_CURRENT, mode, identifier);
    read_any_length(t, SC_CURRENT, SC_BY_NUMBER, 0);
}

static void read_by_identifier(struct terminal *t)
{
    build(t);
    for (unsigned sfi = 1; sfi <= FILES; sfi++) {
        sc_open(t, sfi);
        search(t, SC_PREVIOUS_WITH, 0x0A);
        for (int step = 0; step < 3; step++)
            search(t, SC_NEXT_WITH, 0x0A);
        for (int step = 0; step < 3; step++)
            search(t, SC_PREVIOUS_WITH, 0x0A);
        for (unsigned identifier = 0x0A; identifier <= 0x0D; identifier++) {
            search(t, SC_LAST_WITH, identifier);
            search(t, SC_PREVIOUS_WITH, 0x0B);
            search(t, SC_FIRST_WITH, identifier);
            search(t, SC_NEXT_WITH, 0x0C);
        }
        sc_try(t, sc_read_record(t, SC_CURRENT, SC_FIRST_WITH, 0x0B, 1)); /* it moves nothing */
        search(t, SC_NEXT_WITH, ABSENT);
        sc_open(t, sfi);
        read_any_length(t, SC_CURRENT, SC_BY_NUMBER, 0);
        sc_open(t, FILES + 1);
        read_any_length(t, sfi, SC_LAST_WITH, 0x0A);
        search(t, SC_PREVIOUS_WITH, 0x0A);
        read_any_length(t, sfi, SC_FIRST_WITH, 0x0A);
    }
    sc_open(t, FILES + 1);
    search(t, SC_FIRST_WITH, 0x0A);
}

static const struct test_case cases[] = {
    {"sc-6.14-1", "By number, and ranges", "按记录号读取单条和多条记录",
     N_("READ RECORD gives one record, or a range in either direction. One past the last gives "
        "6A83, and a wrong Le 6Cxx or 6700."),
     IN_NEW_DF(read_by_number)},
    {"sc-6.14-2", "By identifier", "按记录标识符读取",
     N_("A search finds the first, last, next or previous record with that identifier, and makes "
        "it current. SELECT makes record 1 current."),
     IN_NEW_DF(read_by_identifier)},
    EACH_REASON("sc-6.14-3", SC_READ_RECORD),
    EACH_PARAMETER("sc-6.14-4", SC_READ_RECORD),
};

SC_GROUP(sc_read_record_cases, "6.14", "READ RECORD", "commands");
