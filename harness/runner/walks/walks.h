/*
 * Walks, for any family: a route chooses moves, the family's model judges each, and a walk that
 * fails is cut down to the moves that matter. It obeys --walks and --steps. A move is a small value
 * of the family's. It must become a command only where the card then is, so that any part of a walk
 * is a walk too. docs/model.md has the method.
 */
#ifndef RHC_WALKS_H
#define RHC_WALKS_H

#include "bench.h"
#include "prng.h"
#include "step_text.h"
#include "trial.h"

struct terminal;
struct walk;

/*
 * Each reports to the terminal's trial, and must do nothing once that has stopped. One walk is:
 * get_ready, the route, finish. After a failure comes note_failure, and then each try is:
 * start_over, make_move for each move, fails_alike.
 */
struct walk_operations {
    const struct move_format *format;
    /* Brings the card to where a walk starts. */
    void (*get_ready)(struct walk *walk);
    /* Sends a move and judges it. One that makes no sense where the card is does nothing. */
    void (*make_move)(struct walk *walk, const void *move);
    /* Adds the moves that look at what the route left. May be NULL. */
    void (*finish)(struct walk *walk);
    /* Called with true before moves are made, and with false after them. May be NULL. */
    void (*set_walking)(struct walk *walk, bool is_walking);
    /* Keeps in `context` what kind of failure has just ended the walk. */
    void (*note_failure)(struct walk *walk);
    /* Makes the card as it was before the walk. False, with no finding, if that cannot be done, or
     * no more: the shortest form so far is then reported. */
    bool (*start_over)(struct walk *walk);
    /* Whether the try that has just failed did so as the walk had. */
    bool (*fails_alike)(struct walk *walk);
    /* Makes the terminal report to another trial, and returns the one before. */
    struct trial *(*swap_trial)(struct terminal *t, struct trial *trial);
    /* An N_() message with the step that failed (%zu), the steps left (%zu) and their text (%s). */
    const char *shortened_note;
};

struct walker {
    const struct walk_operations *operations;
    struct terminal *t;
    void *context; /* the family's own */
    const struct bench *bench;
    struct trial *trial; /* the case's */
    struct prng *seeds;  /* the case's generator, which seeds the route's */
};

/* Operations and routes use the first four members, and read the rest. */
struct walk {
    struct terminal *t;
    void *context;
    struct prng prng; /* for the route's choices */
    const struct walker *walker;
    size_t count;
    void *moves; /* an array of the family's moves */
    size_t stage_count;
    size_t stages[MOST_MOVES / 8];
};

/* Of one walk. */
struct reach {
    size_t covered;
    size_t possible;
};

struct route {
    /* `memo` starts as NULL, lasts for all walks of the case, and is released with `free`. */
    struct reach (*follow)(struct walk *walk, void **memo);
    const char *coverage;             /* an N_() message with the two counts (%zu), or NULL */
    void (*learn)(struct walk *walk); /* the card's choices that judging --steps needs; or NULL */
};

/* The whole of a case that has `walks`. */
void walk_route(const struct walker *walker, const struct route *route);

/* A route notes each move with this, and then makes it. False once the case has stopped. */
bool walk_add(struct walk *walk, const void *move);

/* The next move begins a part that needs nothing of what came before. A failure is first sought
 * from the last such place on. A route need mark none. */
void walk_mark_stage(struct walk *walk);

static inline unsigned pick_below(struct walk *walk, size_t bound)
{
    return (unsigned)(prng_next(&walk->prng) % bound);
}

#endif
