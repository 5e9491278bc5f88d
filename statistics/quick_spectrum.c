/*
 * The stream is laid out as 16 rows. The bins 16j + k are then the transform of one short sequence,
 * which fits the cache: for each column, the k-th term of the transform of its 16 bits, from a
 * table, times a twiddle factor. As the bits are real, k need only go from 0 to 8.
 */
#include "quick_spectrum.h"

#include "planner.h"

#include <fftw3.h>
#include <float.h>
#include <math.h>
#include <stdlib.h>

enum { RESIDUES = SPECTRUM_ROWS / 2 + 1, BYTE_VALUES = 256 };

/* No bin is off by more than this share of the highest peak: 32 times a float's rounding error. */
static const double ERROR_BOUND = 16 * FLT_EPSILON;
/* In times the root of the length. Random bits reach 4. */
static const double HIGHEST_PEAK = 64;
/* A squared modulus so near the bound could fall on either side of it in double too. */
static const double TIE = 1e-9;

struct point {
    double re;
    double im;
};

struct candidate {
    size_t bin;
    double modulus;
};

struct quick_spectrum {
    const struct kernels *kernels;
    size_t length;
    size_t width;     /* of a row */
    size_t chunks;    /* in a row; the last may be a part */
    uint8_t *columns; /* the upper 8 bits of each, and then the lower 8 of each */
    struct point terms[RESIDUES]
                      [BYTE_VALUES]; /* of 8 upper bits; the lower give the same, or its negative */
    struct residue_tables tables[RESIDUES];
    float *chunk_turns; /* pairs, for each residue and chunk */
    float *in;
    float *out;
    fftwf_plan plan;

    /* Of the stream at hand: */
    uint64_t surely_low;
    float highest_square;
    size_t candidate_count; /* may pass the room for them */
    size_t candidate_room;
    struct candidate *candidates;
};

static struct point turn(uint64_t steps, size_t of_circle)
{
    double angle = -2 * M_PI * (double)(steps % of_circle) / (double)of_circle;
    return (struct point){cos(angle), sin(angle)};
}

static void put_pair(float *pair, struct point point)
{
    pair[0] = (float)point.re;
    pair[1] = (float)point.im;
}

static void fill_tables(struct quick_spectrum *s, size_t residue)
{
    struct residue_tables *tables = &s->tables[residue];
    double sign = residue % 2 ? -1 : 1;
    for (size_t byte = 0; byte < BYTE_VALUES; byte++) {
        struct point *term = &s->terms[residue][byte];
        for (size_t row = 0; row < 8; row++) {
            struct point unit = turn(row * residue, SPECTRUM_ROWS);
            term->re += byte << row & 0x80 ? unit.re : -unit.re;
            term->im += byte << row & 0x80 ? unit.im : -unit.im;
        }
        put_pair(tables->upper[byte], *term);
        put_pair(tables->lower[byte], (struct point){sign * term->re, sign * term->im});
    }
    for (size_t column = 0; column < SPECTRUM_CHUNK; column++)
        put_pair(tables->turns[column], turn(residue * column, s->length));
    for (size_t chunk = 0; chunk < s->chunks; chunk++)
        put_pair(s->chunk_turns + 2 * (residue * s->chunks + chunk),
                 turn(residue * chunk * SPECTRUM_CHUNK, s->length));
}

/* FFTW takes larger prime factors by convolutions, for which the error bound was not made. */
static bool is_smooth(size_t number)
{
    for (size_t factor = 2; factor <= 13; factor++)
        while (number % factor == 0)
            number /= factor;
    return number == 1;
}

struct quick_spectrum *quick_spectrum_new(size_t length, const struct kernels *kernels)
{
    if (length % SPECTRUM_ROWS != 0 || !is_smooth(length))
        return NULL;
    struct quick_spectrum *s = memory_new(sizeof *s);
    s->kernels = kernels;
    s->length = length;
    s->width = length / SPECTRUM_ROWS;
    s->chunks = (s->width + SPECTRUM_CHUNK - 1) / SPECTRUM_CHUNK;
    s->columns = memory_new(2 * s->chunks * SPECTRUM_CHUNK);
    s->chunk_turns = memory_new(2 * s->chunks * RESIDUES * sizeof(float));
    s->in = memory_aligned(2 * s->chunks * SPECTRUM_CHUNK * sizeof(float));
    s->out = memory_aligned(2 * s->width * sizeof(float));
    s->candidate_room = 64 + length / 10000; /* random bits give a fifth as many */
    s->candidates = memory_new(s->candidate_room * sizeof *s->candidates);
    for (size_t residue = 0; residue < RESIDUES; residue++)
        fill_tables(s, residue);
    planner_lock();
    s->plan = fftwf_plan_dft_1d((int)s->width, (fftwf_complex *)s->in, (fftwf_complex *)s->out,
                                FFTW_FORWARD, FFTW_ESTIMATE | FFTW_DESTROY_INPUT);
    planner_unlock();
    return s;
}

void quick_spectrum_free(struct quick_spectrum *s)
{
    if (!s)
        return;
    planner_lock();
    fftwf_destroy_plan(s->plan);
    planner_unlock();
    aligned_free(s->in);
    aligned_free(s->out);
    free(s->columns);
    free(s->chunk_turns);
    free(s->candidates);
    free(s);
}

