/* The runs behind 'rhctest selftest', and what they prove. Each finding is a case result. */
#ifndef RHC_PROOF_H
#define RHC_PROOF_H

#include "selection.h"

enum { MOST_SPOILT_CASES = 10 };

/*
 * Passes if each of the fault's own cases fails, alone and in a whole run, and a narrow fault
 * spoils at most MOST_SPOILT_CASES of that run. `caught` gets the ids of its own cases that did
 * fail. A fault made by rule gets no whole run.
 */
void prove_fault(const struct family *family, const struct named_fault *fault,
                 struct case_result *result, struct string_list *caught);

/* Passes if every case does, on one card with no restore, and the report has the variant's reading.
 */
void prove_variant(const struct family *family, const struct named_variant *variant,
                   struct case_result *result);

/* Passes if some fault has failed the case. */
void prove_case(const struct family *family, const struct selected_case *selected,
                const struct string_list *faults, struct case_result *result);

#endif
