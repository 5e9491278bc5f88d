/* The manual, 2.5. */
#include "groups.h"
#include "steps.h"

enum { DF_SIZE = 10 + SC_SHORTEST_NAME, HEADER = 11, KEY_SIZE = 25, LARGEST_FILE = 0x7FFF };

/* From here on the model holds the card to this figure. */
static size_t free_bytes(struct terminal *t)
{
    return be16_get(sc_expect_success(t, sc_get_card_data(SC_FREE_BYTES)).data);
}

static void take_their_sizes(struct terminal *t)
{
    static const struct sc_file_spec files[] = {
        {SC_BINARY, 1, .size = 1},
        {SC_BINARY, 2, .size = 263},
        {SC_FIXED, 3, .count = 3, .length = 5, .filled = 2},
        {SC_VARIABLE, 4, .size = 21, .length = 4, .filled = 2},
        {SC_CYCLIC, 5, .count = 2, .length = 7, .filled = 3},
    };
    for (size_t name = SC_SHORTEST_NAME; name <= SC_LONGEST_NAME; name += 11) {
        bool is_first = name == SC_SHORTEST_NAME;
        struct sc_layout layout = {.spare_keys = is_first ? 2 : 0, .keys = {SC_KEY_TO(1)}};
        sc_go_to_mf(t);
        free_bytes(t);
        sc_begin_df(t, &layout, sc_new_name(t, name));
        free_bytes(t);
        sc_install(t, &layout);
        for (size_t i = 0; is_first && i < COUNT_OF(files); i++) {
            free_bytes(t);
            sc_install_file(t, files[i]);
        }
        sc_end(t);
        free_bytes(t);
    }
}

static struct sc_command binary_of(struct terminal *t, size_t size)
{
    return sc_create_file(t, (struct sc_file_spec){SC_BINARY, .size = (uint16_t)size});
}

static void fill_up_to(struct terminal *t, size_t left)
{
    static const struct sc_layout layout = {.spare_keys = 1};
    sc_build(t, &layout);
    size_t room = free_bytes(t);
    for (; room > LARGEST_FILE; room = free_bytes(t))
        sc_expect_success(t, binary_of(t, LARGEST_FILE / 2));
    if (room <= left + HEADER)
        trial_skip(t->trial, _("the card is nearly full already; it needs a blank card"));
    sc_expect_refusal(t, binary_of(t, room - HEADER + 1), SW_NO_SPACE);
    sc_expect_success(t, binary_of(t, room - HEADER - left));
}

static void fill_card(struct terminal *t)
{
    enum { REST = KEY_SIZE - 1, TOO_MUCH = REST - HEADER + 1 };
    static const struct sc_layout one_key = {.spare_keys = 1};
    static const struct sc_file_spec too_large[] = {
        {SC_BINARY, .size = TOO_MUCH},
        {SC_VARIABLE, .size = TOO_MUCH},
        {SC_FIXED, .count = 2, .length = TOO_MUCH / 2},
        {SC_CYCLIC, .count = 2, .length = TOO_MUCH / 2}};
    fill_up_to(t, DF_SIZE + HEADER + KEY_SIZE + REST);
    sc_go_to_mf(t);
    uint16_t last = sc_begin_df(t, &one_key, sc_new_name(t, SC_SHORTEST_NAME));
    sc_expect_refusal(t, sc_create_file(t, (struct sc_file_spec){SC_KEY_FILE, .count = 2}),
                      SW_NO_SPACE);
    sc_install_key_file(t, &one_key);
    sc_end(t);
    for (size_t i = 0; i < COUNT_OF(too_large); i++)
        sc_expect_refusal(t, sc_create_file(t, too_large[i]), SW_NO_SPACE);
    sc_go_to_mf(t);
    sc_expect_refusal(t, sc_create_new_df(t, REST - 10 + 1), SW_NO_SPACE);
    sc_enter(t, last);
    sc_expect_success(t,
                      sc_create_file(t, (struct sc_file_spec){SC_BINARY, 1, .size = TOO_MUCH - 2}));
    sc_expect_success(t, sc_update_binary(t, 1, 0, TOO_MUCH - 2));
}

static const struct test_case cases[] = {
    {"sc-2.5-1", "Each file takes its size", "每个文件占用规定的空间",
     N_("The free space falls by 10 bytes and the name for a DF, and by 11 and the body for an EF, "
        "and by nothing else."),
     IN_NEW_DF(take_their_sizes)},
    {"sc-2.5-2", "The card fills up", "卡片空间用尽",
     N_("A file that needs 1 byte more than is free gives 6A84, and one that needs 1 byte less "
        "fits."),
     .harm = FILLS_CARD, .run = fill_card},
};

SC_GROUP(sc_space_cases, "2.5", N_("Space"), "files");
