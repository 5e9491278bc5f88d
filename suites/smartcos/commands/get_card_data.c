/* The manual, 6.26. */
#include "groups.h"
#include "misuse.h"

static void read_all(struct terminal *t)
{
    for (enum sc_card_data what = SC_PIN_TRIES; what <= SC_STATE; what++)
        sc_expect_success(t, sc_get_card_data(what));
}

static void give_each_item(struct terminal *t)
{
    static const struct sc_layout layout = {
        .keys = {SC_KEY_TO(0xC),
                 {SC_SUPER_PIN, 1, .limit = 9},
                 {SC_PIN, 1, .next_state = 3, .limit = 6, .left = 4}}};
    sc_have_mf(t);
    read_all(t);
    sc_authenticate(t, SC_ID_TO(2));
    read_all(t);
    sc_build(t, &layout);
    read_all(t);
    sc_send(t, sc_with_wrong_byte(sc_verify(t), 1));
    read_all(t);
    sc_present_pin(t);
    read_all(t);
    sc_lock_pin(t);
    sc_authenticate(t, SC_ID_TO(0xC));
    read_all(t);
    sc_reset(t, RESET_COLD);
    read_all(t);
}

static const struct test_case cases[] = {
    {"sc-6.26-1", "The four items", "四种卡片数据",
     N_("GET CARDDATA gives the PIN's tries left, a card number that never changes, the free "
        "bytes, and the state in the low half."),
     IN_NEW_DF(give_each_item)},
    EACH_REASON("sc-6.26-2", SC_GET_CARD_DATA),
    EACH_PARAMETER("sc-6.26-3", SC_GET_CARD_DATA),
};

SC_GROUP(sc_get_card_data_cases, "6.26", "GET CARDDATA", "commands");
