/* What a cell's format makes of the number that is stored in it (ECMA-376, part 1, 18.8.30). */
#ifndef RHC_NUMBER_FORMATS_H
#define RHC_NUMBER_FORMATS_H

#include "package.h"
#include "rows.h"

struct number_format;

/* Zero has the general format for every style. */
struct number_formats {
    struct number_format *own, *of_styles;
    size_t own_count, style_count;
    bool counts_from_1904;
};

bool number_formats_read(struct number_formats *formats, struct package *package, const char *part,
                         struct problem *problem);
void number_formats_free(struct number_formats *formats);

struct shown_number {
    enum cell_kind kind;
    char text[64];
};

/* As a date, a time, a percentage or with a unit, if the format says so; but with all its digits.
 */
struct shown_number number_show(const struct number_formats *formats, size_t style, double number);

#endif
