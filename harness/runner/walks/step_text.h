/* Moves as --steps takes them: a word for each, parted by commas. */
#ifndef RHC_WALKS_STEP_TEXT_H
#define RHC_WALKS_STEP_TEXT_H

#include "problem.h"

#include <stdio.h>

/* No route is nearly so long. */
enum { MOST_MOVES = 32768 };

struct move_format {
    size_t size; /* of a move */
    /* The word has no comma, and nothing that a shell would take for its own. */
    void (*write)(FILE *out, const void *move);
    /* False for a word that is no move. It may cut the word up. */
    bool (*read)(char *word, void *move);
};

/* In a new string. */
char *steps_to_text(const struct move_format *format, const void *moves, size_t count);

/* `moves` has room for MOST_MOVES. The problem names the step that is wrong. */
bool steps_from_text(const struct move_format *format, const char *text, void *moves, size_t *count,
                     struct problem *problem);

/* For a family's `check_steps`. */
bool steps_are_valid(const struct move_format *format, const char *text, struct problem *problem);

#endif
