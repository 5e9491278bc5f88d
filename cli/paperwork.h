/* What the user adds to a run's results: names, the details of a report, a worksheet and a
 * baseline. */
#ifndef RHC_PAPERWORK_H
#define RHC_PAPERWORK_H

#include "baseline.h"
#include "options.h"

struct paperwork {
    const char *operator_name;
    const char *lab;
    const char *details_file;
    const char *measurements_file;
    const char *baseline_file;
    struct details details;
    struct results measurements;
    struct baseline baseline;
};

#define PAPERWORK_OPTIONS(paperwork)                                                              \
    ROW("operator", "NAME", _("who tested, for the report"), .text = &(paperwork).operator_name), \
        ROW("lab", "NAME", _("where, for the report"), .text = &(paperwork).lab),                 \
        ROW("details", "FILE",                                                                    \
            _("client, equipment and so on, for the report ('rhctest init --details')"),          \
            .text = &(paperwork).details_file),                                                   \
        ROW("measurements", "FILE", _("a filled-in 'rhctest worksheet', as the lab suite"),       \
            .text = &(paperwork).measurements_file),                                              \
        ROW("baseline", "FILE", _("known failures: a results.json, or ids with reasons"),         \
            .text = &(paperwork).baseline_file)

/* Reads the files that the options name. A baseline may name the cases of `run` too. */
bool paperwork_read(struct paperwork *paperwork, const struct results *run, struct period test,
                    struct problem *problem);

/* The names and the details alone. A run takes them at its start, so that a crash keeps them. */
void paperwork_sign(const struct paperwork *paperwork, struct results *results);

/* For --resume, which takes the worksheet's items anew: none that was judged may be lost. */
bool paperwork_covers(const struct paperwork *paperwork, const struct results *earlier,
                      struct problem *problem);

/* Gives a resumed run the names, details and first day of the run that it goes on from. */
void paperwork_carry_over(const struct results *earlier, struct results *results);

/*
 * The measurements go to the first results that it is applied to. Results that it changes, or that
 * have no date of issue, are issued now.
 */
void paperwork_apply(struct paperwork *paperwork, struct results *results);

/* To the console, below the conclusion. */
void paperwork_show_deviations(const struct results *results);

void paperwork_free(struct paperwork *paperwork);

#endif
