#include "gate.h"

#include "language.h"
#include "text.h"
#include "translation.h"

#include <stdlib.h>

static void print_against_baseline(const struct case_result *result)
{
    const char *how = words("Known to the baseline", "基线中的已知问题");
    if (result->other_failure)
        how = words("Fails differently than in the baseline", "与基线中的问题不同");
    else if (result->outcome.verdict == VERDICT_PASS)
        how = words("Passes now, so take it out of the baseline", "现已通过，请从基线中移除");
    const char *reason = result->other_failure ? result->other_failure : result->known_failure;
    char *line = string_format("%s: %s (%s)", how, result->id, TRANSLATED(reason));
    char *printable = text_printable(line);
    puts(printable);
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
        printf(words("The reports are in %s\n", "报告位于 %s\n"), folder);
    return folder || status == EXIT_FAILED ? status : EXIT_INCOMPLETE;
}
