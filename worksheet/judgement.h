/* The verdict on one item of the worksheet. */
#ifndef RHC_JUDGEMENT_H
#define RHC_JUDGEMENT_H

#include "entries.h"
#include "outcome.h"

/* `entries` has one for each of the item's lines. All that was entered goes into the notes. */
struct outcome lab_item_judge(const struct lab_item *item, const struct line_entry *entries);

#endif
