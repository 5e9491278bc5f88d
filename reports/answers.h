/*
 * What the card answered, read out of a finding's English. Only codes count: status words, data and
 * the names of files. The words around them differ from one release to the next.
 */
#ifndef RHC_ANSWERS_H
#define RHC_ANSWERS_H

#include "vocabulary.h"

struct codes {
    struct string_list statuses;
    char data[64]; /* the start of the first run of data, in hex */
    size_t length; /* of that run, in bytes */
};

/* Of `expected` or `got`, which may be NULL. */
struct codes codes_in(const char *text);

/* For text that is known to hold no status word, though two bytes of data can look like one. */
struct codes data_in(const char *text);

void codes_free(struct codes *codes);

/* Such as MF, DF01 and EF05. */
struct string_list files_named_in(const char *text);

/* Those in decimal, such as an offset, or which byte of a MAC was spoilt. */
struct string_list numbers_in(const char *text);

struct header {
    char hex[9]; /* CLA, INS, P1 and P2; empty if it is not known */
};

/* Of the latest command in `exchanges` that `step` can mean, and that got this answer. */
struct header command_answered_with(const struct vocabulary *vocabulary, const char *exchanges,
                                    const char *step, const struct codes *answer);

/* The status word of every answer in `exchanges`. */
struct string_list statuses_in(const char *exchanges);

#endif
