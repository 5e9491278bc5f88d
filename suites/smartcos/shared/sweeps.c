#include "misuse.h"

enum field { P1, P2, LENGTH, FIELDS };

static size_t value_of(const struct sc_command *command, enum field field)
{
    static const uint8_t any_challenge[DES_BLOCK];
    struct apdu apdu = sc_seal(command, any_challenge, 0);
    if (field == LENGTH)
        return apdu.lc ? apdu.lc : apdu.le;
    return field == P1 ? apdu.p1 : apdu.p2;
}

static struct sc_command with_value(struct sc_command command, enum field field, unsigned value)
{
    if (field == LENGTH)
        return command.apdu.le ? sc_with_le(command, value) : sc_with_lc(command, value);
    return field == P1 ? sc_with_p1(command, value) : sc_with_p2(command, value);
}

static bool is_likely_slip(unsigned value, size_t right)
{
    size_t distance = value > right ? value - right : right - value;
    return __builtin_popcount(value ^ (unsigned)right) == 1 || distance == 1 ||
           distance == DES_BLOCK || value <= DES_MAC || value == SC_MOST_DATA + 1 ||
           value == UINT8_MAX;
}

/* The usual form gets every value, but for the data fields that are far too long. */
static bool is_swept(const struct sc_subject *subject, enum field field, unsigned value,
                     size_t right, bool has_data)
{
    bool is_far_too_long = field == LENGTH && has_data && value > SC_MOST_DATA + 2;
    return value != right &&
           (is_likely_slip(value, right) || (sc_is_usual_form(subject) && !is_far_too_long));
}

static void sweep(struct sc_stage *stage, const struct sc_subject *subject, enum field field)
{
    struct terminal *t = stage->t;
    struct sc_command right = sc_stage_command(stage, subject);
    if (sc_is_file_command(subject->op))
        sc_open(t, sc_sfi_in(&right.apdu));
    for (unsigned value = 0; value <= UINT8_MAX && !sc_stopped(t); value++)
        if (is_swept(subject, field, value, value_of(&right, field), right.apdu.le == 0))
            sc_try_if_wrong(t, with_value(sc_stage_command(stage, subject), field, value));
    sc_look_after(t, &right.apdu);
}

void sc_sweep_parameters(struct terminal *t, const void *op)
{
    struct sc_stage stage = {.t = t};
    SC_EACH_SUBJECT (subject) {
        if (subject->op != *(const enum sc_op *)op)
            continue;
        for (enum field field = 0; field < FIELDS; field++)
            sweep(&stage, subject, field);
        if (!subject->is_final)
            sc_try(t, sc_stage_command(&stage, subject));
    }
    if (stage.application)
        sc_go_home(t, stage.application);
}
