#include "json_values.h"

#include "text.h"

#include <stdlib.h>
#include <string.h>

static json_t *printable_string(const char *text)
{
    char *printable = text_printable_in(LANGUAGE_ENGLISH, text);
    json_t *value = json_string(printable);
    free(printable);
    return value;
}

void json_put_text(json_t *object, const char *name, const char *text)
{
    if (text)
        json_object_set_new(object, name, printable_string(text));
}

void json_put_texts(json_t *object, const char *name, const struct string_list *texts)
{
    json_t *array = json_array();
    for (size_t i = 0; i < texts->count; i++)
        json_array_append_new(array, printable_string(texts->items[i]));
    json_object_set_new(object, name, array);
}

void json_put_count(json_t *object, const char *name, uint64_t count)
{
    json_object_set_new(object, name, json_integer((json_int_t)count));
}

void json_put_seconds(json_t *object, const char *name, double seconds)
{
    char rounded[32]; /* so that a value read back is written the same */
    snprintf(rounded, sizeof rounded, "%.6f", seconds);
    json_object_set_new(object, name, json_real(strtod(rounded, NULL)));
}

const char *json_peek_text(const json_t *object, const char *name)
{
    const char *text = json_string_value(json_object_get(object, name));
    return text ? text : "";
}

char *json_get_text(const json_t *object, const char *name)
{
    return json_is_string(json_object_get(object, name)) ? string_copy(json_peek_text(object, name))
                                                         : NULL;
}

void json_get_texts(const json_t *object, const char *name, struct string_list *texts)
{
    enum { MOST_TEXTS = 2000 };
    const json_t *array = json_object_get(object, name);
    for (size_t i = 0; i < size_min(json_array_size(array), MOST_TEXTS); i++)
        if (json_is_string(json_array_get(array, i)))
            string_list_add(texts, json_string_value(json_array_get(array, i)));
    if (json_array_size(array) > MOST_TEXTS)
        string_list_addf(texts, _("%zu more are left out"), json_array_size(array) - MOST_TEXTS);
}

uint64_t json_count(const json_t *value)
{
    return json_integer_value(value) > 0 ? (uint64_t)json_integer_value(value) : 0;
}

uint64_t json_get_count(const json_t *object, const char *name)
{
    return json_count(json_object_get(object, name));
}

double json_get_seconds(const json_t *object, const char *name)
{
    double seconds = json_number_value(json_object_get(object, name));
    return seconds > 0 && seconds < 1e9 ? seconds : 0;
}

/* Jansson's own words are English alone. */
static const char *syntax_fault(const json_error_t *error)
{
    switch (json_error_code(error)) {
    case json_error_premature_end_of_input:
        return _("the text ends too early");
    case json_error_end_of_input_expected:
        return _("more text follows its end");
    case json_error_duplicate_key:
        return _("an object holds one name twice");
    case json_error_stack_overflow:
        return _("maximum parsing depth reached");
    case json_error_numeric_overflow:
        return _("a number is too large");
    default:
        return _("a character is out of place");
    }
}

/* Jansson takes up to 80 times a text's size in memory, so the values are counted beforehand. */
static bool is_of_sane_size(const char *text, struct problem *problem)
{
    size_t values = 0;
    size_t containers = 0;
    bool in_string = false;
    for (; *text && values <= JSON_MOST_VALUES && containers <= JSON_MOST_CONTAINERS; text++) {
        if (in_string && *text == '\\' && text[1]) {
            text++;
        } else if (*text == '"') {
            in_string = !in_string;
        } else if (!in_string) {
            values += *text == ',' || *text == '}' || *text == ']';
            containers += *text == '{' || *text == '[';
        }
    }
    return (values <= JSON_MOST_VALUES && containers <= JSON_MOST_CONTAINERS) ||
           problem_set(problem,
                       _("it is over the limit of %d values, or of %d objects and lists; is it the "
                         "right file?"),
                       JSON_MOST_VALUES, JSON_MOST_CONTAINERS);
}

json_t *json_parse(const char *text, struct problem *problem)
{
    json_error_t error = {0};
    if (!is_of_sane_size(text, problem))
        return NULL;
    json_t *root = json_loads(text, JSON_REJECT_DUPLICATES, &error);
    /* Where memory runs out, Jansson mostly gives up without a word or a line. */
    if (!root && (error.line < 1 || json_error_code(&error) == json_error_out_of_memory))
        problem_set(problem, _("out of memory"));
    else if (!root)
        problem_set(problem, _("line %d: this is no JSON: %s"), error.line, syntax_fault(&error));
    return root;
}

json_t *json_with_format(const char *format, unsigned version)
{
    json_t *root = json_object();
    json_put_text(root, "format", format);
    json_put_count(root, "format_version", version);
    return root;
}

bool json_has_format(const json_t *root, const char *format, unsigned latest_version,
                     struct problem *problem)
{
    uint64_t version = json_get_count(root, "format_version");
    if (strcmp(json_peek_text(root, "format"), format) != 0 || version == 0)
        return problem_set(
            problem, _("this is no file of the format %s; give one that rhctest wrote"), format);
    return version <= latest_version ||
           problem_set(
               problem,
               _("it has format version %ju, and this rhctest knows up to %u; use a later release"),
               (uintmax_t)version, latest_version);
}

void json_print(FILE *out, const void *root)
{
    json_dumpf(root, out, JSON_INDENT(1) | JSON_REAL_PRECISION(12));
    fputc('\n', out);
}

bool json_save(json_t *root, const char *path, enum file_care care, struct problem *problem)
{
    bool saved = file_print(path, care, json_print, root, problem);
    json_decref(root);
    return saved;
}
