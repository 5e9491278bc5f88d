/*
 * The model of a SmartCOS card: every state that a conforming card may be in, after all that has
 * passed. A command takes each state to its successors, and an answer strikes out those that would
 * not have given it. If none is left, the card does not conform. It talks to no card.
 */
#ifndef RHC_SC_MODEL_H
#define RHC_SC_MODEL_H

#include "expectation.h"

struct sc_model;

/* What may come of a command. */
struct sc_foresight {
    bool is_unjudged;
    bool may_succeed;
    bool may_be_refused;
    struct sc_statuses reasons;
};

struct sc_model *sc_model_new(void);
void sc_model_free(struct sc_model *model);

/* A blank card. `held` is what is known of the held choices. */
void sc_model_start(struct sc_model *model, const uint8_t *transport_code, bool has_all_tries,
                    const uint8_t held[SC_HELD_CHOICES]);

/* The states, of which there is always one. The first is that of the earliest choices. */
size_t sc_model_count(const struct sc_model *model);
const struct sc_world *sc_model_world(const struct sc_model *model, size_t index);

struct sc_foresight sc_model_foresee(struct sc_model *model, const struct apdu *apdu);

/* False, with the model as it was, if no conforming card gives this answer. */
bool sc_model_observe(struct sc_model *model, const struct apdu *apdu,
                      const struct response *answer);

/* What would have been right in the place of that answer. */
void sc_model_explain(struct sc_model *model, const struct apdu *apdu,
                      const struct response *answer, struct sc_statuses *refusals,
                      struct string_list *successes);

/* A command whose answer was lost took effect wholly, or not at all. A reset must follow. */
void sc_model_cut(struct sc_model *model, const struct apdu *apdu);

/* Applies to each state something that was no command. */
void sc_model_change(struct sc_model *model,
                     void (*change)(struct sc_world *world, const void *how), const void *how);
void sc_model_reset(struct sc_model *model);

/* The choices that the card has shown: those on the way to every state. */
struct sc_choices_made sc_model_choices(const struct sc_model *model);

#endif
