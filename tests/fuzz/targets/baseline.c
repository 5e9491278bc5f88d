/* A baseline's lines. Its other form is a results.json, which has a target of its own. */
#include "baseline.h"
#include "fuzz_target.h"

#include <stdlib.h>

static char *ids[] = {"5.4.2.1", "5.4.2.10", "5.4.3.1-1", "5.3-15", "extra-reset"};

static void print_sample(FILE *out, struct prng *prng)
{
    static const char *const endings[] = {"\n", " a reason\r\n", "：“已知”\n", " = 'x' ; y\n# z\n"};
    for (size_t i = random_below(prng, COUNT_OF(ids)); i < COUNT_OF(ids); i++)
        fprintf(out, "%s%s", ids[i], RANDOM_ITEM(prng, endings));
}

static bool accepts(struct input input)
{
    struct baseline baseline = {0};
    struct problem problem = {""};
    struct string_list named = {0};
    char *text = input_text(input);
    bool read =
        text && insist_on_reason(baseline_parse(text, &(struct string_list){ids, COUNT_OF(ids)},
                                                &baseline, &problem),
                                 &problem, NULL);
    for (size_t i = 0; i < baseline.count; i++)
        string_list_add(&named, baseline.entries[i].id);
    insist(named.count == baseline.count, "no case is in a baseline twice");
    string_list_free(&named);
    baseline_free(&baseline);
    free(text);
    return read;
}

const struct fuzz_target baseline_target = {"baseline", print_sample, accepts, 1000};
