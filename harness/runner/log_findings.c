#include "log_findings.h"

#include "trace.h"
#include "trial.h"

#include <stdlib.h>

enum { SHOWN_EXCHANGES = 6 };

/* A visit is one card's stay. What is found in it counts once it has shown the family. */
struct reader {
    void *judge;
    bool shows_family;
    struct log_tally visit;
    size_t entries;
    struct log_entry recent[SHOWN_EXCHANGES];
};

struct examination {
    const struct log_judge_operations *operations;
    const struct key_catalog *keys;
    struct log_findings *findings;
    struct reader *readers[MOST_LOG_READERS];
};

static void tally_clear(struct log_tally *tally)
{
    for (size_t i = 0; i < MOST_LOG_RULES; i++)
        outcome_free(&tally->rules[i].first);
    *tally = (struct log_tally){0};
}

/* The lines stay in order, as the visits of several readers overlap. */
static void add_line(struct rule_findings *rule, uint64_t line)
{
    size_t at = size_min(rule->breaches++, MOST_LISTED_LINES);
    for (; at > 0 && rule->lines[at - 1] > line; at--)
        if (at < MOST_LISTED_LINES)
            rule->lines[at] = rule->lines[at - 1];
    if (at < MOST_LISTED_LINES)
        rule->lines[at] = line;
}

static void join_rule(struct rule_findings *all, struct rule_findings *more)
{
    size_t listed = size_min(more->breaches, MOST_LISTED_LINES);
    if (listed > 0 && (all->breaches == 0 || more->lines[0] < all->lines[0])) {
        struct outcome later = all->first;
        all->first = more->first;
        more->first = later;
    }
    for (size_t i = 0; i < listed; i++)
        add_line(all, more->lines[i]);
    all->breaches += more->breaches - listed;
    all->trials += more->trials;
}

static void end_visit(struct log_findings *findings, struct reader *reader)
{
    struct log_tally *visit = &reader->visit;
    if (reader->shows_family) {
        findings->shows_family = true;
        findings->tally.judged += visit->judged;
        findings->tally.unjudged += visit->unjudged;
        for (size_t i = 0; i < MOST_LOG_RULES; i++)
            join_rule(&findings->tally.rules[i], &visit->rules[i]);
    } else {
        findings->foreign += visit->judged + visit->unjudged;
    }
    reader->shows_family = false;
    tally_clear(visit);
}

static void show_entry(struct trace *trace, const struct log_entry *entry)
{
    uint8_t bytes[RESPONSE_MAX_DATA + 2];
    if (entry->kind == LOG_RESET) {
        trace_remark(trace, _("a reset"));
        return;
    }
    trace_remark(trace, _("line %ju"), entry->line);
    trace_add(trace, TRACE_COMMAND, bytes, apdu_encode(&entry->command, bytes));
    if (entry->kind != LOG_UNANSWERED)
        trace_add(trace, TRACE_ANSWER, bytes, response_encode(&entry->response, bytes));
}

static char *recent_exchanges(const void *source)
{
    const struct reader *reader = source;
    struct trace *trace = trace_new();
    for (size_t i = reader->entries - size_min(reader->entries, SHOWN_EXCHANGES);
         i < reader->entries; i++)
        show_entry(trace, &reader->recent[i % SHOWN_EXCHANGES]);
    char *text = trace_excerpt(trace, (struct trace_span){0, trace_position(trace)});
    trace_free(trace);
    return text;
}

static void add_breach(struct reader *reader, const struct log_entry *entry,
                       const struct log_verdict *verdict)
{
    struct rule_findings *rule = &reader->visit.rules[verdict->rule];
    if (rule->breaches == 0) {
        struct trial trial = {recent_exchanges, reader, .stopped = false};
        char *step = string_format(_("line %ju: %s, answered in line %ju"), entry->line,
                                   verdict->step, entry->last_line);
        trial_find(&trial, VERDICT_FAIL, step, verdict->expected, verdict->got);
        rule->first = trial.outcome;
        free(step);
    }
    add_line(rule, entry->line);
}

static struct reader *reader_of(struct examination *examination, const struct log_entry *entry)
{
    struct reader **reader = &examination->readers[entry->reader];
    if (!*reader) {
        *reader = memory_new(sizeof **reader);
        (*reader)->judge =
            examination->operations->open(examination->keys, &examination->findings->doubts);
    }
    return *reader;
}

static void take_entry(void *context, const struct log_entry *entry)
{
    struct examination *examination = context;
    struct reader *reader = reader_of(examination, entry);
    struct log_verdict verdict = {0};
    bool is_command = entry->kind == LOG_EXCHANGE || entry->kind == LOG_UNFETCHED ||
                      entry->kind == LOG_UNANSWERED;
    examination->operations->take(reader->judge, entry, &verdict);
    if (entry->kind == LOG_NEW_CARD || verdict.starts_visit)
        end_visit(examination->findings, reader);
    if (entry->kind == LOG_NEW_CARD || entry->kind == LOG_GAP)
        reader->entries = 0;
    if (is_command || entry->kind == LOG_RESET)
        reader->recent[reader->entries++ % SHOWN_EXCHANGES] = *entry;
    reader->shows_family |= verdict.shows_family;
    examination->findings->hides_resets |= verdict.shows_family && entry->hides_resets;
    reader->visit.judged += verdict.was_judged;
    reader->visit.unjudged += is_command && !verdict.was_judged;
    for (size_t i = 0; i < MOST_LOG_RULES; i++)
        reader->visit.rules[i].trials += verdict.rules_tried >> i & 1;
    if (verdict.is_breach)
        add_breach(reader, entry, &verdict);
}

static bool examine_once(FILE *file, struct examination examination, struct problem *problem)
{
    bool read = log_read(file, (struct log_listener){take_entry, &examination},
                         &examination.findings->facts, problem);
    for (size_t i = 0; i < MOST_LOG_READERS; i++) {
        if (!examination.readers[i])
            continue;
        end_visit(examination.findings, examination.readers[i]);
        free(examination.readers[i]->judge);
        free(examination.readers[i]);
    }
    return read;
}

bool log_examine(FILE *file, const struct log_judge_operations *operations,
                 const struct key_catalog *keys, struct log_findings *findings,
                 struct problem *problem)
{
    struct log_doubts doubts = {0};
    for (;; doubts = findings->doubts, log_findings_free(findings)) {
        *findings = (struct log_findings){.doubts = doubts};
        if (!examine_once(file, (struct examination){operations, keys, findings, {0}}, problem))
            return false;
        if (findings->doubts.has_sam == doubts.has_sam &&
            findings->doubts.has_other_key_ids == doubts.has_other_key_ids)
            break;
    }
    return findings->shows_family ||
           problem_set(problem, _("it is %s, but holds no exchange with a card of this family: %s"),
                       findings->facts.format, _(operations->sign_of_family));
}

void log_findings_free(struct log_findings *findings)
{
    tally_clear(&findings->tally);
}
