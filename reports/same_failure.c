#include "same_failure.h"

#include "answers.h"

#include <stdlib.h>
#include <string.h>

static bool same_text(const char *a, const char *b)
{
    return message_equals(a ? a : "", b ? b : "");
}

static size_t count_shared(const struct string_list *a, const struct string_list *b)
{
    size_t shared = 0;
    for (size_t i = 0; i < a->count; i++)
        shared += string_list_has(b, a->items[i]);
    return shared;
}

/* One release may name more than another, but never something else. Frees both. */
static bool one_holds_the_other(struct string_list a, struct string_list b)
{
    bool holds = count_shared(&a, &b) == size_min(a.count, b.count);
    string_list_free(&a);
    string_list_free(&b);
    return holds;
}

static bool meet_or_lack(const struct string_list *a, const struct string_list *b)
{
    return !a->count || !b->count || count_shared(a, b) > 0;
}

/* Fewer wrong values are a defect half mended. A new value, or a new answer to one, is news. */
static bool has_no_new_value(const struct sweep_map *before, const struct sweep_map *now)
{
    for (size_t value = 0; value < COUNT_OF(now->wrong); value++)
        if (now->wrong[value] &&
            (!before->wrong[value] || before->answers[value] != now->answers[value]))
            return false;
    return strcmp(before->field, now->field) == 0;
}

/* A failure ends the cuts, so it is in the last form, and is its last. A lone cut has no strip. */
static bool is_same_cut(const struct outcome *before, const struct outcome *now)
{
    if (!before->cut_count || !now->cut_count)
        return before->cut_count == now->cut_count;
    const struct cut_record *old = &before->cuts[before->cut_count - 1];
    const struct cut_record *new = &now->cuts[now->cut_count - 1];
    return (before->cut_count == now->cut_count || same_text(old->form, new->form)) &&
           (!old->strip || !new->strip ||
            (strlen(old->strip) == strlen(new->strip) && old->cuts == new->cuts));
}

struct share {
    double failed;
    double total;
};

static struct share worst_share(const struct outcome *outcome)
{
    struct share worst = {0, 1};
    for (size_t i = 0; i < outcome->row_count; i++) {
        const struct statistic_row *row = &outcome->rows[i];
        struct share share = {(double)row->total - (double)row->passed, (double)row->total};
        if (share.failed * worst.total > worst.failed * share.total)
            worst = share;
    }
    return worst;
}

/* No two samples of a generator agree, so only a growth of three standard deviations counts. */
static bool is_no_worse_generator(const struct outcome *before, const struct outcome *now)
{
    enum { DEVIATIONS = 3 };
    struct share old = worst_share(before);
    struct share new = worst_share(now);
    double growth = new.failed / new.total - old.failed / old.total;
    double pooled = (old.failed + new.failed) / (old.total + new.total);
    double variance = pooled * (1 - pooled) * (1 / old.total + 1 / new.total);
    return growth <= 0 || growth * growth <= DEVIATIONS * DEVIATIONS * variance;
}

static bool same_digits(const char *a, const char *b)
{
    static const char digits[] = "0123456789";
    for (a = a ? a : "", b = b ? b : "";; a++, b++) {
        a += strcspn(a, digits);
        b += strcspn(b, digits);
        if (*a != *b || !*a)
            return *a == *b;
    }
}

/* Erased memory or a stuck generator, as opposed to real or random data. */
static bool is_blank(const struct codes *codes)
{
    enum { BEYOND_CHANCE = 4 };
    return codes->length >= BEYOND_CHANCE &&
           (!codes->data[strspn(codes->data, "0")] || !codes->data[strspn(codes->data, "F")]);
}

static int compare_lengths(const struct codes *a, const struct codes *b)
{
    return (a->length > b->length) - (a->length < b->length);
}

struct finding {
    const struct outcome *outcome;
    struct codes expected;
    struct codes got;
    struct header command;
};

static bool is_bare_data(const struct outcome *outcome)
{
    if (!outcome->got || outcome->got[strspn(outcome->got, "0123456789ABCDEF")])
        return false;
    struct string_list statuses = statuses_in(outcome->exchanges);
    bool is_data = statuses.count > 0 && !string_list_has(&statuses, outcome->got);
    string_list_free(&statuses);
    return is_data;
}

static struct finding finding_of(const struct vocabulary *vocabulary,
                                 const struct case_result *result)
{
    enum { STATUS_DIGITS = 4 };
    const struct outcome *outcome = &result->outcome;
    struct codes (*read)(const char *) = is_bare_data(outcome) ? data_in : codes_in;
    struct finding finding = {outcome, read(outcome->expected), .got = read(outcome->got)};
    /* A script's failure gives the data and the status word as one. */
    if (is_in_suite(result, "script") && outcome->got && finding.got.length > 2)
        string_list_add(&finding.got.statuses, outcome->got + strlen(outcome->got) - STATUS_DIGITS);
    finding.command =
        command_answered_with(vocabulary, outcome->exchanges, outcome->step, &finding.got);
    return finding;
}

