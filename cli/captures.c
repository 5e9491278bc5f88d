#include "captures.h"

#include "capture.h"
#include "files.h"
#include "folder/evidence.h"
#include "os/errors.h"

#include <string.h>

struct reading {
    struct capture capture;
    struct analysis *analysis;
    uint64_t wanted_bits;
    bool reads_on; /* to count what is left over, which an endless source would never allow */
};

static bool take_bits(void *context, const uint8_t *bytes, size_t bits)
{
    struct reading *reading = context;
    analysis_add(reading->analysis, bytes, bits);
    return reading->reads_on || reading->capture.bits < reading->wanted_bits;
}

static bool has_enough(const struct captures *captures, const struct capture *capture,
                       struct problem *problem)
{
    static const char *const units[] = {
        [FORMAT_RAW] = N_("bytes"), [FORMAT_ASCII] = N_("digits"), [FORMAT_HEX] = N_("hex digits")};
    static const uint64_t unit_bits[] = {[FORMAT_RAW] = 8, [FORMAT_ASCII] = 1, [FORMAT_HEX] = 4};
    uint64_t streams = captures->streams ? captures->streams : 1;
    uint64_t needed = streams * captures->bits;
    uint64_t unit = unit_bits[capture->format];
    return capture->bits >= needed ||
           problem_set(problem,
                       P_("taken as %s, it holds %ju bits, and %ju stream needs %ju bits (%ju %s); "
                          "capture more, or lower %s",
                          "taken as %s, it holds %ju bits, and %ju streams need %ju bits (%ju %s); "
                          "capture more, or lower %s",
                          streams),
                       capture_format_name(capture->format), capture->bits, streams, needed,
                       (needed + unit - 1) / unit, _(units[capture->format]),
                       streams == 1 ? "--bits" : "--streams");
}

static void describe_capture(struct results *results, const struct capture *capture, size_t streams,
                             uint64_t bits, bool to_the_end)
{
    results_set_fact(
        results, FACT_READER,
        to_the_end
            ? P_("taken as %s: %zu stream of %ju bits, and %ju bits left over",
                 "taken as %s: %zu streams of %ju bits, and %ju bits left over", streams)
            : P_("taken as %s: %zu stream of %ju bits, and at least %ju bits left over",
                 "taken as %s: %zu streams of %ju bits, and at least %ju bits left over", streams),
        capture_format_name(capture->format), streams, bits, capture->bits - streams * bits);
}

bool captures_read(const struct captures *captures, struct analysis *analysis,
                   struct results *results, struct problem *problem)
{
    if (captures->paths->count != 1)
        return problem_set(problem, _("give one file to judge, or - for standard input"));
    const char *path = captures->paths->items[0];
    bool is_input = strcmp(path, "-") == 0;
    uint64_t streams = captures->streams ? captures->streams : UINT64_MAX / captures->bits;
    struct reading reading = {{is_input ? stdin : stream_open(path, STREAM_READ), captures->format,
                               .take = take_bits, .context = &reading},
                              analysis,
                              .wanted_bits = streams * captures->bits};
    if (!reading.capture.file)
        return problem_set(problem, _("cannot open %s: %s"), path, last_error_reason());
    reading.reads_on = stream_is_file(reading.capture.file);
    bool read =
        capture_read(&reading.capture, problem) && has_enough(captures, &reading.capture, problem);
    bool to_the_end = feof(reading.capture.file);
    if (!is_input)
        fclose(reading.capture.file);
    results_set_fact(results, FACT_SAMPLE, "%s", is_input ? _("standard input") : path);
    describe_capture(results, &reading.capture,
                     size_min(streams, reading.capture.bits / captures->bits), captures->bits,
                     to_the_end);
    add_evidence(results, path);
    return read || problem_prefix(problem, _("%s: "), results->facts[FACT_SAMPLE]);
}
