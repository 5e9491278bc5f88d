#include "capture.h"

#include "alphabet.h"
#include "binary.h"
#include "c_array.h"
#include "digits.h"
#include "dump.h"
#include "hex_lines.h"
#include "known_log.h"
#include "os/errors.h"
#include "plain_log.h"

#include <stdlib.h>

const char *capture_format_name(enum capture_format format)
{
    static const char *const names[CAPTURE_FORMATS] = {

        [FORMAT_RAW] = N_("raw bytes"),
        [FORMAT_ASCII] = N_("ASCII 0 and 1"),
        [FORMAT_HEX] = N_("hex"),
        [FORMAT_STATUS_LINES] = N_("hex lines, less their status words"),
        [FORMAT_STATUS_BYTES] = N_("answers, less the 9000 after each"),
        [FORMAT_DUMP] = N_("a dump with addresses"),
        [FORMAT_WORD_DUMP] = N_("a dump of little-endian words"),
        [FORMAT_C_ARRAY] = N_("a C array"),
        [FORMAT_LOG] = N_("the answers to GET CHALLENGE in an APDU log"),
    };
    return _(names[format]);
}

/* The forms that prove themselves come first. */
static bool read_any(struct reading *reading)
{
    struct dump_layout layout;
    if (!check_signature(&reading->source, reading->problem))
        return false;
    if (reading->source.length == 0 || is_binary(reading))
        return read_raw_bytes(reading);
    if (find_dump(reading, &layout))
        return read_dump(reading, &layout);
    enum capture_format format = format_by_alphabet(reading);
    if (format == FORMAT_RAW)
        return read_raw_bytes(reading);
    if (format == FORMAT_ASCII)
        return check_binary_numbers(reading) && read_digits(reading, format);
    if (is_log(reading)) {
        reading->sink.is_literal = true; /* a 9000 within an answer's data is the generator's */
        return is_known_log(reading) ? read_known_log(reading) : read_plain_log(reading);
    }
    if (is_c_array(reading))
        return read_c_array(reading);
    return check_not_other_text(reading) && read_hex_lines(reading);
}

bool capture_read(struct capture *capture, struct problem *problem)
{
    struct reading *reading = memory_new(sizeof *reading);
    reading->capture = reading->sink.capture = capture;
    reading->problem = reading->sink.problem = problem;
    reading->is_trusted = capture->format == FORMAT_TRUSTED;
    reading->sink.is_literal = capture->format != FORMAT_UNKNOWN && !reading->is_trusted;
    reading->source.file = capture->file;
    source_advance(&reading->source);
    reading->lines = lines_start(&reading->source);
    bool read = !reading->sink.is_literal       ? read_any(reading)
                : capture->format == FORMAT_RAW ? read_raw_bytes(reading)
                                                : read_digits(reading, capture->format);
    if (ferror(capture->file))
        read = problem_set(problem, "%s", last_error_reason());
    read = read && sink_finish(&reading->sink);
    free(reading);
    return read;
}
