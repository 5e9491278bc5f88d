/* The talk with a SAM: its PIN, and bringing it back when it goes mute or loses its state. */
#ifndef RHC_SAM_SESSION_H
#define RHC_SAM_SESSION_H

#include "apdu.h"
#include "card_link.h"

struct sam_session;

/* One piece of work. A session key serves one CIPHER DATA, so the two are repeated together. */
struct sam_job {
    struct apdu delivery;      /* DELIVERY SESSION KEY */
    const struct apdu *cipher; /* CIPHER DATA, or NULL to learn only whether the key is there */
    uint8_t *result;
    size_t result_length;
};

enum sam_outcome {
    SAM_DONE,
    SAM_REFUSED, /* twice, and not for want of a login */
    SAM_FAILED,  /* which says nothing of the job */
};

/* Takes the link, and sends nothing yet. `pin` is digits. */
struct sam_session *sam_session_new(struct card_link *link, const char *pin);
void sam_session_close(struct sam_session *session);

/* Logs in whenever it has to. Sets `problem` unless the job is done. */
enum sam_outcome sam_session_run(struct sam_session *session, const struct sam_job *job,
                                 struct problem *problem);

const struct atr *sam_session_atr(const struct sam_session *session);

#endif
