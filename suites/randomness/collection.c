#include "collection.h"

#include "clock.h"
#include "examiners.h"
#include "expect.h"
#include "files.h"
#include "os/errors.h"
#include "os/filesystem.h"

#include <stdlib.h>
#include <string.h>

enum {
    /* Between two writes to random.bin: what a kill can lose. */
    BATCH_BYTES = 512 * CHALLENGE_LENGTH,
    TIMEOUTS_OF_PATIENCE = 6,
    MOST_LOSSES_IN_A_ROW = 5,
};

struct collection {
    struct examination examinations[BATTERIES];
    struct problem problem; /* why it is not complete, or empty */
};

struct collector {
    struct terminal *t;
    struct examiners examiners;
    FILE *file; /* NULL without a folder */
    char *path;
    uint64_t bytes;
    uint64_t wanted;
    unsigned losses;
    unsigned losses_in_a_row;
    struct problem *problem;
};

static bool file_problem(const struct collector *c)
{
    return problem_set(c->problem, _("cannot keep the challenges in %s: %s"), c->path,
                       last_error_reason());
}

/* A challenge that a kill cut short is dropped. */
static bool take_earlier_bytes(struct collector *c)
{
    uint8_t batch[BATCH_BYTES];
    for (size_t length = sizeof batch; length == sizeof batch && c->bytes < c->wanted;
         c->bytes += length) {
        length = fread(batch, CHALLENGE_LENGTH,
                       size_min(sizeof batch, c->wanted - c->bytes) / CHALLENGE_LENGTH, c->file) *
                 CHALLENGE_LENGTH;
        examiners_add(&c->examiners, batch, length);
    }
    if (c->bytes > 0)
        trial_note(trial_of(c->t), _("Went on from the %ju bytes that random.bin held"), c->bytes);
    return (!ferror(c->file) && stream_truncate(c->file, c->bytes)) || file_problem(c);
}

static bool open_file(struct collector *c)
{
    const struct bench *bench = bench_of(c->t);
    if (!bench->folder)
        return true;
    c->path = path_join(bench->folder, "random.bin");
    c->file = bench->resumes ? stream_open(c->path, STREAM_UPDATE) : NULL;
    if (c->file)
        return take_earlier_bytes(c);
    c->file = stream_open(c->path, STREAM_WRITE);
    return c->file || file_problem(c);
}

static bool regain_card(struct collector *c)
{
    struct channel *channel = channel_of(c->t);
    c->losses++;
    if (++c->losses_in_a_row > MOST_LOSSES_IN_A_ROW)
        return problem_set(c->problem, _("the card gives no challenge: %s"), channel->problem.text);
    bool back = channel_recover(channel);
    if (!back)
        bench_ask(bench_of(c->t), _("The card is lost. Put it back, and the collection goes on."));
    for (int timeouts = 1; !back && timeouts < TIMEOUTS_OF_PATIENCE && !is_interrupted(c->t);
         timeouts++)
        back = channel_recover(channel);
    return back || problem_set(c->problem, _("the card is gone: %s"), channel->problem.text);
}

/* Stops at the first problem, with `*length` at what it has. */
static bool fill_batch(struct collector *c, uint8_t *batch, size_t wanted, size_t *length)
{
    const struct apdu command = get_challenge().apdu;
    struct response response;
    for (*length = 0; *length < wanted;) {
        if (is_interrupted(c->t))
            return problem_set(c->problem, _("the run was interrupted"));
        if (channel_exchange(channel_of(c->t), &command, &response) != LINK_OK) {
            if (!regain_card(c))
                return false;
            continue;
        }
        if (response.sw != SW_OK || response.length != CHALLENGE_LENGTH)
            return problem_set(c->problem, _("GET CHALLENGE gave %s"),
                               describe_answer(&response).text);
        memcpy(batch + *length, response.data, CHALLENGE_LENGTH);
        *length += CHALLENGE_LENGTH;
        c->losses_in_a_row = 0;
    }
    return true;
}

/* A slow card gets smaller batches, so that the file and the progress keep up with it. */
static bool collect(struct collector *c)
{
    struct pace pace = pace_start(c->bytes, c->wanted);
    size_t batch_size = CHALLENGE_LENGTH;
    bool going = true;
    while (going && c->bytes < c->wanted) {
        uint8_t batch[BATCH_BYTES];
        size_t length = 0;
        size_t in_stream = c->bytes % STREAM_BYTES;
        if (in_stream == 0 && examiners_can_stop(&c->examiners))
            break;
        going = fill_batch(c, batch, size_min(batch_size, STREAM_BYTES - in_stream), &length);
        if (c->file && (fwrite(batch, 1, length, c->file) != length || fflush(c->file) != 0))
            return file_problem(c);
        examiners_add(&c->examiners, batch, length);
        c->bytes += length;
        if (!pace_is_due(&pace, c->bytes))
            batch_size = size_min(batch_size + CHALLENGE_LENGTH, BATCH_BYTES);
        else if (going)
            bench_progress(bench_of(c->t),
                           _("5.3: %.1f%% collected, %.0f challenges a second, %s left"),
                           100 * (double)c->bytes / (double)c->wanted,
                           pace_rate(&pace, c->bytes) / CHALLENGE_LENGTH,
                           pace_time_left(&pace, c->bytes).text);
        if (pace_rate(&pace, c->bytes) < (double)batch_size)
            batch_size = CHALLENGE_LENGTH;
    }
    return going;
}

static void complete(struct terminal *t, struct collection *collection)
{
    const struct bench *bench = bench_of(t);
    struct collector c = {t, examiners_start(bench, collection->examinations),
                          .wanted = bench->randomness.streams * STREAM_BYTES,
                          .problem = &collection->problem};
    trace_remark(channel_of(t)->trace, _("the challenges go to random.bin, and not here"));
    bool was_paused = trace_pause(channel_of(t)->trace, true);
    bool collected = open_file(&c) && collect(&c);
    trace_pause(channel_of(t)->trace, was_paused);
    if (c.file && fclose(c.file) != 0 && collected)
        collected = file_problem(&c);
    if (c.losses > 0)
        trial_note(trial_of(t), _("The link was lost %u times during the collection"), c.losses);
    if (!collected)
        problem_set(
            c.problem,
            _("not finished: %ju of %ju bytes were collected, and --resume goes on from there; %s"),
            c.bytes, c.wanted, c.problem->text);
    examiners_finish(&c.examiners, collected ? run_notes_of(t) : NULL, c.problem);
    free(c.path);
}

void judge_challenges(struct terminal *t, const void *random_case)
{
    const struct random_case *random = random_case;
    if (ledger_of(t)->unusable[MF]) {
        stop_at_used_sample(t, MF);
        return;
    }
    if (!handover_of(t)->collection) {
        handover_of(t)->collection = memory_new(sizeof *handover_of(t)->collection);
        complete(t, handover_of(t)->collection);
    }
    const struct collection *collection = handover_of(t)->collection;
    if (collection->problem.text[0]) {
        trial_error(trial_of(t), "%s", collection->problem.text);
        trial_of(t)->outcome.unfinished = true;
    } else {
        judge_randomness(trial_of(t), &collection->examinations[random->battery], random->test);
    }
}
