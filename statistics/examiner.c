#include "tests.h"

#include <stdlib.h>

static unsigned widest_pattern(const struct battery *battery)
{
    enum { WIDEST_OF_GMT = 8 };
    const struct parameters *p = &battery->parameters;
    if (battery->kind == BATTERY_GMT)
        return WIDEST_OF_GMT;
    uint64_t width =
        p->serial_length > p->entropy_length ? p->serial_length : p->entropy_length + 1;
    return (unsigned)(width > p->template_length ? width : p->template_length);
}

struct examiner *examiner_new(const struct battery *battery, const struct kernels *kernels)
{
    struct examiner *e = memory_new(sizeof *e);
    size_t block = battery->kind == BATTERY_GMT ? LONGEST_COMPLEXITY_BLOCK
                                                : battery->parameters.complexity_block;
    e->battery = battery;
    e->parameters = &battery->parameters;
    e->kernels = kernels;
    e->spectrum = spectrum_new(battery->parameters.bits, kernels);
    e->pattern_width = widest_pattern(battery);
    e->patterns = memory_aligned(sizeof *e->patterns << e->pattern_width);
    e->shortened = memory_aligned(sizeof *e->shortened << e->pattern_width);
    e->complexities = memory_new((block + 1) * sizeof *e->complexities);
    e->complexity_scratch = memory_aligned(complexity_scratch_size(block));
    prepare_universal_test(e);
    if (battery->kind == BATTERY_NIST)
        prepare_overlapping_test(e);
    return e;
}

void examiner_free(struct examiner *e)
{
    if (!e)
        return;
    spectrum_free(e->spectrum);
    aligned_free(e->patterns);
    aligned_free(e->shortened);
    free(e->complexities);
    aligned_free(e->complexity_scratch);
    free(e->logarithms);
    free(e);
}

size_t stream_buffer_size(const struct parameters *parameters)
{
    return parameters->bits / 8 + 1 + STREAM_PADDING;
}

static void wrap_around(uint8_t *bytes, size_t length)
{
    for (size_t i = 0; i < LONGEST_PATTERN; i++) {
        unsigned place = 0x80U >> (length + i) % 8;
        uint8_t *byte = &bytes[(length + i) / 8];
        *byte = (uint8_t)(bytes[i / 8] << i % 8 & 0x80 ? *byte | place : *byte & ~place);
    }
}

void examiner_run(struct examiner *e, uint8_t *bytes, double *p_values)
{
    wrap_around(bytes, e->parameters->bits);
    e->stream = (struct bit_stream){bytes, e->parameters->bits};
    e->p_values = p_values;
    e->kernels->take_walk(e->stream, &e->walk);
    if (e->battery->kind == BATTERY_GMT) {
        run_gmt_tests(e);
        return;
    }
    for (size_t row = 0; row < e->battery->row_count; row++)
        p_values[row] = NOT_APPLICABLE;
    run_walk_tests(e);
    run_block_tests(e);
    run_pattern_tests(e);
    run_universal_test(e);
    run_spectral_test(e);
}
