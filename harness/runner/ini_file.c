#include "ini_file.h"

#include "text.h"

#include <ini.h>
#include <pthread.h>
#include <stdlib.h>
#include <string.h>

struct reading {
    struct line_reader lines;
    unsigned failed_line;
    char section[64];
    ini_visitor *visit;
    void *context;
    struct problem *problem;
};

static bool is_blank(char c)
{
    return c == ' ' || c == '\t';
}

static bool visit_entry(struct reading *reading, const char *name, const char *value)
{
    struct ini_entry entry = {reading->section, name, value, reading->lines.number};
    if (!reading->visit(reading->context, &entry, reading->problem))
        reading->failed_line = reading->lines.number;
    return !reading->failed_line;
}

/* inih tells of a section only with its first setting, and an empty one may be misspelt too. */
static void take_heading(struct reading *reading, const char *line)
{
    const char *end = strchr(line, ']');
    if (!end)
        return;
    const char *after = end + 1 + strspn(end + 1, " \t");
    if (*after && *after != ';' && *after != '#') {
        problem_set(reading->problem,
                    _("text follows the section's heading; give it a line of its own"));
        reading->failed_line = reading->lines.number;
        return;
    }
    const char *name = line + 1 + strspn(line + 1, " \t");
    snprintf(reading->section, sizeof reading->section, "%.*s", (int)(end - name), name);
    text_trim(reading->section);
    visit_entry(reading, NULL, NULL);
}

static char *next_line(char *line, int size, void *context)
{
    struct reading *reading = context;
    if (!*reading->lines.rest || reading->failed_line)
        return NULL;
    if (!line_reader_take(&reading->lines, line, size_min(LINE_LIMIT, (size_t)size - 1),
                          reading->problem)) {
        reading->failed_line = reading->lines.number;
        return NULL;
    }
    char *start = text_trim(line);
    if (*start == '[' || strncmp(start, "【", strlen("【")) == 0)
        take_heading(reading, text_narrow(start));
    return line;
}

static char *without_quotes_and_comment(char *value)
{
    char *close = value[0] == '"' || value[0] == '\'' ? strchr(value + 1, value[0]) : NULL;
    if (close && strchr(";#", close[1 + strspn(close + 1, " \t")])) {
        *close = '\0';
        return value + 1;
    }
    char quote = '\0';
    for (char *at = value; *at; at++) {
        if (!quote && (*at == ';' || *at == '#') && (at == value || is_blank(at[-1])) &&
            (*at == ';' || !at[1] || is_blank(at[1]))) {
            *at = '\0';
            break;
        }
        if (*at == quote)
            quote = '\0';
        else if (!quote && (*at == '"' || *at == '\'') && strchr(at + 1, *at))
            quote = *at;
    }
    return text_trim(value);
}

static int take_setting(void *context, const char *section, const char *name, const char *value)
{
    (void)section;
    char *name_copy = string_copy(name);
    char *value_copy = string_copy(value);
    bool taken =
        visit_entry(context, text_narrow(name_copy), without_quotes_and_comment(value_copy));
    bytes_wipe(name_copy, strlen(name));
    bytes_wipe(value_copy, strlen(value));
    free(name_copy);
    free(value_copy);
    return taken;
}

/* Debian's inih takes these at run time. Its defaults cut long lines and join indented ones. */
static void configure_inih(void)
{
    ini_max_line = LINE_LIMIT + 3;
    ini_use_stack = true;
    ini_allow_multiline = false;
    ini_allow_inline_comments = false;
    ini_stop_on_first_error = true;
}

bool ini_read_text(const char *text, const char *origin, ini_visitor *visit, void *context,
                   struct problem *problem)
{
    static pthread_once_t once = PTHREAD_ONCE_INIT;
    pthread_once(&once, configure_inih);
    struct reading reading = {{text, 0}, .visit = visit, .context = context, .problem = problem};
    if (ini_parse_stream(next_line, &reading, take_setting, &reading) != 0 &&
        !reading.failed_line) {
        problem_set(problem,
                    _("this line is neither [section] nor name = value; start a comment with ;"));
        reading.failed_line = reading.lines.number;
    }
    return !reading.failed_line || problem_prefix(problem, "%s:%u: ", origin, reading.failed_line);
}

bool ini_read_file(const char *path, ini_visitor *visit, void *context, struct problem *problem)
{
    char *text = text_read_file(path, INI_FILE_LIMIT, problem);
    if (!text)
        return false;
    bool read = ini_read_text(text, path, visit, context, problem);
    bytes_wipe(text, strlen(text));
    free(text);
    return read;
}
