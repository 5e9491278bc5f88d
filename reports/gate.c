#include "gate.h"

#include "say.h"
#include "text.h"

#include <stdlib.h>

static void print_against_baseline(const struct case_result *result)
{
    char *line = NULL;
    if (result->other_failure)
        line = string_format(_("Fails differently than in the baseline: %s (%s)"), result->id,
                             result->other_failure);
    else if (result->outcome.verdict == VERDICT_PASS)
        line = string_format(_("Passes now, so take it out of the baseline: %s (%s)"), result->id,
                             result->known_failure);
    else
        line =
            string_format(_("Known to the baseline: %s (%s)"), result->id, result->known_failure);
    char *printable = text_printable(line);
    say(stdout, "%s\n", printable);
    free(printable);
    free(line);
}

int gate_status(const struct results *results, bool require_all)
{
    bool failed = false;
    bool incomplete = results->troubles.count > 0 || !results->finished;
    for (const struct case_result *result = results->cases;
         result < results->cases + results->count; result++) {
        enum verdict verdict = result->outcome.verdict;
        bool known = result->known_failure && verdict != VERDICT_SKIPPED;
        if (known || result->other_failure)
            print_against_baseline(result);
        failed |= verdict == (known ? VERDICT_PASS : VERDICT_FAIL);
        incomplete |=
            (verdict == VERDICT_ERROR && !known) || (verdict == VERDICT_SKIPPED && require_all);
    }
    if (failed)
        return EXIT_FAILED;
    return incomplete ? EXIT_INCOMPLETE : EXIT_PASSED;
}

int conclude(int status, const char *folder)
{
    if (folder)
        say(stdout, _("The reports are in %s\n"), folder);
    return folder || status == EXIT_FAILED ? status : EXIT_INCOMPLETE;
}
