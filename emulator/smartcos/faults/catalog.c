#include "text.h"
#include "tools.h"

#include <pthread.h>
#include <string.h>

/* catchers.txt: a fault's name and its cases on each line. */
extern const char cos_catchers[];

static struct cos_fault *faults;
static size_t count;
static size_t caught;

static void add(struct cos_fault fault)
{
    enum { AT_A_TIME = 1024 };
    if (count % AT_A_TIME == 0)
        faults = memory_resize(faults, count + AT_A_TIME, sizeof *faults);
    fault.description = _(fault.description);
    faults[count++] = fault;
}

/* Gives the fault of this line its cases, and moves it up to those that have some. */
static void take_catchers(const char *line)
{
    size_t length = strcspn(line, " \n");
    for (size_t i = caught; i < count && line[length] == ' '; i++) {
        if (strncmp(faults[i].name, line, length) != 0 || faults[i].name[length])
            continue;
        struct cos_fault fault = faults[i];
        const char *cases = line + length + 1;
        fault.cases = string_format("%.*s", (int)strcspn(cases, "\r\n"), cases);
        faults[i] = faults[caught];
        faults[caught++] = fault;
        return;
    }
}

static void gather(void)
{
    cos_fault_source *const sources[] = {
        cos_add_life_faults,    cos_add_file_faults,      cos_add_record_faults,
        cos_add_select_faults,  cos_add_state_faults,     cos_add_key_faults,
        cos_add_pin_faults,     cos_add_cipher_faults,    cos_add_exchange_faults,
        cos_add_account_faults, cos_add_field_faults,     cos_add_power_faults,
        cos_add_check_faults,   cos_add_situation_faults, cos_add_side_effects};
    for (size_t i = 0; i < COUNT_OF(sources); i++)
        sources[i](add);
    for (const char *end = strchr(cos_catchers, '\n'); end; end = strchr(end + 1, '\n'))
        take_catchers(end + 1);
}

size_t cos_fault_count(void)
{
    static pthread_once_t once = PTHREAD_ONCE_INIT;
    pthread_once(&once, gather);
    return count;
}

size_t cos_caught_fault_count(void)
{
    return cos_fault_count() ? caught : 0;
}

const struct cos_fault *cos_fault_at(size_t index)
{
    return index < cos_fault_count() ? &faults[index] : NULL;
}

const struct cos_fault *cos_fault_find(const char *name, struct problem *problem)
{
    for (size_t i = 0; i < cos_fault_count(); i++)
        if (strcmp(faults[i].name, name) == 0)
            return &faults[i];
    struct nearest_name nearest = {.word = name};
    for (size_t i = 0; i < count; i++)
        nearest_name_offer(&nearest, faults[i].name);
    problem_set(problem,
                _("unknown fault '%s'; the nearest is %s, and 'rhctest list --family smartcos "
                  "--faults' shows them all"),
                name, nearest.name);
    return NULL;
}
