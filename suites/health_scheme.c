#include "health_scheme.h"

#include "message.h"

#include <math.h>

/* Counted from part 6 and not from the cases, so that a case that went missing shows. */
static const struct numbering randomness[] = {{"5.3-", .cases = 15}, {0}};
static const struct numbering application[] = {{"5.4.2.", .cases = 10}, {0}};
static const struct numbering commands[] = {
    {"5.4.3.", .by_clause = {11, 9, 6, 7, 3, 3, 8, 8, 7, 9, 14, 10, 10}}, {0}};
static const struct numbering security[] = {{"5.4.4.", .by_clause = {3, 7, 2, 2}}, {0}};
static const struct numbering params[] = {
    {"5.4.5.", .by_clause = {4, 4, 4, 4, 4, 4, 2, 3, 4, 2, 3, 4, 4}}, {0}};
static const struct numbering powerloss[] = {{"5.4.6.", .cases = 6}, {0}};

static const struct scheme_suite suites[] = {
    {"randomness", N_("5.3 Randomness"), randomness},
    {"application", N_("5.4.2 Application"), application},
    {"commands", N_("5.4.3 Commands"), commands},
    {"security", N_("5.4.4 Security"), security},
    {"params", N_("5.4.5 Parameters"), params},
    {"powerloss", N_("5.4.6 Power loss"), powerloss},
    {"extra", N_("Beyond part 6"), NULL},
    {"model", N_("The model"), NULL},
    {"gmt", N_("GM/T 0005 (apart from part 6)"), NULL},
    {"endurance", N_("Endurance"), NULL},
    {"lab", N_("Laboratory items"), NULL},
};

static const struct demanded_conditions conditions = {
    N_("WS/T 543.6—2017, clause 3"),
    {[ROOM_TEMPERATURE] = {{20, 26}, N_("23 ± 3 °C")},
     [ROOM_HUMIDITY] = {{40, 60}, N_("40 to 60% RH")},
     [CONDITIONING_TIME] = {{24, INFINITY}, N_("at least 24 h")}},
};

const struct scheme health_scheme = {
    .family = "health",
    .title = N_("Residents' Health Card: conformance test report"),
    .standard = "WS/T 543.6—2017",
    .method = N_("WS/T 543.6—2017, Residents' health card technical specifications, part 6: "
                 "Testing requirements of user card and terminal products"),
    .conditions = &conditions,
    .card_label = N_("Card factor"),
    .suites = suites,
    .suite_count = COUNT_OF(suites),
    .card_items = {.clause = "4.2.1",
                   .rows = 22,
                   .randomness_row = 17,
                   .cos_row = 19,
                   .label = N_("table 2 (card)"),
                   .failed = N_("Items of table 2 that failed")},
    .terminal_items = {.clause = "4.2.2",
                       .rows = 36,
                       .label = N_("table 3 (terminal)"),
                       .failed = N_("Items of table 3 that failed"),
                       .unjudged = N_("Items of table 3 that were not judged")},
    .excursion_cases = {"5.3-14", "5.3-15"},
    .source = N_("part 6 (clauses 5.3 and 5.4)"),
    .failed = N_("Cases of part 6 that failed"),
    .skipped = N_("Cases of part 6 that were skipped"),
    .absent = N_("Cases of part 6 that were not in this run"),
    .why_extra_counts = N_("Part 6 has no method for the extra cases, but each checks a rule of "
                           "parts 2 to 4, and the card broke it."),
    .how_items_are_tested =
        N_("The items of tables 2 and 3 that the conclusion names. Most need instruments or eyes, "
           "and are entered through rhctest worksheet and --measurements; endurance and the "
           "terminal's times run only when they are selected."),
};
