/* report.html: one file that loads nothing and holds no script, in the chosen language. */
#ifndef RHC_HTML_REPORT_H
#define RHC_HTML_REPORT_H

#include "problem.h"
#include "results.h"

/*
 * Several samples are different cards: they stand side by side, each with its own conclusion. The
 * file appears whole or not at all.
 */
bool html_report_write(const struct results *samples, size_t count, const char *path,
                       struct problem *problem);

#endif
