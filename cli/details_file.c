#include "details_file.h"

#include "ini_file.h"

#include <string.h>
#include <strings.h>

#define EQUIPMENT "equipment"

struct reading {
    struct details *details;
    struct period test;
    bool has_section;
    struct equipment piece;  /* of the last [equipment] */
    unsigned lines[DETAILS]; /* where each got its value */
    unsigned piece_lines[EQUIPMENT_DETAILS];
};

/* People number or name them, as in [equipment 2]. */
static bool is_equipment(const char *section)
{
    return strncasecmp(section, EQUIPMENT, strlen(EQUIPMENT)) == 0;
}

static void end_piece(struct reading *reading)
{
    details_add_equipment(reading->details, &reading->piece);
    equipment_free(&reading->piece);
    memset(reading->piece_lines, 0, sizeof reading->piece_lines);
}

static bool take_heading(struct reading *reading, const char *section, struct problem *problem)
{
    struct nearest_name nearest = {.word = section};
    reading->has_section = true;
    end_piece(reading);
    if (is_equipment(section))
        return reading->details->equipment_count < MOST_EQUIPMENT ||
               problem_set(problem, _("there are over %d pieces of equipment"), MOST_EQUIPMENT);
    nearest_name_offer(&nearest, EQUIPMENT);
    for (size_t i = 0; i < DETAILS; i++) {
        if (strcasecmp(section, detail_fields[i].section) == 0)
            return true;
        nearest_name_offer(&nearest, detail_fields[i].section);
    }
    return problem_set(problem,
                       _("unknown section [%.40s]; the nearest is [%s], and 'rhctest init "
                         "--details' writes them all"),
                       section, nearest.name);
}

static bool refuse_name(const struct ini_entry *entry, const char *nearest, struct problem *problem)
{
    if (!nearest)
        return problem_set(
            problem,
            _("this line stands before any section; put a heading such as [report] above it"));
    const struct detail_field *home = NULL;
    size_t homes = 0;
    for (size_t i = 0; i < DETAILS; i++) {
        if (strcasecmp(entry->name, detail_fields[i].name) == 0) {
            home = &detail_fields[i];
            homes++;
        }
    }
    if (homes == 1)
        return problem_set(problem, _("%s belongs under [%s]; move it there"), home->name,
                           home->section);
    return problem_set(problem, _("unknown name '%.*s' under [%s]; the nearest is %s"), 40,
                       entry->name, entry->section, nearest);
}

/* A slip in the year would else be issued. */
static bool fits_test(const struct detail_field *field, const char *day, struct period test,
                      struct problem *problem)
{
    struct moment_text began = moment_describe(test.began);
    struct moment_text ended = moment_describe(test.ended);
    if (!day || !test.began.seconds)
        return true;
    if (field == &detail_fields[DETAIL_RECEIVED] && strcmp(day, ended.day) > 0)
        return problem_set(problem,
                           _("the sample cannot be received on %s, after its test on %s; correct "
                             "the date"),
                           day, ended.day);
    if (field == &detail_fields[DETAIL_ISSUED] && strcmp(day, began.day) < 0)
        return problem_set(problem,
                           _("the report cannot be issued on %s, before its test on %s; correct "
                             "the date, or leave it empty"),
                           day, began.day);
    return true;
}

static bool take_value(const struct ini_entry *entry, const struct detail_field *field,
                       char **value, unsigned *line, struct problem *problem)
{
    if (!entry->value[0])
        return true;
    if (*line)
        return problem_set(problem,
                           is_equipment(entry->section)
                               ? _("%s was given in line %u; start each piece with [equipment]")
                               : _("%s was given in line %u; remove one of the two"),
                           field->name, *line);
    *line = entry->line;
    return detail_parse(field, entry->value, value, problem);
}

static bool take_entry(void *context, const struct ini_entry *entry, struct problem *problem)
{
    struct reading *reading = context;
    if (!entry->name)
        return take_heading(reading, entry->section, problem);
    bool of_piece = is_equipment(entry->section);
    const struct detail_field *fields = of_piece ? equipment_fields : detail_fields;
    size_t count = of_piece ? COUNT_OF(equipment_fields) : COUNT_OF(detail_fields);
    char **values = of_piece ? reading->piece.values : reading->details->values;
    unsigned *lines = of_piece ? reading->piece_lines : reading->lines;
    struct nearest_name nearest = {.word = entry->name};
    for (size_t i = 0; i < count; i++) {
        if (!of_piece && strcasecmp(entry->section, fields[i].section) != 0)
            continue;
        if (strcasecmp(entry->name, fields[i].name) == 0)
            return take_value(entry, &fields[i], &values[i], &lines[i], problem) &&
                   fits_test(&fields[i], values[i], reading->test, problem);
        nearest_name_offer(&nearest, fields[i].name);
    }
    return refuse_name(entry, nearest.name, problem);
}

bool details_file_read(const char *path, struct period test, struct details *details,
                       struct problem *problem)
{
    struct reading reading = {.details = details, .test = test};
    bool read = ini_read_file(path, take_entry, &reading, problem);
    end_piece(&reading);
    /* Such as a failed copy leaves. It would wipe the details that the results have. */
    if (read && !reading.has_section)
        return problem_set(
            problem, _("%s holds no details; 'rhctest init --details' writes a file to fill in"),
            path);
    return read;
}
