/* The manual, 3.1. */
#include "groups.h"
#include "probes.h"

enum { PIN_STATE = 0xD };

/* Each file is open in one state alone, and the last to the PIN alone. */
#define ONLY_IN(state, sfi) \
    ROW(SC_BINARY, sfi, .read = SC_RIGHT(state, state), .write = SC_RIGHT(state, state), .size = 1)

static const struct sc_layout layout = {
    .keys = {SC_KEY_TO(0),
             SC_KEY_TO(2),
             SC_KEY_TO(0xF),
             {SC_INTERNAL_KEY, 1, .next_state = 7},
             {SC_PIN, 1, .next_state = PIN_STATE}},
    .files = {ONLY_IN(0, 1),
              ONLY_IN(2, 2),
              ONLY_IN(PIN_STATE, 3),
              ONLY_IN(0xF, 4),
              {SC_BINARY, 5, .pin_form = SC_BOTH_OR_PIN, .read = SC_NEVER, .write = SC_NEVER,
               .size = 1}},
};

static void see_state(struct terminal *t)
{
    sc_expect_success(t, sc_get_card_data(SC_STATE));
    sc_try_each_file(t);
}

static void step_to(struct terminal *t, struct sc_command command)
{
    sc_try(t, command);
    see_state(t);
}

/* 2 and the PIN's state would make another, if they were ORed. */
static void go_up_and_down(struct terminal *t, unsigned key_to_0)
{
    step_to(t, sc_with_wrong_byte(sc_verify(t), 1));
    step_to(t, sc_external_authentication(t, SC_ID_TO(2)));
    step_to(t, sc_verify(t));
    step_to(t, sc_external_authentication(t, SC_ID_TO(2)));
    step_to(t, sc_external_authentication(t, SC_ID_TO(0xF)));
    step_to(t, sc_verify(t));
    step_to(t, sc_external_authentication(t, key_to_0));
}

static void change_in_df(struct terminal *t)
{
    sc_build(t, &layout);
    go_up_and_down(t, SC_ID_TO(0));
}

static void change_in_mf(struct terminal *t)
{
    sc_have_mf(t);
    go_up_and_down(t, SC_MASTER_ID);
}

static void hold_pin_in_state_2(struct terminal *t)
{
    sc_present_pin(t);
    sc_authenticate(t, SC_ID_TO(2));
}

static void leave_alone(struct terminal *t, unsigned sfi, unsigned internal_id)
{
    hold_pin_in_state_2(t);
    step_to(t, sc_select_ef(sc_file(t, sfi).fid));
    step_to(t, sc_select_ef(sc_new_fid(t)));
    step_to(t, sc_select_directory(sc_new_fid(t)));
    step_to(t, sc_select_name(sc_new_name(t, 7)));
    step_to(t, sc_with_wrong_byte(sc_external_authentication(t, SC_ID_TO(0xF)), 1));
    step_to(t, sc_with_old_challenge(sc_external_authentication(t, SC_ID_TO(0xF))));
    step_to(t, sc_internal_authentication(t, internal_id));

    sc_authenticate(t, SC_ID_TO(0xF));
}

static void stay(struct terminal *t)
{
    sc_build(t, &layout);
    leave_alone(t, 1, 1);
    sc_have_mf(t);
    leave_alone(t, SC_MF_STATE_SFI, SC_MF_INTERNAL_ID);
}

static void end_on_leaving(struct terminal *t)
{
    sc_have_mf(t);
    uint16_t fids[] = {sc_build(t, &layout), 0};
    fids[1] = sc_build(t, &layout);
    const struct sc_command ways[] = {
        sc_select_directory(SC_MF_FID), sc_select_name(sc_mf_name),
        sc_select_directory(fids[1]),   sc_select_name(sc_name_of(t, fids[1])),
        sc_select_directory(fids[0]),   sc_select_name(sc_name_of(t, fids[0]))};
    for (size_t i = 0; i < COUNT_OF(ways); i++) {
        sc_enter(t, fids[0]);
        hold_pin_in_state_2(t);
        step_to(t, ways[i]);
        step_to(t, sc_select_name(sc_name_of(t, fids[0])));
    }
    for (enum reset_kind kind = RESET_COLD; kind <= RESET_WARM; kind++) {
        sc_have_mf(t);
        hold_pin_in_state_2(t);
        sc_reset(t, kind);
        see_state(t);
        sc_enter(t, fids[0]);
        hold_pin_in_state_2(t);
        sc_reset(t, kind);
        see_state(t);
        step_to(t, sc_select_directory(fids[0]));
    }
}

static void keep_apart(struct terminal *t)
{
    uint16_t fid = sc_build(t, &layout);
    sc_have_mf(t);
    hold_pin_in_state_2(t);
    step_to(t, sc_select_directory(fid));
    step_to(t, sc_verify(t));
    step_to(t, sc_external_authentication(t, SC_ID_TO(0xF)));
    step_to(t, sc_select_directory(SC_MF_FID));
    sc_reset(t, RESET_COLD);
    sc_enter(t, fid);
    hold_pin_in_state_2(t);
    step_to(t, sc_select_directory(SC_MF_FID));
}

static const struct test_case cases[] = {
    {"sc-3.1-1", "The state of a DF", "DF 的安全状态",
     N_("VERIFY and EXTERNAL AUTHENTICATION set the state to the key's next state, up or down, and "
        "the PIN stays held."),
     IN_NEW_DF(change_in_df)},
    {"sc-3.1-2", "The state of the MF", "MF 的安全状态",
     N_("VERIFY and EXTERNAL AUTHENTICATION set the state to the key's next state, up or down, and "
        "the PIN stays held."),
     IN_NEW_DF(change_in_mf)},
    {"sc-3.1-3", "What leaves the state alone", "不改变安全状态的命令",
     N_("Selecting an EF, a failed SELECT, a failed external authentication and an internal one "
        "change neither the state nor the PIN."),
     IN_NEW_DF(stay)},
    {"sc-3.1-4", "Leaving a DF, and a reset", "退出 DF 和复位",
     N_("Each way out of a DF clears its state and PIN, and a reset clears those of the MF too."),
     IN_NEW_DF(end_on_leaving)},
    {"sc-3.1-5", "The MF and a DF have a state each", "MF 与 DF 的状态相互独立",
     N_("Neither directory's state counts in the other, or is changed from there."),
     IN_NEW_DF(keep_apart)},
};

SC_GROUP(sc_state_cases, "3.1", N_("The state"), "security");
