#include "plain_log.h"

#include "apdu.h"
#include "runs.h"

#include <ctype.h>
#include <string.h>

enum { COMMAND_LENGTH = APDU_HEADER + 1, WRAPPED_BYTES = 16, SAMPLE_LINES = 1024 };

struct plain_log {
    struct reading *reading;
    struct sink *sink; /* NULL in a trial */
    struct runs runs;
    enum { LOG_IDLE, LOG_AWAITS_ANSWER, LOG_AWAITS_GET_RESPONSE } state;

    /* Of the open command. */
    uint64_t line;
    uint32_t mark;
    size_t stamp_width; /* of a number that starts its line, or 0 */
    bool is_get_response;
    size_t wanted;
    status_word sw;
    size_t length;
    uint8_t data[APDU_MAX_LE];

    uint64_t commands;
    uint64_t taken;
    uint64_t errors;
    uint64_t unread;
    uint64_t first_unread_line;
};

/* A digest of the marks and words before a run, which tell who is speaking. 0 if there are none. */
static uint32_t mark_of(const struct line *line, const struct run *run)
{
    uint32_t mark = 0;
    for (const char *at = line->text; at < cell_start(run->first); at++)
        if (!is_blank(*at) && !isxdigit((uint8_t)*at))
            mark = 31 * mark + (uint8_t)*at;
    return mark;
}

static void give_up(struct plain_log *log)
{
    if (log->state != LOG_IDLE && log->unread++ == 0)
        log->first_unread_line = log->line;
    log->state = LOG_IDLE;
}

/* The rest of the run is nothing, or the answer. */
static bool is_command_at(const struct plain_log *log, const struct run *run, size_t offset)
{
    const uint8_t *command = run->bytes + offset;
    if (run->length < offset + COMMAND_LENGTH || command[2] != 0 || command[3] != 0 ||
        ((command[0] & 0x70) != 0 && command[0] != 0xA0))
        return false;
    size_t rest = run->length - offset - COMMAND_LENGTH;
    bool fetches = command[1] == INS_GET_RESPONSE && log->state == LOG_AWAITS_GET_RESPONSE;
    return (command[1] == INS_GET_CHALLENGE || fetches) &&
           (rest == 0 || rest == command[4] ||
            (run_status(run) && (rest == 2 || rest == command[4] + 2U)));
}

/* It leaves in the runs only what follows the command. */
static void open_command(struct plain_log *log, size_t index, size_t offset)
{
    struct run *run = &log->runs.at[index];
    const struct cell *first = log->reading->cells.at;
    log->is_get_response = run->bytes[offset + 1] == INS_GET_RESPONSE;
    /* A command that comes twice with nothing between is an echo. */
    if (!log->is_get_response && (log->length > 0 || log->sw))
        give_up(log);
    log->commands++;
    log->state = LOG_AWAITS_ANSWER;
    log->line = log->reading->line.number;
    log->mark = mark_of(&log->reading->line, run);
    bool has_stamp = (first != run->first || offset > 0) && first->is_hex &&
                     !(first->width <= 4 && strchr(":-/", *cell_end(first)) &&
                       isdigit((uint8_t)cell_end(first)[1]));
    log->stamp_width = has_stamp ? first->width : 0;
    log->wanted = run->bytes[offset + APDU_HEADER] ? run->bytes[offset + APDU_HEADER] : APDU_MAX_LE;
    log->length = log->sw = 0;
    run->bytes += offset + COMMAND_LENGTH;
    run->length -= offset + COMMAND_LENGTH;
    for (size_t i = 0; i < index; i++)
        log->runs.at[i].length = 0;
}

/* One number, such as an index or a length, may stand right before it. */
static bool find_command(struct plain_log *log)
{
    for (size_t i = 0; i < log->runs.count; i++) {
        const struct run *run = &log->runs.at[i];
        size_t offset = is_command_at(log, run, 0) ? 0 : run->first->width / 2;
        if (is_command_at(log, run, offset)) {
            open_command(log, i, offset);
            return true;
        }
    }
    return false;
}

static status_word lone_status(const struct runs *runs)
{
    for (size_t i = runs->count; i-- > 0;)
        if (runs->at[i].length == 2 && run_status(&runs->at[i]))
            return run_status(&runs->at[i]);
    return 0;
}

static bool keep(struct plain_log *log, const struct run *run, size_t offset, size_t length)
{
    if (offset > 0 && !run_parts_at(run, offset))
        return false;
    memcpy(log->data + log->length, run->bytes + offset, length);
    log->length += length;
    return true;
}

