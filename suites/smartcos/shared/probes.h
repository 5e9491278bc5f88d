/* Steps that several groups take. */
#ifndef RHC_SC_PROBES_H
#define RHC_SC_PROBES_H

#include "steps.h"

/* Reads and writes each file of the current directory that has an SFI, be it allowed or not. */
void sc_try_each_file(struct terminal *t);

/* A key for `sc_go_to_state`, which gives it each state in turn. */
#define SC_ROAMING_KEY ROW(SC_EXTERNAL_KEY, .id = 0x7F)
void sc_go_to_state(struct terminal *t, unsigned state);

/* A reset, and back into the same directory. */
void sc_come_back(struct terminal *t, enum reset_kind kind);

/*
 * The counter of the key that `make` presents falls, is filled to its limit by a success, outlasts
 * a reset, and locks. The key must be usable in state 0.
 */
void sc_count_to_lock(struct terminal *t, struct sc_command (*make)(struct terminal *t),
                      unsigned limit);

/* The PIN with one half byte, counted from 0, replaced. */
struct des_key sc_pin_with(struct des_key pin, size_t place, uint8_t half_byte);

/* Calls `expect` with PINs of six places, each with A to F in one of them. */
void sc_for_each_non_digit(struct terminal *t,
                           void (*expect)(struct terminal *t, struct des_key pin));

#endif
