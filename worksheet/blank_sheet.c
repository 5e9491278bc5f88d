#include "columns.h"
#include "csv.h"
#include "items.h"
#include "measurements.h"

#include <stdlib.h>

/* One sheet serves both languages. Each of these cells is a new string. */
static char *cell_in_both(const char *text)
{
    char *english = message_in(LANGUAGE_ENGLISH, text);
    char *chinese = message_in(LANGUAGE_CHINESE, text);
    char *cell = text[0] ? string_format("%s / %s", english, chinese) : string_copy("");
    free(english);
    free(chinese);
    return cell;
}

static char *name_cell(enum language language, const struct lab_item *item,
                       const struct lab_line *line)
{
    char *name = line->name[0] ? string_format(_("%s: %s"), _(item->title), _(line->name))
                               : string_copy(_(item->title));
    char *cell = message_in(language, name);
    free(name);
    return cell;
}

static void print_line(FILE *out, const struct lab_item *item, const struct lab_line *line)
{
    char *cells[COLUMNS] = {
        [COLUMN_KEY] = string_copy(lab_line_key(item, line).text),
        [COLUMN_ITEM_ZH] = name_cell(LANGUAGE_CHINESE, item, line),
        [COLUMN_ITEM] = name_cell(LANGUAGE_ENGLISH, item, line),
        [COLUMN_LIMIT] = cell_in_both(line->role == OBSERVED ? _("Verdict: pass or fail")
                                                             : lab_line_limit(line).text),
        [COLUMN_VALUE] = string_copy(""),
        [COLUMN_UNIT] = string_copy(quantity_unit(line->quantity)),
        [COLUMN_VERDICT] = string_copy(""),
        [COLUMN_REMARK] = string_copy(""),
        [COLUMN_REQUIREMENT] = cell_in_both(line == item->lines ? _(item->requirement) : ""),
    };
    csv_print_row(out, (const char *const *)cells, COLUMNS);
    for (enum column column = 0; column < COLUMNS; column++)
        free(cells[column]);
}

void worksheet_print(FILE *out, const void *unused)
{
    (void)unused;
    fputs("\xEF\xBB\xBF", out); /* without it Excel assumes the system's code page */
    csv_print_row(out, column_headings, COLUMNS);
    for (const struct lab_item *item = lab_items; item < lab_items + lab_item_count; item++)
        for (const struct lab_line *line = item->lines; line->key; line++)
            print_line(out, item, line);
}
