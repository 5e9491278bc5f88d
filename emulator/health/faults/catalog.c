#include "hooks.h"
#include "text.h"

#include <pthread.h>
#include <string.h>

static struct fault *faults;
static size_t count;

static void add(const struct fault *fault)
{
    enum { AT_A_TIME = 1024 };
    if (count % AT_A_TIME == 0)
        faults = memory_resize(faults, count + AT_A_TIME, sizeof *faults);
    faults[count] = *fault;
    faults[count++].description = _(fault->description);
}

static void add_by_rule(const struct fault *fault)
{
    add(fault);
    faults[count - 1].by_rule = true;
}

static void gather(void)
{
    const struct fault_table *tables[] = {
        &counter_faults, &right_faults,     &lock_faults, &selection_faults, &data_faults,
        &memory_faults,  &generator_faults, &form_faults, &timing_faults,    &guard_faults};
    add_check_faults(add);
    for (size_t i = 0; i < COUNT_OF(tables); i++)
        for (size_t j = 0; j < tables[i]->count; j++)
            add(&tables[i]->faults[j]);
    add_place_faults(add_by_rule);
    add_event_faults(add_by_rule);
    add_pair_faults(add_by_rule);
    add_neighbour_faults(add_by_rule);
}

size_t fault_count(void)
{
    static pthread_once_t once = PTHREAD_ONCE_INIT;
    pthread_once(&once, gather);
    return count;
}

const struct fault *fault_at(size_t index)
{
    return index < fault_count() ? &faults[index] : NULL;
}

const struct fault *fault_find(const char *name, struct problem *problem)
{
    for (size_t i = 0; i < fault_count(); i++)
        if (strcmp(faults[i].name, name) == 0)
            return &faults[i];
    struct nearest_name nearest = {.word = name};
    for (size_t i = 0; i < count; i++)
        nearest_name_offer(&nearest, faults[i].name);
    problem_set(
        problem,
        _("unknown fault '%s'; the nearest is %s, and 'rhctest list --faults' shows them all"),
        name, nearest.name);
    return NULL;
}
