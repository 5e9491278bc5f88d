/* The items of the worksheet, and the lines that each takes on it. */
#ifndef RHC_ITEMS_H
#define RHC_ITEMS_H

#include "quantity.h"

enum { MOST_LINES = 6 };

enum line_role {
    OBSERVED,  /* the operator gives the verdict */
    MEASURED,  /* a number that the sample must meet */
    CONDITION, /* a number that the test must meet */
    COLOUR,    /* L*, a* and b* of the sample, then of the reference */
};

#define NO_LEAST INT64_MIN
#define NO_MOST INT64_MAX

struct lab_line {
    const char *key; /* after the item's id; NULL ends the item's lines */
    const char *name;
    enum line_role role;
    enum quantity quantity;
    amount least, most;
};

struct lab_item {
    const char *id;
    const char *title;
    const char *requirement;
    const struct lab_line *lines;
};

extern const struct lab_item lab_items[];
extern const size_t lab_item_count;

/* Table 2, row 21. */
#define MOST_COLOUR_DIFFERENCE HUNDREDTHS(500)

struct line_text {
    char text[160];
};

/* For example "4.2.1-1 width". The word keeps a spreadsheet from taking the id for a date. */
struct line_text lab_line_key(const struct lab_item *item, const struct lab_line *line);

/* For example "at least 2 h". */
struct line_text lab_line_limit(const struct lab_line *line);

#endif
