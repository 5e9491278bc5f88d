/* bare_transform LENGTH: prints the median milliseconds of one FFTW double real transform. */
#include "clock.h"
#include "prng.h"

#include <fftw3.h>
#include <stdlib.h>

static int compare(const void *a, const void *b)
{
    return (*(const double *)a > *(const double *)b) - (*(const double *)a < *(const double *)b);
}

int main(int argc, char **argv)
{
    uint64_t length = 0;
    if (argc != 2 || !string_to_number(argv[1], 2, INT32_MAX, &length))
        return 2;
    double *signs = fftw_alloc_real(length);
    fftw_complex *pairs = fftw_alloc_complex(length / 2 + 1);
    fftw_plan plan = fftw_plan_dft_r2c_1d((int)length, signs, pairs, FFTW_ESTIMATE);
    struct prng prng;
    prng_seed(&prng, 1, "signs");
    for (uint64_t i = 0; i < length; i++)
        signs[i] = prng_next(&prng) & 1 ? 1 : -1;
    double times[101];
    for (size_t i = 0; i < COUNT_OF(times); i++) {
        double start = clock_seconds();
        fftw_execute(plan);
        times[i] = clock_seconds() - start;
    }
    qsort(times, COUNT_OF(times), sizeof times[0], compare);
    printf("%.3f\n", 1000 * times[COUNT_OF(times) / 2]);
    fftw_destroy_plan(plan);
    fftw_free(signs);
    fftw_free(pairs);
    return 0;
}
