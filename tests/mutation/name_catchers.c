/*
 * name_catchers FILE [PART]: finds, for each fault of the SmartCOS reference card, the cheapest
 * case that fails it, and writes them to FILE, which is emulator/smartcos/faults/catchers.txt. It
 * looks in the fault's own group first, and prints each fault that escapes it. Only the faults in
 * that file are listed and self-tested, so run this and build again when cases or faults have
 * changed. With PART, it looks beyond the group only for faults whose names hold that text.
 */
#include "cos_faults.h"
#include "families.h"
#include "files.h"
#include "runner.h"
#include "station/station.h"
#include "workers.h"

#include <stdlib.h>
#include <string.h>

enum { GENEROUS_MS = 600000 };

struct candidate {
    const char *id;
    uint64_t apdus; /* on a good card */
    bool passes;
    bool is_named;
    const struct cos_fault *extra; /* which names it as its second case */
};

struct finding {
    const char *catcher; /* or NULL */
    const char *error;   /* the first case that ended in one, or NULL */
};

static const struct family *family;
static struct candidate *candidates;
static size_t candidate_count;
static struct finding *findings;
static const char *part = "";

static enum verdict run_alone(const char *id, const char *fault, uint64_t *apdus)
{
    struct station_options options = STATION_DEFAULTS;
    struct station station;
    struct selection selection = {0};
    struct string_list list = {0};
    struct results results = {0};
    struct problem problem;
    options.family = family;
    options.reference.fault = fault;
    string_list_add(&list, id);
    if (station_prepare(&station, &options, &problem) && station_connect(&station, &problem) &&
        selection_make(family, &list, &(struct string_list){0}, false, &selection, &problem)) {
        station.bench.trust_card = station.bench.destructive = true;
        station.bench.skips_shrinking = true;
        station.bench.limits = (struct time_limits){GENEROUS_MS, GENEROUS_MS};
        run_cases(&(struct run){family, &station.bench, .selection = &selection}, &results);
    }
    const struct case_result *result = results_find(&results, id);
    enum verdict verdict = result ? result->outcome.verdict : VERDICT_ERROR;
    if (apdus)
        *apdus = results_totals(&results).apdus;
    results_free(&results);
    free(selection.cases);
    string_list_free(&list);
    station_close(&station);
    return verdict;
}

static int by_cost(const void *a, const void *b)
{
    const struct candidate *first = a;
    const struct candidate *second = b;
    return first->apdus == second->apdus  ? strcmp(first->id, second->id)
           : first->apdus < second->apdus ? -1
                                          : 1;
}

static bool gather_candidates(struct problem *problem)
{
    struct selection selection = {0};
    const struct string_list none = {0};
    if (!selection_make(family, &none, &none, true, &selection, problem))
        return false;
    candidate_count = selection.count;
    candidates = memory_new(candidate_count * sizeof *candidates);
    for (size_t i = 0; i < candidate_count; i++) {
        struct candidate *each = &candidates[i];
        each->id = selection.cases[i].test->id;
        each->passes = run_alone(each->id, NULL, &each->apdus) == VERDICT_PASS;
        if (!each->passes)
            printf("%s: does not pass on the good card\n", each->id);
    }
    qsort(candidates, candidate_count, sizeof *candidates, by_cost);
    free(selection.cases);
    return true;
}

static bool is_in_group(const char *id, const struct cos_fault *fault)
{
    size_t length = strlen(fault->group);
    return strncmp(id, fault->group, length) == 0 && id[length] == '-';
}

static bool was_named(const char *id, const struct cos_fault *fault)
{
    size_t length = strlen(id);
    return fault->cases && strncmp(fault->cases, id, length) == 0 && fault->cases[length] <= ' ';
}

