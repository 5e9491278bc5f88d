/* The two ways to cut: a rig, step by step, and an operator who pulls the card. */
#ifndef RHC_POWERLOSS_CUTTING_H
#define RHC_POWERLOSS_CUTTING_H

#include "subject.h"

/* Each adds what its cuts left to `record`. `number` counts the case's forms from 1. */
void cut_by_rig(struct terminal *t, struct subject *subject, unsigned number,
                struct cut_record *record);
void cut_by_hand(struct terminal *t, struct subject *subject, struct cut_record *record);

/* Waits for the card after a cut, and powers it up. False, and the case ends, if it stays away. */
bool come_back(struct terminal *t, const char *after);

void count_cut(struct cut_record *record, enum card_state state);

#endif
