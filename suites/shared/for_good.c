#include "for_good.h"

void lock_for_good(struct terminal *t, enum df df, enum ef file, key_set rights)
{
    enter_df(t, df);
    if (file != NO_EF)
        require_success(t, select_ef(file));
    authenticate_with_all(t, rights);
    authenticate(t, dfs[df].lock_key);
    expect_success(t, with_twist(application_block(BLOCK_FOR_GOOD), "for good"));
}

struct command with_challenge_if_given(struct command command, const char *twist)
{
    command.challenge = CHALLENGE_IF_GIVEN;
    return with_twist(command, twist);
}

void expect_commands_refused(struct terminal *t, status_word sw, const char *when)
{
    static const struct record mark = {1, {MARK_IN_USE}};
    const struct command commands[] = {
        read_binary(0, 1),
        read_record(1),
        update_binary(0, mark.bytes, mark.length),
        update_binary_with_mac(0, mark.bytes, mark.length),
        update_record(1, &mark),
        write_record(1),
        erase_record(1),
        fresh_internal_authentication(t, FIRST_KEY_VERSION),
        application_block(BLOCK_TEMPORARILY),
        application_block(BLOCK_FOR_GOOD),
        application_unblock(),
        select_ef(DF03_EF05),
        with_p1(select_ef(DF03_ED01), SELECT_EF_BY_FID),
        select_df_by_name(DF03),
    };
    for (size_t i = 0; i < COUNT_OF(commands); i++)
        expect_refusal(t, with_challenge_if_given(commands[i], when), sw);
}
