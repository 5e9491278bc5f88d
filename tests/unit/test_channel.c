/* The channel over a link that plays a script, and the choice of a reader. */
#include "channel.h"
#include "pcsc/pcsc_readers.h"
#include "portable.h"
#include "support.h"

#define READER_ERROR "not transacted"
#define PROBE "00C0000000"

/* Pairs of the expected command and its answer. The last pair repeats. */
struct scripted_link {
    struct card_link link;
    const char *const *script;
    size_t pairs;
    size_t sent;
    size_t answer_length; /* if set, in the place of the script's */
};

static enum link_status play(struct card_link *link, const uint8_t *command, size_t length,
                             struct link_answer *answer, struct problem *problem)
{
    struct scripted_link *scripted = (struct scripted_link *)link;
    const char *const *pair =
        scripted->script + 2 * size_min(scripted->sent++, scripted->pairs - 1);
    ASSERT_HEX(command, length, pair[0]);
    if (strcmp(pair[1], READER_ERROR) == 0) {
        problem_set(problem, READER_ERROR);
        return LINK_UNDELIVERABLE;
    }
    struct bytes bytes = unhex(pair[1]);
    memcpy(answer->bytes, bytes.at, bytes.length);
    answer->length = scripted->answer_length ? scripted->answer_length : bytes.length;
    return LINK_OK;
}

struct played {
    enum link_status status;
    struct response response;
    size_t sent;
    bool broken;
    struct problem problem;
};

static struct played run_script(struct scripted_link scripted, const char *command)
{
    static const struct link_operations operations = {.transmit = play};
    struct played played;
    struct bytes bytes = unhex(command);
    struct apdu apdu;
    scripted.link.operations = &operations;
    struct trace *trace = trace_new();
    struct channel *channel = channel_new(&scripted.link, trace);
    CU_ASSERT(apdu_decode(bytes.at, bytes.length, &apdu));
    played.status = channel_exchange(channel, &apdu, &played.response);
    played.sent = scripted.sent;
    played.broken = channel->broken;
    played.problem = channel->problem;
    free(trace_recent(trace));
    trace_free(trace);
    free(channel);
    return played;
}

#define SCRIPT(t0, ...)                                                            \
    (struct scripted_link)                                                         \
    {                                                                              \
        {.uses_t0 = (t0), .has_reader = true}, (const char *const[]){__VA_ARGS__}, \
            .pairs = sizeof((const char *[]){__VA_ARGS__}) / (2 * sizeof(char *))  \
    }

static void more_data_is_fetched(void)
{
    struct played played = run_script(SCRIPT(false, "00A4000002DF0100", "6102", "00C0000002",
                                             "AABB 6101", "00C0000001", "CC 6283"),
                                      "00A4000002DF0100");
    CU_ASSERT(played.status == LINK_OK && played.response.sw == 0x6283);
    ASSERT_HEX(played.response.data, played.response.length, "AABBCC");
}

static void t0_gives_data_after_a_warning(void)
{
    struct played played = run_script(
        SCRIPT(true, "00A4000002DF01", "6283", "00C0000000", "6C01", "00C0000001", "AA 9000"),
        "00A4000002DF0100");
    CU_ASSERT(played.response.sw == 0x6283 && played.response.length == 1);
}

static void wrong_le_is_mended_only_under_t0_for_le_00(void)
{
    CU_ASSERT_EQUAL(
        run_script(SCRIPT(true, "00B0000000", "6C01", "00B0000001", "AA 9000"), "00B0000000")
            .response.sw,
        0x9000);
    CU_ASSERT_EQUAL(run_script(SCRIPT(true, "00B0000005", "6C01"), "00B0000005").sent, 1);
    CU_ASSERT_EQUAL(run_script(SCRIPT(false, "00B0000000", "6C01"), "00B0000000").sent, 1);
    CU_ASSERT_EQUAL(
        run_script(SCRIPT(true, "00B0000000", "6C01", "00B0000001", "6C02"), "00B0000000").sent, 2);
}

static void endless_61xx_is_a_link_error(void)
{
    struct played played =
        run_script(SCRIPT(false, "0084000008", "6108", "00C0000008", "6108"), "0084000008");
    CU_ASSERT(played.status == LINK_GARBLED && played.sent == 33);
}

static void an_answer_of_a_wrong_size_is_no_status(void)
{
    CU_ASSERT_EQUAL(run_script(SCRIPT(false, "0084000008", ""), "0084000008").status, LINK_LOST);
    CU_ASSERT_EQUAL(run_script(SCRIPT(false, "0084000008", "90"), "0084000008").status, LINK_LOST);
    struct scripted_link talkative = SCRIPT(false, "0084000008", "9000");
    talkative.link.has_reader = false;
    talkative.answer_length = 60000;
    struct played played = run_script(talkative, "0084000008");
    CU_ASSERT_EQUAL(played.status, LINK_GARBLED);
    ASSERT_HOLDS(played.problem.text, "59998 data bytes");
    talkative.answer_length = RESPONSE_MAX_DATA + 2;
    CU_ASSERT_EQUAL(run_script(talkative, "0084000008").status, LINK_OK);
    talkative.answer_length++;
    CU_ASSERT_EQUAL(run_script(talkative, "0084000008").status, LINK_GARBLED);
}

