#include "reasons.h"

static bool has_only_reason(const struct case_result *result)
{
    return result->outcome.verdict == VERDICT_SKIPPED ||
           (result->outcome.verdict == VERDICT_ERROR && !result->outcome.exchanges);
}

bool has_finding(const struct case_result *result)
{
    return result->outcome.verdict != VERDICT_PASS && !has_only_reason(result);
}

bool share_reason(const struct case_result *a, const struct case_result *b)
{
    return has_only_reason(a) && a->outcome.verdict == b->outcome.verdict &&
           message_equals(a->outcome.message, b->outcome.message);
}

bool is_first_with_reason(const struct results *results, const struct case_result *result)
{
    if (!has_only_reason(result))
        return false;
    for (const struct case_result *earlier = results->cases; earlier < result; earlier++)
        if (share_reason(earlier, result))
            return false;
    return true;
}
