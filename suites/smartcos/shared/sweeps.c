#include "misuse.h"

struct sweep {
    struct sc_stage *stage;
    const struct sc_subject *subject;
    enum sc_field field;
    struct sc_command right;
    bool looks_at_header_first;
};

static size_t right_value(const struct sweep *sweep)
{
    struct apdu apdu = sc_seal(&sweep->right, sweep->stage->t->last_challenge, 0);
    const size_t values[] = {[SC_CLASS] = apdu.cla,
                             [SC_P1] = apdu.p1,
                             [SC_P2] = apdu.p2,
                             [SC_LENGTH] = apdu.lc ? apdu.lc : apdu.le};
    return values[sweep->field];
}

static struct sc_command with_value(struct sc_command command, enum sc_field field, unsigned value)
{
    if (field == SC_LENGTH)
        return command.apdu.le ? sc_with_le(command, value) : sc_with_lc(command, value);
    *(field == SC_CLASS ? &command.apdu.cla
      : field == SC_P1  ? &command.apdu.p1
                        : &command.apdu.p2) = (uint8_t)value;
    return command;
}

static bool is_likely_slip(enum sc_field field, unsigned value, size_t right)
{
    size_t distance = value > right ? value - right : right - value;
    if (__builtin_popcount(value ^ (unsigned)right) == 1)
        return true;
    if (field == SC_CLASS)
        return sc_class_is_used((uint8_t)value);
    if (field == SC_LENGTH && (distance == DES_BLOCK || value == SC_MOST_DATA + 1))
        return true;
    return distance == 1 || value <= DES_MAC || value == UINT8_MAX;
}

static void try_in_full(const struct sweep *sweep, unsigned value)
{
    sc_try_if_wrong(sweep->stage->t, with_value(sc_stage_command(sweep->stage, sweep->subject),
                                                sweep->field, value));
}

/*
 * A card that refuses the header by its own status, with no challenge or INITIALIZE before it,
 * needs none. Values that name a key, a file or a place are tried only where there are some.
 */
static void try_other_value(struct sweep *sweep, unsigned value)
{
    enum { FEW = 0x20 };
    struct terminal *t = sweep->stage->t;
    status_word awaited = sweep->field == SC_CLASS ? SW_WRONG_CLA : SW_WRONG_P1P2;
    struct sc_command bare = sc_with_old_challenge(with_value(sweep->right, sweep->field, value));
    sc_set_stage(sweep->stage, sweep->subject);
    struct apdu apdu = sc_get_ready(t, &bare);
    struct sc_foresight foresight = sc_model_foresee(t->model, &apdu);
    if (!sc_statuses_have(&foresight.reasons, awaited)) {
        if (value <= FEW)
            try_in_full(sweep, value);
        return;
    }
    if (sweep->looks_at_header_first && !foresight.is_unjudged && !foresight.may_succeed) {
        sweep->looks_at_header_first = sc_try(t, bare).sw == awaited;
        if (sweep->looks_at_header_first)
            return;
    }
    try_in_full(sweep, value);
}

void sc_sweep(struct sc_stage *stage, const struct sc_subject *subject, enum sc_field field)
{
    struct sweep sweep = {stage, subject, field, sc_stage_command(stage, subject), true};
    size_t right = right_value(&sweep);
    unsigned last = field == SC_CLASS ? UINT8_MAX - 1 : UINT8_MAX; /* class FF is the reader's */
    if (sc_is_file_command(subject->op))
        sc_open(stage->t, sc_sfi_in(&sweep.right.apdu));
    for (unsigned value = 0; value <= last && !sc_stopped(stage->t); value++) {
        if (value == right || (field == SC_CLASS && sc_op_has_class(subject->op, (uint8_t)value)))
            continue;
        if (is_likely_slip(field, value, right))
            try_in_full(&sweep, value);
        else if (sc_is_usual_form(subject))
            try_other_value(&sweep, value);
    }
    if (field == SC_CLASS || field == SC_LENGTH)
        sc_look_after(stage->t, &sweep.right.apdu);
}

void sc_sweep_parameters(struct terminal *t, const void *op)
{
    struct sc_stage stage = sc_stage_for(t, *(const enum sc_op *)op);
    SC_EACH_SUBJECT (subject) {
        if (subject->op != *(const enum sc_op *)op)
            continue;
        for (enum sc_field field = SC_P1; field <= SC_LENGTH; field++)
            sc_sweep(&stage, subject, field);
        if (!subject->is_final)
            sc_try(t, sc_stage_command(&stage, subject));
    }
    sc_leave_stage(&stage);
}
