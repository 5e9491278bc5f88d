/* The manual, 6.9. */
#include "groups.h"
#include "misuse.h"
#include "words.h"

#include <string.h>

enum { CHALLENGES = 24, LONGEST = 16 };

static bool varies_in_each_byte(const struct response *challenges, size_t length)
{
    for (size_t byte = 0; byte < length; byte++) {
        size_t alike = 1;
        while (alike < CHALLENGES && challenges[alike].data[byte] == challenges[0].data[byte])
            alike++;
        if (alike == CHALLENGES)
            return false;
    }
    return true;
}

/* In words of four bytes. A good card repeats one of these in about one run in a million. */
static bool repeats(const struct response *challenges, size_t length)
{
    size_t words = length / SC_RANDOM;
    for (size_t a = 0; a < CHALLENGES * words; a++)
        for (size_t b = 0; b < a; b++)
            if (be32_get(challenges[a / words].data + a % words * SC_RANDOM) ==
                be32_get(challenges[b / words].data + b % words * SC_RANDOM))
                return true;
    return false;
}

static void give_fresh_bytes(struct terminal *t)
{
    struct response challenges[CHALLENGES];
    sc_have_mf(t);
    for (size_t length = SC_RANDOM; length <= LONGEST; length *= 2) {
        for (size_t i = 0; i < CHALLENGES; i++) {
            if (i < 8 && i % 2 == 0)
                sc_reset(t, i < 4 ? RESET_COLD : RESET_WARM);
            challenges[i] = sc_expect_success(t, sc_get_challenge(length));
        }
        struct sc_phrase step =
            sc_phrase(_("%d challenges of %zu bytes, some after a reset"), CHALLENGES, length);
        sc_expect_that(t, !repeats(challenges, length), step.text, _("no four bytes twice"),
                       _("a repeat"));
        sc_expect_that(t, varies_in_each_byte(challenges, length), step.text,
                       _("a change in each byte"), _("a byte that never changes"));
    }
}

static void expect_void(struct terminal *t, unsigned key)
{
    sc_try(t, sc_with_old_challenge(sc_external_authentication(t, key)));
}

static void void_by_any_command(struct terminal *t)
{
    struct sc_stage stage = {.t = t};
    sc_have_mf(t);
    SC_EACH_SUBJECT (subject) {
        if (subject->place > SC_IN_LOCKED_DF || !sc_is_usual_form(subject) ||
            subject->op == SC_GET_RESPONSE)
            continue;
        for (int is_refused = 0; is_refused < 2; is_refused++) {
            struct sc_command command = sc_stage_command(&stage, subject);
            if (is_refused || !sc_needs_challenge(&command))
                sc_require(t, sc_get_challenge(SC_RANDOM));
            if (sc_interpose(t, subject, command, is_refused))
                expect_void(t, sc_world(t)->session.directory == SC_MF ? SC_ID_TO(2) : SC_ID_TO(1));
        }
    }
    sc_have_mf(t);
    sc_authenticate(t, SC_ID_TO(2));
    sc_go_home(t, stage.application);
}

static void void_by_reset_or_newer(struct terminal *t)
{
    uint8_t older[DES_BLOCK];
    sc_have_mf(t);
    for (enum reset_kind kind = RESET_COLD; kind <= RESET_WARM; kind++) {
        sc_require(t, sc_get_challenge(DES_BLOCK));
        sc_reset(t, kind);
        expect_void(t, SC_ID_TO(2));
    }
    sc_require(t, sc_get_challenge(DES_BLOCK));
    memcpy(older, t->last_challenge, sizeof older);
    sc_require(t, sc_get_challenge(DES_BLOCK));
    memcpy(t->last_challenge, older, sizeof older);
    expect_void(t, SC_ID_TO(2));
    sc_require(t, sc_get_challenge(LONGEST));
    sc_expect_success(t, sc_external_authentication(t, SC_ID_TO(2))); /* with no trace of it */
}

static const struct test_case cases[] = {
    {"sc-6.9-1", "Fresh challenges", "随机数不重复",
     N_("GET CHALLENGE gives 4, 8 or 16 bytes. None repeats, after a reset either."),
     IN_NEW_DF(give_fresh_bytes)},
    {"sc-6.9-2", "Any command voids a challenge", "任何命令都使随机数失效",
     N_("A challenge serves the next command only, whichever that is and whether it works or not."),
     IN_NEW_DF(void_by_any_command)},
    {"sc-6.9-3", "A reset voids a challenge", "复位使随机数失效",
     N_("A reset voids a challenge, and a newer one takes its place whole."),
     IN_NEW_DF(void_by_reset_or_newer)},
    EACH_PARAMETER("sc-6.9-4", SC_GET_CHALLENGE),
};

SC_GROUP(sc_get_challenge_cases, "6.9", "GET CHALLENGE", "commands");
