/* Cases that the model alone judges. docs/smartcos.md has the method. */
#include "groups.h"
#include "routes.h"

#define WALK(route) .harm = TAKES_ROOM, .walks = true, .run_row = sc_run_walks, .row = &(route)

static const struct test_case cases[] = {
    {"model-pairs", "Each command after each other", "任意两条命令相继执行",
     N_("Each command gives what the model allows directly after each other."),
     WALK(sc_pairs_route)},
    {"model-side-effects", "No command has side effects", "命令没有额外影响",
     N_("Each command, right or wrong in one way, leaves the state, the PIN, the current file and "
        "the account as the model says."),
     WALK(sc_side_effects_route)},
    {"model-mixture", "Any command in any state", "任意状态下的任意命令",
     N_("Commands, failures, selections and resets in a random order give what the model allows."),
     WALK(sc_mixed_route)},
    {"model-money", "The money adds up", "金额始终相符",
     N_("Over any mix of loads, purchases and failures, the balance, totals, counters, log and "
        "proofs agree."),
     WALK(sc_money_route)},
};

CLAUSE(sc_model_cases, "model", N_("The model of the manual"), "model", cases);
