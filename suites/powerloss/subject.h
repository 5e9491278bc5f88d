/* One form of a command that is to be cut, and what rule of old or new the card must then keep. */
#ifndef RHC_POWERLOSS_SUBJECT_H
#define RHC_POWERLOSS_SUBJECT_H

#include "scene.h"

struct cut_form {
    const char *name;
    enum operation operation;
    unsigned place;
    uint8_t neighbours; /* in an index, the mark of the other records */
};

struct subject {
    const struct cut_form *form;
    struct scene scene;
    enum df bystander; /* an application that stays locked, beside one that stays open */
    struct image old;
    struct image new;
};

enum card_state {
    STATE_OLD,
    STATE_NEW,
    STATE_BROKEN, /* the case has stopped */
};

/* Fills the file so that damage would show, and locks the bystander. */
void subject_begin(struct terminal *t, struct subject *subject, const struct cut_form *form);

/* Brings the target to an old state, makes a command that changes it, and goes there with the
 * right. */
void subject_arrange(struct terminal *t, struct subject *subject);

/* After a power-up: judges the target, the rest of its file, the other locks, and that the card
 * works. */
enum card_state subject_judge(struct terminal *t, const struct subject *subject, bool was_answered);

/* For a command that was answered and is not looked at. */
void subject_assume_new(struct terminal *t, const struct subject *subject);

/* Looks at the DF's other files, and unlocks. */
void subject_end(struct terminal *t, const struct subject *subject);

#endif
