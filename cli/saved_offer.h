/* What becomes of the card's data that a run saved in its folder and did not put back. */
#ifndef RHC_SAVED_OFFER_H
#define RHC_SAVED_OFFER_H

#include "run_options.h"

/* Where this card's data is saved, in a new string. */
char *saved_data_path(const char *folder, const char *card);

/* Sets `puts_saved_data_back`. False if there is such data, and the user has not said what to do
 * with it. */
bool settle_saved_data(const struct run_options *options, struct bench *bench,
                       struct problem *problem);

#endif
