/* The named defects that the SmartCOS reference card can be given, to prove the cases. */
#ifndef RHC_COS_FAULTS_H
#define RHC_COS_FAULTS_H

#include "cos/cos.h"
#include "reference_card.h"

struct cos_fault;

/* What a hook works with. */
struct cos_moment {
    struct cos_card *card;
    struct atr *atr;
    const struct cos_fault *fault;
    unsigned value;            /* the fault's */
    struct cos_session before; /* the command or the reset */
    enum cos_command command;
    struct apdu *apdu;
    struct response *response;
    enum cos_check refused_by; /* once the command has run */
    bool answers_early;        /* so the answer gets out though the power is cut */
    uint64_t memo;             /* the fault's own, zero on a blank card */
};

typedef void cos_hook(struct cos_moment *m);

enum { ANY_COMMAND = COS_COMMANDS };
enum { SUCCESS = CHECK_NONE, ANY_REFUSAL = COS_CHECKS, ANY_OUTCOME };

/* The hooks act on the card from outside, so that its code stays clean. Each may be NULL. */
struct cos_fault {
    const char *name;
    const char *description; /* marked in the tables; a message once it is given out */
    const char *group;       /* of the cases that should catch it */
    unsigned command;        /* which the hooks are for */
    unsigned check;          /* that `overrule` is for, or the refusal that `after` follows */
    cos_hook *after;         /* the command has run, and its writes are not yet committed */
    unsigned value;
    cos_hook *before;
    void (*overrule)(struct cos_moment *m, struct cos_ruling *ruling);
    cos_hook *reset;
    cos_hook *commit; /* these two in the place of the journal's own */
    cos_hook *recover;
    bool on_blank_card; /* else the hooks wait for an MF */
    bool in_whole_run;  /* the self-test shows that it spoils few other cases */
    const char *cases;  /* from faults/catchers.txt; NULL if no case is known to fail it */
};

/* Those that a case fails come first, and `cos_caught_fault_count` counts them. */
size_t cos_fault_count(void);
size_t cos_caught_fault_count(void);
const struct cos_fault *cos_fault_at(size_t index);

/* NULL, with the nearest name in the problem, if there is none. */
const struct cos_fault *cos_fault_find(const char *name, struct problem *problem);

#endif
