/* The manual, 6.13. */
#include "groups.h"
#include "misuse.h"

enum { SIZE = 0x210, SMALL = 0x20 };

static void read_at_offsets(struct terminal *t)
{
    static const struct sc_layout layout = {
        .files = {{SC_BINARY, 1, .size = SIZE}, {SC_BINARY, 2, .size = SMALL}}};
    static const size_t offsets[] = {0, 1, 0x7F, 0x80, 0xFE, 0xFF, 0x100, 0x101, 0x1FF, SIZE - 7};
    sc_build(t, &layout);
    for (size_t i = 0; i < COUNT_OF(offsets); i++) {
        sc_expect_success(t, sc_read_binary(2, i, 1 + i));
        if (offsets[i] <= 0xFF)
            sc_expect_success(t, sc_read_binary(1, offsets[i], 7));
        sc_open(t, 1);
        sc_expect_success(t, sc_read_binary(SC_CURRENT, offsets[i], 7));
        sc_try(t, sc_read_binary(SC_CURRENT, offsets[i], SC_MOST_DATA));
        sc_expect_bare_refusal(t, sc_read_binary(SC_CURRENT, offsets[i], 0), SW_WRONG_LE);
    }
    sc_expect_bare_refusal(t, sc_read_binary(SC_CURRENT, 0, SC_MOST_DATA + 1), SW_WRONG_LE);
    sc_expect_success(t, sc_read_binary(SC_CURRENT, SIZE - 1, 1));
    sc_expect_bare_refusal(t, sc_read_binary(SC_CURRENT, SIZE - 1, 2), SW_WRONG_LE);
    sc_expect_bare_refusal(t, sc_read_binary(SC_CURRENT, SIZE, 1), SW_WRONG_OFFSET);
    sc_expect_bare_refusal(t, sc_read_binary(SC_CURRENT, SIZE, 0), SW_WRONG_OFFSET);
    sc_expect_success(t, sc_read_binary(2, 0, SMALL));
    sc_expect_bare_refusal(t, sc_read_binary(2, 0, 0), SW_WRONG_LE);
    sc_expect_bare_refusal(t, sc_read_binary(2, SMALL, 1), SW_WRONG_OFFSET);
}

static const struct test_case cases[] = {
    {"sc-6.13-1", "Offsets and lengths", "偏移量和长度",
     N_("READ BINARY gives the bytes at the offset, by SFI or from the current file. An offset at "
        "the end gives 6B00, and Le 00 or past the end 6Cxx with what is left, at most 110."),
     IN_NEW_DF(read_at_offsets)},
    EACH_REASON("sc-6.13-2", SC_READ_BINARY),
    EACH_PARAMETER("sc-6.13-3", SC_READ_BINARY),
};

SC_GROUP(sc_read_binary_cases, "6.13", "READ BINARY", "commands");
