#include "explanation.h"

#include "columns.h"
#include "rerun.h"
#include "text.h"

#include <stdlib.h>
#include <string.h>

struct explainer {
    FILE *out;
    part_printer *print;
    enum language language;
};

static void tell(const struct explainer *e, enum explanation_part part, const char *label,
                 const char *text)
{
    if (!text || !text[0])
        return;
    char *own_label = message_in(e->language, label);
    char *own_text = message_in(e->language, text);
    e->print(e->out, part, own_label, own_text);
    free(own_label);
    free(own_text);
}

static void explain(const struct explainer *e, const struct case_result *result)
{
    const struct outcome *outcome = &result->outcome;
    tell(e, PART_PROSE, _("Requirement"), result->requirement);
    if (outcome->step) {
        tell(e, PART_PROSE, _("Step"), outcome->step);
        tell(e, PART_EXPECTED, _("Expected"), outcome->expected);
        tell(e, PART_GOT, _("Got"), outcome->got);
    } else {
        tell(e, PART_PROSE, _("Cause"), outcome->message);
    }
    for (size_t i = 0; i < outcome->notes.count; i++)
        tell(e, PART_PROSE, _("Note"), outcome->notes.items[i]);
    tell(e, PART_CODE, _("Exchanges"), outcome->exchanges);
    char *rerun = rerun_command(result);
    tell(e, PART_CODE, _("Rerun"), rerun);
    free(rerun);
}

void explain_case_by_parts(FILE *out, const struct case_result *result, part_printer *print)
{
    explain(&(struct explainer){out, print, language_chosen()}, result);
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

char *explain_case(const struct case_result *result, enum language language)
{
    struct string_stream text;
    explain(&(struct explainer){string_stream_open(&text), print_lines, language}, result);
    char *raw = string_stream_close(&text);
    char *printable = text_printable(raw);
    free(raw);
    return printable;
}
