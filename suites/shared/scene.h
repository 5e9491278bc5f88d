/*
 * A command that is right in every way, with the card arranged so that it would succeed and its
 * effect would show. A negative case takes a scene and makes one thing wrong, so the order of a
 * card's checks does not matter.
 */
#ifndef RHC_SCENE_H
#define RHC_SCENE_H

#include "contents.h"
#include "locks.h"

enum operation {
    NO_OPERATION,
    /* In a DF. */
    OP_BLOCK,
    OP_BLOCK_FOR_GOOD, /* only to be refused, and only if `may_try` says so */
    OP_UNBLOCK,
    OP_CARD_BLOCK,
    OP_EXTERNAL_AUTHENTICATION, /* with the DF's read key */
    OP_GET_CHALLENGE,
    OP_INTERNAL_AUTHENTICATION,
    /* In DDF1, away from its EF05. */
    OP_SELECT_BY_FID,
    OP_SELECT_EF_BY_FID,
    OP_SELECT_BY_NAME,
    /* On an EF, of whatever structure. */
    OP_READ_BINARY,
    OP_READ_RECORD,
    OP_READ_RECORD_BY_TAG,
    OP_UPDATE_BINARY,
    OP_UPDATE_BINARY_WITH_MAC,
    OP_UPDATE_RECORD,
    OP_WRITE_RECORD,
    OP_ERASE_RECORD,
    OPERATION_COUNT,
};

/* An operation, and the set of DFs or EFs in which a case tries it. */
struct form {
    enum operation operation;
    unsigned places;
};

struct scene {
    enum operation operation;
    enum df df;
    enum ef file;   /* the current EF, or NO_EF */
    key_set rights; /* that the command needs */
    struct command command;
    bool lacks_record; /* it reads a cyclic file that is empty */
};

/* Room for each operation on each file of a DF. */
struct scene_list {
    size_t count;
    struct scene scenes[32];
};

/*
 * Whether a case that is not destructive may send wrong forms of this operation. A faulty card
 * would obey a permanent block, so that needs a rig that restores it. Notes what is left out.
 */
bool may_try(struct terminal *t, enum operation operation);

/* `place` is an `enum df` or an `enum ef`, as the operation takes. */
struct scene scene_set(struct terminal *t, enum operation operation, unsigned place);

/* For a command to an index with a wrong record number: its mark would show in whichever record. */
void scene_expose_every_record(struct terminal *t, const struct scene *scene);

/* Whether the file's structure takes this operation. */
bool operation_fits(enum operation operation, enum ef file);

/* A scene for each command that fits each of these files, which are all of one DF. */
void scenes_set_for_files(struct terminal *t, unsigned files, struct scene_list *list);

/* Walks to the scene's place and takes these rights, and no others. */
void scene_enter_with(struct terminal *t, const struct scene *scene, key_set rights);

/* Goes there by the shortest way and takes the scene's rights. Others in that DF may stay. */
void scene_enter(struct terminal *t, const struct scene *scene);

/* What the file should hold after the scene's command, from what it held when last read. */
struct image scene_outcome(const struct terminal *t, const struct scene *scene);

/* Sends the command, which must succeed, and reads its effect back. For operations on an EF. */
void scene_expect_success(struct terminal *t, const struct scene *scene);

/* Sends `command` in the scene's place. An empty cyclic file may also say that it is. */
struct response scene_expect_refusal(struct terminal *t, const struct scene *scene,
                                     struct command command, struct refusal refusal);

/* Looks that the command had no effect. */
void scene_expect_no_effect(struct terminal *t, const struct scene *scene);

/* Looks, without selecting a DF, whether the current DF's read right is held. */
void expect_read_right(struct terminal *t, enum df df, bool held, const char *when);

#endif
