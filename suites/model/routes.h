/* A route chooses a walk's moves, by what it has still to cover. */
#ifndef RHC_MODEL_ROUTES_H
#define RHC_MODEL_ROUTES_H

#include "staging.h"

extern const struct route open_pairs_route, locked_pairs_route, side_effects_route, crossings_route,
    orders_route, try_counters_route, mac_counters_route;

/* A case's function, whose row is a route. */
void run_walks(struct terminal *t, const void *route);

#endif
