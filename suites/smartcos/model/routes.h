/* The ways that walks take through a SmartCOS card. */
#ifndef RHC_SC_ROUTES_H
#define RHC_SC_ROUTES_H

#include "moves.h"

struct sc_route {
    struct route route;
    bool moves_money; /* to its limits, so that no other case can use its application */
    bool cuts;
};

extern const struct sc_route sc_pairs_route;
extern const struct sc_route sc_side_effects_route;
extern const struct sc_route sc_mixed_route;
extern const struct sc_route sc_money_route;
extern const struct sc_route sc_cut_money_route;

/* `route` points to a struct sc_route. */
void sc_run_walks(struct terminal *t, const void *route);

/* Notes a move, and makes it. Returns whether it was made. */
bool sc_step(struct walk *walk, unsigned verb, enum sc_flaw flaw);

#endif
