#include "report_files.h"

#include "digest_list.h"
#include "exit_status.h"
#include "files.h"
#include "html_report.h"
#include "junit.h"
#include "results_json.h"
#include "selftest_report.h"

#include <stdlib.h>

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

static const struct report_file selftest_files[] = {
    {"selftest.md", .write_run = selftest_report_write},
    {"junit.xml", .write_samples = junit_write}};

/* A folder that is being filled. */
struct output {
    const char *folder;
    struct string_list digests;
    bool failed;
};

static void write_file(struct output *output, const struct report_file *file,
                       const struct results *samples, size_t count)
{
    struct problem problem;
    char *path = path_join(output->folder, file->name);
    bool written = folder_create(output->folder, &problem) &&
                   (file->write_run ? file->write_run(samples, path, &problem)
                                    : file->write_samples(samples, count, path, &problem));
    if (written)
        digest_list_add(&output->digests, output->folder, file->name);
    else
        complain(&problem, EXIT_INCOMPLETE);
    output->failed |= !written;
    free(path);
}

/* No list vouches for a folder that lacks a report. */
static bool finish(struct output *output)
{
    struct problem problem;
    digest_list_remove(output->folder);
    if (!output->failed && !digest_list_write(output->folder, &output->digests, &problem)) {
        complain(&problem, EXIT_INCOMPLETE);
        output->failed = true;
    }
    string_list_free(&output->digests);
    return !output->failed;
}

/* What the folder is on record to hold, before anything in it is written over. */
static struct string_list recorded_digests(const char *folder)
{
    struct string_list lines = {0};
    struct results earlier = {0};
    struct problem problem;
    if (digest_list_exists(folder))
        digest_list_read(folder, &lines, &problem);
    else if (folder_has(folder, "results.json") && results_json_read(folder, &earlier, &problem))
        digest_list_from_evidence(folder, &earlier.evidence, &lines);
    results_free(&earlier);
    return lines;
}

/*
 * The evidence that is in the folder, or should be. It keeps the digest that it had in the run, so
 * that making the reports again hides no damage.
 */
static void list_evidence(struct output *output, const struct string_list *evidence)
{
    struct string_list recorded = recorded_digests(output->folder);
    for (size_t i = 0; i < evidence->count; i++) {
        const char *line = evidence->items[i];
        if (digest_line_name(line) && (string_list_has(&recorded, line) ||
                                       digest_line_check(output->folder, line) == FILE_INTACT))
            string_list_add(&output->digests, line);
    }
    string_list_free(&recorded);
}

bool write_run_files(const struct results *results, const char *folder)
{
    struct output output = {.folder = folder};
    list_evidence(&output, &results->evidence);
    for (size_t i = 0; i < COUNT_OF(run_files); i++)
        write_file(&output, &run_files[i], results, 1);
    return finish(&output);
}

static void write_sample_folder(struct output *output, const struct results *sample, size_t number)
{
    char *own = string_format("%s/sample-%zu", output->folder, number);
    output->failed |= !write_run_files(sample, own);
    for (size_t i = 0; i < COUNT_OF(run_files); i++) {
        char *name = string_format("sample-%zu/%s", number, run_files[i].name);
        digest_list_add(&output->digests, output->folder, name);
        free(name);
    }
    free(own);
}

bool write_sample_files(const struct results *samples, size_t count, const char *folder)
{
    if (count == 1)
        return write_run_files(samples, folder);
    struct output output = {.folder = folder};
    for (size_t i = 0; i < COUNT_OF(run_files); i++)
        if (run_files[i].write_samples)
            write_file(&output, &run_files[i], samples, count);
    for (size_t i = 0; i < count; i++)
        write_sample_folder(&output, &samples[i], i + 1);
    return finish(&output);
}

bool write_selftest_files(const struct results *results, const char *folder)
{
    struct output output = {.folder = folder};
    for (size_t i = 0; i < COUNT_OF(selftest_files); i++)
        write_file(&output, &selftest_files[i], results, 1);
    return finish(&output);
}
