/* Part 6, 5.4.3.4; part 4, 5.4.4. */
#include "clauses.h"
#include "key_versions.h"
#include "misuse.h"
#include "renewal.h"
#include "rights.h"
#include "sweep.h"

enum {
    TRIES = 15, /* or one more: the 16th failure may itself be the one that gives 6983 */
};

static struct command right_command(const struct terminal *t, enum key key)
{
    return external_authentication(keys_of(t), key, FIRST_KEY_VERSION);
}

/* Only CARD BLOCK shows the right of BK_MF, so that is for 5.4.3.3-3 to look at. */
static struct scene witness_of(struct terminal *t, enum key key)
{
    return key == BK_MF ? (struct scene){NO_OPERATION, MF, .file = NO_EF} : scene_for_key(t, key);
}

static void expect_nothing_granted(struct terminal *t, const struct scene *witness,
                                   const char *when)
{
    if (witness->operation != NO_OPERATION)
        expect_no_right_of(t, witness, when);
}

/* Leaves the card in the key's DF with no right, and the key's counter full. */
static void start_with_full_counter(struct terminal *t, enum key key)
{
    if (!(knowledge_of(t)->full_counters & KEY(key))) {
        reenter_df(t, key_home(key));
        authenticate(t, key);
    }
    start_afresh(t);
    enter_df(t, key_home(key));
}

static void expect_key_works(struct terminal *t, enum key key, uint8_t version)
{
    struct command command = external_authentication(keys_of(t), key, version);
    struct response response = {.sw = ledger_of(t)->keys[key].rejections[version]};
    enter_df(t, key_home(key));
    if (!response.sw) /* a key that an earlier case saw refused is not tried again */
        response = try_key(t, key, version);
    expect_answer(t, response.sw == SW_OK && response.length == 0, &command,
                  _("9000 (success), if the profile has this key right"), &response);
    if (key == dfs[key_home(key)].read_key)
        expect_read_right(t, key_home(key), true, _("after authenticating"));
}

static void each_key_works(struct terminal *t)
{
    FOR_EACH_KEY (key, RIGHT_KEYS)
        expect_key_works(t, key, FIRST_KEY_VERSION);
}

static void expect_challenge_missed(struct terminal *t, enum key key, const struct scene *witness,
                                    const char *twist)
{
    expect_refusal(t, with_twist(with_old_challenge(right_command(t, key)), twist),
                   SW_NO_CHALLENGE);
    expect_nothing_granted(t, witness, _("after the refusal"));
}

static void key_needs_challenge(struct terminal *t, enum key key)
{
    struct scene witness = witness_of(t, key);
    key_set others = dfs[witness.df].keys & RIGHT_KEYS & ~KEY(key);
    start_with_full_counter(t, key);
    require_success(t, get_challenge());
    power_cycle(t);
    if (witness.df != MF)
        enter_df(t, witness.df);
    expect_challenge_missed(t, key, &witness, _("with a challenge from before a reset"));

    authenticate(t, others ? next_member(others, 0) : key);
    expect_challenge_missed(t, key, &witness,
                            _("with a challenge that another authentication used"));

    if (send_command(t, with_wrong_byte(right_command(t, key), 1)).sw != SW_OK)
        expect_challenge_missed(t, key, &witness,
                                _("with a challenge that a failed authentication used"));

    authenticate(t, key);
    expect_refusal(t,
                   with_twist(with_old_challenge(right_command(t, key)),
                              _("sent again with the same challenge")),
                   SW_NO_CHALLENGE);
    authenticate(t, key); /* a refusal may have cost a try */
}

static void needs_challenge(struct terminal *t)
{
    FOR_EACH_KEY (key, RIGHT_KEYS)
        key_needs_challenge(t, key);
}

