#include "measurements.h"

#include "files.h"
#include "judgement.h"
#include "sources.h"
#include "workbook/workbook.h"

#include <stdlib.h>
#include <string.h>

static struct case_result result_of(const struct lab_item *item, const struct item_entries *entries,
                                    const char *name)
{
    bool of_card = strncmp(item->id, "4.2.1-", strlen("4.2.1-")) == 0;
    return (struct case_result){
        .id = string_copy(item->id),
        .suite = string_copy("lab"),
        .clause = string_copy(of_card ? "4.2.1" : "4.2.2"),
        .clause_title =
            string_copy(of_card ? _("The card in the lab") : _("The terminal in the lab")),
        .title = string_copy(_(item->title)),
        .title_zh = message_in(LANGUAGE_CHINESE, _(item->title)),
        .requirement = string_copy(_(item->requirement)),
        .rerun = string_format(VERBATIM("rhctest run %s --measurements %s"), item->id, name),
        .outcome = lab_item_judge(item, entries->lines),
        .entered = true,
    };
}

bool measurements_parse(const uint8_t *bytes, size_t length, const char *name,
                        struct results *results, struct problem *problem)
{
    struct item_entries *entries = entries_of_file(bytes, length, problem);
    if (!entries)
        return problem_prefix(problem, _("%s: "), name);
    results->cases =
        memory_resize(results->cases, results->count + lab_item_count, sizeof *results->cases);
    for (size_t i = 0; i < lab_item_count; i++)
        results->cases[results->count++] = result_of(&lab_items[i], &entries[i], name);
    entries_free(entries);
    return true;
}

bool measurements_read(const char *path, struct results *results, struct problem *problem)
{
    size_t length = 0;
    uint8_t *bytes = file_read(path, WORKBOOK_FILE_LIMIT, &length, problem);
    bool read = bytes && measurements_parse(bytes, length, path, results, problem);
    free(bytes);
    return read;
}
