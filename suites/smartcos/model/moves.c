#include "moves.h"

static struct sc_command with_flaw(struct terminal *t, struct sc_command command, enum sc_flaw flaw)
{
    size_t secret = sc_secret_length(&command);
    unsigned bit = 1U << sc_random_below(t, 8);
    switch (flaw) {
    case SC_WRONG_SECRET:
        return sc_with_wrong_byte(command, secret ? 1 + sc_random_below(t, secret) : 0);
    case SC_STALE:
        sc_send(t, sc_get_card_data(SC_STATE));
        return sc_with_old_challenge(command);
    case SC_WRONG_P1:
        return sc_with_p1(command, command.apdu.p1 ^ (bit | 0x40));
    case SC_WRONG_P2:
        return sc_with_p2(command, command.apdu.p2 ^ (bit | 0x40));
    case SC_WRONG_LENGTH:
        return command.apdu.le ? sc_with_le(command, command.apdu.le + 0x21)
                               : sc_with_lc(command, SC_MOST_DATA + 1);
    case SC_WRONG_CLASS:
        command.apdu.cla ^= 0x10;
        return command;
    case SC_NO_SFI:
        return sc_is_file_command(sc_op_of(&command.apdu)) ? sc_without_sfi(command) : command;
    case SC_UNFETCHED:
        return sc_left_waiting(command);
    default:
        return command;
    }
}

/* Nothing but the PIN may lock, as only that can be undone. */
static bool can_take_a_failure(const struct terminal *t)
{
    const struct sc_world *world = sc_world(t);
    for (const struct sc_key *key = world->keys; key < world->keys + world->key_count; key++)
        if (key->directory == world->session.directory && key->type != SC_PIN &&
            key->tries.least < 3)
            return false;
    return sc_here(world)->wrong_macs < 2;
}

/* Returns whether it was sent. */
static bool send_subject(struct terminal *t, const struct sc_subject *subject, enum sc_flaw flaw)
{
    bool is_in_mf = sc_world(t)->session.directory == SC_MF;
    bool is_spoilt = flaw >= SC_WRONG_SECRET && flaw <= SC_WRONG_CLASS;
    if ((subject->is_final && (!is_spoilt || subject->op != SC_CREATE_FILE || is_in_mf)) ||
        (is_spoilt && !can_take_a_failure(t)))
        return false;
    struct sc_command command = with_flaw(t, subject->make(t), flaw);
    /* The MF serves other cases, and must keep its keys and counters. */

    if (is_in_mf && (sc_secret_length(&command) > 0 || subject->op == SC_WRITE_KEY) &&
        (subject->op != SC_VERIFY || is_spoilt))
        return false;
    return (is_spoilt ? sc_try_if_wrong : sc_try_if_judged)(t, command);
}

/* Small ones, ones that carry far, and ones at the edge of what there is room or money for. */
static uint32_t pick_amount(struct terminal *t, uint32_t edge)
{
    uint32_t kind = sc_random_below(t, 8);
    uint32_t amount = kind == 0   ? edge
                      : kind == 1 ? edge + 1
                                  : sc_random_below(t, (uint64_t)1 << (4 * kind - 3));
    return amount ? amount : 1;
}

static struct sc_amounts pick_amounts(struct terminal *t, enum sc_kind kind)
{
    struct sc_account account = sc_account(t);
    uint32_t room = sc_random_below(t, 2) ? UINT32_MAX : INT32_MAX;
    if (kind == SC_LOAD)
        return SC_AMOUNTS(pick_amount(t, room - account.balance));
    struct sc_amounts amounts = SC_AMOUNTS(pick_amount(t, account.balance));
    for (size_t i = 1; i < COUNT_OF(amounts.of); i++) {
        bool wraps = sc_random_below(t, 64) == 0;
        amounts.of[i] = wraps ? 0U - account.totals[i - 1] : sc_random_below(t, 1U << 20);
        amounts.of[i] *= wraps ? 1 : sc_random_below(t, 3);
    }
    return amounts;
}

static void send_under_cut(struct terminal *t, struct sc_command command)
{
    struct rig *rig = t->bench->rig;
    struct problem problem;
    struct response answer;
    if (!rig->tear || sc_stopped(t))
        return;
    unsigned step = 1 + sc_random_below(t, 2U << sc_random_below(t, 6));
    trace_remark(t->bench->channel->trace, _("a cut is armed %s"),
                 rig_describe(rig, false, step).text);
    if (!rig->tear(rig, step, &problem))
        trial_error(t->trial, "%s", problem.text);
    if (!sc_send_under_cut(t, &command, &command.apdu, &answer))
        t->bench->channel->broken = true;
    sc_reset(t, RESET_COLD);
}