/* Only high key numbers: a card may keep keys of its own under the low ones, and lose a try. */
static void unknown_key_is_not_found(struct terminal *t)
{
    enum { HIGH_NUMBER = 0x08 };
    struct scene scene = scene_set(t, OP_EXTERNAL_AUTHENTICATION, DF01);
    const uint8_t starts[] = {KEY_ID_LOCAL | KEY_ID_NUMBER, KEY_ID_NUMBER,
                              scene.command.apdu.p2 | HIGH_NUMBER};
    for (size_t i = 0; i < COUNT_OF(starts); i++) {
        uint8_t id = unused_key_id(t, starts[i]);
        if (id_is_unused(t, id))
            try_instead(t, &scene,
                        with_twist(with_p2(scene.command, id),
                                   phrase_of(_("under the id %02X, which no key has"), id).text),
                        (struct refusal){SW_NO_KEY, 0});
    }
}

/* Returns x of 63Cx. */
static unsigned expect_failure_of(struct terminal *t, struct command right, size_t wrong_byte)
{
    struct command command = with_wrong_byte(right, wrong_byte);
    struct response response = send_command(t, command);
    expect_answer(t, sw_counts_tries(response.sw) && response.length == 0, &command,
                  _("63Cx (authentication failed)"), &response);
    return response.sw & 0x0FU;
}

static unsigned expect_failed_try(struct terminal *t, enum key key, size_t wrong_byte)
{
    return expect_failure_of(t, right_command(t, key), wrong_byte);
}

static void expect_tries_left(struct terminal *t, unsigned left, unsigned expected,
                              const char *step)
{
    expect_that(t, left == expected, step,
                sw_describe((status_word)(SW_TRIES_LEFT + expected)).text,
                sw_describe((status_word)(SW_TRIES_LEFT + left)).text);
}

static void wrong_cryptogram_counts_down(struct terminal *t)
{
    FOR_EACH_KEY (key, RIGHT_KEYS) {
        struct scene witness = witness_of(t, key);
        start_with_full_counter(t, key);
        unsigned full = expect_failed_try(t, key, 1);
        expect_nothing_granted(t, &witness, _("after a failed authentication"));
        for (unsigned byte = 2; byte <= CRYPTOGRAM_LENGTH; byte++) {
            expect_tries_left(t, expect_failed_try(t, key, byte), full + 1 - byte,
                              phrase_of(_("wrong cryptogram %u in a row"), byte).text);
            expect_nothing_granted(t, &witness, _("after a failed authentication"));
        }
        authenticate(t, key);
        expect_tries_left(t, expect_failure_of(t, with_bytes_swapped(right_command(t, key)), 1),
                          full, _("a wrong cryptogram after a right one"));
        authenticate(t, key);
    }
}

/* Returns the number of the first attempt that does not give 63Cx, whose answer is in `last`. */
static unsigned use_up_tries(struct terminal *t, struct command wrong, struct response *last)
{
    unsigned left = expect_failed_try(t, wrong.key, 1);
    for (unsigned attempt = 2;; attempt++) {
        if (attempt == TRIES / 2) { /* the count is lasting */
            power_cycle(t);
            enter_df(t, key_home(wrong.key));
        }
        *last = send_command(t, with_wrong_byte(wrong, attempt % CRYPTOGRAM_LENGTH + 1));
        if (!sw_counts_tries(last->sw) || left == 0)
            return attempt;
        expect_tries_left(t, last->sw & 0x0FU, --left,
                          phrase_of(_("wrong cryptogram %u in a row"), attempt).text);
    }
}

/* The right authentication first shows that no key which was locked before has locked this one. */
static void burn(struct terminal *t, enum key key)
{
    struct response last;
    reenter_df(t, key_home(key));
    authenticate(t, key);
    start_afresh(t);
    enter_df(t, key_home(key));
    unsigned attempt = use_up_tries(t, right_command(t, key), &last);
    expect_that(t,
                refusal_matches((struct refusal){SW_KEY_LOCKED, 0}, &last) &&
                    (attempt == TRIES + 1 || attempt == TRIES + 2),
                phrase_of(_("wrong cryptograms in a row for %s"), key_name(key)).text,
                _("6983 (the key is locked) at attempt 16 or 17"),
                phrase_of(_("%s at attempt %u"), describe_answer(&last).text, attempt).text);
    note_reading(t, _("A key gives 6983 at the %uth wrong cryptogram in a row"), attempt);
}

