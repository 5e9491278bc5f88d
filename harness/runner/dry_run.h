#ifndef RHC_DRY_RUN_H
#define RHC_DRY_RUN_H

#include "selection.h"

/* Prints the order, what is skipped and why, what is destroyed, and how long it will take. */
void print_plan(const struct family *family, const struct selection *selection,
                const struct bench *bench, bool uses_sam);

#endif
