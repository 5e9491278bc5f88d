/* What a run works with. It owns none of it. */
#ifndef RHC_BENCH_H
#define RHC_BENCH_H

#include "channel.h"
#include "keyring.h"
#include "rig.h"

#include <signal.h>

/* The person at the bench. Each may be NULL. */
struct attendant {
    void (*progress)(void *context, const char *text);
    void (*ask)(void *context, const char *text);
    void *context;
};

/* One cut of a power-loss case, counted from 1. */
struct single_cut {
    unsigned form; /* 0: every cut */
    unsigned step;
    unsigned recovery_step; /* 0: none */
};

struct randomness_options {
    uint64_t streams;
    unsigned exact_constants;
    unsigned nist_rule;
    bool collects_all; /* though a case has failed beyond recovery */
};

enum { DEFAULT_STREAMS = 100 };

/* Of part 5, which the profile gives; 0 where it does not. */
struct time_limits {
    unsigned read_ms;
    unsigned write_ms;
};

struct selection;

struct bench {
    struct channel *channel;
    struct keyring *keys;
    struct rig *rig;
    const uint8_t *card_factor; /* NULL: from the ATR */
    uint64_t seed;
    bool trust_card;
    bool can_erase;     /* the family has a command for it */
    bool erases;        /* the profile lets the terminal erase the card */
    bool destructive;   /* the user gives the card up */
    const char *folder; /* for the files that cases write; may be NULL */
    bool resumes;
    const char *saved_data;            /* the file for the card's data; may be NULL */
    bool puts_saved_data_back;         /* that an earlier run has left there */
    const struct selection *selection; /* while its cases run */
    struct time_limits limits;
    struct randomness_options randomness;
    struct single_cut only_cut;
    uint64_t walks;       /* along each route; 0: one */
    const char *steps;    /* to make in the place of a walk; or NULL */
    bool skips_shrinking; /* of a walk that fails, as only the verdict is wanted */
    uint64_t cycles;      /* of an endurance case; 0: as many as it requires */
    const volatile sig_atomic_t *interrupted;
    const char *halt; /* set to why no further case may start */
    struct attendant attendant;
};

/* How far a long case has come. */
void bench_progress(const struct bench *bench, const char *format, ...) PRINTF_LIKE(2, 3);

/* Something for the operator to do. It does not wait. */
void bench_ask(const struct bench *bench, const char *format, ...) PRINTF_LIKE(2, 3);

/* Runs the restore command. The card is to be recovered afterwards, and may be another sample. */
bool bench_restore(const struct bench *bench, struct rig *rig, struct problem *problem);

#endif