static void expect_last_try_works(struct terminal *t, enum key key)
{
    reenter_df(t, key_home(key));
    authenticate(t, key);
    for (unsigned left = expect_failed_try(t, key, 1); left > 1 && !stopped(t);)
        expect_tries_left(t, expect_failed_try(t, key, 1), --left, _("wrong cryptograms in a row"));
    expect_success(t, with_twist(right_command(t, key), _("at its last try")));
}

static void expect_key_stays_locked(struct terminal *t, enum key key, const struct scene *witness)
{
    for (int resets = 0; resets <= 1; resets++) {
        if (resets) {
            power_cycle(t);
            enter_df(t, witness->df);
        }
        expect_refusal(t, with_twist(right_command(t, key), _("right, but after its last try")),
                       SW_KEY_LOCKED);
        expect_nothing_granted(t, witness, _("whose key is locked"));
    }
    if (!(KEY(key) & WRITE_KEYS))
        return;
    expect_unchanged(t, witness->file);
    authenticate(t, dfs[witness->df].read_key);
    expect_refusal(t, with_twist(right_command(t, key), _("right, but after its last try")),
                   SW_KEY_LOCKED);
    expect_read_right(t, witness->df, true, _("after the refusal"));
}

/* The cases that come after this one on a single card lock DF01 and DF02 by their lock keys alone,
 * use all keys of DF03, and block the card. */
#define SPARE_KEYS (RECORD_KEYS & RIGHT_KEYS)

/* The read keys go last, as they show that nothing was written. A key that is locked already
 * cannot show that another locks it, so a second issue of the card takes them the other way round.
 */
static void keys_lock_after_their_tries(struct terminal *t)
{
    key_set keys = permit_of(t)->restorable ? RIGHT_KEYS : SPARE_KEYS;
    struct scene witnesses[KEY_COUNT];
    enum key order[KEY_COUNT];
    size_t count = 0;
    FOR_EACH_KEY (key, keys & ~(key_set)READ_KEYS)
        order[count++] = key;
    FOR_EACH_KEY (key, keys & READ_KEYS)
        order[count++] = key;
    for (size_t i = 0; i < count; i++)
        witnesses[i] = witness_of(t, order[i]);
    judge_flows(t, true);
    expect_last_try_works(t, UK2_DF02);
    for (size_t i = 0; i < count; i++) {
        burn(t, order[i]);
        expect_key_stays_locked(t, order[i], &witnesses[i]);
    }
    FOR_EACH_KEY (key, RIGHT_KEYS & ~keys) {
        reenter_df(t, key_home(key));
        authenticate(t, key);
    }
    if (!permit_of(t)->restorable)
        return;
    reissue_card(t);
    while (count > 0)
        burn(t, order[--count]);
}

static void expect_version_gives_right(struct terminal *t, enum key key, uint8_t version,
                                       const struct scene *witness)
{
    expect_key_works(t, key, version);
    if (witness->operation == NO_OPERATION || version == FIRST_KEY_VERSION)
        return;
    expect_right(t, witness, true, _("after authenticating"));
    if (witness->operation == OP_BLOCK)
        unlock_application(t, witness->df);
}

/* It may share the counter of version 01, or have its own. */
static void expect_version_counts_down(struct terminal *t, enum key key, uint8_t version)
{
    struct command right = external_authentication(keys_of(t), key, version);
    unsigned full = expect_failure_of(t, right, 1);
    for (unsigned byte = 2; byte <= CRYPTOGRAM_LENGTH; byte++)
        expect_tries_left(t, expect_failure_of(t, right, byte), full + 1 - byte,
                          phrase_of(_("wrong cryptogram %u in a row"), byte).text);
    authenticate_with_version(t, key, version);
}

