/* SmartCOS's commands and statuses in words, for traces and findings. */
#ifndef RHC_SC_WORDS_H
#define RHC_SC_WORDS_H

#include "expectation.h"

extern const struct vocabulary sc_vocabulary;

struct sc_phrase {
    char text[1536];
};

struct sc_phrase sc_phrase(const char *format, ...) PRINTF_LIKE(1, 2);

/* For example "READ BINARY (00 B0 85 00, Le 07) in DF D001". */
struct sc_phrase sc_describe_command(const struct sc_world *world, const struct apdu *apdu);
struct sc_phrase sc_describe_answer(const struct response *answer);

/* All of these, parted by "or". `reasons` explain a refusal that may have any status. */
struct sc_phrase sc_describe_allowed(const struct string_list *successes,
                                     const struct sc_statuses *refusals,
                                     const struct sc_statuses *reasons);

#endif
