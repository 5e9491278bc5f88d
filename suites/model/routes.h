/* A route chooses a walk's moves, by what it has still to cover. */
#ifndef RHC_MODEL_ROUTES_H
#define RHC_MODEL_ROUTES_H

#include "staging.h"

/* Of one walk. */
struct reach {
    size_t covered;
    size_t possible;
};

struct route {
    /* `memo` starts as NULL, lasts for all walks of the case, and is released with `free`. */
    struct reach (*follow)(struct walk *walk, void **memo);
    const char *coverage;             /* a message with the two counts, or NULL */
    void (*learn)(struct walk *walk); /* the card's choices that judging the route needs; or NULL */
};

extern const struct route open_pairs_route, locked_pairs_route, side_effects_route, crossings_route,
    orders_route, try_counters_route, mac_counters_route;

/* A case's function, whose row is a route. */
void run_walks(struct terminal *t, const void *route);

#endif
