#ifndef RHC_EXPLANATION_H
#define RHC_EXPLANATION_H

#include "results.h"

/*
 * Why a case failed or could not be judged, as printable lines in a new string: the requirement,
 * the step, expected and got, notes, the last exchanges, and the command that runs it alone.
 */
char *explain_case(const struct case_result *result);

#endif
