/* Cases that the model alone judges. docs/model.md has the method. */
#include "clauses.h"
#include "routes.h"

#define WALK(route) ALL_KEYS, .walks = true, .run_row = run_walks, .row = &(route)

static const struct test_case cases[] = {
    {"model-pairs-open", "Each command after each other", "任意两条命令相继执行",
     N_("In an open application, each kind of command and outcome gives what the model allows "
        "directly after each other kind."),
     WALK(open_pairs_route)},
    {"model-pairs-locked", "Each command after each other, under a lock",
     "锁定后任意两条命令相继执行",
     N_("In a temporarily locked application, each kind of command and outcome gives what the "
        "model allows directly after each other kind."),
     WALK(locked_pairs_route)},
    {"model-side-effects", "No command has side effects", "命令没有额外影响",
     N_("Each command, right or wrong in one way, leaves the current files, the rights, the "
        "challenge, the tries and the data as the model says, in each DF."),
     WALK(side_effects_route)},
    {"model-crossings", "Nothing crosses to another DF", "切换目录后不遗留状态",
     N_("No right or current EF outlasts a reset or any way to select another DF, open or locked."),
     WALK(crossings_route)},
    {"model-orders", "Keys and files in any order", "以任意顺序使用密钥和文件",
     N_("Rights add up in any order and give no further one, each file can follow each other, and "
        "a write outlasts a reset that comes right after it."),
     WALK(orders_route)},
    {"model-try-counters", "Each key counts its own tries", "各密钥独立计数",
     N_("No authentication with one key, reset or lock changes the tries of another key."),
     WALK(try_counters_route)},
    {"model-mac-counters", "Each application counts its own wrong MACs", "各应用独立统计 MAC 错误",
     N_("No command without a MAC, and none in another application, changes an application's count "
        "of wrong MACs."),
     WALK(mac_counters_route)},
};

CLAUSE(model_cases, "model", N_("The model of the standard"), "model", cases);
