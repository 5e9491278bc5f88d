/* The lab's worksheet. */
#include "fuzz_target.h"
#include "measurements.h"

#include <stdlib.h>
#include <string.h>

/* The empty sheet's heading, and some rows filled in. */
static void print_sample(FILE *out, struct prng *prng)
{
    static const char *const rows[] = {
        "4.2.1-1 width,,,,85.60,mm,,,",       "4.2.1-1 height,,,,\"5,398\",cm,,,",
        "4.2.1-1 thickness,,,,８１０ µm,,,,", "4.2.1-1 radius,,,,3.1e0,mm,,\"two\nlines\",",
        "4.2.1-2 verdict,,,,,,合格,备注,",    "4.2.1-3 verdict,,,,,,fail,,",
    };
    struct string_stream blank;
    worksheet_print(string_stream_open(&blank), NULL);
    char *text = string_stream_close(&blank);
    if (random_below(prng, 4) == 0) {
        fputs(text, out);
    } else {
        fprintf(out, "%.*s\n", (int)strcspn(text, "\n"), text);
        for (size_t i = random_below(prng, COUNT_OF(rows)); i < COUNT_OF(rows); i++)
            fprintf(out, "%s\n", rows[i]);
    }
    free(text);
}

static bool accepts(struct input input)
{
    struct results results = {0};
    struct problem problem = {""};
    bool read =
        insist_on_reason(measurements_parse(input.bytes, input.length, "w.csv", &results, &problem),
                         &problem, "w.csv: ");
    insist(read == (results.count > 0), "a sheet gives results, unless it is refused");
    for (size_t i = 0; i < results.count; i++)
        insist(results.cases[i].entered && (results.cases[i].outcome.verdict == VERDICT_PASS ||
                                            results.cases[i].outcome.message),
               "an item is marked as entered, and what is no pass has a reason");
    results_free(&results);
    return read;
}

const struct fuzz_target worksheet_target = {"worksheet", print_sample, accepts, 200};
