/* How a T=0 card hands over data: by 61xx and GET RESPONSE, and by 6Cxx for Le 00. */
#ifndef RHC_T0_H
#define RHC_T0_H

#include "apdu.h"

/* True if `apdu` is a GET RESPONSE for what waits, which then answers it. Else that is dropped. */
bool t0_get_response(struct response *waiting, const struct apdu *apdu, struct response *response);

/* Turns an answer with data into 61xx, and keeps it in `waiting`. */
void t0_hold_back(struct response *waiting, struct response *response);

/* Turns an answer of another length than Le into 6Cxx. */
void t0_insist_on_length(const struct apdu *apdu, struct response *response);

#endif
