#include "report_files.h"

#include "clock.h"
#include "files.h"
#include "junit.h"
#include "results_json.h"
#include "selftest_report.h"
#include "subcommands.h"

#include <stdlib.h>
#include <unistd.h>

struct report_file {
    const char *name;
    bool (*write)(const struct results *results, const char *path, struct problem *problem);
};

static bool write_files(const struct results *results, const char *folder,
                        const struct report_file *files, size_t count)
{
    bool all_written = true;
    for (size_t i = 0; i < count; i++) {
        struct problem problem;
        char *path = path_join(folder, files[i].name);
        if (!files[i].write(results, path, &problem)) {
            complain(&problem, EXIT_INCOMPLETE);
            all_written = false;
        }
        free(path);
    }
    return all_written;
}

bool write_run_files(const struct results *results, const char *folder)
{
    static const struct report_file files[] = {{"results.json", results_json_write},
                                               {"junit.xml", junit_write}};
    return write_files(results, folder, files, COUNT_OF(files));
}

bool write_selftest_files(const struct results *results, const char *folder)
{
    static const struct report_file files[] = {{"selftest.md", selftest_report_write},
                                               {"junit.xml", junit_write}};
    return write_files(results, folder, files, COUNT_OF(files));
}

int conclude(const struct results *results, bool require_all, const char *folder)
{
    struct totals totals = results_totals(results);
    if (folder)
        printf("The reports are in %s\n", folder);
    if (totals.verdicts[VERDICT_FAIL])
        return EXIT_FAILED;
    bool incomplete = totals.verdicts[VERDICT_ERROR] || results->troubles.count ||
                      (require_all && totals.verdicts[VERDICT_SKIPPED]);
    return incomplete || !folder ? EXIT_INCOMPLETE : EXIT_PASSED;
}

void describe_tool(struct results *results)
{
    char host[256] = "";
    gethostname(host, sizeof host - 1);
    results_set_fact(results, FACT_TOOL_VERSION, "%s", RHCTEST_VERSION);
    results_set_fact(results, FACT_STARTED, "%s", clock_timestamp().text);
    results_set_fact(results, FACT_HOST, "%s", host[0] ? host : "localhost");
}
