/*
 * Cuts the power in a command, for any family: by a rig at each step and in the recovery, or by
 * hand. It keeps the records and the notes, obeys --cut, and skips a case that no cut landed in.
 * docs/power-loss.md has the method.
 */
#ifndef RHC_CUTS_H
#define RHC_CUTS_H

#include "bench.h"
#include "trial.h"

struct terminal;

enum card_state {
    STATE_OLD,
    STATE_NEW,
    STATE_BROKEN, /* the case has stopped */
};

/*
 * `subject` is the family's own picture of the command and of the state before and after it. Each
 * operation reports to the terminal's trial, and must do nothing once that has stopped. One cut is:
 * arrange, seal, send, note_power_cycle, judge. By hand, the first three and assume_new go round
 * until the card is pulled, so arrange must cope with a command that was cut and not judged.
 */
struct cut_operations {
    /* Around all cuts of one target. `end` may be NULL. */
    void (*begin)(struct terminal *t, void *subject, const void *row);
    void (*end)(struct terminal *t, void *subject);
    /* Brings the card to an old state, and works out the command and the new state. */
    void (*arrange)(struct terminal *t, void *subject);
    /* Sends all that must come right before the command, such as GET CHALLENGE: a rig arms the very
     * next one. False if that failed. */
    bool (*seal)(struct terminal *t, void *subject);
    /* Sends the command alone, and returns whether it was answered. No answer is no finding, and
     * the card is left as it is; an answer but success is one. */
    bool (*send)(struct terminal *t, void *subject);
    /* For a command that was answered and is not looked at. */
    void (*assume_new)(struct terminal *t, void *subject);
    /* Once before a rig's cuts, after `arrange`: seals and sends with no cut, and requires success.
     * It is timed. Then `check_rehearsal`, which may be NULL, looks at what it wrote. */
    void (*rehearse)(struct terminal *t, void *subject);
    void (*check_rehearsal)(struct terminal *t, void *subject);
    /* A command that harms nothing, to see whether a power-up was cut. Any answer will do. It goes
     * straight to the channel, and a power cycle follows. */
    struct apdu (*probe)(void);
    /* The engine has cycled the power, behind the terminal's back. */
    void (*note_power_cycle)(struct terminal *t);
    /* Fails the trial unless all is old or all is new, and new if the command was answered. */
    enum card_state (*judge)(struct terminal *t, void *subject, bool was_answered);
    /* Makes the terminal report to another trial, and returns the one before. */
    struct trial *(*swap_trial)(struct terminal *t, struct trial *trial);
};

struct cutter {
    const struct cut_operations *operations;
    struct terminal *t;
    void *subject;
    const struct bench *bench;
    struct trial *trial; /* the case's */
};

/* One form of a command. --cut counts a case's targets from 1. */
struct cut_target {
    const char *name;       /* an N_() message, or a command's name */
    const void *row;        /* for `begin` */
    bool may_write_nothing; /* so a rig that finds no step to cut it at has tested it */
};

/* The whole of a case that has `needs_cuts`. */
void cut_each(const struct cutter *cutter, const struct cut_target *targets, size_t count);

#endif
