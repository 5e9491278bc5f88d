#include "details.h"

#include <stdlib.h>
#include <string.h>

const struct detail_field detail_fields[DETAILS] = {
    [DETAIL_NUMBER] = {"report", "number", .label = N_("Report number")},
    [DETAIL_ISSUED] = {"report", "issued", N_("Date of issue"), DETAIL_IS_DATE,
                       .hint = N_("if it is not the day on which rhctest makes the report")},
    [DETAIL_DEVIATIONS] = {"report", "deviations", N_("Deviations"),
                           .hint = N_("from the method, besides those that rhctest finds below")},
    [DETAIL_LAB] = {"lab", "name", .label = N_("Laboratory")},
    [DETAIL_LAB_ADDRESS] = {"lab", "address", .label = N_("Laboratory's address")},
    [DETAIL_PLACE] = {"lab", "place", N_("Place of test"),
                      .hint = N_("if it is not the laboratory's address")},
    [DETAIL_CLIENT] = {"client", "name", .label = N_("Client")},
    [DETAIL_CLIENT_ADDRESS] = {"client", "address", .label = N_("Client's address")},
    [DETAIL_CLIENT_CONTACT] = {"client", "contact", N_("Client's contact"),
                               .hint = N_("a person, a telephone or an e-mail address")},
    [DETAIL_SAMPLE] = {"sample", "name", .label = N_("Sample name")},
    [DETAIL_MODEL] = {"sample", "model", .label = N_("Model or type")},
    [DETAIL_SAMPLE_NUMBER] = {"sample", "number", .label = N_("Sample number")},
    [DETAIL_MANUFACTURER] = {"sample", "manufacturer", .label = N_("Manufacturer")},
    [DETAIL_SAMPLE_STATE] = {"sample", "condition", .label = N_("Condition on receipt")},
    [DETAIL_RECEIVED] = {"sample", "received", N_("Date of receipt"), DETAIL_IS_DATE,
                         .hint = N_("such as 2026-12-20")},
    [DETAIL_TEMPERATURE] = {"conditions", "temperature", N_("Room temperature"),
                            DETAIL_IS_CONDITION, ROOM_TEMPERATURE,
                            N_("in °C, such as 23.5 or 22~24")},
    [DETAIL_HUMIDITY] = {"conditions", "humidity", N_("Relative humidity"), DETAIL_IS_CONDITION,
                         ROOM_HUMIDITY, N_("in per cent, such as 50 or 45~55")},
    [DETAIL_CONDITIONING] = {"conditions", "conditioning", N_("Conditioning"), DETAIL_IS_CONDITION,
                             CONDITIONING_TIME,
                             N_("the hours that the sample lay in the room before the test")},
    [DETAIL_TESTED_BY] = {"people", "tested_by", .label = N_("Tested by")},
    [DETAIL_CHECKED_BY] = {"people", "checked_by", .label = N_("Reviewed by")},
    [DETAIL_APPROVED_BY] = {"people", "approved_by", .label = N_("Approved by")},
};

const struct detail_field equipment_fields[EQUIPMENT_DETAILS] = {
    [EQUIPMENT_NAME] = {"equipment", "name", .label = N_("Equipment")},
    [EQUIPMENT_MODEL] = {"equipment", "model", .label = N_("Model or type")},
    [EQUIPMENT_SERIAL] = {"equipment", "serial", .label = N_("Serial no.")},
    [EQUIPMENT_CERTIFICATE] = {"equipment", "certificate", .label = N_("Calibration certificate")},
    [EQUIPMENT_DUE] = {"equipment", "calibration_due", N_("Calibration due"), DETAIL_IS_DUE_DATE,
                       .hint = N_("the last day on which it holds, or none if it needs none")},
};

static char *stored_form(const struct detail_field *field, const char *text,
                         struct problem *problem)
{
    struct span span;
    struct date date;
    if (field->kind == DETAIL_IS_TEXT)
        return string_copy(text);
    if (field->kind == DETAIL_IS_CONDITION)
        return span_parse(field->condition, text, &span, problem) ? span_plain(span) : NULL;
    if (field->kind == DETAIL_IS_DUE_DATE && means_none(text))
        return string_copy(NO_CALIBRATION);
    return date_parse(text, &date, problem)
               ? string_format("%04d-%02d-%02d", date.year, date.month, date.day)
               : NULL;
}

bool detail_parse(const struct detail_field *field, const char *text, char **value,
                  struct problem *problem)
{
    free(*value);
    *value = text[0] ? stored_form(field, text, problem) : NULL;
    return *value || !text[0] || problem_prefix(problem, _("%s: "), field->name);
}

bool details_condition(const struct details *details, enum condition condition, struct span *span)
{
    struct problem problem;
    const char *value = details->values[DETAIL_TEMPERATURE + condition];
    return value && span_parse(condition, value, span, &problem);
}

static bool is_same_piece(const struct equipment *a, const struct equipment *b)
{
    for (size_t i = 0; i < EQUIPMENT_DETAILS; i++)
        if (strcmp(a->values[i] ? a->values[i] : "", b->values[i] ? b->values[i] : "") != 0)
            return false;
    return true;
}

void details_add_equipment(struct details *details, const struct equipment *piece)
{
    if (is_same_piece(piece, &(struct equipment){0}))
        return;
    for (size_t i = 0; i < details->equipment_count; i++)
        if (is_same_piece(piece, &details->equipment[i]))
            return;
    details->equipment =
        memory_resize(details->equipment, details->equipment_count + 1, sizeof *piece);
    struct equipment *copy = &details->equipment[details->equipment_count++];
    for (size_t i = 0; i < EQUIPMENT_DETAILS; i++)
        copy->values[i] = piece->values[i] ? string_copy(piece->values[i]) : NULL;
}

static char *joined_texts(const char *held, const char *other)
{
    char *padded = string_format("; %s;", held);
    char *wanted = string_format("; %s;", other);
    char *text = strstr(padded, wanted) ? string_copy(held) : string_format("%s; %s", held, other);
    free(padded);
    free(wanted);
    return text;
}

static char *joined(enum detail detail, const struct details *details, const struct details *others)
{
    const struct detail_field *field = &detail_fields[detail];
    const char *held = details->values[detail];
    const char *other = others->values[detail];
    struct span a;
    struct span b;
    if (!held)
        return string_copy(other);
    if (field->kind == DETAIL_IS_DATE)
        return string_copy(strcmp(held, other) < 0 ? other : held);
    if (field->kind == DETAIL_IS_CONDITION && details_condition(details, field->condition, &a) &&
        details_condition(others, field->condition, &b))
        return span_plain((struct span){a.least < b.least ? a.least : b.least,
                                        a.most > b.most ? a.most : b.most});
    return joined_texts(held, other);
}

void details_join(struct details *details, const struct details *others)
{
    for (enum detail detail = 0; detail < DETAILS; detail++) {
        if (!others->values[detail])
            continue;
        char *value = joined(detail, details, others);
        free(details->values[detail]);
        details->values[detail] = value;
    }
    for (size_t i = 0; i < others->equipment_count; i++)
        details_add_equipment(details, &others->equipment[i]);
}

void equipment_free(struct equipment *piece)
{
    for (size_t i = 0; i < EQUIPMENT_DETAILS; i++)
        free(piece->values[i]);
    *piece = (struct equipment){0};
}

void details_free(struct details *details)
{
    for (size_t i = 0; i < DETAILS; i++)
        free(details->values[i]);
    for (size_t i = 0; i < details->equipment_count; i++)
        equipment_free(&details->equipment[i]);
    free(details->equipment);
    *details = (struct details){0};
}
