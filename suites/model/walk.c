#include "walk.h"

#include "flows.h"

unsigned pick_from(struct walk *walk, unsigned set)
{
    unsigned member = next_member(set, 0);
    for (unsigned skipped = pick_below(walk, (size_t)__builtin_popcount(set)); skipped > 0;
         skipped--)
        member = next_member(set, member + 1);
    return member;
}

/* A reader that swallows resets still serves every other move. */
static void reset(struct terminal *t, enum verb verb)
{
    if (verb == RESET_WARMLY && reset_arrives(t, RESET_WARM))
        warm_reset(t);
    else
        start_afresh(t);
}

/* The model lets a card refuse a key that it has never taken, but to go on would spend tries. */
static void stop_if_key_is_wrong(struct terminal *t, const struct command *command,
                                 const struct response *response)
{
    if (response->sw == SW_MAC_WRONG && command->protection != UNPROTECTED && !command->twist &&
        !command->wrong_byte && command->challenge == FRESH_CHALLENGE)
        reject_answer(t, command, _("9000 (success), if the profile has this key right"), response);
}

status_word make_move(struct terminal *t, struct move move)
{
    if (stopped(t) || !move_is_safe(t, knowledge_of(t), move))
        return 0;
    if (move.verb == CYCLE_POWER || move.verb == RESET_WARMLY) {
        reset(t, move.verb);
        return SW_OK;
    }
    struct command command = command_for(t, knowledge_of(t), move, true);
    bool is_right_key = command.protection == WITH_CRYPTOGRAM && move.flaw == NO_FLAW;
    if (is_right_key && key_is_in_doubt(t, command.key, command.version)) {
        authenticate_with_version(t, command.key, command.version);
        return stopped(t) ? 0 : SW_OK;
    }
    struct response response = send_under_test(t, command);
    trial_of(t)->checks++;
    stop_if_key_is_wrong(t, &command, &response);
    if (move.verb == ASK_PROOF && move.flaw == NO_FLAW && response.sw == SW_OK)
        expect_answer(t, cryptogram_agrees(t, &command, &response), &command,
                      _("the 8-byte cryptogram that IRK_DDF1 gives"), &response);
    return response.sw;
}

status_word step(struct walk *walk, struct move move)
{
    if (stopped(walk->t) || !move_is_safe(walk->t, knowledge_of(walk->t), move))
        return 0;
    if (move.flaw == WRONG_SEAL)
        move.byte = (uint8_t)(1 + pick_below(walk, seal_length(move.verb)));
    return walk_add(walk, &move) ? make_move(walk->t, move) : 0;
}

void begin_stage(struct walk *walk)
{
    walk_mark_stage(walk);
    step(walk, MOVE(GO_BY_FID, NO_FLAW, MF));
}

bool begin_stage_if_due(struct walk *walk)
{
    enum { STEPS_IN_A_STAGE = 100 };
    bool is_due = walk->stage_count == 0 ||
                  walk->count - walk->stages[walk->stage_count - 1] > STEPS_IN_A_STAGE;
    if (is_due)
        begin_stage(walk);
    return is_due;
}
