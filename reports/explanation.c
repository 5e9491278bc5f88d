#include "explanation.h"

#include "columns.h"
#include "language.h"
#include "rerun.h"
#include "text.h"
#include "translation.h"

#include <stdlib.h>
#include <string.h>

struct explainer {
    FILE *out;
    part_printer *print;
    bool chinese;
};

static void tell(const struct explainer *e, enum explanation_part part, const char *english_label,
                 const char *chinese_label, const char *text)
{
    if (text && text[0])
        e->print(e->out, part, e->chinese ? chinese_label : english_label,
                 e->chinese && part != PART_CODE ? TRANSLATED(text) : text);
}

static void explain(const struct explainer *e, const struct case_result *result)
{
    const struct outcome *outcome = &result->outcome;
    tell(e, PART_PROSE, "Requirement", "要求",
         e->chinese ? REQUIREMENT_OF(result) : result->requirement);
    if (outcome->step) {
        tell(e, PART_PROSE, "Step", "步骤", outcome->step);
        tell(e, PART_EXPECTED, "Expected", "预期", outcome->expected);
        tell(e, PART_GOT, "Got", "实际", outcome->got);
    } else {
        tell(e, PART_PROSE, "Cause", "原因", outcome->message);
    }
    for (size_t i = 0; i < outcome->notes.count; i++)
        tell(e, PART_PROSE, "Note", "备注", outcome->notes.items[i]);
    char *translated = e->chinese ? translate_exchanges(outcome->exchanges) : NULL;
    tell(e, PART_CODE, "Exchanges", "交互记录", translated ? translated : outcome->exchanges);
    free(translated);
    char *rerun = rerun_command(result);
    tell(e, PART_CODE, "Rerun", "单独重测", rerun);
    free(rerun);
}

void explain_case_by_parts(FILE *out, const struct case_result *result, part_printer *print)
{
    explain(&(struct explainer){out, print, language_is_chinese()}, result);
}

static void print_lines(FILE *out, enum explanation_part part, const char *label, const char *text)
{
    (void)part;
    char lead[32];
    snprintf(lead, sizeof lead, "%s:", label);
    for (; *text; lead[0] = '\0') {
        size_t length = strcspn(text, "\n");
        fprintf(out, "%-*s%.*s\n", PADDED(lead, 13), (int)length, text);
        text += length + (text[length] == '\n');
    }
}

static char *explain_as_lines(const struct case_result *result, bool chinese)
{
    struct string_stream text;
    explain(&(struct explainer){string_stream_open(&text), print_lines, chinese}, result);
    char *raw = string_stream_close(&text);
    char *printable = text_printable(raw);
    free(raw);
    return printable;
}

char *explain_case(const struct case_result *result)
{
    return explain_as_lines(result, false);
}

char *explain_case_in_language(const struct case_result *result)
{
    return explain_as_lines(result, language_is_chinese());
}
