/* What the user adds to a run's results: names, a worksheet and a baseline. */
#ifndef RHC_PAPERWORK_H
#define RHC_PAPERWORK_H

#include "baseline.h"
#include "options.h"

struct paperwork {
    const char *operator_name;
    const char *lab;
    const char *measurements_file;
    const char *baseline_file;
    struct results measurements;
    struct baseline baseline;
};

#define PAPERWORK_OPTIONS(paperwork)                                                              \
    ROW("operator", "NAME", _("who tested, for the report"), .text = &(paperwork).operator_name), \
        ROW("lab", "NAME", _("where, for the report"), .text = &(paperwork).lab),                 \
        ROW("measurements", "FILE", _("a filled-in 'rhctest worksheet', as the lab suite"),       \
            .text = &(paperwork).measurements_file),                                              \
        ROW("baseline", "FILE", _("known failures: a results.json, or ids with reasons"),         \
            .text = &(paperwork).baseline_file)

/* Reads the files that the options name. A baseline may name the cases of `run` too. */
bool paperwork_read(struct paperwork *paperwork, const struct results *run,
                    struct problem *problem);

/* The measurements go to the first results that it is applied to. */
void paperwork_apply(struct paperwork *paperwork, struct results *results);

void paperwork_free(struct paperwork *paperwork);

#endif
