/*
 * One command in one of the places where the card may be. A command's rules state their demands on
 * it, in no order: where several are not met, the status of any of them passes.
 */
#ifndef RHC_MODEL_SITUATION_H
#define RHC_MODEL_SITUATION_H

#include "model.h"

enum { ANY_REFUSAL = 0, MOST_DEMANDS = 16 };

struct demand {
    enum model_rule rule;
    enum truth is_met;
    status_word sw; /* 63C0 and 6C00 stand for all of their kind */
    status_word or_sw;
    enum truth *fact; /* in `next`: gets what the answer shows; or NULL */
};

struct situation {
    const struct model *model;
    const struct exchange *exchange;
    const struct apdu *command;
    enum df df;  /* NO_DF: a foreign one */
    unsigned ef; /* an `enum ef`, NO_EF or FOREIGN_EF */
    enum lock_state lock;
    const struct knowledge *known;

    /* What the rules make of it. */
    size_t demand_count;
    struct demand demands[MOST_DEMANDS];
    bool is_unspecified; /* so any answer passes */
    status_word success; /* or 0, where both 9000 and 6283 are */
    enum key needed_right;
    enum truth holds_right;

    /* Once there is an answer. */
    const struct response *response;
    bool succeeded;
    bool is_breach; /* so the card is followed as well as can be */
    struct knowledge next;
};

/* What the model knows of one command. Each function but the first may be NULL. */
struct behaviour {
    uint8_t ins;
    void (*demand)(struct situation *s);
    /* For an answer whose status passes. False, with the breach, if the rest of it does not. */
    bool (*inspect)(struct situation *s, struct breach *breach);
    /* Brings `next` up to date, whether the answer was allowed or not. */
    void (*follow)(struct situation *s);
    /* Likewise the current file's contents. With `for_sure` false, the command only may have run.
     */
    void (*follow_file)(const struct situation *s, struct known_file *file, bool for_sure);
};

extern const struct behaviour application_block_behaviour, application_unblock_behaviour,
    card_block_behaviour, external_authentication_behaviour, get_challenge_behaviour,
    internal_authentication_behaviour, read_binary_behaviour, read_record_behaviour,
    select_behaviour, update_binary_behaviour, update_record_behaviour, write_record_behaviour,
    erase_record_behaviour;

/* The card may refuse with `sw` unless it is YES, and must not succeed if it is NO. */
struct demand *demand(struct situation *s, enum model_rule rule, enum truth is_met, status_word sw);

/* For what is the card's choice: the answer settles it. */
void demand_by_choice(struct situation *s, enum model_rule rule, enum choice choice,
                      status_word sw);

/* Sets the breach, and returns false. */
bool breach_set(struct breach *breach, enum model_rule rule, const char *expected, ...)
    PRINTF_LIKE(3, 4);

/* The rules that several commands share (shared_rules.c). */
void class_is(struct situation *s, uint8_t cla);
void parameters_are_right(struct situation *s, bool right);
void length_is_right(struct situation *s, bool right);
void no_permanent_lock(struct situation *s);
void no_lock(struct situation *s);
void right_is_held(struct situation *s, enum key key);
void challenge_is_fresh(struct situation *s, status_word sw);
void mac_is_right(struct situation *s);

/* Whether the command's cryptogram or MAC is the one that this key gives. */
enum truth is_sealed_by(const struct situation *s, enum key key);

/* After a command with a MAC. Only one that `must_count` is sure to count a wrong one. */
void follow_mac(struct situation *s, bool must_count);

/* A change of lock may end the rights and the current EF. */
void may_end_session(struct situation *s);

#endif