static void find_catcher(void *unused, size_t index)
{
    enum { OWN_GROUP, NAMED_BEFORE, ELSEWHERE };
    const struct cos_fault *fault = cos_fault_at(index);
    struct finding *finding = &findings[index];
    (void)unused;
    for (int round = OWN_GROUP; round <= (strstr(fault->name, part) ? ELSEWHERE : NAMED_BEFORE);
         round++) {
        for (size_t i = 0; i < candidate_count && !finding->catcher; i++) {
            const char *id = candidates[i].id;
            int turn = is_in_group(id, fault) ? OWN_GROUP
                       : was_named(id, fault) ? NAMED_BEFORE
                                              : ELSEWHERE;
            if (turn != round || !candidates[i].passes)
                continue;
            enum verdict verdict = run_alone(id, fault->name, NULL);
            if (verdict == VERDICT_FAIL)
                finding->catcher = id;
            else if (verdict == VERDICT_ERROR && !finding->error)
                finding->error = id;
        }
    }
}

/* A case that is the cheapest for no fault needs one all the same. */
static void find_extra_fault(void *unused, size_t index)
{
    struct candidate *candidate = &candidates[index];
    (void)unused;
    for (size_t i = 0; i < cos_fault_count(); i++)
        candidate->is_named |= findings[i].catcher == candidate->id;
    for (int own = 1; own >= 0 && candidate->passes && !candidate->is_named; own--) {
        for (size_t i = 0; i < cos_fault_count() && !candidate->extra; i++) {
            const struct cos_fault *fault = cos_fault_at(i);
            if (findings[i].catcher && is_in_group(candidate->id, fault) == own &&
                run_alone(candidate->id, fault->name, NULL) == VERDICT_FAIL)
                candidate->extra = fault;
        }
    }
}

static void print_escapes(void)
{
    for (size_t i = 0; i < cos_fault_count(); i++) {
        const struct cos_fault *fault = cos_fault_at(i);
        if (findings[i].catcher && is_in_group(findings[i].catcher, fault))
            continue;
        printf("%s: escapes %s; ", fault->name, fault->group);
        if (findings[i].catcher)
            printf("fails %s\n", findings[i].catcher);
        else if (findings[i].error)
            printf("only an error, in %s\n", findings[i].error);
        else
            puts(strstr(fault->name, part) ? "nothing notices" : "not tried elsewhere");
    }
    for (size_t i = 0; i < candidate_count; i++)
        if (candidates[i].passes && !candidates[i].is_named && !candidates[i].extra)
            printf("%s: no fault fails it\n", candidates[i].id);
}

static int by_name(const void *a, const void *b)
{
    return strcmp(cos_fault_at(*(const size_t *)a)->name, cos_fault_at(*(const size_t *)b)->name);
}

static char *table(void)
{
    struct string_stream text;
    FILE *out = string_stream_open(&text);
    size_t *order = memory_new(cos_fault_count() * sizeof *order);
    for (size_t i = 0; i < cos_fault_count(); i++)
        order[i] = i;
    qsort(order, cos_fault_count(), sizeof *order, by_name);
    fputs("# Each fault, and the cases that must fail it. tests/mutation/name_catchers.c writes "
          "this.\n",
          out);
    for (const size_t *at = order; at < order + cos_fault_count(); at++) {
        if (!findings[*at].catcher)
            continue;
        fprintf(out, "%s %s", cos_fault_at(*at)->name, findings[*at].catcher);
        for (size_t i = 0; i < candidate_count; i++)
            if (candidates[i].extra == cos_fault_at(*at))
                fprintf(out, " %s", candidates[i].id);
        fputc('\n', out);
    }
    free(order);
    return string_stream_close(&text);
}

int main(int argc, char **argv)
{
    struct problem problem;
    if (argc < 2 || argc > 3) {
        fputs("usage: name_catchers FILE [PART]\n", stderr);
        return EXIT_FAILURE;
    }
    part = argc > 2 ? argv[2] : part;
    families_register();
    family = family_find("smartcos", &problem);
    bool worked = family && gather_candidates(&problem);
    if (worked) {
        findings = memory_new(cos_fault_count() * sizeof *findings);
        workers_run(cos_fault_count(), processor_count(), find_catcher, NULL);
        workers_run(candidate_count, processor_count(), find_extra_fault, NULL);
        print_escapes();
        char *text = table();
        worked = file_replace(argv[1], text, strlen(text), &problem);
        free(text);
    }
    if (!worked)
        fprintf(stderr, "%s\n", message_in(LANGUAGE_ENGLISH, problem.text));
    return worked ? EXIT_SUCCESS : EXIT_FAILURE;
}
