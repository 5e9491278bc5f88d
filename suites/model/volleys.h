/*
 * A volley is every move, right and flawed, that can be made on one file. What a card wrongly gains
 * or loses at one of them mostly stays so, and one look after many serves for all.
 */
#ifndef RHC_MODEL_VOLLEYS_H
#define RHC_MODEL_VOLLEYS_H

#include "routes.h"

struct volley {
    size_t count;
    struct move moves[VERBS * FLAWS];
};

/* Each file command: with each flaw if it fits the file, and else with none. It takes NO_EF too. */
void add_file_commands(struct volley *volley, enum ef file);

/* Each other command that leaves the card in the file's DF. It authenticates with the read key. */
void add_other_commands(struct volley *volley, enum ef file);

/* Each reset, and each way to select another DF: `to`, where the way names one. */
void add_departures(struct volley *volley, enum df to);

/* A file of each structure, in an application. */
enum { STRUCTURES = 4 };
enum ef pick_file_of(struct walk *walk, unsigned structure);

/* Parts of the route for side effects. */
void look_after_volleys(struct walk *walk, struct reach *reach);
void write_at_both_ends(struct walk *walk);
void aim_far_outside(struct walk *walk, enum ef file);
void read_both_ends(struct walk *walk, unsigned files);

#endif
