/* One form of a command that is to be cut, and what rule of old or new the card must then keep. */
#ifndef RHC_POWERLOSS_SUBJECT_H
#define RHC_POWERLOSS_SUBJECT_H

#include "cuts/cuts.h"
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
    struct apdu sealed;
    struct image old;
    struct image new;
};

/* On a `struct subject`, whose row is a `struct cut_form`. */
extern const struct cut_operations health_cut_operations;

#endif
