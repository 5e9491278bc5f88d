/* Part 6, table 2, rows 15 and 16. */
#include "bench.h"
#include "clauses.h"
#include "clock.h"
#include "contents.h"
#include "hex.h"

#include <string.h>

enum {
    REQUIRED_CYCLES = 100000,
    TRACED_CYCLES = 10,
    WRITTEN_BYTES = 16,
};

struct endurance {
    struct atr atr;
    struct image image;
    uint8_t data[WRITTEN_BYTES];
};

static void endure(struct terminal *t, struct endurance *state,
                   void (*cycle)(struct terminal *t, struct endurance *state, uint64_t number))
{
    uint64_t cycles = bench_of(t)->cycles ? bench_of(t)->cycles : REQUIRED_CYCLES;
    uint64_t done = 0;
    bool was_paused = false;
    struct pace pace = pace_start(0, cycles);
    judge_flows(t, true);
    while (done < cycles && !stopped(t)) {
        if (done == TRACED_CYCLES) {
            trace_remark(channel_of(t)->trace, _("the further cycles are not traced"));
            was_paused = trace_pause(channel_of(t)->trace, true);
        }
        cycle(t, state, ++done);
        if (pace_is_due(&pace, done))
            bench_progress(bench_of(t), _("cycle %ju of %ju, %s left"), done, cycles,
                           pace_time_left(&pace, done).text);
    }
    if (done > TRACED_CYCLES)
        trace_pause(channel_of(t)->trace, was_paused);
    if (stopped(t) && done > 0)
        trial_prefix_finding(trial_of(t), phrase_of(_("in cycle %ju"), done).text);
    trial_note(trial_of(t), _("%ju cycles passed"), done - (stopped(t) && done > 0));
}

static void skip_if_short(struct terminal *t)
{
    uint64_t cycles = bench_of(t)->cycles;
    if (cycles > 0 && cycles < REQUIRED_CYCLES)
        trial_skip(
            trial_of(t),
            _("%ju cycles passed, short of the required %d; leave out --cycles to run them all"),
            cycles, REQUIRED_CYCLES);
}

static void power_up_and_read(struct terminal *t, struct endurance *state, uint64_t number)
{
    const struct atr *atr = &channel_of(t)->atr;
    size_t record = (number - 1) % state->image.size;
    power_cycle(t);
    if (!atr_equals(atr, &state->atr))
        expect_that(t, false, _("the answer to reset"),
                    hex_excerpt(state->atr.bytes, state->atr.length).text,
                    hex_excerpt(atr->bytes, atr->length).text);
    require_success(t, select_df(DDF1));
    require_success(t, select_ef(DDF1_EF05));
    expect_data(t, read_record(record + 1), state->image.records[record].bytes,
                state->image.records[record].length);
}

static void outlasts_power_cycles(struct terminal *t)
{
    struct endurance state = {channel_of(t)->atr, .image = *contents_of(t, DDF1_EF05)};
    endure(t, &state, power_up_and_read);
    skip_if_short(t);
}

/* New data, and then its inverse, so that each bit changes at least every other time. */
static void write_and_read(struct terminal *t, struct endurance *state, uint64_t number)
{
    for (size_t i = 0; i < WRITTEN_BYTES; i++)
        state->data[i] = (uint8_t)(number % 2 ? prng_next(prng_of(t)) : ~(uint64_t)state->data[i]);
    expect_success(t, update_binary(0, state->data, WRITTEN_BYTES));
    expect_data(t, read_binary(0, WRITTEN_BYTES), state->data, WRITTEN_BYTES);
}

static void outlasts_writes(struct terminal *t)
{
    struct endurance state = {.image = *contents_of(t, DF03_ED05)};
    open_ef(t, DF03_ED05, UK1_DF03);
    authenticate(t, RK1_DF03);
    endure(t, &state, write_and_read);
    memcpy(state.image.bytes, state.data, WRITTEN_BYTES);
    power_cycle(t);
    expect_image(t, &state.image, read_file(t, DF03_ED05),
                 _("reading the worn file after a reset"));
    skip_if_short(t);
}

static const struct test_case cases[] = {
    {"4.2.1-15", "100,000 power cycles", "加电 10 万次",
     N_("After each of 100,000 power-ups the card gives the same ATR, and the same record of "
        "DDF1/EF05."),
     .harm = WEARS_CARD, .run = outlasts_power_cycles},
    {"4.2.1-16", "100,000 writes", "擦写 10 万次",
     N_("Each of 100,000 writes to the same bytes reads back, and the file is whole after a "
        "reset."),
     VISIT_KEYS, WEARS_CARD, .run = outlasts_writes},
};

const struct clause endurance_cases = {"4.2.1", N_("Endurance"), "endurance",
                                       cases,   COUNT_OF(cases), .on_request = true};
