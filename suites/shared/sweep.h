/* Sends a scene's command with each wrong value of one byte. */
#ifndef RHC_SWEEP_H
#define RHC_SWEEP_H

#include "scene.h"

enum sweep_field {
    CLA,
    P1,
    P2,
    LC,
    LE,
};

/*
 * Values are written as in the clause: "00-83 85-FE". The first part has the whole range. Where a
 * byte means the same in a further form of the command, that form gets the likeliest values only.
 */
struct sweep_part {
    enum operation operation;
    unsigned place;
    enum sweep_field field;
    const char *wrong_values;
    const char
        *right_values; /* the other side of each boundary, which must not get the status; or NULL */
};

struct sweep {
    status_word sw;
    struct sweep_part parts[4];
};

/* For a case record: SWEEP(status, part, ...). */
#define SWEEP(sw, ...)                                 \
    .run_row = run_sweep, .row = &(const struct sweep) \
    {                                                  \
        sw,                                            \
        {                                              \
            __VA_ARGS__                                \
        }                                              \
    }
#define PART(operation, place, field, wrong_values) ROW(operation, place, field, wrong_values, NULL)
#define BOUNDED_PART(operation, place, field, wrong_values, right_values) \
    ROW(operation, place, field, wrong_values, right_values)

void run_sweep(struct terminal *t, const void *row);

#endif
