/* Part 6, 5.4.3.6; part 4, 5.4.6. */
#include "clauses.h"
#include "key_versions.h"
#include "sweep.h"

static void card_proves_itself(struct terminal *t)
{
    enum { ROUNDS = 8 };
    enter_df(t, DDF1);
    for (int round = 0; round < ROUNDS; round++)
        expect_internal_authentication(t, FIRST_KEY_VERSION);
}

static void versions_are_told_apart(struct terminal *t)
{
    size_t versions = 0;
    enter_df(t, DDF1);
    for (unsigned version = 0; version <= UINT8_MAX; version++) {
        if (keyring_has(keys_of(t), IRK_DDF1, (uint8_t)version)) {
            expect_internal_authentication(t, (uint8_t)version);
            versions++;
        }
    }
    if (versions == 1)
        trial_note(
            trial_of(t),
            _("The profile has only version 01 of IRK_DDF1, so no other version was seen to work"));

    struct command command = with_version_byte(fresh_internal_authentication(t, FIRST_KEY_VERSION),
                                               unknown_version(t, IRK_DDF1));
    command = with_twist(command, _("with a version byte that no key has"));
    struct response response = send_command(t, command);
    expect_answer(t, !cryptogram_agrees(t, &command, &response), &command,
                  _("anything but the cryptogram of version 01"), &response);
}

static const struct test_case cases[] = {
    {"5.4.3.6-1", "The card proves itself", "内部认证结果正确",
     N_("INTERNAL AUTHENTICATION gives the cryptogram of IRK_DDF1 and 9000."), KEY(IRK_DDF1),
     .run = card_proves_itself},
    {"5.4.3.6-2", "Internal authentication with a wrong Lc", "内部认证的 Lc 错误",
     N_("With an Lc other than 11, INTERNAL AUTHENTICATION gives 6700 and no data."),
     SWEEP(SW_WRONG_LENGTH, PART(OP_INTERNAL_AUTHENTICATION, DDF1, LC, "00 08 10 12"))},
    {"5.4.3.6-3", "Key versions in internal authentication", "内部认证的密钥版本",
     N_("Each key version in the profile works, and the version byte FF does not give the "
        "cryptogram of version 01."),
     KEY(IRK_DDF1), .run = versions_are_told_apart},
};

CLAUSE(internal_authentication_cases, "5.4.3.6", "INTERNAL AUTHENTICATION", "commands", cases);
