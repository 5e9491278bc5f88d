/* What a card in one state, making one set of choices, answers to one command. */
#ifndef RHC_SC_EXPECTATION_H
#define RHC_SC_EXPECTATION_H

#include "world.h"

enum sc_shape {
    SC_THESE_BYTES,
    SC_ANY_BYTES,
    SC_DIRECTORY_FCI, /* the cells hold the name, and then for the MF the SFI of its list */
    SC_ANY_ANSWER,
};

struct sc_statuses {
    size_t count;
    status_word items[40]; /* SC_ANY_ERROR among them takes every error */
};

void sc_statuses_add(struct sc_statuses *statuses, status_word sw);
bool sc_statuses_have(const struct sc_statuses *statuses, status_word sw);

struct sc_expectation {
    bool is_unjudged;            /* the manual does not say, so the command is not to be sent */
    struct sc_statuses refusals; /* with none, the command succeeds */
    struct sc_statuses reasons;  /* each thing that is wrong, by its usual status */

    status_word success;
    enum sc_shape shape;
    size_t name_length;
    size_t length;
    sc_cell data[SC_MOST_DATA];
};

/* A 61xx with no data stands for a success whose data was left waiting. */
bool sc_expectation_allows(const struct sc_expectation *expected, const struct response *answer);

/* Adds what a success gives, such as "9000 with 01 02 ?? 04". */
void sc_describe_success(const struct sc_expectation *expected, struct string_list *texts);

#endif
