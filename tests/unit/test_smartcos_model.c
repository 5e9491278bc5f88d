/* The SmartCOS model on exchanges that are written out here, with no card and no terminal. */
#include "model.h"
#include "support.h"
#include "text.h"

enum { EXIT_SKIPPED = 77 };

static struct sc_model *model;

static struct apdu apdu_of(const char *hex)
{
    struct bytes bytes = unhex(hex);
    struct apdu apdu;
    CU_ASSERT(apdu_decode(bytes.at, bytes.length, &apdu));
    return apdu;
}

static bool takes(const char *command, const char *answer)
{
    struct apdu apdu = apdu_of(command);
    struct bytes bytes = unhex(answer);
    struct response response = {be16_get(bytes.at + bytes.length - 2), .length = bytes.length - 2};
    memcpy(response.data, bytes.at, response.length);
    return sc_model_observe(model, &apdu, &response);
}

#define TAKES(command, answer) CU_ASSERT(takes(command, answer))
#define REJECTS(command, answer) CU_ASSERT_FALSE(takes(command, answer))
#define WORKS(command) TAKES(command, "9000")

static void start_blank(void)
{
    static const uint8_t untried[SC_HELD_CHOICES];
    sc_model_start(model, unhex("FFFFFFFFFFFFFFFF").at, true, untried);
}

/* An MF with the PIN 1234 for state 1, a maintenance key, and file 1 to be read in state 1. */
static void start_issued(void)
{
    start_blank();
    WORKS("80E000000F FFFFFFFFFFFFFFFF 0F00 4142434445");
    WORKS("80E0020008 0000 00 05 0F00 0200");
    WORKS("80D400000A 0100000B0F010F33 1234");
    WORKS("80D4000010 010001050F000F33 0011223344556677");
    WORKS("80E0020008 0001 01 00 110F 0002");
    WORKS("80E0000102 3F00");
}

static void a_status_is_demanded_only_where_it_is_listed(void)
{
    start_issued();
    REJECTS("00B0810002", "6985");
    TAKES("00B0810002", "6982");
    TAKES("00B0A10002", "6F00"); /* READ BINARY lists no 6A86 */
    REJECTS("00D6A1000100", "6F00");
    REJECTS("00B0A10002", "9000");
}

static void either_of_two_wrong_things_may_be_named(void)
{
    start_issued();
    TAKES("00B0810502", "6982");
    TAKES("00B0810502", "6B00");
    REJECTS("00B0810502", "6A82");
}

static void an_open_choice_has_two_outcomes_and_no_third(void)
{
    start_issued();
    WORKS("0020000002 1234");
    TAKES("0020000002 1235", "63C2");
    REJECTS("80CA000301", "22 9000");
    TAKES("80CA000301", "00 9000");
    REJECTS("00B0810002", "0000 9000"); /* the state that was shown counts from then on */
}

static void a_held_choice_is_held(void)
{
    start_issued();
    WORKS("80E0020008 0002 02 01 0F0F 0201");
    WORKS("80E0020008 0003 03 01 0F0F 0201");
    TAKES("00B2011401", "6A83");
    REJECTS("00B2011C01", "00 9000");
    CU_ASSERT_EQUAL(sc_model_world(model, 0)->held[SC_FIXED_FILES_START_FULL], SC_FIRST);
}

static void unwritten_bytes_are_learnt_once(void)
{
    start_issued();
    WORKS("0020000002 1234");
    TAKES("00B0810002", "ABCD 9000");
    REJECTS("00B0810002", "ABCE 9000");
}

static void a_cut_leaves_all_or_nothing(void)
{
    start_issued();
    WORKS("00D6810002 1111");
    struct apdu update = apdu_of("00D6810002 2222");
    sc_model_cut(model, &update);
    sc_model_reset(model);
    WORKS("0020000002 1234");
    REJECTS("00B0810002", "2211 9000");
    TAKES("00B0810001", "22 9000");
    REJECTS("00B0810101", "11 9000");
}

static void a_third_wrong_mac_is_not_to_be_sent(void)
{
    struct apdu block = apdu_of("8416000004 00000000");
    start_issued();
    for (int sent = 0; sent <= 2; sent++) {
        TAKES("0084000004", "01020304 9000");
        CU_ASSERT_EQUAL(sc_model_foresee(model, &block).is_unjudged, sent == 2);
        CU_ASSERT_EQUAL(takes("8416000004 00000000", "6988"), sent < 2);
    }
}

static void the_transport_code_has_four_or_five_tries(void)
{
    static const char wrong[] = "80E000000F FFFFFFFFFFFFFFFE 0F00 4142434445";
    start_blank();
    REJECTS(wrong, "63C5");
    REJECTS(wrong, "63C2");
    TAKES(wrong, "63C3");
    REJECTS(wrong, "63C3");
    TAKES(wrong, "63C2");
}

static char *vectors;

/* A command that gives 61xx is judged with the answer to the GET RESPONSE after it. */
static void the_published_session_conforms(void)
{
    char command[LINE_LIMIT] = "";
    size_t judged = 0;
    start_blank();
    for (char *line = strtok(vectors, "\n"); line; line = strtok(NULL, "\n")) {
        line[strcspn(line, "#")] = '\0';
        char *equals = strchr(line, '=');
        if (strncmp(line, "send ", 5) != 0 || !equals)
            continue;
        *equals = '\0';
        if (strncmp(line + 5, "00C0", 4) != 0)
            string_print(command, sizeof command, "%s", line + 5);
        if (strncmp(equals + 2, "61", 2) == 0 && unhex(equals + 2).length == 2)
            continue;
        bool conforms = takes(command, equals + 2);
        if (!conforms)
            printf("%s gave%s\n", command, equals + 1);
        CU_ASSERT_FATAL(conforms);
        judged++;
    }
    CU_ASSERT(judged > 40);
}

static int test_vectors(const char *shared)
{
    const struct unit_test tests[] = {TEST(the_published_session_conforms)};
    struct problem problem;
    char *path = string_format("%s/smartcos-vectors.txt", shared);
    vectors = text_read_file(path, 1 << 20, &problem);
    int status = vectors ? run_unit_tests(tests, COUNT_OF(tests)) : EXIT_SKIPPED;
    free(path);
    free(vectors);
    return status;
}

int main(int argc, char **argv)
{
    const struct unit_test tests[] = {
        TEST(a_status_is_demanded_only_where_it_is_listed),
        TEST(either_of_two_wrong_things_may_be_named),
        TEST(an_open_choice_has_two_outcomes_and_no_third),
        TEST(a_held_choice_is_held),
        TEST(unwritten_bytes_are_learnt_once),
        TEST(a_cut_leaves_all_or_nothing),
        TEST(a_third_wrong_mac_is_not_to_be_sent),
        TEST(the_transport_code_has_four_or_five_tries),
    };
    const char *shared = getenv("RHCTEST_SHARED");
    model = sc_model_new();
    int status =
        argc > 1 ? test_vectors(shared ? shared : argv[1]) : run_unit_tests(tests, COUNT_OF(tests));
    sc_model_free(model);
    return status;
}
