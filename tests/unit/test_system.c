/* What base/os/ promises, on each system alike. */
#include "files.h"
#include "os/clocks.h"
#include "os/output_tail.h"
#include "os/tcp.h"
#include "portable.h"
#include "support.h"
#include "text.h"

static void is_new_string(char *text, const char *expected)
{
    CU_ASSERT(text && strcmp(text, expected) == 0);
    if (text && strcmp(text, expected) != 0)
        printf("\nexpected '%s'\n     got '%s'\n", expected, text);
    free(text);
}

static void paths_come_apart(void)
{
    static const char *const rows[][3] = {
        {"a.ini", ".", "a.ini"},
        {"/a.ini", "/", "a.ini"},
        {"lab/keys/a.ini", "lab/keys", "a.ini"},
#ifdef _WIN32
        {"lab\\keys\\a.ini", "lab\\keys", "a.ini"},
        {"C:\\a.ini", "C:\\", "a.ini"},
        {"C:a.ini", "C:", "a.ini"},
        {"\\\\server\\share\\a.ini", "\\\\server\\share\\", "a.ini"},
        {"\\\\?\\C:\\lab/a.ini", "\\\\?\\C:\\lab", "a.ini"},
#else
        {"C:\\a.ini", ".", "C:\\a.ini"},
#endif
    };
    for (size_t i = 0; i < COUNT_OF(rows); i++) {
        is_new_string(path_folder(rows[i][0]), rows[i][1]);
        CU_ASSERT_STRING_EQUAL(path_name(rows[i][0]), rows[i][2]);
    }
    is_new_string(path_join("lab/", "a"), "lab/a");
    is_new_string(path_join("lab", "/a"), "/a");
    is_new_string(path_join("lab", "D:\\a"), IS_WINDOWS ? "D:\\a" : "lab/D:\\a");
}

static void a_file_is_replaced_whole_at_any_depth(void)
{
    struct problem problem = {""};
    char *top = string_format("样品 %ju", clock_microseconds());
    char *middle = string_format("%s/%0200d", top, 1);
    char *folder = string_format("%s/%0200d", middle, 2);
    char *path = path_join(folder, "记录 \U00020000.txt");
    CU_ASSERT(folder_create(folder, &problem) && file_replace(path, "old", 3, &problem) &&
              file_replace(path, "new\r\n\x1A\n", 7, &problem));
    CU_ASSERT(path_is_file(path) && !path_is_folder(path) && file_size(path) == 7);
    is_new_string((char *)file_read(path, 9, &(size_t){0}, &problem), "new\r\n\x1A\n");
    struct string_list names = folder_list(folder);
    CU_ASSERT(names.count == 1 && strcmp(names.items[0], path_name(path)) == 0);
    CU_ASSERT(file_truncate(path, 2) && file_size(path) == 2);

    CU_ASSERT_FALSE(file_replace(folder, "", 0, &problem));
    ASSERT_HOLDS(problem.text, "Is a directory");
    CU_ASSERT_FALSE(folder_create(path, &problem));
    ASSERT_HOLDS(problem.text, "Not a directory");
    CU_ASSERT(folder_lock(folder) && !folder_lock(folder) && !path_is_same(folder, middle));
    CU_ASSERT(file_remove(path) && file_remove(folder) && file_remove(middle) && file_remove(top));
    string_list_free(&names);
    free(path);
    free(folder);
    free(middle);
    free(top);
}

static void a_string_stream_keeps_nothing_of_the_last(void)
{
    struct string_stream outer;
    struct string_stream inner;
    fprintf(string_stream_open(&outer), "%09000d", 1);
    fputs("a\n", string_stream_open(&inner));
    is_new_string(string_stream_close(&inner), "a\n");
    free(string_stream_close(&outer));
    CU_ASSERT_EQUAL(outer.length, 9000);
    string_stream_open(&outer);
    is_new_string(string_stream_close(&outer), "");
}

