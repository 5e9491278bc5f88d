#include "selftest_report.h"

#include "files.h"

#include <stdlib.h>

char *selftest_summary(const struct results *results)
{
    struct totals cases = suite_totals(results, "cases");
    struct totals faults = suite_totals(results, "faults");
    struct totals variants = suite_totals(results, "variants");
    return string_format(_("%zu of %zu cases were seen to fail, %zu of %zu faults were caught as "
                           "they must be, and %zu of %zu variants passed every case, in %.1f s."),
                         cases.verdicts[VERDICT_PASS], cases.cases, faults.verdicts[VERDICT_PASS],
                         faults.cases, variants.verdicts[VERDICT_PASS], variants.cases,
                         results->seconds);
}

/* As say, but the file is UTF-8 whatever the console takes. */
static void write_text(FILE *out, const char *format, ...) PRINTF_LIKE(2, 3);
static void write_text(FILE *out, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    char *text = string_vformat(format, arguments);
    va_end(arguments);
    char *version = message_in(language_chosen(), text);
    fputs(version, out);
    free(version);
    free(text);
}

static void write_table(FILE *out, const struct results *results, const char *suite,
                        const char *head, bool with_requirement)
{
    write_text(out, "%s", head);
    for (const struct case_result *result = results->cases;
         result < results->cases + results->count; result++) {
        const struct outcome *outcome = &result->outcome;
        if (!is_in_suite(result, suite))
            continue;
        if (outcome->message)
            write_text(out, _("| `%s` | %s | **FAIL**: %s |"), result->id, case_title(result),
                       outcome->message);
        else
            write_text(out, "| `%s` | %s | %s |", result->id, case_title(result), _("pass"));
        if (with_requirement)
            write_text(out, " %s", result->requirement);
        for (size_t i = 0; i < outcome->notes.count; i++)
            write_text(out, "%s%s", i ? ", " : " ", outcome->notes.items[i]);
        fputs(" |\n", out);
    }
}

bool selftest_report_write(const struct results *results, const char *path, struct problem *problem)
{
    struct string_stream text;
    FILE *out = string_stream_open(&text);
    char *summary = selftest_summary(results);
    write_text(out, _("# Self-test of rhctest %s\n\n%s UTC, on %s.\n\n%s\n"),
               results->facts[FACT_TOOL_VERSION], results->facts[FACT_STARTED],
               results->facts[FACT_HOST], summary);
    free(summary);
    write_table(out, results, "cases",
                _("\n## Cases\n\n| Case | Title | Finding | The faults that it caught "
                  "|\n|---|---|---|---|\n"),
                false);
    write_table(
        out, results, "variants",
        _("\n## Variants\n\n| Variant | Description | Finding | Demand |\n|---|---|---|---|\n"),
        true);
    write_table(
        out, results, "faults",
        _("\n## Faults\n\n| Fault | Description | Finding | Demand, and what did not pass in "
          "a whole run |\n|---|---|---|---|\n"),
        true);
    char *markdown = string_stream_close(&text);
    bool written = file_replace(path, markdown, text.length, problem);
    free(markdown);
    return written;
}
