/* --constants and --rule, which 'run' and 'randomness' share. */
#ifndef RHC_RANDOMNESS_OPTIONS_H
#define RHC_RANDOMNESS_OPTIONS_H

#include "options.h"

/* `options` is a struct randomness_options. */
#define RANDOMNESS_OPTIONS(options)                                                      \
    ROW("constants", "sts|exact", "those of STS 2.1.2 (the default), or the right ones", \
        .choice = &(options).exact_constants),                                           \
        ROW("rule", "calibrated|nist", "which rule gives the verdict (calibrated)",      \
            .choice = &(options).nist_rule)

enum { MOST_STREAMS = 10000000 };

#endif
