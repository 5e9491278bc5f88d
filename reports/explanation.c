#include "explanation.h"

#include "text.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static void put_lines(FILE *out, const char *label, const char *text)
{
    for (; text && *text; label = "") {
        size_t length = strcspn(text, "\n");
        fprintf(out, "%-13s%.*s\n", label, (int)length, text);
        text += length + (text[length] == '\n');
    }
}

char *explain_case(const struct case_result *result)
{
    const struct outcome *outcome = &result->outcome;
    struct string_stream text;
    FILE *out = string_stream_open(&text);
    put_lines(out, "Requirement:", result->requirement);
    if (outcome->step) {
        put_lines(out, "Step:", outcome->step);
        put_lines(out, "Expected:", outcome->expected);
        put_lines(out, "Got:", outcome->got);
    } else {
        put_lines(out, "Cause:", outcome->message);
    }
    for (size_t i = 0; i < outcome->notes.count; i++)
        put_lines(out, "Note:", outcome->notes.items[i]);
    put_lines(out, "Exchanges:", outcome->exchanges);
    put_lines(out, "Rerun:", result->rerun);
    char *raw = string_stream_close(&text);
    char *printable = text_printable(raw);
    free(raw);
    return printable;
}
