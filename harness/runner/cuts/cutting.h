/* The two ways to cut: a rig, step by step, and an operator who pulls the card. */
#ifndef RHC_CUTS_CUTTING_H
#define RHC_CUTS_CUTTING_H

#include "cuts.h"

/* Each adds what its cuts left to `record`. `number` counts the case's targets from 1. */
void cut_by_rig(const struct cutter *cutter, unsigned number, struct cut_record *record);
void cut_by_hand(const struct cutter *cutter, struct cut_record *record);

/* Waits for the card after a cut, and powers it up. False, and the case ends, if it stays away. */
bool come_back(const struct cutter *cutter, const char *after);

void count_cut(struct cut_record *record, enum card_state state);

#endif
