/* One program for all targets: RHCTEST_FUZZ_TARGET names the one to feed. */
#include "fuzz_target.h"

#include <stdlib.h>

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t length);

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t length)
{
    const char *name = getenv("RHCTEST_FUZZ_TARGET");
    fuzz_target_find(name ? name : "")->accepts((struct input){bytes, length});
    return 0;
}
