#include "row_selection.h"

struct parted {
    struct string_list of_cases;
    struct string_list row_ids;
};

static struct parted part(const struct family *family, const struct string_list *selectors,
                          const struct results *rows)
{
    struct parted parted = {0};
    struct problem unknown;
    for (size_t i = 0; i < selectors->count; i++) {
        bool takes_row = false;
        for (const struct case_result *row = rows->cases; row < rows->cases + rows->count; row++) {
            if (!selector_takes(selectors->items[i], row->suite, row->id))
                continue;
            string_list_add(&parted.row_ids, row->id);
            takes_row = true;
        }
        if (!takes_row || selector_is_known(family, selectors->items[i], &unknown))
            string_list_add(&parted.of_cases, selectors->items[i]);
    }
    return parted;
}

static void drop_rows(struct results *rows, const struct string_list *wanted,
                      const struct string_list *unwanted)
{
    size_t kept = 0;
    for (size_t i = 0; i < rows->count; i++) {
        const char *id = rows->cases[i].id;
        if ((wanted->count == 0 || string_list_has(wanted, id)) && !string_list_has(unwanted, id))
            rows->cases[kept++] = rows->cases[i];
        else
            case_result_free(&rows->cases[i]);
    }
    rows->count = kept;
}

bool select_cases_and_rows(const struct family *family, const struct string_list *selectors,
                           const struct string_list *excluded, struct results *rows,
                           struct selection *selection, struct problem *problem)
{
    struct parted wanted = part(family, selectors, rows);
    struct parted unwanted = part(family, excluded, rows);
    drop_rows(rows, &wanted.row_ids, &unwanted.row_ids);
    *selection = (struct selection){0};
    bool made = selectors->count > 0 && wanted.of_cases.count == 0
                    ? rows->count > 0 ||
                          problem_set(problem, _("--exclude leaves no case to run; exclude less"))
                    : selection_make(family, &wanted.of_cases, &unwanted.of_cases, false, selection,
                                     problem);
    string_list_free(&wanted.of_cases);
    string_list_free(&wanted.row_ids);
    string_list_free(&unwanted.of_cases);
    string_list_free(&unwanted.row_ids);
    return made;
}
