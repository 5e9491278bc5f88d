/* Rows that several subcommands have in their tables. */
#ifndef RHC_SHARED_OPTIONS_H
#define RHC_SHARED_OPTIONS_H

#include "families.h"
#include "options.h"

#define FAMILY_OPTION(destination) ROW("family", "NAME", families_help(), .family = &(destination))

/* `options` is a struct station_options. */
#define STATION_OPTIONS(options)                                                               \
    FAMILY_OPTION((options).family),                                                           \
        ROW("card", "TARGET",                                                                  \
            _("builtin (the default), pcsc, pcsc:NAME, tcp:HOST:PORT, listen:[HOST:]PORT or "  \
              "exec:COMMAND"),                                                                 \
            .text = &(options).card),                                                          \
        ROW("profile", "FILE", _("the card's keys, and the rig"), .text = &(options).profile), \
        ROW("timeout", "SECONDS", _("how long the card may stay mute (10)"),                   \
            .number = &(options).timeout, 1, 86400)

/* `options` is a struct reference_options. */
#define REFERENCE_OPTIONS(options)                                                        \
    ROW("fault", "NAME", _("give the reference card a defect ('rhctest list --faults')"), \
        .text = &(options).fault),                                                        \
        ROW("variant", "NAME",                                                            \
            _("give it a legal variant ('rhctest list --variants'); may be repeated"),    \
            .list = &(options).variants)

/* `options` is a struct randomness_options. */
#define RANDOMNESS_OPTIONS(options)                                                         \
    ROW("constants", "sts|exact", _("those of STS 2.1.2 (the default), or the right ones"), \
        .choice = &(options).exact_constants),                                              \
        ROW("rule", "calibrated|nist", _("which rule gives the verdict (calibrated)"),      \
            .choice = &(options).nist_rule)

enum { MOST_STREAMS = 10000000 };

#endif
