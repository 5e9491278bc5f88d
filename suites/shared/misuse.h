/* The negative cases that several commands share. Each is a row: the forms to try, and the refusal.
 */
#ifndef RHC_MISUSE_H
#define RHC_MISUSE_H

#include "scene.h"

struct misuse {
    /* Tries one scene. */
    void (*attempt)(struct terminal *t, struct scene *scene, struct refusal refusal);
    struct refusal refusal;
    struct form forms[4];
};

/* For a case record: MISUSE(attempt, status, form, ...). */
#define MISUSE(attempt, sw, ...) MISUSE_EITHER(attempt, sw, 0, __VA_ARGS__)
#define MISUSE_EITHER(attempt, sw, or_sw, ...)           \
    .run_row = run_misuse, .row = &(const struct misuse) \
    {                                                    \
        attempt, {sw, or_sw},                            \
        {                                                \
            __VA_ARGS__                                  \
        }                                                \
    }

void run_misuse(struct terminal *t, const void *row);

/* The command as it stands, which does not fit the file. */
void on_wrong_file(struct terminal *t, struct scene *scene, struct refusal refusal);
void without_rights(struct terminal *t, struct scene *scene, struct refusal refusal);
/* For a write: to each record, or to the start and the last byte. */
void anywhere_without_rights(struct terminal *t, struct scene *scene, struct refusal refusal);
/* For a write in an application: after an authentication has used the challenge, and after the
 * write itself has. */
void with_used_challenge(struct terminal *t, struct scene *scene, struct refusal refusal);
void without_challenge(struct terminal *t, struct scene *scene, struct refusal refusal);
void without_data(struct terminal *t, struct scene *scene, struct refusal refusal);
void without_current_file(struct terminal *t, struct scene *scene, struct refusal refusal);
/* Each byte of the MAC in turn. Only in the applications. */
void with_wrong_mac(struct terminal *t, struct scene *scene, struct refusal refusal);
/* One past the file's last record, and the last number that P1 can hold. */
void with_wrong_record_number(struct terminal *t, struct scene *scene, struct refusal refusal);

/* Does nothing where `key` has the value of the DF's STK. */
void with_mac_under(struct terminal *t, const struct scene *scene, enum key key,
                    struct refusal refusal);

/* The scene's command, and `other`, whose way of naming a record the file has not either: a card
 * may say that first, with 6985. */
void on_wrong_file_in_two_ways(struct terminal *t, const struct scene *scene, struct command other,
                               struct refusal refusal);

/* Enters the scene with its rights, expects the refusal of `command`, and looks that nothing
 * changed. */
struct response try_instead(struct terminal *t, const struct scene *scene, struct command command,
                            struct refusal refusal);

#endif
