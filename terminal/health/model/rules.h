/* The rules that the model holds a card to, by name, for findings. */
#ifndef RHC_MODEL_RULES_H
#define RHC_MODEL_RULES_H

enum model_rule {
    RULE_CARD_BLOCK,
    RULE_PERMANENT_LOCK,
    RULE_TEMPORARY_LOCK,
    RULE_CLASS,
    RULE_PARAMETERS,
    RULE_LENGTH,
    RULE_SELECTION,
    RULE_FCI,
    RULE_CURRENT_FILE,
    RULE_STRUCTURE,
    RULE_BOUNDS,
    RULE_RECORD_FORMAT,
    RULE_CONTENTS,
    RULE_RIGHTS,
    RULE_CHALLENGE,
    RULE_KEYS,
    RULE_TRIES,
    RULE_MAC,
    RULE_ANSWER,
    MODEL_RULES,
};

/* All but the name are messages, for `_`. */
struct rule_text {
    const char *name;
    const char *title;
    const char *clause;
    const char *statement;
};

extern const struct rule_text model_rules[MODEL_RULES];

#endif
