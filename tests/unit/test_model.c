/* The model alone, on exchanges that are written out here from the standard. */
#include "model.h"
#include "support.h"

#include <stdlib.h>
#include <string.h>

#define PASSES MODEL_RULES

#define TO_DF01                                                                                 \
    "00A40000023F00=9000 00A4000002DDF100=6F10840C57532E5359532E4444463031A5009000 " DF01_GIVES \
    "9000 "
#define DF01_GIVES "00A4000002DF0100=6F088406915600013200"
#define TO_DF03                                                                      \
    "00A40000023F00=9000 00A4000002DDF100=6F10840C57532E5359532E4444463031A5009000 " \
    "00A4000002DF0300=6F0884069156000132029000 "
#define EF(fid) "00A4000002" fid "00=9000 "
#define RIGHT(id) "? 008200" id "110000000000000000000000000000000001="
#define WRONG(id) "? !008200" id "110000000000000000000000000000000001="
#define BAD_MAC "? !04D60000050000000000="
#define READ "00B2010400="
#define RECORD "2201219000 "

static enum model_rule judge_word(struct model *model, char *word)
{
    static uint8_t challenges;
    struct apdu command = {CLA_PLAIN, INS_GET_CHALLENGE, .le = CHALLENGE_LENGTH};
    struct response response = {SW_OK, CHALLENGE_LENGTH, {++challenges}};
    struct exchange exchange = {&command, &response, NO_KEY, word[0] == '!' ? NO : YES, NULL};
    struct breach breach;
    char *answer = strchr(word, '=');
    if (answer) {
        *answer++ = '\0';
        struct bytes sent = unhex(word + (word[0] == '!'));
        struct bytes got = unhex(answer);
        CU_ASSERT(apdu_decode(sent.at, sent.length, &command));
        if (got.length == 0) {
            model_miss_answer(model, &exchange);
            return PASSES;
        }
        response = (struct response){be16_get(got.at + got.length - 2), got.length - 2, {0}};
        memcpy(response.data, got.at, response.length);
    }
    enum df df = model->known.session.likely_df;
    if (df != NO_DF)
        exchange.key = command.ins == INS_EXTERNAL_AUTHENTICATION
                           ? key_with_id(model->keys, df, command.p2)
                           : dfs[df].mac_key;
    return model_judge(model, &exchange, &breach) ? PASSES : breach.rule;
}

/* Words are COMMAND=ANSWER, with ! for a wrong seal; ? fetches a challenge. Only the last may break
 * a rule. */
static enum model_rule judge(const char *script)
{
    struct model *model = memory_new(sizeof *model);
    char *words = string_copy(script);
    char *rest = NULL;
    enum model_rule rule = PASSES;
    model_init(model, &health_card_keys);
    for (char *word = strtok_r(words, " ", &rest); word; word = strtok_r(NULL, " ", &rest)) {
        CU_ASSERT_EQUAL(rule, PASSES);
        if (strcmp(word, "reset") == 0)
            model_reset(model, YES);
        else
            rule = judge_word(model, word);
    }
    free(words);
    free(model);
    return rule;
}

#define ASSERT_RULE(script, rule) CU_ASSERT_EQUAL(judge(script), rule)

static void with_nothing_known_nothing_is_demanded(void)
{
    ASSERT_RULE(READ RECORD, PASSES);
    ASSERT_RULE(READ "6982", PASSES);
    ASSERT_RULE(READ "6986", PASSES);
    ASSERT_RULE(DF01_GIVES "6283", PASSES);
    ASSERT_RULE("80CA000000=01029000", PASSES);
}

static void rights_come_and_go(void)
{
#define OPENED TO_DF01 EF("EF07") RIGHT("84") "9000 "
    ASSERT_RULE(TO_DF01 EF("EF07") READ RECORD, RULE_RIGHTS);
    ASSERT_RULE(OPENED READ RECORD, PASSES);
    ASSERT_RULE(OPENED WRONG("85") "63CE " READ "6982", RULE_RIGHTS);
    ASSERT_RULE(OPENED DF01_GIVES "9000 " EF("EF07") READ "6982", RULE_RIGHTS);
    ASSERT_RULE(OPENED "00A4000000=9000 00A4040006915600013200=9000 " EF("EF07") READ RECORD,
                RULE_RIGHTS);
    ASSERT_RULE(OPENED "reset " READ RECORD, RULE_CURRENT_FILE);
    ASSERT_RULE(TO_DF01 EF("EF07") "? 008200841000000000000000000000000000000000=6700 " READ RECORD,
                RULE_RIGHTS);
}

static void of_several_faults_any_may_be_named(void)
{
#define THREE_FAULTS TO_DF01 EF("EF07") "80B0000001="
    ASSERT_RULE(THREE_FAULTS "6E00", PASSES);
    ASSERT_RULE(THREE_FAULTS "6981", PASSES);
    ASSERT_RULE(THREE_FAULTS "6982", PASSES);
    ASSERT_RULE(THREE_FAULTS "6A86", RULE_CLASS);
    ASSERT_RULE(THREE_FAULTS "006E00", RULE_ANSWER);
}

