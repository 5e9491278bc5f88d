/* Short ways to a place or a state on the card. */
#ifndef RHC_SC_FLOWS_H
#define RHC_SC_FLOWS_H

#include "terminal.h"

/* By way of the MF, so that a DF starts in state 0. It may be locked. */
void sc_enter(struct terminal *t, uint16_t fid);

/* Selects the EF with this SFI. */
void sc_open(struct terminal *t, unsigned sfi);

void sc_authenticate(struct terminal *t, unsigned id);
void sc_present_pin(struct terminal *t);

/* Wrong PINs until it locks. */
void sc_lock_pin(struct terminal *t);

/* After a wrong MAC, a right one that changes nothing that matters. */
void sc_make_up_for_wrong_macs(struct terminal *t);

#endif
