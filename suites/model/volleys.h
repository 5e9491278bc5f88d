/*
 * A volley is every move, right and flawed, that can be made on one file. What a card wrongly gains
 * or loses at one of them mostly stays so, and one look after many serves for all.
 */
#ifndef RHC_MODEL_VOLLEYS_H
#define RHC_MODEL_VOLLEYS_H

#include "routes.h"

struct volley {
    bool probes_challenge; /* after each move, which costs as much again */
    size_t count;
    struct move moves[VERBS * FLAWS];
};

/* Each file command: with each flaw if it fits the file, and else with none. It takes NO_EF too. */
void add_file_commands(struct volley *volley, enum ef file);

/* Each other command that leaves the card in the file's DF. It authenticates with the read key. */
void add_other_commands(struct volley *volley, enum ef file);

/* Those whose cryptogram is right. */
void add_malformed_authentications(struct volley *volley, enum key key);

/* Each reset, and each way to select another DF: `to`, where the way names one. */
void add_departures(struct volley *volley, enum df to);

/* A file of each structure, in an application. */
enum { STRUCTURES = 4 };
enum ef pick_file_of(struct walk *walk, unsigned structure);

#endif
