/* Keys in a SAM that has trouble: the reference SAM, behind a link that spoils some exchanges. */
#include "builtin/builtin_link.h"
#include "health_reference.h"
#include "sam.h"
#include "sam_keys.h"
#include "secure_commands.h"
#include "support.h"

enum {
    INS_VERIFY = 0x20,
    HELD_KEY = 1,
    ABSENT_KEY = 0,
};

/* The SAM for reading has only the second. */
static const struct key_catalog catalog = {2,
                                           {{"UK1_DDF1", 0x82, 2, 0x0A, false, true, SM4_KEY},
                                            {"RK1_DDF1", 0x84, 2, 0x11, false, true, SM4_KEY}}};

enum glitch { MUTE, MUTE_AFTER, PARITY, SILENT_RESET, ODD_STATUS, GLITCHES };

static struct trouble {
    enum glitch glitch;
    size_t at;   /* the exchange, from 1 on */
    uint8_t ins; /* or each one with this */
    bool dead;   /* to all but a reset */
    bool other_atr;
    bool other_cipher;
} trouble;

static const struct link_operations *sound;
static size_t exchanges;
static size_t first_pin_at;
static unsigned pins;
static bool is_mute;

static enum link_status transmit(struct card_link *link, const uint8_t *command, size_t length,
                                 struct link_answer *answer, struct problem *problem)
{
    struct atr atr;
    bool strikes = ++exchanges == trouble.at || command[1] == trouble.ins;
    if (command[1] == INS_VERIFY && pins++ == 0)
        first_pin_at = exchanges;
    problem_set(problem, "not transacted");
    is_mute |= trouble.dead || (strikes && trouble.glitch == MUTE);
    if (is_mute)
        return LINK_UNDELIVERABLE;
    if (strikes && trouble.glitch == SILENT_RESET)
        sound->reset(link, RESET_COLD, &atr, problem);
    sound->transmit(link, command, length, answer, problem);
    if (trouble.other_cipher && answer->length == SM4_BLOCK + 2)
        answer->bytes[0] ^= 1;
    if (strikes && trouble.glitch == ODD_STATUS && command[1] != INS_VERIFY)
        *answer = (struct link_answer){2, {0x6F, 0x00}};
    is_mute = strikes && trouble.glitch == MUTE_AFTER;
    return is_mute || (strikes && trouble.glitch == PARITY) ? LINK_UNDELIVERABLE : LINK_OK;
}

static bool reset(struct card_link *link, enum reset_kind kind, struct atr *atr,
                  struct problem *problem)
{
    is_mute = false;
    bool worked = sound->reset(link, kind, atr, problem);
    atr->bytes[atr->length - 1] ^= trouble.other_atr;
    return worked;
}

static struct keyring *open_sam(struct trouble ordered, struct problem *problem)
{
    static struct link_operations operations;
    struct card_link *link = builtin_link_adopt(health_reference_card.issue_sam(true), "SAM");
    sound = link->operations;
    operations = (struct link_operations){transmit, reset, .close = sound->close};
    link->operations = &operations;
    trouble = ordered;
    exchanges = pins = 0;
    return sam_keys_open(&catalog, link, &(struct sam_settings){.pin = REFERENCE_SAM_PIN}, problem);
}

static bool compute(struct keyring *keys, uint8_t cryptogram[CRYPTOGRAM_LENGTH],
                    struct problem *problem)
{
    static const struct key_factors factors = {"factor 1", "factor 2"};
    static const uint8_t bytes[CHALLENGE_LENGTH] = {1, 2, 3};
    return keyring_cryptogram(keys, &(struct key_use){HELD_KEY, FIRST_KEY_VERSION, &factors, bytes},
                              bytes, cryptogram, problem);
}

