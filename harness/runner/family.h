/* A card family: all that the harness and the command line know of one kind of card. */
#ifndef RHC_FAMILY_H
#define RHC_FAMILY_H

#include "case.h"
#include "key_system.h"
#include "log_judge.h"
#include "reference_card.h"

/* Selectors, parted by spaces. */
struct selftest_plan {
    const char *whole_run;    /* what a fault must not spoil; its own cases are added */
    const char *lengthy;      /* ids that it leaves out to save time, unless they are its own */
    const char *for_variants; /* what a variant must pass besides */
    const char *with_restore; /* the cases with further forms for a card that can be restored */
    bool always_restores;     /* as no one card serves every case; `with_restore` is then NULL */
};

struct worksheet_operations {
    void (*print)(FILE *out, const void *unused); /* the empty sheet, as file_print takes it */
    /* Appends a result for each item. */
    bool (*read)(const char *path, struct results *results, struct problem *problem);
};

/* The writers of the test card, as file_print takes them. Their context is the card factor. */
struct personalisation_operations {
    void (*print_json)(FILE *out, const void *card_factor);
    void (*print_c)(FILE *out, const void *card_factor);
    const char *why_none; /* an N_() message, in the place of both */
};

/* N_() messages, or words of a profile, for 'rhctest init'. */
struct profile_advice {
    const char *card_factor; /* when to give one; NULL where there is none */
    const char *providers;   /* what stands at the head of [keys] */
    const char *example_key;
    const char *restore; /* what that command must do; NULL: make the card as it was issued */
    const char *erase;   /* what erase = yes does, where the family `can_erase` */
    const char *levels;  /* what they mean; NULL where no key is diversified */
    const char *limits;  /* NULL where no case has a time limit */
};

struct family {
    const struct scheme *scheme; /* which has its name too */
    const struct key_system *keys;
    const struct clause *const *clauses;
    size_t clause_count;
    const struct terminal_operations *terminal;
    /* What of an ATR tells one card from another, in hex. NULL: its first 8 historical bytes. */
    void (*identify)(const struct atr *atr, char identity[2 * ATR_MAX + 1]);
    bool checks_identity_itself; /* so the channel does not take a changed ATR for a swap */
    bool can_erase; /* a profile may say erase = yes, which the cases find in `bench->erases` */
    /* Prints what the card holds, and writes nothing to it. */
    bool (*inspect)(const struct bench *bench, bool shows_holder, FILE *out,
                    struct problem *problem);
    bool (*check_steps)(const char *steps, struct problem *problem); /* of --steps; or NULL */
    struct worksheet_operations worksheet;                           /* zero where there is none */
    const struct log_judge_operations *log_judge; /* NULL where there is no model */
    struct personalisation_operations personalisation;
    struct profile_advice advice;
    struct selftest_plan selftest;
    size_t challenge_length; /* these two for the estimate of a run's cost; 0 with no such case */
    uint64_t endurance_cycles;
    const struct reference_card *reference; /* set by `family_register`: no suite can name it */
};

/* To be called before any thread starts. The first family is the default. */
void family_register(const struct family *family, const struct reference_card *reference);

const struct family *family_default(void);

/* In the order of their registration. NULL past the last. */
const struct family *family_at(size_t index);

/* The default for NULL. NULL, with a problem, for a name that is not known. */
const struct family *family_find(const char *name, struct problem *problem);

/* Never NULL, as results of a family that is not known are refused when they are read. */
const struct family *family_of(const struct results *results);

/* In the order of the standard. */
struct string_list family_case_ids(const struct family *family);

/*
 * Whether the ATR or the card factor in `results` is one of the reference card's. It asks the card
 * nothing, and only the reports learn of it, so no case can single the card out.
 */
bool has_reference_identity(const struct results *results);

#endif