static uint8_t *lower_columns(const struct quick_spectrum *s)
{
    return s->columns + s->chunks * SPECTRUM_CHUNK;
}

static void transform_residue(struct quick_spectrum *s, size_t residue)
{
    for (size_t chunk = 0; chunk < s->chunks; chunk++) {
        size_t at = chunk * SPECTRUM_CHUNK;
        s->kernels->turn_columns(s->columns + at, lower_columns(s) + at, &s->tables[residue],
                                 s->chunk_turns + 2 * (residue * s->chunks + chunk),
                                 s->in + 2 * at);
    }
    fftwf_execute(s->plan);
}

/* Counts the bins under the window, and keeps those inside it. */
static void sort_chunk(struct quick_spectrum *s, size_t residue, size_t from, size_t count,
                       struct peak_window window)
{
    const float *pairs = s->out + 2 * from;
    struct peak_survey survey = s->kernels->survey_peaks(pairs, count, window);
    s->surely_low += survey.under;
    s->highest_square = fmaxf(s->highest_square, survey.highest);
    for (size_t i = 0; survey.inside > 0 && i < count; i++) {
        const float *pair = pairs + 2 * i;
        if (s->kernels->survey_peaks(pair, 1, window).inside &&
            s->candidate_count++ < s->candidate_room)
            s->candidates[s->candidate_count - 1] = (struct candidate){
                (from + i) * SPECTRUM_ROWS + residue, hypot((double)pair[0], (double)pair[1])};
    }
}

/*
 * A bin past the middle stands for its mirror image, whose residue is not computed. Residues 0 and
 * 8 are their own mirror images.
 */
static void sort_residue(struct quick_spectrum *s, size_t residue, struct peak_window window)
{
    size_t count = s->width;
    if (2 * residue % SPECTRUM_ROWS == 0) {
        count = (s->length / 2 - residue + SPECTRUM_ROWS - 1) / SPECTRUM_ROWS;
        s->highest_square = fmaxf(s->highest_square,
                                  s->kernels->survey_peaks(s->out + 2 * count, 1, window).highest);
    }
    for (size_t from = 0; from < count; from += SPECTRUM_CHUNK)
        sort_chunk(s, residue, from, size_min(SPECTRUM_CHUNK, count - from), window);
}

static void add_product(struct point *sum, struct point a, struct point b)
{
    sum->re += a.re * b.re - a.im * b.im;
    sum->im += a.re * b.im + a.im * b.re;
}

static double modulus_in_double(const struct quick_spectrum *s, size_t bin)
{
    const struct point *terms = s->terms[bin % SPECTRUM_ROWS];
    const uint8_t *lower = lower_columns(s);
    unsigned negation = bin % 2 ? 0xFF : 0; /* the opposite bits give the negative */
    struct point turns[SPECTRUM_CHUNK];
    struct point sum = {0};
    for (size_t i = 0; i < SPECTRUM_CHUNK; i++)
        turns[i] = turn(bin * i, s->length);
    for (size_t from = 0; from < s->width; from += SPECTRUM_CHUNK) {
        struct point part = {0};
        for (size_t i = 0; i < size_min(SPECTRUM_CHUNK, s->width - from); i++) {
            struct point a = terms[s->columns[from + i]];
            struct point b = terms[lower[from + i] ^ negation];
            add_product(&part, (struct point){a.re + b.re, a.im + b.im}, turns[i]);
        }
        add_product(&sum, part, turn((uint64_t)bin * from, s->length));
    }
    return hypot(sum.re, sum.im);
}

/* Each bin that is computed again also tries the error bound. */
static struct quick_count decide_candidates(const struct quick_spectrum *s, double bound,
                                            double error)
{
    struct quick_count count = {true, .low = s->surely_low};
    for (size_t i = 0; i < s->candidate_count; i++) {
        double modulus = s->candidates[i].modulus;
        if (fabs(modulus - sqrt(bound)) <= error) {
            modulus = modulus_in_double(s, s->candidates[i].bin);
            count.recomputed++;
            count.worst_error =
                fmax(count.worst_error, fabs(modulus - s->candidates[i].modulus) / error);
        }
        count.is_sure &= count.worst_error < 0.5 && fabs(modulus * modulus - bound) > TIE * bound;
        count.low += modulus * modulus < bound;
    }
    return count;
}

struct quick_count quick_spectrum_count_low(struct quick_spectrum *s, struct bit_stream stream,
                                            double bound)
{
    double threshold = sqrt(bound);
    double highest = HIGHEST_PEAK * sqrt((double)s->length);
    double widest = 1.1 * ERROR_BOUND * highest; /* with room for the rounding of the squares */
    struct peak_window window = {(float)pow(threshold - widest, 2),
                                 (float)pow(threshold + widest, 2)};
    s->surely_low = s->candidate_count = 0;
    s->highest_square = (float)bound;
    s->kernels->gather_columns(stream.bytes, 0, s->width, s->columns);
    s->kernels->gather_columns(stream.bytes, s->length / 2, s->width, lower_columns(s));
    for (size_t residue = 0; residue < RESIDUES; residue++) {
        transform_residue(s, residue);
        sort_residue(s, residue, window);
        if (s->highest_square > highest * highest || s->candidate_count > s->candidate_room)
            return (struct quick_count){.is_sure = false};
    }
    return decide_candidates(s, bound, ERROR_BOUND * sqrt((double)s->highest_square));
}
