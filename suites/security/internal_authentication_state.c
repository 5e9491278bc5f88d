/* Part 6, 5.4.4.1. */
#include "clauses.h"
#include "key_versions.h"
#include "rights.h"

enum { ATTEMPTS = 4 };

/* One that works, and three that do not. Their answers are for other cases to judge. */
static const char *attempt_internal_authentication(struct terminal *t, int attempt)
{
    struct command right = fresh_internal_authentication(t, FIRST_KEY_VERSION);
    const struct command commands[ATTEMPTS] = {
        right, with_lc(right, AUTHENTICATION_LC - 1), with_p1(right, 1),
        with_version_byte(right, unknown_version(t, IRK_DDF1))};
    send_command(t, commands[attempt]);
    return attempt == 0 ? _("after an internal authentication")
                        : _("after a failed internal authentication");
}

static void works_everywhere(struct terminal *t)
{
    FOR_EACH_DF (df, ALL_DFS) {
        enter_df(t, df);
        expect_internal_authentication(t, FIRST_KEY_VERSION);
        FOR_EACH_EF (file, dfs[df].files) {
            enter_ef(t, file);
            expect_internal_authentication(t, FIRST_KEY_VERSION);
        }
    }
}

/* The right is taken afterwards, so that only the path is judged here. */
static void keeps_the_path(struct terminal *t)
{
    FOR_EACH_DF (df, DFS_WITH_FILES) {
        struct image image = *contents_of(t, dfs[df].guarded_file);
        for (int attempt = 0; attempt < ATTEMPTS; attempt++) {
            enter_df(t, df);
            open_ef(t, image.file, dfs[df].read_key);
            const char *when = attempt_internal_authentication(t, attempt);
            judge_flows(t, true);
            authenticate(t, dfs[df].read_key);
            expect_data(t, with_twist(read_record(1), when), image.records[0].bytes,
                        image.records[0].length);
            require_success(t, with_twist(select_ef(image.file), when));
            expect_data(t, with_twist(read_record(1), when), image.records[0].bytes,
                        image.records[0].length);
            judge_flows(t, false);
        }
    }
}

static void keeps_the_rights(struct terminal *t)
{
    FOR_EACH_DF (df, DFS_WITH_FILES) {
        struct right_probes probes = right_probes_for(t, df);
        for (int held = 0; held <= 1; held++) {
            start_afresh(t);
            enter_df(t, df);
            authenticate_with_all(t, held ? probes.keys : 0);
            for (int attempt = 0; attempt < ATTEMPTS; attempt++)
                expect_rights(t, &probes, held, attempt_internal_authentication(t, attempt));
        }
    }
}

static const struct test_case cases[] = {
    {"5.4.4.1-1", "Internal authentication works everywhere", "任意路径下可内部认证",
     N_("INTERNAL AUTHENTICATION gives the right cryptogram under each DF, and with each EF "
        "current."),
     KEY(IRK_DDF1), .run = works_everywhere},
    {"5.4.4.1-2", "Internal authentication keeps the path", "内部认证不改变当前路径",
     N_("The current DF and EF are the same after an internal authentication, whether it worked or "
        "not."),
     READ_KEYS, .run = keeps_the_path},
    {"5.4.4.1-3", "Internal authentication keeps the rights", "内部认证不改变安全状态",
     N_("An internal authentication, whether it worked or not, neither grants a right nor ends "
        "one."),
     PROBE_KEYS, .run = keeps_the_rights},
};

CLAUSE(internal_authentication_state, "5.4.4.1", N_("Internal authentication and the card's state"),
       "security", cases);
