/*
 * Sending and judging. An `expect_` step is the one under test, and its miss is a failure. A
 * `require_` step arranges, and its miss is an error, unless the terminal is judging whole flows.
 */
#ifndef RHC_EXPECT_H
#define RHC_EXPECT_H

#include "delivery.h"
#include "findings.h"

struct response require_success(struct terminal *t, struct command command);
struct response expect_success(struct terminal *t, struct command command);

/* 9000, and exactly these bytes. */
void expect_data(struct terminal *t, struct command command, const uint8_t *data, size_t length);

struct response expect_refusal(struct terminal *t, struct command command, status_word sw);
struct response expect_refusal_of(struct terminal *t, struct command command,
                                  struct refusal refusal);

#endif