static void check_glitch(struct trouble ordered, const uint8_t *right, size_t pin_at)
{
    struct problem problem;
    uint8_t cryptogram[CRYPTOGRAM_LENGTH];
    struct keyring *keys = open_sam(ordered, &problem);
    if (ordered.at == pin_at && ordered.glitch <= PARITY) {
        CU_ASSERT(!keys && pins == 1);
        ASSERT_HOLDS(problem.text, "the PIN is not sent again");
        return;
    }
    CU_ASSERT_PTR_NOT_NULL_FATAL(keys);
    CU_ASSERT(keyring_missing(keys, KEY(HELD_KEY) | KEY(ABSENT_KEY)) == KEY(ABSENT_KEY));
    CU_ASSERT_FALSE(keys->certifies);
    CU_ASSERT(compute(keys, cryptogram, &problem) &&
              memcmp(cryptogram, right, sizeof cryptogram) == 0);
    keyring_close(keys);
}

static void one_glitch_anywhere_changes_nothing(void)
{
    struct problem problem;
    uint8_t right[CRYPTOGRAM_LENGTH];
    struct keyring *keys = open_sam((struct trouble){.other_atr = true}, &problem);
    CU_ASSERT_FATAL(keys && compute(keys, right, &problem));
    keyring_close(keys);
    size_t all = exchanges;
    size_t pin_at = first_pin_at;
    for (enum glitch glitch = MUTE; glitch < GLITCHES; glitch++)
        for (size_t at = 1; at <= all; at++)
            check_glitch((struct trouble){glitch, at, .other_atr = true}, right, pin_at);
}

static void a_sam_that_is_mute_at_its_keys_does_not_lack_them(void)
{
    struct problem problem;
    CU_ASSERT_PTR_NULL(open_sam((struct trouble){MUTE, .ins = 0xDE}, &problem));
    ASSERT_HOLDS(problem.text, "the SAM is lost at DELIVERY SESSION KEY");
}

static void a_sam_that_comes_back_serves_again(void)
{
    struct problem problem;
    uint8_t cryptogram[CRYPTOGRAM_LENGTH];
    struct keyring *keys = open_sam((struct trouble){0}, &problem);
    unsigned before = pins;
    trouble.dead = true;
    CU_ASSERT_FALSE(compute(keys, cryptogram, &problem));
    ASSERT_HOLDS(problem.text, "RK1_DDF1: the SAM is lost");
    CU_ASSERT_EQUAL(pins, before);
    trouble.dead = false;
    CU_ASSERT(compute(keys, cryptogram, &problem));
    keyring_close(keys);
}

static void the_last_try_of_the_pin_is_kept(void)
{
    struct problem problem;
    uint8_t cryptogram[CRYPTOGRAM_LENGTH];
    struct keyring *keys = open_sam((struct trouble){0}, &problem);
    unsigned before = pins;
    trouble = (struct trouble){MUTE_AFTER, exchanges + 1, INS_VERIFY, .dead = false};
    for (int i = 0; i < 3; i++)
        CU_ASSERT_FALSE(compute(keys, cryptogram, &problem));
    ASSERT_HOLDS(problem.text, "the PIN is not sent again");
    CU_ASSERT_EQUAL(pins, before + 2);
    keyring_close(keys);
}

static void only_a_sam_unlike_the_reference_certifies(void)
{
    for (int row = 0; row < 4; row++) {
        struct problem problem;
        struct trouble looks = {.other_atr = row & 1, .other_cipher = row & 2};
        struct keyring *keys = open_sam(looks, &problem);
        CU_ASSERT_EQUAL(keys->certifies, looks.other_atr && looks.other_cipher);
        ASSERT_HOLDS(keys->cipher, keys->certifies ? "taken to be SM1" : "SM4");
        keyring_close(keys);
    }
}

int main(void)
{
    const struct unit_test tests[] = {
        TEST(one_glitch_anywhere_changes_nothing),
        TEST(a_sam_that_is_mute_at_its_keys_does_not_lack_them),
        TEST(a_sam_that_comes_back_serves_again),
        TEST(the_last_try_of_the_pin_is_kept),
        TEST(only_a_sam_unlike_the_reference_certifies),
    };
    return run_unit_tests(tests, COUNT_OF(tests));
}
