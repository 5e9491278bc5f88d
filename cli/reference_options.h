/* --fault and --variant, which 'run' and 'card' share. */
#ifndef RHC_REFERENCE_OPTIONS_H
#define RHC_REFERENCE_OPTIONS_H

#include "emulator.h"
#include "options.h"

struct reference_options {
    const char *fault;
    struct string_list variants;
};

#define REFERENCE_OPTIONS(options)                                                     \
    ROW("fault", "NAME", "give the reference card a defect ('rhctest list --faults')", \
        .text = &(options).fault),                                                     \
        ROW("variant", "NAME",                                                         \
            "give it a legal variant ('rhctest list --variants'); may be repeated",    \
            .list = &(options).variants)

/* Sets the fault and the traits of `card`. */
bool reference_options_resolve(const struct reference_options *options,
                               struct emulator_options *card, struct problem *problem);

#endif