static void text_is_decoded_or_refused(void)
{
    static const char *const rows[][2] = {
        {"FFFE 6153 0D00 0A00 40D8 00DC", "卡\n\U00020000"},
        {"FEFF 5361 0041", "卡A"},
        {"BFA8 41 D55C", "卡A誠"},
        {"FFFE 00DC", NULL},
        {"FFFE 40D8", NULL},
        {"FFFE 41", NULL},
        {"EFBBBF C080", NULL},
        {"EFBBBF EDA080", NULL},
        {"EFBBBF E58D", NULL},
        {"41 FF", NULL},
        {"41 BF", NULL},
    };
    for (size_t i = 0; i < COUNT_OF(rows); i++) {
        struct bytes bytes = unhex(rows[i][0]);
        char *text = text_decode(bytes.at, bytes.length, &(struct problem){""});
        if (rows[i][1])
            is_new_string(text, rows[i][1]);
        else
            CU_ASSERT_PTR_NULL(text);
    }
}

static void a_command_gets_its_variable_and_gives_its_status(void)
{
    set_variable("RHCTEST_STEP", "old");
    struct process_end end = process_run(IS_WINDOWS ? "echo \"a b\" %RHCTEST_STEP%&& exit 7"
                                                    : "echo '\"a b\"' $RHCTEST_STEP; exit 7",
                                         ".", "RHCTEST_STEP=3", 60);
    CU_ASSERT(end.how == PROCESS_EXITED && end.number == 7);
    CU_ASSERT_STRING_EQUAL(end.output, "\"a b\" 3");
    end = process_run(IS_WINDOWS ? "ping -n 600 127.0.0.1" : "sleep 600", ".", NULL, 0.2);
    CU_ASSERT_EQUAL(end.how, PROCESS_TIMED_OUT);
}

static void a_word_is_quoted_for_the_shell(void)
{
    static const char *const rows[][3] = {
        {"pcsc:00", "pcsc:00", "pcsc:00"},
        {"", "''", "\"\""},
        {"it's 卡", "'it'\\''s 卡'", "\"it's 卡\""},
        {"a\\b", "'a\\b'", "a\\b"},
        {"a b\\c\\", "'a b\\c\\'", "\"a b\\c\\\\\""},
        {"\"a\\\"", "'\"a\\\"'", "\"\\\"a\\\\\\\"\""},
    };
    for (size_t i = 0; i < COUNT_OF(rows); i++) {
        struct string_stream line;
        shell_put_word(string_stream_open(&line), rows[i][0]);
        is_new_string(string_stream_close(&line), rows[i][1 + IS_WINDOWS]);
    }
}

static void the_tail_of_an_output_starts_with_a_line(void)
{
    struct output_tail tail = {0};
    for (int i = 0; i < OUTPUT_TAIL; i++)
        output_tail_add(&tail, "卡", 3);
    output_tail_add(&tail, "\r\na\0b\r\n", 7);
    is_new_string(output_tail_take(&tail), "a b\n");
    is_new_string(output_tail_take(&tail), "");
}

static void a_socket_tells_silence_from_an_end(void)
{
    struct tcp_address address = {"127.0.0.1", "0"};
    struct tcp_failure failure = {false, ""};
    uint8_t bytes[4] = {1, 2};
    int listener = tcp_open_listener(&address, &failure);
    snprintf(address.port, sizeof address.port, "%u", tcp_local_port(listener) & UINT16_MAX);
    CU_ASSERT(tcp_open_listener(&address, &failure) < 0);
    ASSERT_HOLDS(failure.reason, "Address already in use");
    int client = tcp_open_client(&address, clock_seconds() + 60, &failure);
    int server = tcp_accept(listener, clock_seconds() + 60);
    CU_ASSERT_EQUAL(tcp_receive(server, bytes, sizeof bytes, clock_seconds() + 0.01), 0);
    CU_ASSERT(tcp_send(client, bytes, 1));
    CU_ASSERT_EQUAL(tcp_receive(server, bytes, sizeof bytes, clock_seconds() + 60), 1);
    tcp_close(&client);
    CU_ASSERT_EQUAL(tcp_receive(server, bytes, sizeof bytes, clock_seconds() + 60), -1);
    tcp_close(&server);
    tcp_close(&listener);
}

int main(void)
{
    const struct unit_test tests[] = {
        TEST(paths_come_apart),
        TEST(a_file_is_replaced_whole_at_any_depth),
        TEST(a_string_stream_keeps_nothing_of_the_last),
        TEST(text_is_decoded_or_refused),
        TEST(a_command_gets_its_variable_and_gives_its_status),
        TEST(a_word_is_quoted_for_the_shell),
        TEST(the_tail_of_an_output_starts_with_a_line),
        TEST(a_socket_tells_silence_from_an_end),
    };
    return run_unit_tests(tests, COUNT_OF(tests));
}