/* The status word may come with the data, in a line after it, or before it. */
static bool take_data(struct plain_log *log, const struct run *run, status_word lone)
{
    status_word last = run_status(run);
    if (log->wanted == APDU_MAX_LE && log->length + run->length < APDU_MAX_LE &&
        (lone || last == SW_OK)) /* Le 00 asks for any length */
        log->wanted = log->length + run->length - (lone ? 0 : 2);
    size_t missing = log->wanted - log->length;
    if (!log->sw && run->length >= missing + 2 && last && (!lone || run->length == missing + 2)) {
        log->sw = last;
        return last != SW_OK || keep(log, run, run->length - 2 - missing, missing);
    }
    if (!log->sw && run->length > missing + 2 && be16_get(run->bytes + missing) == SW_OK) {
        log->sw = SW_OK;
        return keep(log, run, 0, missing);
    }
    bool is_command = log->mark && log->line != log->reading->line.number &&
                      mark_of(&log->reading->line, run) == log->mark;
    if (missing == 0 || (is_command && !lone))
        return false;
    if (log->sw && run->length >= missing) /* a gutter may follow */
        return keep(log, run, 0, missing);
    log->sw = log->sw ? log->sw : lone;
    if (run->length == missing || (lone && run->length > missing))
        return keep(log, run, run->length - missing, missing);
    return run->length >= WRAPPED_BYTES && run->length < missing &&
           keep(log, run, 0, run->length - run->length % WRAPPED_BYTES);
}

static void settle(struct plain_log *log)
{
    if (!log->sw || (log->sw == SW_OK && log->length < log->wanted))
        return;
    bool resends = sw_names_length(log->sw);
    bool goes_on = sw_has_more_data(log->sw) || (resends && log->is_get_response);
    log->state = goes_on ? LOG_AWAITS_GET_RESPONSE : LOG_IDLE;
    log->taken += log->sw == SW_OK;
    log->errors += log->sw != SW_OK && !goes_on && !resends;
    if (log->sw == SW_OK && log->sink)
        sink_put(log->sink, log->data, log->length);
}

static void take_line(struct plain_log *log)
{
    const struct cells *cells = &log->reading->cells;
    runs_find(cells, 0, &log->runs);
    bool has_command = find_command(log);
    if (log->state == LOG_IDLE)
        return;
    if (!has_command && log->stamp_width && cells->count > 0 && cells->at[0].is_hex &&
        cells->at[0].width >= log->stamp_width && cells->at[0].width <= log->stamp_width + 1)
        runs_find(cells, 1, &log->runs);
    struct run run = runs_longest(&log->runs);
    status_word lone = lone_status(&log->runs);
    bool has_data = run.length >= APDU_HEADER ||
                    (run.length > 2 && run_status(&run) && log->state == LOG_AWAITS_ANSWER);
    if (has_data && (log->state != LOG_AWAITS_ANSWER || !take_data(log, &run, lone)))
        give_up(log);
    else if (!has_data && lone && !log->sw)
        log->sw = lone;
    if (log->state == LOG_AWAITS_ANSWER)
        settle(log);
}

static bool looks_like_command(const struct run *run)
{
    struct apdu apdu;
    return run_status(run) != SW_OK && run->length > APDU_HEADER &&
           run->length <= APDU_MAX_COMMAND && apdu_decode(run->bytes, run->length, &apdu) &&
           (apdu.cla & 0x7B) == 0 && apdu.ins != apdu.cla && apdu.ins % 2 == 0;
}

/* With --debug, its start alone can fill the head. */
static bool names_pcscd(const struct cells *cells)
{
    static const char name[] = "pcscdaemon";
    for (size_t i = 0; cells->stranger && i < cells->count; i++)
        if (cells->at[i].width == sizeof name - 1 &&
            memcmp(cells->at[i].text, name, sizeof name - 1) == 0)
            return true;
    return false;
}

/* A faulty generator's lines of hex may hold a command by chance, but not in every few lines. */
bool is_log(struct reading *reading)
{
    struct plain_log trial = {reading, .sink = NULL};
    struct lines preview = lines_preview(&reading->lines);
    size_t lines = 0;
    size_t worded = 0;
    size_t exchanges = 0;
    bool follows_command = false;
    bool is_of_pcscd = false;
    while (lines < SAMPLE_LINES && reading_advance(reading, &preview) && !reading->line.is_piece) {
        if (reading->cells.count == 0)
            continue;
        lines++;
        is_of_pcscd |= names_pcscd(&reading->cells);
        worded += reading->cells.stranger != NULL;
        runs_find(&reading->cells, 0, &trial.runs);
        struct run run = runs_longest(&trial.runs);
        exchanges += follows_command && (run_status(&run) || lone_status(&trial.runs));
        follows_command = looks_like_command(&run);
        take_line(&trial);
    }
    size_t signs = trial.commands > exchanges ? trial.commands : exchanges;
    bool has_words = 4 * worded >= lines;
    return is_of_pcscd || (has_words && trial.taken > 0) ||
           (signs > 0 && (has_words ? 32 : 8) * signs >= lines);
}

bool read_plain_log(struct reading *reading)
{
    struct plain_log log = {reading, .sink = &reading->sink};
    reading->capture->format = FORMAT_LOG;
    while (reading_advance(reading, &reading->lines))
        take_line(&log);
    give_up(&log);
    reading->capture->left_out = log.errors + log.unread;
    if (log.commands == 0)
        return problem_set(reading->problem,
                           _("this log of APDUs has no GET CHALLENGE (such as 0084000008), and the "
                             "answers to other commands are no random data"));
    return log.unread <= log.taken ||
           problem_set(reading->problem,
                       _("line %ju: no answer of the length asked for, with its status word, "
                         "follows this GET CHALLENGE or most others; keep only the data"),
                       log.first_unread_line);
}
