/* A details file. What is accepted must come back unchanged from the form in which it is stored. */
#include "details_file.h"
#include "fuzz_target.h"

#include "files.h"

#include <stdlib.h>
#include <string.h>

static const char *sample_value(const struct detail_field *field, struct prng *prng)
{
    static const char *const texts[] = {"", "甲", "'A ; B'", "</style>\\\"", "x ; a comment"};
    static const char *const dates[] = {"2026-12-20", "2024/2/29", "２０２６年１２月２０日", ""};
    static const char *const conditions[TEST_CONDITIONS][4] = {
        {"23.5℃", "22～24 °C", "(23±2)℃", "-5 to -1"},
        {"45%-55%", "50 %RH", "RH 40,5", "100"},
        {"24h", "≥24小时", "2 days", "100 min"}};
    if (field->kind == DETAIL_IS_CONDITION)
        return RANDOM_ITEM(prng, conditions[field->condition]);
    return field->kind == DETAIL_IS_TEXT ? RANDOM_ITEM(prng, texts) : RANDOM_ITEM(prng, dates);
}

static void print_sample(FILE *out, struct prng *prng)
{
    fputs("[report]\n", out);
    for (const struct detail_field *field = detail_fields; field < detail_fields + DETAILS; field++)
        if (random_below(prng, 2))
            fprintf(out, "[%s]\n%s = %s\n", field->section, field->name, sample_value(field, prng));
    for (size_t pieces = random_below(prng, 4); pieces > 0; pieces--) {
        fputs("[equipment]\r\n", out);
        for (size_t i = 0; i < EQUIPMENT_DETAILS; i++)
            fprintf(out, "%s＝%s\n", equipment_fields[i].name,
                    sample_value(&equipment_fields[i], prng));
    }
}

static void insist_on_stored_form(const struct detail_field *field, const char *value)
{
    char *again = NULL;
    insist(!value || (detail_parse(field, value, &again, &(struct problem){""}) &&
                      strcmp(again, value) == 0),
           "a stored value reads as itself");
    free(again);
}

static bool accepts(struct input input)
{
    struct details details = {0};
    struct problem problem = {""};
    insist(file_replace(scratch_path(), input.bytes, input.length, &problem),
           "the scratch file can be written");
    bool read = details_file_read(scratch_path(), (struct period){0}, &details, &problem);
    insist_on_reason(read, &problem, scratch_path());
    for (size_t i = 0; i < DETAILS; i++)
        insist_on_stored_form(&detail_fields[i], details.values[i]);
    for (size_t i = 0; i < details.equipment_count; i++)
        for (size_t j = 0; j < EQUIPMENT_DETAILS; j++)
            insist_on_stored_form(&equipment_fields[j], details.equipment[i].values[j]);
    details_free(&details);
    return read;
}

const struct fuzz_target details_target = {"details", print_sample, accepts, 300};
