#include "step_text.h"

#include "text.h"

#include <stdlib.h>
#include <string.h>

enum { MOST_QUOTED = 60 };

char *steps_to_text(const struct move_format *format, const void *moves, size_t count)
{
    struct string_stream text;
    FILE *out = string_stream_open(&text);
    for (size_t i = 0; i < count; i++) {
        fputs(i > 0 ? "," : "", out);
        format->write(out, (const char *)moves + i * format->size);
    }
    return string_stream_close(&text);
}

bool steps_from_text(const struct move_format *format, const char *text, void *moves, size_t *count,
                     struct problem *problem)
{
    for (*count = 0; *count < MOST_MOVES; ++*count) {
        int length = (int)strcspn(text, ",");
        char *word = string_format("%.*s", length, text);
        bool is_move = format->read(text_trim(word), (char *)moves + *count * format->size);
        free(word);
        if (!is_move) {
            char quoted[MOST_QUOTED + 1];
            snprintf(quoted, sizeof quoted, "%.*s", length, text);
            return problem_set(
                problem,
                _("--steps: step %zu, '%s', is no step of a walk; give them as a failed walk does"),
                *count + 1, quoted);
        }
        if (!text[length])
            return ++*count > 0;
        text += length + 1;
    }
    return problem_set(problem, _("--steps takes at most %zu steps"), (size_t)MOST_MOVES);
}

bool steps_are_valid(const struct move_format *format, const char *text, struct problem *problem)
{
    void *moves = memory_new(MOST_MOVES * format->size);
    size_t count = 0;
    bool are_steps = steps_from_text(format, text, moves, &count, problem);
    free(moves);
    return are_steps;
}