static void only_a_card_that_answers_next_is_alive(void)
{
    struct played played =
        run_script(SCRIPT(false, "0084370008", READER_ERROR, PROBE, "6D00"), "0084370008");
    CU_ASSERT(played.status == LINK_UNDELIVERABLE && !played.broken && played.sent == 2);
    CU_ASSERT_STRING_EQUAL(played.problem.text, READER_ERROR);

    static const char *const silences[] = {READER_ERROR, "", "6D"};
    for (size_t i = 0; i < COUNT_OF(silences); i++) {
        played =
            run_script(SCRIPT(false, "0084370008", READER_ERROR, PROBE, silences[i]), "0084370008");
        CU_ASSERT(played.status == LINK_LOST && played.broken && played.sent == 2);
        CU_ASSERT(message_equals(played.problem.text, "the card went mute: " READER_ERROR));
    }
}

static void the_end_of_a_cut_answer_is_no_status(void)
{
    static const struct {
        const char *answer;
        const char *to_probe;
        enum link_status status;
    } rows[] = {
        {"11223344", "", LINK_LOST},
        {"11223344", "6D00", LINK_GARBLED},
        {"11226A82", "", LINK_LOST},
        {"11226A82", "6D00", LINK_OK}, /* the card's own doing, for the case to judge */
    };
    for (size_t i = 0; i < COUNT_OF(rows); i++) {
        struct played played = run_script(
            SCRIPT(false, "0084000008", rows[i].answer, PROBE, rows[i].to_probe), "0084000008");
        CU_ASSERT(played.status == rows[i].status && played.sent == 2);
        if (played.status == LINK_OK)
            ASSERT_HEX(played.response.data, played.response.length, "1122");
    }
    CU_ASSERT_EQUAL(run_script(SCRIPT(false, "0084000008", "6A82"), "0084000008").sent, 1);
}

static void a_reader_is_never_guessed(void)
{
    struct reader_list list = {3,
                               {{"Dual PICC 00", .holds_card = true},
                                {"Dual PICC 00 B", .holds_card = false},
                                {"Dual SAM 01", .holds_card = true}}};
    struct problem problem;
    CU_ASSERT_PTR_EQUAL(reader_choose(&list, "SAM", &problem), &list.readers[2]);
    CU_ASSERT_PTR_EQUAL(reader_choose(&list, "Dual PICC 00", &problem), &list.readers[0]);
    CU_ASSERT_PTR_NULL(reader_choose(&list, "PICC", &problem));
    ASSERT_HOLDS(problem.text, "more than one reader's name holds 'PICC'");
    CU_ASSERT_PTR_NULL(reader_choose(&list, "", &problem));
    ASSERT_HOLDS(problem.text, "'Dual SAM 01'");
    list.readers[2].holds_card = false;
    CU_ASSERT_PTR_EQUAL(reader_choose(&list, "", &problem), &list.readers[0]);
}

static void pcsc_errors_name_their_cure(void)
{
    struct problem problem;
    pcsc_problem(&problem, (long)0x8010000BUL);
    ASSERT_HOLDS(problem.text, IS_WINDOWS ? "Certificate Propagation" : "scdaemon");
    pcsc_problem(&problem, (long)0x8010006AUL);
    ASSERT_HOLDS(problem.text, IS_WINDOWS ? "PC/SC reports 8010006A" : "polkit");
}

static void reads_in(enum language language, const char *text, const char *expected)
{
    char *version = message_in(language, text);
    CU_ASSERT_STRING_EQUAL(version, expected);
    free(version);
}

static void an_excerpt_holds_both_languages(void)
{
    struct trace *trace = trace_new();
    trace_add(trace, TRACE_WARM_RESET, unhex("3B00").at, 2);
    trace_add(trace, TRACE_COMMAND, unhex("00FE0000").at, 4);
    trace_add(trace, TRACE_ANSWER, unhex("6981").at, 2);
    trace_remark(trace, _("no card: %s"), "X\nY");
    char *excerpt = trace_recent(trace);
    reads_in(LANGUAGE_ENGLISH, excerpt,
             "-- reset, ATR 3B00\n> 00FE0000  (unknown command)\n"
             "< 6981  (command does not fit the file's structure)\n-- no card: X\n");
    reads_in(LANGUAGE_CHINESE, excerpt,
             "-- 热复位，ATR 3B00\n> 00FE0000  （未知命令）\n"
             "< 6981  （命令与文件结构不相容）\n-- 没有卡片：X\n");
    free(excerpt);
    trace_free(trace);
}

int main(void)
{
    const struct unit_test tests[] = {
        TEST(more_data_is_fetched),
        TEST(t0_gives_data_after_a_warning),
        TEST(wrong_le_is_mended_only_under_t0_for_le_00),
        TEST(endless_61xx_is_a_link_error),
        TEST(an_answer_of_a_wrong_size_is_no_status),
        TEST(only_a_card_that_answers_next_is_alive),
        TEST(the_end_of_a_cut_answer_is_no_status),
        TEST(a_reader_is_never_guessed),
        TEST(pcsc_errors_name_their_cure),
        TEST(an_excerpt_holds_both_languages),
    };
    return run_unit_tests(tests, COUNT_OF(tests));
}
