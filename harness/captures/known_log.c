#include "known_log.h"

#include "logs/log.h"

struct challenges {
    struct sink *sink; /* NULL in a trial */
    uint64_t taken;
    uint64_t left_out;
    size_t reader;              /* of the first that has a known one, or 0 */
    uint64_t other_reader_line; /* of the first from another */
};

static void take_entry(void *context, const struct log_entry *entry)
{
    struct challenges *challenges = context;
    if (entry->command.ins != INS_GET_CHALLENGE || entry->kind == LOG_ASIDE ||
        (entry->kind == LOG_EXCHANGE && sw_names_length(entry->response.sw)))
        return;
    size_t length = entry->response.length;
    bool is_as_asked = length == entry->command.le || entry->command.le % APDU_MAX_LE == 0;
    if (entry->kind != LOG_EXCHANGE || entry->response.sw != SW_OK || !length || !is_as_asked) {
        challenges->left_out++;
        return;
    }
    challenges->taken++;
    challenges->reader = challenges->reader ? challenges->reader : entry->reader;
    if (entry->reader && entry->reader != challenges->reader && !challenges->other_reader_line)
        challenges->other_reader_line = entry->line;
    if (challenges->sink)
        sink_put(challenges->sink, entry->response.data, length);
}

static bool collect(struct reading *reading, struct challenges *challenges)
{
    struct log_facts facts;
    return log_read(reading->capture->file, (struct log_listener){take_entry, challenges}, &facts,
                    reading->problem);
}

bool is_known_log(struct reading *reading)
{
    FILE *file = reading->capture->file;
    struct challenges trial = {.sink = NULL};
    fpos_t place;
    if (reading->capture->size == 0 || fgetpos(file, &place) != 0)
        return false;
    bool is_known = collect(reading, &trial) && trial.taken > trial.left_out;
    fsetpos(file, &place);
    return is_known;
}

bool read_known_log(struct reading *reading)
{
    struct challenges challenges = {.sink = &reading->sink};
    bool read = collect(reading, &challenges);
    reading->capture->format = FORMAT_LOG;
    reading->capture->left_out = challenges.left_out;
    return read && (!challenges.other_reader_line ||
                    problem_set(reading->problem,
                                _("line %ju: this challenge comes from another reader than those "
                                  "before, so from another generator; log one card alone"),
                                challenges.other_reader_line));
}
