#include "kernels.h"

#include "os/environment.h"

#include <string.h>

extern const struct kernels portable_kernels, avx2_kernels;

const struct kernels *kernels_portable(void)
{
    return &portable_kernels;
}

const struct kernels *kernels_best(void)
{
    const char *wish = environment_get("RHCTEST_KERNELS");
    if (wish && strcmp(wish, "portable") == 0)
        return &portable_kernels;
#ifdef HAS_AVX2_KERNELS
    if (__builtin_cpu_supports("avx2") && __builtin_cpu_supports("bmi") &&
        __builtin_cpu_supports("bmi2") && __builtin_cpu_supports("popcnt"))
        return &avx2_kernels;
#endif
    return &portable_kernels;
}
