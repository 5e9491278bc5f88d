/* The parts of report.html. `sample` numbers a card from 1, and keeps its anchors apart. */
#ifndef RHC_PARTS_H
#define RHC_PARTS_H

#include "grounds.h"
#include "markup.h"
#include "results.h"

/* labels.c */
const char *verdict_label(enum verdict verdict);
const char *conformity_class(enum conformity conformity);
const char *suite_label(const struct results *results, const char *suite);
const char *sample_label(const struct results *results);
const char *reference_notice(void);
void put_sample_name(FILE *out, const struct results *results, size_t sample);
void put_verdict(FILE *out, enum verdict verdict);
void put_origin(FILE *out, const struct case_result *result);
void put_key(FILE *out, const char *class, const char *meaning); /* of a picture's colour */

/* The first screen */
void put_conclusion(FILE *out, const struct results *results);
void put_case_map(FILE *out, const struct results *results);

/* particulars.c: a value that is NULL prints as a line to fill in, and is left out on screen. */
const char *detail_of(const struct results *results, enum detail detail);
void put_entry(FILE *out, const char *classes, const char *label, const char *value);
void put_detail(FILE *out, const char *classes, const struct results *results, enum detail detail);
void put_issue_date(FILE *out, const struct results *results);
void put_particulars(FILE *out, const struct results *results);
void put_equipment(FILE *out, const struct results *results);

/* The annex */
void put_facts(FILE *out, const struct results *results);
void put_digests(FILE *out, const struct results *results);

/* Once they have taken `room` bytes, the rest are only listed. */
void put_findings(FILE *out, const struct results *results, size_t sample, long room);

/* filter.c: what stands between these two is filtered by the classes that the third prints. */
void put_filter_start(FILE *out, const struct totals *totals);
void put_filter_end(FILE *out);
void put_filter_classes(FILE *out, const struct totals *totals);

void put_clauses(FILE *out, const struct results *results);
void put_comparison(FILE *out, const struct results *samples, size_t count);
void put_overview(FILE *out, const struct results *samples, size_t count);

/* Each prints nothing for a case that has no such data. */
void put_sweep_picture(FILE *out, const struct case_result *result);
void put_cut_pictures(FILE *out, const struct case_result *result);
void put_statistics_picture(FILE *out, const struct case_result *result);

/* Sections with those of all cases. */
void put_power_loss(FILE *out, const struct results *results);
void put_randomness(FILE *out, const struct results *results);

/* closing.c */
void put_remarks(FILE *out, const struct results *results);
void put_untested(FILE *out, const struct results *results);

/*
 * formalities.c: `whole` has the details of all samples. The notice may be empty. The first two are
 * printed only.
 */
void put_cover(FILE *out, const struct results *whole, const struct results *samples, size_t count,
               const char *notice);
void put_signatures(FILE *out, const struct results *whole, const char *notice, bool with_seal);
void put_deviations(FILE *out, const struct results *samples, size_t count);
void put_end_mark(FILE *out);

#endif
