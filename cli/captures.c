#include "captures.h"

#include "capture.h"
#include "capture_files.h"
#include "files.h"
#include "folder/evidence.h"

#include <stdlib.h>
#include <string.h>

enum { MOST_LISTED_DIGESTS = 10, MOST_NAMED_FILES = 3, FEWEST_COMPARED_BITS = 128 };

/* What one file gave. */
struct sample {
    uint64_t bits;
    uint64_t hash; /* of the bits, whatever their form */
};

struct intake {
    const struct captures *captures;
    struct analysis *analysis;
    struct results *results;
    struct capture_files files;
    struct sample *samples;
    size_t read; /* of the files */

    bool reads_on; /* to count what is left over, which an endless source would never allow */
    bool has_more;
    uint64_t bits;
    uint64_t dropped_bits; /* at the ends of files */
    uint64_t left_out;
    bool has_twins;
    unsigned formats; /* a bit for each */
};

static uint64_t stream_count(const struct intake *intake)
{
    uint64_t whole = (intake->bits - intake->dropped_bits) / intake->captures->bits;
    return intake->captures->streams ? size_min(intake->captures->streams, whole) : whole;
}

static bool has_all_streams(const struct intake *intake)
{
    return intake->captures->streams && stream_count(intake) == intake->captures->streams;
}

static bool take_bits(void *context, const uint8_t *bytes, size_t bits)
{
    struct intake *intake = context;
    uint64_t hash = intake->samples[intake->read].hash;
    for (size_t i = 0; intake->files.count > 1 && i < bits / 8; i++)
        hash = (hash ^ bytes[i] ^ hash >> 32) * 0x100000001B3 + 1;
    intake->samples[intake->read].hash = hash;
    intake->bits += bits;
    analysis_add(intake->analysis, bytes, bits);
    return intake->reads_on || !has_all_streams(intake);
}

static const char *name_of(const struct intake *intake, size_t file)
{
    const char *path = intake->files.items[file].path;
    return strcmp(path, "-") == 0 ? _("standard input") : path;
}

static bool is_whole(const struct intake *intake, size_t file)
{
    return intake->samples[file].bits >= intake->captures->bits;
}

/*
 * Files are samples, whose streams never run on into the next file; or they are all shorter than a
 * stream, and pieces of one capture. The last sample may be short, as a collection can break off.
 */
static bool check_length(struct intake *intake, struct problem *problem)
{
    size_t file = intake->read;
    if (intake->files.count == 1)
        return true;
    if (intake->samples[file].bits == 0)
        return problem_set(problem, _("%s holds no data; remove it"), name_of(intake, file));
    if (is_whole(intake, file) == is_whole(intake, 0))
        return true;
    size_t shorter = is_whole(intake, 0) ? file : 0;
    if (shorter + 1 < intake->files.count)
        return problem_set(
            problem,
            _("%s holds %ju bits, less than a stream of %ju, while %s holds a whole "
              "one; remove the short file, or join the files if they are one capture"),
            name_of(intake, shorter), intake->samples[shorter].bits, intake->captures->bits,
            name_of(intake, file - shorter));
    string_list_addf(&intake->results->cautions,
                     _("%s holds %ju bits, less than a stream, and is not judged."),
                     name_of(intake, file), intake->samples[file].bits);
    return true;
}

/* A copy would count twice. A stuck generator's samples are alike too, and get their verdict. */
static bool check_twins(struct intake *intake, const struct capture *capture,
                        struct problem *problem)
{
    const struct sample *sample = &intake->samples[intake->read];
    for (size_t i = 0; i < intake->read && !intake->has_twins; i++) {
        if (sample->bits < FEWEST_COMPARED_BITS || sample->bits != intake->samples[i].bits ||
            sample->hash != intake->samples[i].hash)
            continue;
        if (intake->captures->format == FORMAT_UNKNOWN && !capture->is_repetitive)
            return problem_set(problem,
                               _("%s and %s hold the same data; remove the copy, or if the "
                                 "generator did repeat itself, give --format trusted to "
                                 "have both judged"),
                               name_of(intake, i), name_of(intake, intake->read));
        intake->has_twins = true;
        string_list_addf(&intake->results->cautions,
                         _("%s and %s hold the same data, which a sound generator never gives."),
                         name_of(intake, i), name_of(intake, intake->read));
    }
    return true;
}

static bool read_file(struct intake *intake, struct problem *problem)
{
    const struct captures *captures = intake->captures;
    const char *path = intake->files.items[intake->read].path;
    bool is_input = strcmp(path, "-") == 0;
    uint64_t streams = intake->files.count == 1 && captures->streams ? captures->streams : 1;
    struct capture capture = {is_input ? stdin : stream_open(path, STREAM_READ),
                              captures->format,
                              take_bits,
                              intake,
                              .needed_bits = streams * captures->bits,
                              .size = !is_input && path_is_file(path) ? file_size(path) : 0};
    if (!capture.file)
        return problem_set(problem, _("cannot open %s: %s"), path, last_error_reason());
    intake->reads_on = stream_is_file(capture.file);
    bool read = capture_read(&capture, problem);
    intake->has_more |= !intake->reads_on && has_all_streams(intake);
    if (!is_input)
        fclose(capture.file);
    if (!read)
        return problem_prefix(problem, _("%s: "), name_of(intake, intake->read));
    intake->samples[intake->read].bits = capture.bits;
    intake->left_out += capture.left_out;
    intake->formats |= 1U << capture.format;
    if (is_whole(intake, 0)) {
        analysis_drop_part(intake->analysis);
        intake->dropped_bits += capture.bits % captures->bits;
    }
    return check_length(intake, problem) && check_twins(intake, &capture, problem);
}

struct phrase {
    char text[1024];
};

