/*
 * The model of a conforming card: for what is known of its state and a command, the answers that
 * it may give and what is known then. It talks to no card, needs no key, and shares nothing with
 * the reference card. docs/model.md says what it demands.
 */
#ifndef RHC_MODEL_H
#define RHC_MODEL_H

#include "known_files.h"
#include "rules.h"

/* A command as it was sent, its whole answer, and what only the sender can know of it. */
struct exchange {
    const struct apdu *command;
    const struct response *response;
    enum key key;             /* that made the cryptogram or MAC; NO_KEY if that is not known */
    enum truth seal_is_right; /* under that key and the last challenge */
    const struct apdu *plain; /* the command before it was enciphered, or NULL */
};

struct breach {
    enum model_rule rule;
    char expected[600];
    enum ef file; /* under RULE_CONTENTS: which, and where it differs */
    struct difference difference;
};

struct model {
    const struct key_catalog *keys;
    struct knowledge known;
    struct known_file files[EF_COUNT];
    bool has_last_challenge;
    uint8_t last_challenge[CHALLENGE_LENGTH];
    unsigned rules_tried; /* a bit for each rule that an answer has put to the test */
};

/* With nothing known. The catalog gives the keys' ids, and must outlive the model. */
void model_init(struct model *model, const struct key_catalog *keys);

/* For another sample of the same product, which keeps its choices. */
void model_forget_sample(struct model *model);

/* False, with the breach, if no conforming card answers so. Either way it follows the card. */
bool model_judge(struct model *model, const struct exchange *exchange, struct breach *breach);

/* For a command that got no answer, and may have run. The exchange's response is not read. */
void model_miss_answer(struct model *model, const struct exchange *exchange);

/* `arrives` is MAYBE with a reader that may have kept its field on. */
void model_reset(struct model *model, enum truth arrives);

struct forecast {
    status_word sw;
    bool is_sure; /* no more than one thing is wrong, and nothing that the terminal arranges is open
                   */
};

/*
 * What a card will answer, for planning on a copy of the knowledge, which moves on accordingly.
 * Where the card has a choice, it is taken to accept. A refusal with no named status is 6985.
 */
struct forecast model_foresee(const struct model *model, struct knowledge *known,
                              const struct exchange *exchange);
void model_foresee_reset(struct knowledge *known);

/* The key that EXTERNAL AUTHENTICATION reaches with this P2 under `df`, or NO_KEY. */
enum key key_with_id(const struct key_catalog *keys, enum df df, uint8_t id);

#endif
