/* Selectors reach the worksheet's rows as they do the cases that need a card. */
#ifndef RHC_ROW_SELECTION_H
#define RHC_ROW_SELECTION_H

#include "selection.h"

/*
 * As `selection_make`, and drops the `rows` that are left out. All stay unless a selector names
 * some of them, and then the selection may be empty.
 */
bool select_cases_and_rows(const struct family *family, const struct string_list *selectors,
                           const struct string_list *excluded, struct results *rows,
                           struct selection *selection, struct problem *problem);

#endif
