#include "support.h"

#include "hex.h"

struct bytes unhex(const char *text)
{
    struct bytes bytes = {0};
    CU_ASSERT(hex_decode(text, bytes.at, sizeof bytes.at, &bytes.length));
    return bytes;
}

bool equals_hex(const uint8_t *bytes, size_t length, const char *expected)
{
    struct bytes wanted = unhex(expected);
    if (length == wanted.length && memcmp(bytes, wanted.at, length) == 0)
        return true;
    char *got = memory_new(2 * length + 1);
    hex_encode(bytes, length, got);
    printf("\nexpected %s\n     got %s\n", expected, got);
    free(got);
    return false;
}

bool holds(const char *text, const char *part)
{
    if (text && message_holds(text, part))
        return true;
    printf("\nexpected '%s'\n      in '%s'\n", part, text ? text : "(nothing)");
    return false;
}

int run_unit_tests(const struct unit_test *tests, size_t count)
{
    if (CU_initialize_registry() != CUE_SUCCESS)
        return EXIT_FAILURE;
    CU_pSuite suite = CU_add_suite("rhctest", NULL, NULL);
    for (size_t i = 0; i < count; i++)
        CU_add_test(suite, tests[i].name, tests[i].run);
    CU_basic_set_mode(CU_BRM_VERBOSE);
    CU_basic_run_tests();
    bool passed = CU_get_number_of_failures() == 0 && CU_get_number_of_tests_run() == count;
    CU_cleanup_registry();
    return passed ? EXIT_SUCCESS : EXIT_FAILURE;
}