static void finding_free(struct finding *finding)
{
    codes_free(&finding->expected);
    codes_free(&finding->got);
}

static bool is_fci(const struct finding *finding)
{
    return strncmp(finding->command.hex, "00A4", strlen("00A4")) == 0;
}

/*
 * Challenges, cryptograms, test data and what a cut leaves change from run to run. So the bytes
 * count only in an FCI; elsewhere their shape does.
 */
static bool is_same_data(const struct finding *before, const struct finding *now)
{
    if (now->outcome->cut_count)
        return !before->got.length == !now->got.length;
    if (is_fci(before) && is_fci(now))
        return before->got.length == now->got.length && same_text(before->got.data, now->got.data);
    if (is_blank(&before->got) != is_blank(&now->got))
        return false;
    if (now->got.statuses.count || !now->expected.length)
        return before->got.length == now->got.length;
    /* Both are quoted from the first byte that differs, which other test data can move. */
    return compare_lengths(&before->got, &before->expected) ==
               compare_lengths(&now->got, &now->expected) &&
           !before->got.length == !now->got.length;
}

/* A state such as a lock is told in words alone. They count if all else reads the same. */
static bool is_same_state(const struct outcome *before, const struct outcome *now)
{
    return same_text(before->got, now->got) || !same_text(before->step, now->step) ||
           !same_text(before->expected, now->expected);
}

static bool is_same_command(const struct header *before, const struct header *now)
{
    return !before->hex[0] || !now->hex[0] || same_text(before->hex, now->hex);
}

/* The numbers of a sweep's or a cut's step are in their own records, and a cycle's is chance. */
static bool is_same_step(const struct vocabulary *vocabulary, const struct case_result *before,
                         const struct case_result *now)
{
    const char *old = before->outcome.step;
    const char *new = now->outcome.step;
    bool repeats = now->outcome.sweep || now->outcome.cut_count || is_in_suite(now, "endurance");
    return one_holds_the_other(files_named_in(old), files_named_in(new)) &&
           one_holds_the_other(commands_named_in(vocabulary, old),
                               commands_named_in(vocabulary, new)) &&
           (repeats || one_holds_the_other(numbers_in(old), numbers_in(new)));
}

static bool is_same_answer(const struct finding *before, const struct finding *now)
{
    const struct sweep_map *old_sweep = before->outcome->sweep;
    const struct sweep_map *new_sweep = now->outcome->sweep;
    const struct string_list *old = &before->got.statuses;
    const struct string_list *new = &now->got.statuses;
    if (!meet_or_lack(&before->expected.statuses, &now->expected.statuses))
        return false;
    if (old_sweep || new_sweep)
        return old_sweep && new_sweep && has_no_new_value(old_sweep, new_sweep) &&
               (before->got.length || !now->got.length);
    if (old->count != new->count || count_shared(old, new) != new->count ||
        !is_same_data(before, now))
        return false;
    if (new->count)
        return is_same_command(&before->command, &now->command);
    return now->got.length || is_same_state(before->outcome, now->outcome);
}

static bool is_same_in_english(const struct vocabulary *vocabulary,
                               const struct case_result *before, const struct case_result *now)
{
    const struct outcome *old = &before->outcome;
    const struct outcome *new = &now->outcome;
    if (old->verdict != new->verdict || !old->got != !new->got || !is_same_cut(old, new))
        return false;
    if (old->row_count || new->row_count)
        return is_no_worse_generator(old, new);
    /* What is measured is no answer of the card: an entered figure stays, and a time never does. */
    if (is_in_suite(now, "lab") && (now->entered || new->verdict == VERDICT_FAIL))
        return !now->entered || same_digits(old->got, new->got);
    struct finding findings[] = {finding_of(vocabulary, before), finding_of(vocabulary, now)};
    bool same = is_same_step(vocabulary, before, now) && is_same_answer(&findings[0], &findings[1]);
    finding_free(&findings[0]);
    finding_free(&findings[1]);
    return same;
}

static char *english_of(const char *text)
{
    return text ? message_in(LANGUAGE_ENGLISH, text) : NULL;
}

/* A shallow copy, but for the texts that codes are read from. */
static struct case_result in_english(const struct case_result *result)
{
    struct case_result copy = *result;
    copy.outcome.step = english_of(result->outcome.step);
    copy.outcome.expected = english_of(result->outcome.expected);
    copy.outcome.got = english_of(result->outcome.got);
    copy.outcome.exchanges = english_of(result->outcome.exchanges);
    return copy;
}

bool is_same_failure(const struct vocabulary *vocabulary, const struct case_result *before,
                     const struct case_result *now)
{
    struct case_result copies[] = {in_english(before), in_english(now)};
    bool same = is_same_in_english(vocabulary, &copies[0], &copies[1]);
    for (size_t i = 0; i < COUNT_OF(copies); i++) {
        free(copies[i].outcome.step);
        free(copies[i].outcome.expected);
        free(copies[i].outcome.got);
        free(copies[i].outcome.exchanges);
    }
    return same;
}