static struct phrase formats_of(const struct intake *intake)
{
    struct phrase names = {""};
    for (unsigned format = 0; format < CAPTURE_FORMATS; format++)
        if (intake->formats >> format & 1)
            string_append(names.text, sizeof names.text, names.text[0] ? _("; %s") : "%s",
                          capture_format_name(format));
    return names;
}

static bool has_enough(const struct intake *intake, struct problem *problem)
{
    const struct captures *captures = intake->captures;
    uint64_t streams = captures->streams ? captures->streams : 1;
    uint64_t needed = streams * captures->bits;
    uint64_t unit = intake->formats == 1U << FORMAT_ASCII ? 1
                    : intake->formats == 1U << FORMAT_HEX ? 4
                                                          : 8;
    if (stream_count(intake) >= streams)
        return true;
    problem_set(problem,
                P_("taken as %s, it holds %ju bits, and %ju stream needs %ju bits (%ju %s); "
                   "capture more, or lower %s",
                   "taken as %s, it holds %ju bits, and %ju streams need %ju bits (%ju %s); "
                   "capture more, or lower %s",
                   streams),
                formats_of(intake).text,
                intake->bits - (intake->read > 1 ? intake->dropped_bits : 0), streams, needed,
                (needed + unit - 1) / unit,
                unit == 1   ? _("digits")
                : unit == 4 ? _("hex digits")
                            : _("bytes"),
                streams == 1 ? "--bits" : "--streams");
    return problem_prefix(problem, _("%s: "), intake->results->facts[FACT_SAMPLE]);
}

static void describe_files(const struct intake *intake)
{
    struct results *results = intake->results;
    if (intake->read == 1)
        results_set_fact(results, FACT_SAMPLE, "%s", name_of(intake, 0));
    else
        results_set_fact(results, FACT_SAMPLE,
                         is_whole(intake, 0) ? _("%zu files from %s to %s")
                                             : _("%zu files from %s to %s, joined as one capture"),
                         intake->read, name_of(intake, 0), name_of(intake, intake->read - 1));
    for (size_t i = 0; i < intake->read; i++) {
        const struct capture_file *file = &intake->files.items[i];
        if (file->digest)
            string_list_addf(&results->evidence, "%s  %s", file->digest,
                             intake->read == 1 ? path_name(file->path) : file->path);
    }
}

static void describe_streams(const struct intake *intake)
{
    size_t streams = stream_count(intake);
    uint64_t bits = intake->captures->bits;
    results_set_fact(
        intake->results, FACT_READER,
        intake->has_more || intake->read < intake->files.count
            ? P_("taken as %s: %zu stream of %ju bits, and at least %ju bits left over",
                 "taken as %s: %zu streams of %ju bits, and at least %ju bits left over", streams)
            : P_("taken as %s: %zu stream of %ju bits, and %ju bits left over",
                 "taken as %s: %zu streams of %ju bits, and %ju bits left over", streams),
        formats_of(intake).text, streams, bits, intake->bits - streams * bits);
}

static struct phrase first_names(const struct string_list *names)
{
    struct phrase list = {""};
    for (size_t i = 0; i < size_min(names->count, MOST_NAMED_FILES + 1); i++)
        string_append(list.text, sizeof list.text, i ? ", %s" : "%s",
                      i < MOST_NAMED_FILES ? names->items[i] : "...");
    return list;
}

static void note_omissions(const struct intake *intake)
{
    struct string_list *notes = &intake->results->notes;
    const struct capture_files *files = &intake->files;
    if (intake->left_out)
        string_list_addf(notes, _("Answers left out, as they are errors or cut short: %ju."),
                         intake->left_out);
    if (intake->read > 1 && intake->dropped_bits)
        string_list_addf(notes,
                         _("No stream runs on from one file into the next. Bits left over at the "
                           "ends of files: %ju."),
                         intake->dropped_bits);
    if (files->passed_over.count)
        string_list_addf(notes, _("Subfolders, documents and reports passed over: %zu (%s)."),
                         files->passed_over.count, first_names(&files->passed_over).text);
    if (files->repeated.count)
        string_list_addf(notes, _("Files given twice and read once: %zu (%s)."),
                         files->repeated.count, first_names(&files->repeated).text);
    if (intake->read < files->count)
        string_list_addf(notes, _("Files not read, as --streams was reached: %zu."),
                         files->count - intake->read);
}

bool captures_read(const struct captures *captures, struct analysis *analysis,
                   struct results *results, struct problem *problem)
{
    struct intake intake = {captures, analysis, results, .read = 0};
    bool read = capture_files_find(captures->paths, &intake.files, problem);
    intake.samples = memory_new((intake.files.count + 1) * sizeof *intake.samples);
    for (; read && intake.read < intake.files.count && !has_all_streams(&intake); intake.read++)
        read = read_file(&intake, problem);
    if (read) {
        describe_files(&intake);
        describe_streams(&intake);
        note_omissions(&intake);
        read = has_enough(&intake, problem);
    }
    free(intake.samples);
    capture_files_free(&intake.files);
    return read;
}

static void print_lines(FILE *out, const void *context)
{
    const struct string_list *lines = context;
    for (size_t i = 0; i < lines->count; i++)
        fprintf(out, "%s\n", lines->items[i]);
}

bool captures_list_digests(struct results *results, const char *folder, struct problem *problem)
{
    if (results->evidence.count <= MOST_LISTED_DIGESTS)
        return true;
    char *path = path_join(folder, CAPTURE_DIGESTS);
    bool written = file_print(path, FILE_PUBLIC, print_lines, &results->evidence, problem);
    if (written) {
        string_list_free(&results->evidence);
        results->evidence = (struct string_list){0};
        add_evidence(results, path);
    }
    free(path);
    return written;
}
