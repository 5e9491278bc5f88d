/*
 * Results are kept in English, so that any of them can be reported in either language. These give
 * their text in the chosen one, from the catalogues in chinese/. What those lack stays English.
 */
#ifndef RHC_TRANSLATION_H
#define RHC_TRANSLATION_H

#include "results.h"

struct wording {
    char text[1024];
};

/* Returns `english` itself, which may be NULL, or the text in `room`. */
const char *translate(const char *english, struct wording *room);
const char *translate_requirement(const struct case_result *result, struct wording *room);

/* The same, with room that lasts to the end of the block. */
#define TRANSLATED(english) translate(english, &(struct wording){""})
#define REQUIREMENT_OF(result) translate_requirement(result, &(struct wording){""})

const char *case_title(const struct case_result *result);

/* The lines of trace_recent, with their meanings translated, in a new string. */
char *translate_exchanges(const char *exchanges);

#endif
