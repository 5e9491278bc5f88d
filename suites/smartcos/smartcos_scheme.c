#include "smartcos_scheme.h"

#include "words.h"

/* Counted apart from the cases, so that one that went missing shows. sc-1.1-5 is not required, as
 * no hand can cut it. */
static const struct numbering powerloss[] = {{"sc-1.1-", .cases = 4}, {0}};
static const struct numbering files[] = {{"sc-2.2-", .cases = 3},
                                         {"sc-2.5-", .cases = 2},
                                         {"sc-2.6-", .cases = 5},
                                         {"sc-2.7-", .cases = 4},
                                         {0}};
static const struct numbering security[] = {{"sc-3.1-", .cases = 5}, {"sc-3.2-", .cases = 3},
                                            {"sc-7.1-", .cases = 2}, {"sc-7.2-", .cases = 5},
                                            {"sc-7.3-", .cases = 4}, {"sc-7.4-", .cases = 2},
                                            {"sc-7.5-", .cases = 3}, {0}};
static const struct numbering transport[] = {
    {"sc-4-", .cases = 5}, {"sc-5.1-", .cases = 3}, {"sc-5.2-", .cases = 3}, {0}};
static const struct numbering commands[] = {{"sc-6.1-", .cases = 8},
                                            {"sc-6.2-", .cases = 12},
                                            {"sc-6.3-", .cases = 4},
                                            {"sc-6.4-", .cases = 4},
                                            {"sc-6.5-", .cases = 5},
                                            {"sc-6.6-", .cases = 6},
                                            {"sc-6.7-", .cases = 3},
                                            {"sc-6.8-", .cases = 5},
                                            {"sc-6.9-", .cases = 4},
                                            {"sc-6.10-", .cases = 4},
                                            {"sc-6.11-", .cases = 3},
                                            {"sc-6.12-", .cases = 5},
                                            {"sc-6.13-", .cases = 3},
                                            {"sc-6.14-", .cases = 4},
                                            {"sc-6.15-", .cases = 5},
                                            {"sc-6.16-", .cases = 4},
                                            {"sc-6.17-", .cases = 4},
                                            {"sc-6.18-", .cases = 5},
                                            {"sc-6.19-", .cases = 5},
                                            {"sc-6.20-", .cases = 5},
                                            {"sc-6.21-", .cases = 4},
                                            {"sc-6.22-", .cases = 5},
                                            {"sc-6.23-", .cases = 5},
                                            {"sc-6.24-", .cases = 5},
                                            {"sc-6.25-", .cases = 3},
                                            {"sc-6.26-", .cases = 3},
                                            {"sc-6.27-", .cases = 4},
                                            {"sc-6.28-", .cases = 4},
                                            {0}};
static const struct numbering issuing[] = {{"sc-8-", .cases = 3}, {0}};
static const struct numbering account[] = {{"sc-9-", .cases = 3}, {0}};

static const struct scheme_suite suites[] = {
    {"powerloss", N_("1.1 Power loss"), powerloss},
    {"files", N_("2 Files"), files},
    {"security", N_("3 and 7 Security"), security},
    {"transport", N_("4 and 5 Transport"), transport},
    {"commands", N_("6 Commands"), commands},
    {"issuing", N_("8 Issuing"), issuing},
    {"account", N_("9 Transactions"), account},
    {"model", N_("The model"), NULL},
};

const struct scheme smartcos_scheme = {
    .family = "smartcos",
    .title = N_("SmartCOS V1.5: conformance test report"),
    .standard = N_("The SmartCOS V1.5 manual, social-security edition"),
    .method = N_("rhctest's cases for the SmartCOS V1.5 manual, social-security edition (not a "
                 "standard method)"),
    .notice = N_("These cases rest on the manual, and on published exchanges with related cards. "
                 "No physical card and no log of this edition was seen."),
    .card_label = N_("Serial number"),
    .atr_changes = true,
    .vocabulary = &sc_vocabulary,
    .suites = suites,
    .suite_count = COUNT_OF(suites),
    .source = N_("the SmartCOS manual"),
    .failed = N_("Cases of the manual that failed"),
    .skipped = N_("Cases of the manual that were skipped"),
    .absent = N_("Cases of the manual that were not in this run"),
};