static void expect_version_refused(struct terminal *t, enum key key, uint8_t version_byte,
                                   const struct scene *witness)
{
    struct phrase twist =
        phrase_of(_("with the cryptogram of version 01 and the version byte %02X"), version_byte);
    enter_df(t, key_home(key));
    expect_refusal(t,
                   with_twist(with_version_byte(right_command(t, key), version_byte), twist.text),
                   ANY_ERROR);
    expect_nothing_granted(t, witness, _("after the refusal"));
    authenticate(t, key);
}

static void versions_are_told_apart(struct terminal *t)
{
    bool has_others = false;
    FOR_EACH_KEY (key, RIGHT_KEYS) {
        bool has_versions = health_card_keys.keys[key].has_versions;
        struct scene witness = witness_of(t, key);
        for (unsigned version = 0; version <= UINT8_MAX; version++) {
            if (!keyring_has(keys_of(t), key, (uint8_t)version) ||
                (!has_versions && version == FIRST_KEY_VERSION))
                continue;
            expect_version_gives_right(t, key, (uint8_t)version, &witness);
            if (version == FIRST_KEY_VERSION)
                continue;
            authenticate(t, key); /* in case only that fills the counter */
            expect_version_counts_down(t, key, (uint8_t)version);
            has_others = true;
        }
        if (has_versions)
            expect_version_refused(t, key, unknown_version(t, key), &witness);
    }
    if (!has_others)
        trial_note(trial_of(t), _("The profile has only version 01 of these keys, so no other "
                                  "version was seen to work"));
}

#define EACH_KEY_AND_ITS_USE (RIGHT_KEYS | DATA_KEYS)

static const struct test_case cases[] = {
    {"5.4.3.4-1", "Each key authenticates", "各密钥的外部认证",
     N_("EXTERNAL AUTHENTICATION with the right cryptogram gives 9000, for each read, write and "
        "lock key."),
     RIGHT_KEYS, .run = each_key_works},
    {"5.4.3.4-2", "Authenticate without a challenge", "无随机数时外部认证",
     N_("After a reset, and once a challenge is used up, EXTERNAL AUTHENTICATION gives 6984 and no "
        "right."),
     EACH_KEY_AND_ITS_USE, .run = needs_challenge},
    {"5.4.3.4-3", "Authenticate with a wrong Lc", "外部认证的 Lc 错误",
     N_("With an Lc other than 11, EXTERNAL AUTHENTICATION gives 6700 and no right."),
     KEY(RK1_DF01),
     SWEEP(SW_WRONG_LENGTH, PART(OP_EXTERNAL_AUTHENTICATION, DF01, LC, "00 08 10 12"))},
    {"5.4.3.4-4", "Authenticate with an unknown key", "密钥标识不存在",
     N_("With a key id that no key has, EXTERNAL AUTHENTICATION gives 6A88 and no right."),
     KEY(RK1_DF01), .run = unknown_key_is_not_found},
    {"5.4.3.4-5", "Authenticate with a wrong cryptogram", "鉴别数据错误",
     N_("One wrong bit in the cryptogram gives 63Cx and no right; x falls by one each time, and a "
        "right cryptogram fills it again."),
     EACH_KEY_AND_ITS_USE, .run = wrong_cryptogram_counts_down},
    {"5.4.3.4-6", "A key locks after its tries", "连续失败后密钥锁定",
     N_("The 16th or 17th wrong cryptogram in a row gives 6983, and from then on so does a right "
        "one."),
     EACH_KEY_AND_ITS_USE, SPENDS_KEY, .run = keys_lock_after_their_tries},
    {"5.4.3.4-7", "Key versions in external authentication", "外部认证的密钥版本",
     N_("Each key version in the profile works, and the cryptogram of version 01 is refused under "
        "the version byte FF."),
     EACH_KEY_AND_ITS_USE, .run = versions_are_told_apart},
};

CLAUSE(external_authentication_cases, "5.4.3.4", "EXTERNAL AUTHENTICATION", "commands", cases);
