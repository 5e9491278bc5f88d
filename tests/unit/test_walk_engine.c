/* The walk engine with a toy: each move is a letter, and a Z fails once there has been an A. */
#include "support.h"
#include "walks/walks.h"

struct terminal {
    struct trial *trial;
    bool saw_a;
    unsigned starts_left;
};

static void write_letter(FILE *out, const void *move)
{
    fputc(*(const char *)move, out);
}

// NOLINTNEXTLINE(readability-non-const-parameter): it is a move_format's
static bool read_letter(char *word, void *move)
{
    *(char *)move = word[0];
    return strlen(word) == 1;
}

static void get_ready(struct walk *walk)
{
    walk->t->saw_a = false;
}

static void make_move(struct walk *walk, const void *move)
{
    char letter = *(const char *)move;
    if (letter == 'Z' && walk->t->saw_a)
        trial_stop_at(walk->t->trial, VERDICT_FAIL, "Z", "9000", "6F00");
    walk->t->saw_a |= letter == 'A';
}

static void note_failure(struct walk *walk)
{
    CU_ASSERT(walk->t->saw_a);
}

static bool start_over(struct walk *walk)
{
    if (walk->t->starts_left == 0)
        return false;
    walk->t->starts_left--;
    get_ready(walk);
    return true;
}

static bool fails_alike(struct walk *walk)
{
    return walk->t->saw_a;
}

static struct trial *swap_trial(struct terminal *t, struct trial *trial)
{
    struct trial *before = t->trial;
    t->trial = trial;
    return before;
}

static struct reach spell(struct walk *walk, void **memo)
{
    (void)memo;
    for (const char *letter = "bZAcdefgZh"; *letter && walk_add(walk, letter); letter++)
        make_move(walk, letter);
    return (struct reach){0};
}

static struct outcome walk_with(unsigned starts, const char *steps)
{
    static const struct move_format format = {1, write_letter, read_letter};
    static const struct walk_operations operations = {
        &format,    get_ready,   make_move,  .note_failure = note_failure,
        start_over, fails_alike, swap_trial, "step %zu, and %zu left: %s"};
    struct trial trial = {0};
    struct terminal toy = {&trial, .starts_left = starts};
    struct channel *channel = channel_new(NULL, trace_new());
    struct bench bench = {channel, .steps = steps};
    struct prng seeds;
    prng_seed(&seeds, 1, "toy");
    walk_route(&(struct walker){&operations, &toy, NULL, &bench, &trial, &seeds},
               &(struct route){.follow = spell});
    trace_free(channel->trace);
    free(channel);
    return trial.outcome;
}

static void assert_failure(unsigned starts, const char *note)
{
    struct outcome outcome = walk_with(starts, NULL);
    CU_ASSERT_FATAL(outcome.verdict == VERDICT_FAIL && outcome.notes.count == 1);
    ASSERT_HOLDS(outcome.notes.items[0], note);
    ASSERT_HOLDS(outcome.got, "6F00");
    outcome_free(&outcome);
}

static void a_failure_is_cut_to_its_cause(void)
{
    assert_failure(1000, "step 9, and 2 left: A,Z");
}

static void with_no_new_start_the_failure_stands_whole(void)
{
    assert_failure(0, "failed at step 9, and was not shortened");
}

static void with_few_new_starts_the_shortest_so_far_stands(void)
{
    assert_failure(2, "step 9, and 5 left: b,Z,A,c,Z");
}

static void given_steps_fail_or_are_skipped(void)
{
    struct outcome failing = walk_with(0, "A, Z");
    struct outcome harmless = walk_with(0, "Z,A");
    CU_ASSERT(failing.verdict == VERDICT_FAIL && harmless.verdict == VERDICT_SKIPPED);
    outcome_free(&failing);
    outcome_free(&harmless);
}

int main(void)
{
    const struct unit_test tests[] = {
        TEST(a_failure_is_cut_to_its_cause),
        TEST(with_no_new_start_the_failure_stands_whole),
        TEST(with_few_new_starts_the_shortest_so_far_stands),
        TEST(given_steps_fail_or_are_skipped),
    };
    return run_unit_tests(tests, COUNT_OF(tests));
}
