/* The named defects that the reference card can be given, to prove that the cases catch them. */
#ifndef RHC_FAULTS_H
#define RHC_FAULTS_H

#include "card/checks.h"
#include "problem.h"

struct moment;

/* The card knows only `breach`. The hooks act on it from outside, so that its code stays clean. */
struct fault {
    const char *name;
    const char *description; /* marked in the tables; a message once it is given out */
    const char *cases;       /* the ids of those that must fail, parted by spaces */
    /* Each may be NULL. */
    void (*after)(struct moment *m); /* a command has run, and its writes are not yet committed */
    unsigned value;                  /* for the hooks */
    void (*before)(struct moment *m);
    void (*issue)(struct moment *m);
    void (*reset)(struct moment *m);
    void (*commit)(struct moment *m); /* these two in the place of the journal's own */
    void (*recover)(struct moment *m);
    struct breach breach;
    bool wide;    /* it breaks something that many cases rest on, so it may spoil any number */
    bool by_rule; /* one of the many that are each confined to a place or an event */
};

size_t fault_count(void);
const struct fault *fault_at(size_t index);

/* NULL, with the nearest name in the problem, if there is none. */
const struct fault *fault_find(const char *name, struct problem *problem);

#endif
