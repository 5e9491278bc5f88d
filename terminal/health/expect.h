/*
 * Judging answers. An `expect_` step is the one under test, and its miss is a failure. A `require_`
 * step arranges, and its miss is an error, unless the terminal is judging whole flows.
 */
#ifndef RHC_EXPECT_H
#define RHC_EXPECT_H

#include "terminal.h"

enum { ANY_ERROR = 0 };

/* A refusal: this status (or ANY_ERROR), or the other one if it is set, and no data. */
struct refusal {
    status_word sw;
    status_word or_sw;
};

/* Makes the flows that follow part of what is judged, or not. Returns the setting before. */
bool judge_flows(struct terminal *t, bool judging);

struct response require_success(struct terminal *t, struct command command);
struct response expect_success(struct terminal *t, struct command command);

/* 9000, and exactly these bytes. */
void expect_data(struct terminal *t, struct command command, const uint8_t *data, size_t length);

struct response expect_refusal(struct terminal *t, struct command command, status_word sw);
struct response expect_refusal_of(struct terminal *t, struct command command,
                                  struct refusal refusal);

/* Judges the answer to `command` by a test of the caller's. */
void expect_answer(struct terminal *t, bool holds, const struct command *command,
                   const char *expected, const struct response *response);

/* Judges anything else. */
void expect_that(struct terminal *t, bool holds, const char *step, const char *expected,
                 const char *got);

/* Ends the case at an answer that a flow cannot go on from. */
void reject_answer(struct terminal *t, const struct command *command, const char *expected,
                   const struct response *response);

bool refusal_matches(struct refusal refusal, const struct response *response);

struct phrase {
    char text[200];
};
struct phrase describe_refusal(struct refusal refusal);
struct phrase describe_answer(const struct response *response);
struct phrase phrase_of(const char *format, ...) PRINTF_LIKE(1, 2);

#endif
