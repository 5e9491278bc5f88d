/* What can be known of a card from its answers. Each fact is the set of values still possible. */
#ifndef RHC_MODEL_KNOWLEDGE_H
#define RHC_MODEL_KNOWLEDGE_H

#include "file_table.h"

enum truth { MAYBE, NO, YES };

static inline enum truth truth_of(bool holds)
{
    return holds ? YES : NO;
}

enum lock_state {
    APP_OPEN,
    APP_LOCKED,
    APP_LOCKED_FOR_GOOD,
    LOCK_STATES,
};

/* A card may hold files of its own beside those of part 3. NO_DF stands for such a DF. */
enum { FOREIGN_EF = NO_EF + 1 };

enum {
    MAC_ERRORS_THAT_LOCK = 5,
    UNBLOCK_ERRORS_THAT_MAY_END = 3, /* on some cards the lock is then for good */
    FEWEST_TRIES = 15,
    MOST_TRIES = 16,
};

struct range {
    uint8_t least;
    uint8_t most;
};

/* How the DF that a SELECT names stands to the current one, unless it is a child or the MF. */
enum relation { TO_ITSELF, TO_PARENT, TO_SIBLING, TO_GRANDCHILD, RELATIONS };

/* What the standard leaves to the card. Once it has shown its choice, it is held to it. */
enum choice {
    TAGS_ARE_HEX,
    EF_SELECTS_UNDER_LOCK,
    CHALLENGE_WORKS_UNDER_PERMANENT_LOCK,
    AUTHENTICATION_WORKS_UNDER_PERMANENT_LOCK,
    MAC_ERRORS_OUTLAST_SELECT,
    MAC_ERRORS_OUTLAST_RESET,
    REACHES_BY_FID, /* and on, for each relation */
    REACHES_BY_NAME = REACHES_BY_FID + RELATIONS,
    CHOICES = REACHES_BY_NAME + RELATIONS,
};

/* All that a reset ends. */
struct session {
    unsigned dfs;
    unsigned efs;
    enum df likely_df; /* what a terminal had best assume; NO_DF if nothing */
    key_set held_rights;
    key_set possible_rights;
    enum truth has_challenge;
};

/* All but the files' contents. It is small, so that a planner can try commands on a copy. */
struct knowledge {
    struct session session;
    enum truth works; /* NO after CARD BLOCK */
    uint8_t locks[DF_COUNT];
    struct range mac_errors[DF_COUNT];
    uint8_t most_unblock_errors[DF_COUNT];
    struct range tries_left[KEY_COUNT];
    key_set full_counters;

    /* These hold for each sample of one product. */
    struct range try_limits[KEY_COUNT];
    enum truth choices[CHOICES];
    key_set proven_keys; /* the card has taken their first version, so the terminal's are right */
    bool ids_in_doubt;   /* a log shows other key ids than those assumed */
};

/* Nothing is known. */
void knowledge_init(struct knowledge *known);

/* Another sample of the same product, or one that is issued afresh. */
void knowledge_forget_sample(struct knowledge *known);

/* Afterwards `known` allows all that either did. */
void knowledge_join(struct knowledge *known, const struct knowledge *other);

/* The text does not say whether wrong MACs outlast this, so they may be forgotten. */
void knowledge_may_forget_mac_errors(struct knowledge *known, enum choice unless);

/* NO_EF unless it is certain, and one of part 3. */
enum ef certain_ef(const struct session *session);

static inline enum truth has_right(const struct session *session, enum key key)
{
    if (session->held_rights & KEY(key))
        return YES;
    return session->possible_rights & KEY(key) ? MAYBE : NO;
}

#endif
