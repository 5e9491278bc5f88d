#include "columns.h"
#include "items.h"
#include "measurements.h"

#include <stdlib.h>

static void print_line(FILE *out, const struct lab_item *item, const struct lab_line *line)
{
    struct line_text key = lab_line_key(item, line);
    struct line_text limit = lab_line_limit(line);
    char *name = string_format("%s%s%s", item->title, line->name[0] ? ": " : "", line->name);
    char *name_zh =
        string_format("%s%s%s", item->title_zh, line->name[0] ? "：" : "", line->name_zh);
    const char *const cells[COLUMNS] = {
        [COLUMN_KEY] = key.text,
        [COLUMN_ITEM_ZH] = name_zh,
        [COLUMN_ITEM] = name,
        [COLUMN_LIMIT] =
            line->role == OBSERVED ? "Verdict: pass or fail 结论填合格或不合格" : limit.text,
        [COLUMN_VALUE] = "",
        [COLUMN_UNIT] = quantity_unit(line->quantity),
        [COLUMN_VERDICT] = "",
        [COLUMN_REMARK] = "",
        [COLUMN_REQUIREMENT] = line == item->lines ? item->requirement : "",
    };
    csv_print_row(out, cells, COLUMNS);
    free(name);
    free(name_zh);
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
