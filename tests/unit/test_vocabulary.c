/* A family's own words for commands and statuses, and the secrets that a trace hides. */
#include "support.h"
#include "trace.h"

static const struct command_word commands[] = {
    {"OPEN", WITH_INS_P1(0x28, 0x00), .secret_bytes = 2},
    {"CLOSE", WITH_CLA_INS(0xB0, 0x28)},
};
static const struct status_meaning statuses[] = {{0x9401, "no money"}, {0x6983, "shut"}};
static const struct vocabulary words = {commands, COUNT_OF(commands), statuses, COUNT_OF(statuses),
                                        "not in the book"};

static void own_statuses_go_before_the_common_ones(void)
{
    ASSERT_HOLDS(sw_describe_in(&words, 0x9401).text, "9401 (no money)");
    ASSERT_HOLDS(sw_describe_in(&words, 0x6983).text, "6983 (shut)");
    ASSERT_HOLDS(sw_describe_in(&words, 0x6A82).text, "6A82 (file not found)");
    ASSERT_HOLDS(sw_describe_in(&words, 0x9303).text, "9303 (not in the book)");
    ASSERT_HOLDS(sw_describe(0x9401).text, "9401 (not defined in part 4)");
}

static void assert_shown(const char *command, const char *line)
{
    struct trace *trace = trace_new();
    struct bytes bytes = unhex(command);
    trace_use_vocabulary(trace, &words);
    trace_add(trace, TRACE_COMMAND, bytes.at, bytes.length);
    char *text = trace_recent(trace);
    ASSERT_HOLDS(text, line);
    free(text);
    trace_free(trace);
}

static void a_trace_names_commands_and_hides_secrets(void)
{
    assert_shown("B028000003112233", "> B028000003****33  (OPEN)");
    assert_shown("B02800000111", "> B028000001**  (OPEN)");
    assert_shown("B028000004", "> B028000004  (OPEN)");
    assert_shown("B028010003112233", "> B028010003112233  (CLOSE)");
    assert_shown("00A4000000", "> 00A4000000  (unknown command)");
}

int main(void)
{
    const struct unit_test tests[] = {
        TEST(own_statuses_go_before_the_common_ones),
        TEST(a_trace_names_commands_and_hides_secrets),
    };
    return run_unit_tests(tests, COUNT_OF(tests));
}
