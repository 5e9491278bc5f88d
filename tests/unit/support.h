/* What the unit tests share. */
#ifndef RHC_TEST_SUPPORT_H
#define RHC_TEST_SUPPORT_H

#include "bytes.h"

#include <CUnit/Basic.h>
#include <stdlib.h>
#include <string.h>

struct bytes {
    size_t length;
    uint8_t at[1024];
};

struct bytes unhex(const char *text);

/* These print both values when they differ. */
#define ASSERT_HEX(bytes, length, expected) CU_ASSERT(equals_hex(bytes, length, expected))
#define ASSERT_HOLDS(text, part) CU_ASSERT(holds(text, part))
bool equals_hex(const uint8_t *bytes, size_t length, const char *expected);
bool holds(const char *text, const char *part);

struct unit_test {
    const char *name;
    void (*run)(void);
};
#define TEST(function) ROW(#function, function)

/* Returns the exit status. */
int run_unit_tests(const struct unit_test *tests, size_t count);

#endif
