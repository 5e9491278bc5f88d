/* What becomes of the card's data that a run saved in its folder and did not put back. */
#ifndef RHC_SAVED_CARD_H
#define RHC_SAVED_CARD_H

#include "bench.h"

enum saved_data_choice { SAVED_DATA_ASK, SAVED_DATA_PUT_BACK, SAVED_DATA_KEEP };

/* Where this card's data is saved, in a new string. */
char *saved_data_path(const char *folder, const char *card);

/* Sets `puts_saved_data_back`. False if there is such data, and the user has not said what to do
 * with it. */
bool settle_saved_data(struct bench *bench, enum saved_data_choice choice,
                       bool (*confirm)(const char *question), struct problem *problem);

#endif
