#include "output_tail.h"

#include "encoding.h"

#include <stdlib.h>

void output_tail_add(struct output_tail *tail, const char *bytes, size_t length)
{
    size_t kept = size_min(tail->length, OUTPUT_TAIL - length);
    memmove(tail->text, tail->text + tail->length - kept, kept);
    memcpy(tail->text + kept, bytes, length);
    tail->length = kept + length;
}

static char *take(struct output_tail *tail, bool is_cut)
{
    char *out = tail->text;
    for (const char *in = tail->text, *end = in + tail->length; in < end; in++)
        if (*in != '\r' || (in + 1 < end && in[1] != '\n'))
            *out++ = (char)(*in ? *in : ' ');
    *out = '\0';
    tail->length = 0;
    /* A line whose start is gone may start inside a character. */
    const char *first_end = strchr(tail->text, '\n');
    return text_from_program(is_cut && first_end && first_end[1] ? first_end + 1 : tail->text);
}

char *output_tail_take(struct output_tail *tail)
{
    return take(tail, tail->length == OUTPUT_TAIL);
}

void output_tail_read(FILE *file, struct process_end *end)
{
    enum { KEPT = 600 };
    struct output_tail tail;
    bool is_cut = fseek(file, 0, SEEK_END) == 0 && ftell(file) > KEPT;
    fseek(file, is_cut ? -KEPT : 0, is_cut ? SEEK_END : SEEK_SET);
    tail.length = fread(tail.text, 1, KEPT, file);
    char *line = take(&tail, is_cut);
    for (size_t length = strlen(line); length > 0 && line[length - 1] == '\n';)
        line[--length] = '\0';
    for (char *at = strchr(line, '\n'); at; at = strchr(at, '\n'))
        *at = ' ';
    message_copy(end->output, sizeof end->output, line);
    free(line);
}
