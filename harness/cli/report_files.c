#include "report_files.h"

#include "clock.h"
#include "files.h"
#include "html_report.h"
#include "junit.h"
#include "results_json.h"
#include "selftest_report.h"
#include "subcommands.h"

#include <stdlib.h>
#include <unistd.h>

typedef bool run_writer(const struct results *results, const char *path, struct problem *problem);
typedef bool samples_writer(const struct results *samples, size_t count, const char *path,
                            struct problem *problem);

/* One of the two writers is set. */
struct report_file {
    const char *name;
    run_writer *write_run;
    samples_writer *write_samples;
};

static const struct report_file run_files[] = {{"results.json", .write_run = results_json_write},
                                               {"junit.xml", .write_samples = junit_write},
                                               {"report.html", .write_samples = html_report_write}};

static bool write_file(const struct report_file *file, const struct results *samples, size_t count,
                       const char *folder)
{
    struct problem problem;
    char *path = path_join(folder, file->name);
    bool written = folder_create(folder, &problem) &&
                   (file->write_run ? file->write_run(samples, path, &problem)
                                    : file->write_samples(samples, count, path, &problem));
    if (!written)
        complain(&problem, EXIT_INCOMPLETE);
    free(path);
    return written;
}

bool write_run_files(const struct results *results, const char *folder)
{
    return write_sample_files(results, 1, folder);
}

static bool write_files_of(const struct results *samples, size_t count, const char *folder)
{
    bool written = true;
    for (size_t i = 0; i < COUNT_OF(run_files); i++)
        if (count == 1 || run_files[i].write_samples)
            written &= write_file(&run_files[i], samples, count, folder);
    return written;
}

bool write_sample_files(const struct results *samples, size_t count, const char *folder)
{
    bool written = write_files_of(samples, count, folder);
    for (size_t i = 0; count > 1 && i < count; i++) {
        char *own = string_format("%s/sample-%zu", folder, i + 1);
        written &= write_files_of(&samples[i], 1, own);
        free(own);
    }
    return written;
}

bool write_selftest_files(const struct results *results, const char *folder)
{
    static const struct report_file table = {"selftest.md", .write_run = selftest_report_write};
    static const struct report_file junit = {"junit.xml", .write_samples = junit_write};
    bool written = write_file(&table, results, 1, folder);
    return write_file(&junit, results, 1, folder) && written;
}

void describe_tool(struct results *results)
{
    char host[256] = "";
    gethostname(host, sizeof host - 1);
    results_set_fact(results, FACT_TOOL_VERSION, "%s", RHCTEST_VERSION);
    results_set_fact(results, FACT_STARTED, "%s", clock_timestamp().text);
    results_set_fact(results, FACT_HOST, "%s", host[0] ? host : "localhost");
}
