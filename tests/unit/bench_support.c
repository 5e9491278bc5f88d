#include "bench_support.h"

#include "card/card.h"
#include "families.h"
#include "support.h"

#include <string.h>

void test_bench_open(struct test_bench *bench, const char *selectors,
                     const struct station_options *options)
{
    static const struct station_options defaults = STATION_DEFAULTS;
    struct string_list list = {0};
    struct problem problem;
    families_register();
    string_list_add_words(&list, selectors);
    bench->results = (struct results){0};
    CU_ASSERT(station_prepare(&bench->station, options ? options : &defaults, &problem));
    CU_ASSERT(station_connect(&bench->station, &problem));
    CU_ASSERT(selection_make(bench->station.family, &list, &(struct string_list){0}, false,
                             &bench->selection, &problem));
    string_list_free(&list);
}

struct totals test_bench_run(struct test_bench *bench, const size_t *order)
{
    results_free(&bench->results);
    run_cases(&(struct run){bench->station.family, &bench->station.bench, &bench->selection,
                            .order = order},
              &bench->results);
    return results_totals(&bench->results);
}

bool test_bench_all_are(const struct test_bench *bench, enum verdict verdict)
{
    const struct results *results = &bench->results;
    for (const struct case_result *result = results->cases;
         result < results->cases + results->count; result++)
        if (result->outcome.verdict != verdict)
            printf("\n%s: %s: %s\n", result->id, verdict_name(result->outcome.verdict),
                   result->outcome.message ? result->outcome.message : "");
    return results_totals(results).verdicts[verdict] == results->count;
}

const struct outcome *test_bench_outcome(const struct test_bench *bench, const char *id)
{
    const struct case_result *result = results_find(&bench->results, id);
    if (!result)
        abort();
    return &result->outcome;
}

void test_bench_close(struct test_bench *bench)
{
    results_free(&bench->results);
    free(bench->selection.cases);
    station_close(&bench->station);
}

bool same_memory(const struct card *a, const struct card *b)
{
    bool same = memcmp(a->eeprom.bytes, b->eeprom.bytes, AT_FILES) == 0;
    for (size_t i = 0; i < CARD_FILES; i++) {
        const struct card_file *file = &a->files[i];
        bool cyclic = file->entry->structure == CYCLIC_RECORDS;
        size_t turn = cyclic ? file->records + card_byte(b, file->span.address) -
                                   card_byte(a, file->span.address)
                             : 0;
        if (!cyclic)
            same &= memcmp(a->eeprom.bytes + file->span.address,
                           b->eeprom.bytes + file->span.address, file->span.length) == 0;
        for (size_t slot = 0; cyclic && slot < file->records; slot++)
            same &= memcmp(a->eeprom.bytes + file->slots[slot].address,
                           b->eeprom.bytes + file->slots[(slot + turn) % file->records].address,
                           file->slots[slot].length) == 0;
    }
    return same;
}
