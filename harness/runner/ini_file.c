#include "ini_file.h"

#include "text.h"

#include <stdlib.h>
#include <string.h>

struct reading {
    struct line_reader lines;
    char section[64];
    ini_visitor *visit;
    void *context;
    struct problem *problem;
};

static bool is_blank(char c)
{
    return c == ' ' || c == '\t';
}

static char *without_spaces(char *text)
{
    static const char spaces[] = " \t\r\v\f";
    for (size_t length = strlen(text); length > 0 && strchr(spaces, text[length - 1]);)
        text[--length] = '\0';
    return text + strspn(text, spaces);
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

static bool visit_entry(struct reading *reading, const char *name, const char *value)
{
    struct ini_entry entry = {reading->section, name, value, reading->lines.number};
    return reading->visit(reading->context, &entry, reading->problem);
}

static bool refuse_line(struct reading *reading)
{
    return problem_set(
        reading->problem,
        _("this line is neither [section] nor name = value; start a comment with ;"));
}

static bool take_heading(struct reading *reading, const char *line)
{
    const char *end = strchr(line, ']');
    if (!end)
        return refuse_line(reading);
    const char *after = end + 1 + strspn(end + 1, " \t");
    if (*after && *after != ';' && *after != '#')
        return problem_set(reading->problem,
                           _("text follows the section's heading; give it a line of its own"));
    const char *name = line + 1 + strspn(line + 1, " \t");
    snprintf(reading->section, sizeof reading->section, "%.*s", (int)(end - name), name);
    text_trim(reading->section);
    return visit_entry(reading, NULL, NULL);
}

static bool take_setting(struct reading *reading, char *line)
{
    char *sign = strpbrk(line, "=:");
    if (!sign)
        return refuse_line(reading);
    *sign = '\0';
    return visit_entry(reading, text_narrow(without_spaces(line)),
                       without_quotes_and_comment(without_spaces(sign + 1)));
}

static bool take_line(struct reading *reading, char *line)
{
    if (!*line || *line == ';' || *line == '#')
        return true;
    if (*line == '[' || strncmp(line, "【", strlen("【")) == 0)
        return take_heading(reading, text_narrow(line));
    return take_setting(reading, line);
}

bool ini_read_text(const char *text, const char *origin, ini_visitor *visit, void *context,
                   struct problem *problem)
{
    struct reading reading = {{text, 0}, .visit = visit, .context = context, .problem = problem};
    char line[LINE_LIMIT + 1];
    bool is_sound = true;
    while (is_sound && *reading.lines.rest)
        is_sound = line_reader_take(&reading.lines, line, LINE_LIMIT, problem) &&
                   take_line(&reading, without_spaces(line));
    bytes_wipe(line, sizeof line);
    return is_sound || problem_prefix(problem, "%s:%u: ", origin, reading.lines.number);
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
