#ifndef RHC_EXPLANATION_H
#define RHC_EXPLANATION_H

#include "results.h"

/*
 * Why a case failed or could not be judged, as printable lines in a new string: the requirement,
 * the step, expected and got, notes, the last exchanges, and the command that runs it alone.
 */
char *explain_case(const struct case_result *result, enum language language);

enum explanation_part { PART_PROSE, PART_EXPECTED, PART_GOT, PART_CODE };

/* The same in the chosen language, part by part, for a writer with a layout of its own. */
typedef void part_printer(FILE *out, enum explanation_part part, const char *label,
                          const char *text);
void explain_case_by_parts(FILE *out, const struct case_result *result, part_printer *print);

#endif
