#include "details_json.h"

#include "json_values.h"

static void put_moment(json_t *root, const char *name, struct moment moment)
{
    if (moment.seconds)
        json_put_text(root, name, moment_describe(moment).whole);
}

static json_t *section_of(json_t *object, const char *name, json_t *(*make)(void))
{
    if (!json_object_get(object, name))
        json_object_set_new(object, name, make());
    return json_object_get(object, name);
}

void results_put_details(json_t *root, const struct results *results)
{
    const struct details *details = &results->details;
    json_t *object = json_object();
    put_moment(root, "test_began", results->period.began);
    put_moment(root, "test_ended", results->period.ended);
    put_moment(root, "issued", results->issued);
    for (size_t i = 0; i < DETAILS; i++)
        if (details->values[i])
            json_put_text(section_of(object, detail_fields[i].section, json_object),
                          detail_fields[i].name, details->values[i]);
    for (size_t i = 0; i < details->equipment_count; i++) {
        json_t *piece = json_object();
        for (size_t j = 0; j < EQUIPMENT_DETAILS; j++)
            json_put_text(piece, equipment_fields[j].name, details->equipment[i].values[j]);
        json_array_append_new(section_of(object, "equipment", json_array), piece);
    }
    if (json_object_size(object))
        json_object_set(root, "details", object);
    json_decref(object);
}

static bool take_value(const json_t *section, const struct detail_field *field, char **value,
                       struct problem *problem)
{
    return detail_parse(field, json_peek_text(section, field->name), value, problem);
}

static bool take_piece(const json_t *object, struct details *details, struct problem *problem)
{
    struct equipment piece = {0};
    bool read = true;
    for (size_t i = 0; read && i < EQUIPMENT_DETAILS; i++)
        read = take_value(object, &equipment_fields[i], &piece.values[i], problem);
    details_add_equipment(details, &piece);
    equipment_free(&piece);
    return read;
}

bool results_take_details(const json_t *root, struct results *results, struct problem *problem)
{
    const json_t *object = json_object_get(root, "details");
    const json_t *equipment = json_object_get(object, "equipment");
    results->period.began = moment_parse(json_peek_text(root, "test_began"));
    results->period.ended = moment_parse(json_peek_text(root, "test_ended"));
    results->issued = moment_parse(json_peek_text(root, "issued"));
    bool read = json_array_size(equipment) <= MOST_EQUIPMENT ||
                problem_set(problem, _("there are over %d pieces of equipment"), MOST_EQUIPMENT);
    for (size_t i = 0; read && i < DETAILS; i++)
        read = take_value(json_object_get(object, detail_fields[i].section), &detail_fields[i],
                          &results->details.values[i], problem);
    for (size_t i = 0; read && i < json_array_size(equipment); i++)
        read = take_piece(json_array_get(equipment, i), &results->details, problem);
    return read || problem_prefix(problem, _("%s: "), "details");
}
