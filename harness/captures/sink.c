#include "sink.h"

#include "apdu.h"
#include "cells.h"

#include <string.h>

enum {
    LONGEST_CYCLE = 256,
    FEWEST_ANSWERS = 4, /* which chance gives once in 2^58 tries */
    ENOUGH_ANSWERS = 24,
};

bool is_short_cycle(const void *bytes, size_t length)
{
    for (size_t period = 1; period <= LONGEST_CYCLE && 4 * period <= length; period++)
        if (memcmp(bytes, (const uint8_t *)bytes + period, length - period) == 0)
            return true;
    return false;
}

static bool starts_with_answers(const uint8_t *bytes, size_t length, size_t data)
{
    size_t answers = 0;
    size_t errors = 0;
    for (size_t at = 0; at + data + 2 <= length && answers < ENOUGH_ANSWERS;) {
        bool is_answer = be16_get(bytes + at + data) == SW_OK;
        if (!is_answer && (!may_be_status(be16_get(bytes + at)) || ++errors > ENOUGH_ANSWERS))
            return false;
        answers += is_answer;
        at += is_answer ? data + 2 : 2;
    }
    return answers >= FEWEST_ANSWERS && answers > errors;
}

/* Six bytes and 9000 are more likely a faulty challenge of eight, so the step is 4. */
size_t answer_length_of(const uint8_t *bytes, size_t length)
{
    if (length < 16 || memcmp(bytes, bytes + 2, 14) == 0)
        return 0;
    for (size_t data = 4; data <= APDU_MAX_LE; data += 4)
        if (starts_with_answers(bytes, length, data))
            return data;
    return 0;
}

static void hand_over(struct sink *sink, const uint8_t *bytes, size_t bits)
{
    if (sink->is_closed)
        return;
    sink->capture->bits += bits;
    sink->is_closed = !sink->capture->take(sink->capture->context, bytes, bits);
}

static void fail_at(struct sink *sink, size_t at)
{
    problem_prefix(sink->problem, _("byte %ju: "), sink->offset + at + 1);
    sink->is_closed = sink->has_failed = true;
}

/* Returns how many bytes it has used. */
static size_t pass_answers(struct sink *sink)
{
    size_t data = sink->answer_length;
    size_t at = 0;
    while (!sink->is_closed && at + data + 2 <= sink->length) {
        if (be16_get(sink->bytes + at + data) == SW_OK) {
            hand_over(sink, sink->bytes + at, 8 * data);
            at += data + 2;
        } else if (may_be_status(be16_get(sink->bytes + at))) {
            sink->capture->left_out++;
            at += 2;
        } else {
            problem_set(sink->problem,
                        _("up to here 9000 follows each %zu bytes, and here it does not; keep only "
                          "the data, or give --format raw or hex to have it judged as it stands"),
                        data);
            fail_at(sink, at);
        }
    }
    return at;
}

static void doubt_late_answers(struct sink *sink)
{
    const uint8_t *end = sink->bytes + sink->length;
    for (const uint8_t *at = sink->bytes; (at = memchr(at, 0x90, (size_t)(end - at))); at++) {
        if (end - at < 256 || at[1] != 0 || !answer_length_of(at + 2, (size_t)(end - at - 2)))
            continue;
        problem_set(sink->problem,
                    _("from here on 9000 recurs as a status word does, but not before; keep only "
                      "the data, or give --format raw or hex to have it judged as it stands"));
        fail_at(sink, (size_t)(at - sink->bytes));
        return;
    }
}

static void doubt_single_bits(struct sink *sink)
{
    size_t ones = 0;
    for (size_t i = 0; i < sink->length; i++) {
        if (sink->bytes[i] > 1)
            return;
        ones += sink->bytes[i];
    }
    if (sink->capture->is_repetitive || 3 * ones < sink->length || 3 * ones > 2 * sink->length)
        return;
    problem_set(sink->problem,
                _("each byte is 00 or 01, as if it held one bit; write the characters 0 and 1, or "
                  "give --format raw or hex to have it judged as it stands"));
    sink->is_closed = sink->has_failed = true;
}

static void flush(struct sink *sink)
{
    if (sink->offset == 0 && sink->length > 0) {
        sink->capture->is_repetitive = is_short_cycle(sink->bytes, sink->length);
        if (!sink->is_literal) {
            sink->answer_length = answer_length_of(sink->bytes, sink->length);
            doubt_single_bits(sink);
        }
    }
    size_t used = sink->length;
    if (sink->answer_length) {
        used = pass_answers(sink);
    } else {
        if (!sink->is_literal)
            doubt_late_answers(sink);
        hand_over(sink, sink->bytes, 8 * used);
    }
    sink->offset += used;
    sink->length -= used;
    memmove(sink->bytes, sink->bytes + used, sink->length);
}

void sink_put(struct sink *sink, const uint8_t *bytes, size_t length)
{
    while (length > 0 && !sink->is_closed) {
        size_t count = size_min(length, SINK_BYTES - sink->length);
        memcpy(sink->bytes + sink->length, bytes, count);
        sink->length += count;
        bytes += count;
        length -= count;
        if (sink->length == SINK_BYTES)
            flush(sink);
    }
}

void sink_put_bits(struct sink *sink, unsigned value, unsigned count)
{
    sink->pending = sink->pending << count | value;
    sink->pending_count += count;
    if (sink->pending_count < 8)
        return;
    uint8_t byte = (uint8_t)sink->pending;
    sink_put(sink, &byte, 1);
    sink->pending = sink->pending_count = 0;
}

bool sink_finish(struct sink *sink)
{
    if (!sink->is_closed)
        flush(sink);
    if (sink->answer_length) {
        sink->capture->format = FORMAT_STATUS_BYTES;
        sink->capture->left_out += !sink->is_closed && sink->length > 0;
    } else if (sink->pending_count > 0) {
        uint8_t last = (uint8_t)(sink->pending << (8 - sink->pending_count));
        hand_over(sink, &last, sink->pending_count);
    }
    return !sink->has_failed;
}