static void a_card_is_held_to_its_choice(void)
{
#define TO_SIBLING_GIVES(answer) TO_DF01 "00A4000002DF0300=" answer " "
    ASSERT_RULE(TO_SIBLING_GIVES("6A82") TO_SIBLING_GIVES("6A82"), PASSES);
    ASSERT_RULE(TO_SIBLING_GIVES("6F0884069156000132029000") TO_SIBLING_GIVES("6A82"),
                RULE_SELECTION);
    ASSERT_RULE(OPENED READ "3401219000 00B2020400=3501209000", PASSES);
    ASSERT_RULE(OPENED READ "3401219000 00B2020400=2301209000", RULE_RECORD_FORMAT);
    ASSERT_RULE(OPENED WRONG("84") "63CF " RIGHT("84") "9000 " WRONG("84") "63CE", RULE_TRIES);
}

static void each_key_counts_for_itself(void)
{
    ASSERT_RULE(OPENED WRONG("84") "63CE " RIGHT("85") "9000 reset " TO_DF01 WRONG("84") "63CD",
                PASSES);
    ASSERT_RULE(OPENED WRONG("84") "63CE " RIGHT("85") "9000 " WRONG("84") "63CE", RULE_TRIES);
    ASSERT_RULE(OPENED WRONG("84") "63C2", RULE_TRIES);
    ASSERT_RULE(OPENED WRONG("84") "9000", RULE_KEYS);
    ASSERT_RULE(TO_DF01 RIGHT("84") "63C2", PASSES); /* the terminal's key may be the wrong one */
}

static void a_challenge_serves_once(void)
{
#define AGAIN "00820084110000000000000000000000000000000001="
    ASSERT_RULE(OPENED AGAIN "6984", PASSES);
    ASSERT_RULE(OPENED AGAIN "9000", RULE_CHALLENGE);
    ASSERT_RULE(OPENED "? " EF("EF05") AGAIN "9000", PASSES);
    ASSERT_RULE(OPENED "? " EF("EF05") AGAIN "6984", PASSES);
    ASSERT_RULE(OPENED "? " AGAIN "6984", RULE_CHALLENGE);
}

static void the_fifth_wrong_mac_locks(void)
{
#define DF03_GIVES "00A4000002DF0300=6F088406915600013202"
#define FROM_ZERO                                                \
    TO_DF03 RIGHT("83") "9000 ? 841E00000400000000=9000 " RIGHT( \
        "83") "9000 ? 841800000400000000=9000 " EF("EE01") RIGHT("85") "9000 "
#define FOUR FROM_ZERO BAD_MAC "6988 " BAD_MAC "6988 " BAD_MAC "6988 " BAD_MAC "6988 "
    ASSERT_RULE(FOUR DF03_GIVES "6283", RULE_TEMPORARY_LOCK);
    ASSERT_RULE(FOUR BAD_MAC "6988 " DF03_GIVES "9000", RULE_TEMPORARY_LOCK);
    ASSERT_RULE(FOUR BAD_MAC "6985 " DF03_GIVES "6283", PASSES);
    ASSERT_RULE(FOUR EF("EE01") BAD_MAC "6988 " DF03_GIVES "9000", PASSES);
    ASSERT_RULE(FOUR EF("EE01") BAD_MAC "6988 " DF03_GIVES "6283", PASSES);
    ASSERT_RULE(FROM_ZERO BAD_MAC "9000", RULE_MAC);
}

static void only_a_write_changes_a_file(void)
{
#define SEEN TO_DF03 RIGHT("84") "9000 " RIGHT("85") "9000 " EF("ED03") "00B0000002=11229000 "
    ASSERT_RULE(SEEN "00D600010133=9000 00B0000002=11339000", PASSES);
    ASSERT_RULE(SEEN "00D600010133=9000 00B0000002=11229000", RULE_CONTENTS);
    ASSERT_RULE(SEEN "80D600010133=6E00 00B0000002=11339000", RULE_CONTENTS);
    ASSERT_RULE(SEEN EF("ED02") "00D60CC20133=9000 " EF("ED03") "00B0000001=339000", RULE_CONTENTS);
    ASSERT_RULE(SEEN "00D600010133= 00B0000002=11339000", PASSES);
    ASSERT_RULE(SEEN "00D600010133= 00B0000002=44229000", RULE_CONTENTS);
}

static void select_is_judged_whole(void)
{
    ASSERT_RULE("00A40000023F00=9000 00A4000002DDF100=6F0E840C57532E5359532E44444630319000",
                RULE_FCI);
    ASSERT_RULE("00A40000023F0000=6F0384039000", RULE_FCI);
    ASSERT_RULE(TO_DF01 "00A4020002DF0100=6F0884069156000132009000", RULE_SELECTION);
    ASSERT_RULE(OPENED "00A4000002E7A300=6A82 " READ "6986", RULE_CURRENT_FILE);
    ASSERT_RULE(OPENED "00A4000002E7A300=9000 " READ "6986", PASSES); /* a file of the card's own */
}

int main(void)
{
    const struct unit_test tests[] = {
        TEST(with_nothing_known_nothing_is_demanded),
        TEST(rights_come_and_go),
        TEST(of_several_faults_any_may_be_named),
        TEST(a_card_is_held_to_its_choice),
        TEST(each_key_counts_for_itself),
        TEST(a_challenge_serves_once),
        TEST(the_fifth_wrong_mac_locks),
        TEST(only_a_write_changes_a_file),
        TEST(select_is_judged_whole),
    };
    return run_unit_tests(tests, COUNT_OF(tests));
}
