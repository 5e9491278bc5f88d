/* The 256 values of a swept byte, 16 by 16, with the status word of each wrong answer. */
#include "parts.h"

enum { SIDE = 16, WIDTH = 34, HEIGHT = 15, MARGIN = 22 };

enum cell { CELL_RIGHT, CELL_WRONG, CELL_UNSENT, CELL_KINDS };

static enum cell cell_of(const struct sweep_map *sweep, int value)
{
    return sweep->wrong[value] ? CELL_WRONG : sweep->answers[value] ? CELL_RIGHT : CELL_UNSENT;
}

/* One path for all cells of a kind keeps a report of 46 failed sweeps small. */
static void put_cells(FILE *out, const struct sweep_map *sweep, enum cell kind)
{
    static const char *const classes[CELL_KINDS] = {"right", "fail", "absent"};
    put(out, "<path class='%s' d='", classes[kind]);
    for (int value = 0; value < SIDE * SIDE; value++)
        if (cell_of(sweep, value) == kind)
            put(out, "M%d %dh%dv%dh-%dz", MARGIN + value % SIDE * WIDTH,
                (1 + value / SIDE) * HEIGHT, WIDTH - 2, HEIGHT - 2, WIDTH - 2);
    put(out, "'/>\n");
}

static void put_row_text(FILE *out, const struct sweep_map *sweep, int row)
{
    int y = (row + 1) * HEIGHT + 10;
    put(out, "<text x='%d' y='%d'>%Xx</text><text class='mark' y='%d'>", MARGIN / 2, y, row, y);
    for (int column = 0; column < SIDE; column++)
        if (sweep->wrong[row * SIDE + column])
            put(out, "<tspan x='%d'>%04X</tspan>", MARGIN + column * WIDTH + WIDTH / 2 - 1,
                sweep->answers[row * SIDE + column]);
    put(out, "</text>\n");
}

void put_sweep_picture(FILE *out, const struct case_result *result)
{
    const struct sweep_map *sweep = result->outcome.sweep;
    if (!sweep)
        return;
    put(out, "<figure class='sweep'><svg viewBox='0 0 %d %d'>\n", MARGIN + SIDE * WIDTH,
        (SIDE + 1) * HEIGHT);
    for (enum cell kind = 0; kind < CELL_KINDS; kind++)
        put_cells(out, sweep, kind);
    for (int i = 0; i < SIDE; i++) {
        put(out, "<text x='%d' y='10'>x%X</text>", MARGIN + i * WIDTH + WIDTH / 2 - 1, i);
        put_row_text(out, sweep, i);
    }
    put(out, _("</svg><figcaption>Each value of %s: "), sweep->field);
    put_key(out, "right", _("right answer"));
    put_key(out, "fail", _("wrong answer"));
    put_key(out, "absent", _("not sent"));
    put(out, "</figcaption></figure>\n");
}
