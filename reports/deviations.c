#include "deviations.h"

#include <stdlib.h>
#include <string.h>

bool condition_deviates(const struct results *results, enum condition condition)
{
    const struct demanded_conditions *demanded = scheme_of(results)->conditions;
    struct span given;
    return demanded && details_condition(&results->details, condition, &given) &&
           (given.least < demanded->of[condition].allowed.least ||
            given.most > demanded->of[condition].allowed.most);
}

/* It holds to the end of its due day, and must do so on the test's last. */
bool calibration_ran_out(const struct results *results, const struct equipment *piece)
{
    const char *due = piece->values[EQUIPMENT_DUE];
    return due && strcmp(due, NO_CALIBRATION) != 0 &&
           strcmp(due, moment_describe(results_period(results).ended).day) < 0;
}

bool lacks_conditions(const struct results *results)
{
    struct span given;
    for (enum condition condition = 0; condition < TEST_CONDITIONS; condition++)
        if (scheme_of(results)->conditions &&
            !details_condition(&results->details, condition, &given))
            return true;
    return false;
}

static void add_condition(struct string_list *list, const struct results *results,
                          enum condition condition)
{
    static const char *const sentences[TEST_CONDITIONS] = {
        [ROOM_TEMPERATURE] = N_("The temperature was %s; %s demands %s."),
        [ROOM_HUMIDITY] = N_("The humidity was %s; %s demands %s."),
        [CONDITIONING_TIME] = N_("The sample was conditioned for %s; %s demands %s."),
    };
    const struct demanded_conditions *demanded = scheme_of(results)->conditions;
    struct span span = {0};
    details_condition(&results->details, condition, &span);
    char *given = span_describe(condition, span);
    string_list_addf(list, _(sentences[condition]), given, _(demanded->source),
                     _(demanded->of[condition].wording));
    free(given);
}

static void add_piece(struct string_list *list, const struct results *results, size_t index)
{
    const struct equipment *piece = &results->details.equipment[index];
    const char *name = piece->values[EQUIPMENT_NAME];
    string_list_addf(
        list, _("The calibration of equipment %zu (%s) ran out on %s; the test ended on %s."),
        index + 1, name ? name : _("not given"), piece->values[EQUIPMENT_DUE],
        moment_describe(results_period(results).ended).day);
}

struct string_list describe_deviations(const struct results *results)
{
    struct string_list list = {0};
    const char *stated = results->details.values[DETAIL_DEVIATIONS];
    for (enum condition condition = 0; condition < TEST_CONDITIONS; condition++)
        if (condition_deviates(results, condition))
            add_condition(&list, results, condition);
    for (size_t i = 0; i < results->details.equipment_count; i++)
        if (calibration_ran_out(results, &results->details.equipment[i]))
            add_piece(&list, results, i);
    if (stated && !means_none(stated))
        string_list_add(&list, stated);
    return list;
}
