/* Each command in each of its forms, right for the application: what the general tests start from.
 */
#ifndef RHC_SC_SUBJECTS_H
#define RHC_SC_SUBJECTS_H

#include "application.h"

enum sc_place {
    SC_AT_HOME,
    SC_WITH_PIN_LOCKED,
    SC_IN_LOCKED_DF,
    SC_AMONG_SEALED_KEYS,
    SC_IN_MF,
};

struct sc_subject {
    const char *name; /* for --steps */
    enum sc_op op;
    /* It sends what must come right before, such as an INITIALIZE, whatever the card says to that.
     */
    struct sc_command (*make)(struct terminal *t);
    enum sc_place place;
    bool is_final; /* it cannot be undone, so only wrong ones are sent */
};

/* Those of one command stand together, the usual form first. */
extern const struct sc_subject sc_subjects[];
extern const size_t sc_subject_count;

#define SC_EACH_SUBJECT(subject)                           \
    for (const struct sc_subject *(subject) = sc_subjects; \
         (subject) < sc_subjects + sc_subject_count; (subject)++)

static inline bool sc_is_usual_form(const struct sc_subject *subject)
{
    return subject == sc_subjects || subject[-1].op != subject->op;
}

/* Whether it can be sent over and over in the application, with no more ado. */
static inline bool sc_is_everyday(const struct sc_subject *subject)
{
    return subject->place == SC_AT_HOME && !subject->is_final;
}

/*
 * Sends the subject as a command that comes between two others: right if it may be, or refused. A
 * refused one gets no challenge, whose fetching would come between them too. False if it was not
 * sent.
 */
bool sc_interpose(struct terminal *t, const struct sc_subject *subject, struct sc_command command,
                  bool is_refused);

/* The DFs that subjects need, each built when it is first needed. Start with {.t = t}. */
struct sc_stage {
    struct terminal *t;
    unsigned omissions; /* from the application */
    uint16_t application;
    uint16_t sealed_keys;
    uint16_t unmaintained; /* which has no maintenance key */
};

/* For the subjects of one command. */
struct sc_stage sc_stage_for(struct terminal *t, enum sc_op op);

/* Leaves the application fit for the next case. */
void sc_leave_stage(struct sc_stage *stage);

/* Brings the card to where the subject works. It sends nothing if the card is there. */
void sc_set_stage(struct sc_stage *stage, const struct sc_subject *subject);

/* The same, and makes the command. */
struct sc_command sc_stage_command(struct sc_stage *stage, const struct sc_subject *subject);

/* Makes it in the open application, even if it works only elsewhere. */
struct sc_command sc_command_at_home(struct sc_stage *stage, const struct sc_subject *subject);

#endif
