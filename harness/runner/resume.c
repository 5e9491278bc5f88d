#include "resume.h"

#include "files.h"
#include "text.h"

#include <stdlib.h>
#include <string.h>

static const char *fact_of(const struct results *results, enum run_fact fact)
{
    return results->facts[fact] ? results->facts[fact] : _("none");
}

static bool same_fact(const struct results *earlier, const struct results *now, enum run_fact fact,
                      const char *what, struct problem *problem)
{
    return message_equals(fact_of(earlier, fact), fact_of(now, fact)) ||
           problem_set(problem,
                       _("--resume: %s (%s, and now %s); use the same, or start "
                         "afresh without --resume"),
                       what, fact_of(earlier, fact), fact_of(now, fact));
}

static bool same_build(const struct results *earlier, const struct results *now,
                       struct problem *problem)
{
    const char *before = earlier->facts[FACT_BUILD] ? earlier->facts[FACT_BUILD] : "";
    char *after = text_printable(now->facts[FACT_BUILD] ? now->facts[FACT_BUILD] : "");
    bool same = strcmp(before, after) == 0 ||
                problem_set(problem,
                            _("--resume: the earlier run had another build ('%s', and now "
                              "'%s'); start afresh without --resume"),
                            before, after);
    free(after);
    return same;
}

static bool same_selection(const struct results *earlier, const struct selection *selection,
                           struct problem *problem)
{
    bool same = earlier->count == selection->count;
    for (size_t i = 0; same && i < selection->count; i++)
        same = strcmp(earlier->cases[i].id, selection->cases[i].test->id) == 0;
    return same ||
           problem_set(problem,
                       _("--resume: the earlier run had another selection (%zu cases from %s "
                         "on); select the same, or start afresh without --resume"),
                       earlier->count, earlier->cases[0].id);
}

bool resume_check_run(struct results *earlier, const struct results *now,
                      const struct selection *selection, struct problem *problem)
{
    if (scheme_of(earlier) != scheme_of(now))
        return problem_set(problem, _("--resume: the earlier run was of another card family; start "
                                      "afresh without --resume"));
    while (earlier->count > 1 && earlier->cases[earlier->count - 1].entered)
        case_result_free(&earlier->cases[--earlier->count]);
    return same_selection(earlier, selection, problem) && same_build(earlier, now, problem) &&
           same_fact(earlier, now, FACT_PROFILE_DIGEST, _("the earlier run had another profile"),
                     problem) &&
           same_fact(earlier, now, FACT_KEY_CHECK, _("the earlier run had other keys"), problem) &&
           same_fact(earlier, now, FACT_SEED, _("the earlier run had another seed"), problem) &&
           same_fact(earlier, now, FACT_FAULT, _("the earlier run had another fault"), problem) &&
           same_fact(earlier, now, FACT_VARIANTS, _("the earlier run had other variants"),
                     problem) &&
           same_fact(earlier, now, FACT_SETTINGS, _("the earlier run had other settings"), problem);
}

bool resume_check_card(const struct results *earlier, const struct results *now,
                       struct problem *problem)
{
    if (results_are_of_builtin(earlier) != results_are_of_builtin(now))
        return problem_set(problem, _("--resume: only one of the two runs is on the built-in card; "
                                      "start afresh without --resume"));
    return same_fact(earlier, now, FACT_CARD, _("the earlier run had another card"), problem);
}

void clear_earlier_run(const char *folder, bool collects, struct string_list *notes)
{
    static const char *const reports[] = {"junit.xml",   "report.html",     "pvalues.tsv",
                                          "summary.tsv", "gmt-pvalues.tsv", "gmt-summary.tsv"};
    for (size_t i = 0; i < COUNT_OF(reports); i++) {
        char *path = path_join(folder, reports[i]);
        file_remove(path);
        free(path);
    }
    char *from = path_join(folder, "random.bin");
    char *to = path_join(folder, "random.earlier.bin");
    if (collects && file_size(from) > 0 && file_rename(from, to))
        string_list_add(
            notes,
            _("The challenges of the earlier run in this folder are now in random.earlier.bin"));
    free(from);
    free(to);
}
