#include "gate.h"

#include "language.h"
#include "subcommands.h"
#include "text.h"

#include <stdlib.h>

static void print_known(const struct case_result *result)
{
    bool passes = result->outcome.verdict == VERDICT_PASS;
    char *line = string_format(
        "%s: %s (%s)",
        passes ? words("Passes now, so take it out of the baseline", "现已通过，请从基线中移除")
               : words("Known to the baseline", "基线中的已知问题"),
        result->id, result->known_failure);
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
        if (known)
            print_known(result);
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
