#include "outcome.h"

#include <stdlib.h>

const char *verdict_name(enum verdict verdict)
{
    static const char *const names[VERDICTS] = {"pass", "fail", "error", "skipped"};
    return names[verdict];
}

void outcome_free(struct outcome *outcome)
{
    free(outcome->message);
    free(outcome->step);
    free(outcome->expected);
    free(outcome->got);
    free(outcome->exchanges);
    free(outcome->sweep);
    string_list_free(&outcome->notes);
    *outcome = (struct outcome){0};
}
