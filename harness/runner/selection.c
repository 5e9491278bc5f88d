#include "selection.h"

#include "text.h"

#include <stdlib.h>
#include <string.h>
#include <strings.h>

bool selector_takes(const char *selector, const char *suite, const char *id)
{
    size_t length = strlen(selector);
    return strcasecmp(selector, suite) == 0 ||
           (length > 0 && strncasecmp(selector, id, length) == 0 && strchr(".-", id[length]));
}

static bool any_matches(const struct string_list *selectors, const struct clause *clause,
                        const struct test_case *test)
{
    for (size_t i = 0; i < selectors->count; i++)
        if (selector_takes(selectors->items[i], clause->suite, test->id))
            return true;
    return false;
}

static bool takes_a_case(const struct family *family, const char *selector)
{
    for (size_t i = 0; i < family->clause_count; i++)
        for (size_t j = 0; j < family->clauses[i]->count; j++)
            if (selector_takes(selector, family->clauses[i]->suite,
                               family->clauses[i]->cases[j].id))
                return true;
    return false;
}

bool selector_is_known(const struct family *family, const char *selector, struct problem *problem)
{
    if (takes_a_case(family, selector))
        return true;
    for (size_t i = 0; family_at(i); i++)
        if (takes_a_case(family_at(i), selector))
            return problem_set(
                problem, _("no case of the card family %s matches '%s'; it is one for --family %s"),
                family->scheme->family, selector, family_at(i)->scheme->family);
    struct nearest_name nearest = {.word = selector};
    for (size_t i = 0; i < family->clause_count; i++) {
        nearest_name_offer(&nearest, family->clauses[i]->suite);
        for (size_t j = 0; j < family->clauses[i]->count; j++)
            nearest_name_offer(&nearest, family->clauses[i]->cases[j].id);
    }
    bool is_default = family->scheme == scheme_named(NULL);
    return problem_set(
        problem,
        _("no case matches '%s'; the nearest is %s, and 'rhctest list%s%s' shows them all"),
        selector, nearest.name, is_default ? "" : " --family ",
        is_default ? "" : family->scheme->family);
}

static bool all_known(const struct family *family, const struct string_list *selectors,
                      struct problem *problem)
{
    for (size_t i = 0; i < selectors->count; i++)
        if (!selector_is_known(family, selectors->items[i], problem))
            return false;
    return true;
}

bool selection_make(const struct family *family, const struct string_list *selectors,
                    const struct string_list *excluded, bool everything,
                    struct selection *selection, struct problem *problem)
{
    *selection = (struct selection){0};
    if (!all_known(family, selectors, problem) || !all_known(family, excluded, problem))
        return false;
    for (size_t i = 0; i < family->clause_count; i++) {
        const struct clause *clause = family->clauses[i];
        for (const struct test_case *test = clause->cases; test < clause->cases + clause->count;
             test++) {
            bool wanted = selectors->count ? any_matches(selectors, clause, test)
                                           : everything || !clause->on_request;
            if (!wanted || any_matches(excluded, clause, test))
                continue;
            selection->cases =
                memory_resize(selection->cases, selection->count + 1, sizeof *selection->cases);
            selection->cases[selection->count++] = (struct selected_case){clause, test};
        }
    }
    return selection->count > 0 ||
           problem_set(problem, _("--exclude leaves no case to run; exclude less"));
}

bool selection_has_any(const struct selection *selection, const char *ids)
{
    struct string_list list = {0};
    bool found = false;
    string_list_add_words(&list, ids);
    for (size_t i = 0; i < selection->count && !found; i++)
        found = string_list_has(&list, selection->cases[i].test->id);
    string_list_free(&list);
    return found;
}

bool selection_has_challenges(const struct selection *selection)
{
    for (size_t i = 0; i < selection->count; i++)
        if (selection->cases[i].test->challenges)
            return true;
    return false;
}
