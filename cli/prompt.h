/* Questions for a person at a terminal. */
#ifndef RHC_PROMPT_H
#define RHC_PROMPT_H

#include "key_system.h"

/* From RHCTEST_SAM_PIN, which is then taken out of the environment, or else typed with no echo. */
bool obtain_pin(char pin[LONGEST_PIN + 1], struct problem *problem);

/* False if the answer is not yes, or if there is no terminal to ask at. */
bool confirm(const char *question);

#endif