static void transact(struct terminal *t, enum sc_kind kind, enum sc_flaw flaw)
{
    if (!sc_try_if_judged(t, sc_initialize(t, kind, SC_ANY_ID, pick_amounts(t, kind))))
        return;
    struct sc_command command = with_flaw(t, sc_complete(t, kind), flaw);
    if (flaw == SC_CUT)
        send_under_cut(t, command);
    else
        sc_try_if_judged(t, command);
}

static void ask_proof_near_last(struct terminal *t, enum sc_kind kind, unsigned offset)
{
    sc_try_if_judged(t, sc_get_proof(t, kind, sc_last_counter(t, kind) + offset - 1));
}

static void look_at_money(struct terminal *t)
{
    sc_look_at_account(t);
    for (enum sc_kind kind = 0; kind < SC_KINDS; kind++) {
        sc_try_if_judged(t, sc_initialize(t, kind, SC_ANY_ID, SC_AMOUNTS(kind == SC_LOAD, 1)));
        ask_proof_near_last(t, kind, 1);
    }
}

static void search(struct terminal *t)
{
    struct sc_file file = sc_file(t, SC_CURRENT);
    if (file.start == SC_UNTRACKED || !sc_has_records(&file) || file.records == 0)
        return;
    struct sc_record record =
        sc_record_at(sc_world(t), &file, 1 + sc_random_below(t, file.records));
    sc_try_if_judged(t, sc_read_record(t, SC_CURRENT, sc_random_below(t, SC_BY_NUMBER),
                                       record.cells[0] & 0xFF, record.length));
}

static void fail_to_authenticate(struct terminal *t)
{
    if (sc_world(t)->session.directory != SC_MF && can_take_a_failure(t))
        sc_try(t, sc_with_wrong_byte(sc_external_authentication(t, SC_MASTER_ID), 1));
}

/* So that a command shows if it fills a counter or grants the PIN. */
static void lower_counters(struct terminal *t, uint16_t application, bool keeps_pin)
{
    if (!keeps_pin)
        sc_enter(t, application);
    if (sc_world(t)->session.directory == SC_MF)
        return;
    sc_try(t, sc_with_wrong_byte(sc_verify(t), 1));
    if (sc_key(t, SC_EXTERNAL_KEY, SC_MASTER_ID).tries.least == 0xF)
        fail_to_authenticate(t);
    sc_try(t, sc_external_authentication(t, SC_ID_TO(1)));
}

static void move_about(struct terminal *t, uint16_t application, struct sc_move move)
{
    static const unsigned keys[] = {SC_MASTER_ID, SC_ID_TO(1), SC_ID_TO(2), SC_ID_TO(4)};
    unsigned key = keys[move.seed % COUNT_OF(keys)];
    if (move.verb == SC_GO_HOME)
        sc_go_home(t, application);
    else if (move.verb == SC_GO_TO_MF || move.verb == SC_GO_TO_DF)
        sc_try(t, sc_select_directory(move.verb == SC_GO_TO_MF ? SC_MF_FID : application));
    else if (move.verb == SC_CYCLE_POWER || move.verb == SC_RESET_WARMLY)
        sc_reset(t, move.verb == SC_CYCLE_POWER ? RESET_COLD : RESET_WARM);
    else if (move.verb == SC_OPEN_FILE)
        sc_try_if_judged(t, sc_select_ef(sc_file(t, 1U + move.seed % SC_LOG_SFI).fid));
    else if (sc_key_here(sc_world(t), SC_EXTERNAL_KEY, key))
        sc_try(t, sc_external_authentication(t, key));
}

bool sc_make_move(struct terminal *t, uint16_t application, struct sc_move move)
{
    if (sc_stopped(t))
        return false;
    prng_seed(&t->prng, move.seed, "move");
    sc_begin_test(t);
    if (move.verb >= SC_FIRST_SUBJECT)
        return send_subject(t, &sc_subjects[move.verb - SC_FIRST_SUBJECT], move.flaw);
    if (move.verb >= SC_DO_LOAD)
        transact(t, move.verb == SC_DO_LOAD ? SC_LOAD : SC_PURCHASE, move.flaw);
    else if (move.verb == SC_ASK_OLD_PROOF)
        ask_proof_near_last(t, move.seed % SC_KINDS, sc_random_below(t, 3));
    else if (move.verb == SC_LOWER_COUNTERS)
        lower_counters(t, application, move.flaw == SC_NO_FLAW);
    else if (move.verb == SC_TEST_COUNTER)
        fail_to_authenticate(t);
    else if (move.verb == SC_LOOK_AT_MONEY)
        look_at_money(t);
    else if (move.verb == SC_LOOK)
        sc_look(t);
    else if (move.verb == SC_GLANCE)
        sc_glance(t);
    else if (move.verb == SC_SEARCH)
        search(t);
    else
        move_about(t, application, move);
    return true;
}
