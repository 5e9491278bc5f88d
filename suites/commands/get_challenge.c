/* Part 6, 5.4.3.5; part 4, 5.4.5. */
#include "clauses.h"
#include "sweep.h"

#include <string.h>

static void gives_eight_fresh_bytes(struct terminal *t)
{
    struct command command = get_challenge();
    struct response last = {0};
    FOR_EACH_DF (df, ALL_DFS) {
        enter_df(t, df);
        for (int i = 0; i < 2; i++) {
            struct response response = expect_success(t, command);
            expect_answer(t, response.length == CHALLENGE_LENGTH, &command, _("8 bytes"),
                          &response);
            expect_answer(t, memcmp(response.data, last.data, CHALLENGE_LENGTH) != 0, &command,
                          _("other bytes than the last time"), &response);
            last = response;
        }
    }
}

static const struct test_case cases[] = {
    {"5.4.3.5-1", "A challenge of 8 bytes", "获取 8 字节随机数",
     N_("GET CHALLENGE with Le 08 gives 8 new bytes and 9000, under each DF."),
     .run = gives_eight_fresh_bytes},
    {"5.4.3.5-2", "A challenge with Le 00", "取随机数时 Le 为 00",
     N_("GET CHALLENGE with Le 00 gives 6700 and no data."),
     SWEEP(SW_WRONG_LENGTH, PART(OP_GET_CHALLENGE, DDF1, LE, "00"))},
    {"5.4.3.5-3", "A challenge with Le 04", "取随机数时 Le 为 04",
     N_("GET CHALLENGE with Le 04 gives 6700 and no data."),
     SWEEP(SW_WRONG_LENGTH, PART(OP_GET_CHALLENGE, DDF1, LE, "04"))},
};

CLAUSE(get_challenge_cases, "5.4.3.5", "GET CHALLENGE", "commands", cases);
