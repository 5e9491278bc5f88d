#include "scene.h"

#include "test_data.h"

#include <string.h>

enum {
    SCENE_BYTES = 16,
    /* Different records, so that both scenes of an index can stand at once. */
    RECORD_TO_WRITE = 1,
    RECORD_TO_ERASE = 2,
    NO_MARK = 0x5A,
};

static key_set right_of(enum key key)
{
    return key == NO_KEY ? 0 : KEY(key);
}

static bool writes(enum operation operation)
{
    return operation >= OP_UPDATE_BINARY;
}

static void set_lock_scene(struct terminal *t, struct scene *scene)
{
    scene->rights = KEY(dfs[scene->df].lock_key);
    if (scene->operation == OP_CARD_BLOCK) {
        scene->command = card_block();
        return;
    }
    /* Unlocking first, so that no two wrong MACs in a row ever reach APPLICATION UNBLOCK. */
    unlock_application(t, scene->df);
    if (scene->operation == OP_UNBLOCK) {
        scene->command = application_unblock();
        lock_application(t, scene->df);
    } else {
        scene->command =
            application_block(scene->operation == OP_BLOCK ? BLOCK_TEMPORARILY : BLOCK_FOR_GOOD);
    }
}

static void set_select_scene(struct terminal *t, struct scene *scene)
{
    scene->file = DDF1_EF05;
    contents_of(t, DDF1_EF05);
    if (scene->operation == OP_SELECT_BY_NAME)
        scene->command = select_df_by_name(DF01);
    else
        scene->command =
            with_p1(select_ef(DDF1_EF06),
                    scene->operation == OP_SELECT_BY_FID ? SELECT_BY_FID : SELECT_EF_BY_FID);
}

static struct command reading_command(struct terminal *t, const struct scene *scene)
{
    enum ef file = scene->file;
    if (scene->operation == OP_READ_BINARY)
        return read_binary(0, ef_is(file, BINARY_FILES) ? SCENE_BYTES : 1);
    if (scene->operation == OP_READ_RECORD)
        return read_record(1);
    return read_record_by_tag(ef_is(file, VARIABLE_FILES) ? tag_byte(t, efs[file].fields[0].tag)
                                                          : 1);
}

static struct command binary_update(struct terminal *t, const struct scene *scene)
{
    const struct image *old = contents_of(t, scene->file);
    bool binary = ef_is(scene->file, BINARY_FILES);
    size_t length = binary ? SCENE_BYTES : 1;
    uint8_t data[SCENE_BYTES];
    memcpy(data, binary ? old->bytes : old->records[0].bytes, length);
    if (binary)
        change_bytes(t, data, length);
    else
        data[0] = (uint8_t)~data[0];
    return scene->operation == OP_UPDATE_BINARY ? update_binary(0, data, length)
                                                : update_binary_with_mac(0, data, length);
}

static struct command record_update(struct terminal *t, enum ef file)
{
    const struct image *old = contents_of(t, file);
    struct record record = {4,
                            {0x01, 0x02, 0xA5, 0x5A}}; /* some well-formed one, for a binary file */
    if (!ef_is(file, BINARY_FILES))
        record = new_record(t, old, 1);
    return put_record(file, 1, &record);
}

static struct command mark_update(struct terminal *t, struct scene *scene)
{
    uint8_t mark = scene->operation == OP_WRITE_RECORD ? MARK_IN_USE : MARK_FREE;
    size_t number = 1;
    if (ef_is(scene->file, INDEX_FILES)) {
        number = mark == MARK_IN_USE ? RECORD_TO_WRITE : RECORD_TO_ERASE;
        arrange_mark(t, scene->file, number, (uint8_t)~mark);
        scene->rights = 0;
    }
    if (ef_is(scene->file, BINARY_FILES) && contents_of(t, scene->file)->bytes[0] == mark)
        write_bytes(t, scene->file, 0, &(uint8_t){NO_MARK}, 1);
    if (scene->df == DF03)
        scene->rights |= KEY(key_for_mark(mark));
    contents_of(t, scene->file);
    return put_mark(number, mark);
}

static void set_file_scene(struct terminal *t, struct scene *scene)
{
    const struct ef_spec *spec = &efs[scene->file];
    enum operation operation = scene->operation;
    bool needs_record =
        operation == OP_READ_RECORD || operation == OP_WRITE_RECORD || operation == OP_ERASE_RECORD;
    if (needs_record && ef_is(scene->file, CYCLIC_FILES)) {
        if (permit_of(t)->keys & KEY(spec->write_key))
            arrange_a_record(t, scene->file);
        scene->lacks_record = contents_of(t, scene->file)->size == 0;
    }
    scene->rights = right_of(writes(operation) ? spec->write_key : spec->read_key);
    if (!writes(operation))
        scene->command = reading_command(t, scene);
    else if (operation == OP_UPDATE_RECORD)
        scene->command = record_update(t, scene->file);
    else if (operation == OP_WRITE_RECORD || operation == OP_ERASE_RECORD)
        scene->command = mark_update(t, scene);
    else
        scene->command = binary_update(t, scene);
}

bool may_try(struct terminal *t, enum operation operation)
{
    if (operation != OP_BLOCK_FOR_GOOD)
        return true;
    if (!permit_of(t)->restorable && !stopped(t))
        trial_note(trial_of(t),
                   _("The permanent form, with P2 01, was left out, as a faulty card would not "
                     "survive it; it is tried with a restore command under [rig]"));
    return claim_leave_to_destroy(t);
}

struct scene scene_set(struct terminal *t, enum operation operation, unsigned place)
{
    bool on_file = operation >= OP_READ_BINARY;
    struct scene scene = {operation, on_file ? efs[place].df : place,
                          .file = on_file ? place : NO_EF};
    if (on_file)
        set_file_scene(t, &scene);
    else if (operation >= OP_SELECT_BY_FID)
        set_select_scene(t, &scene);
    else if (operation == OP_INTERNAL_AUTHENTICATION)
        scene.command = fresh_internal_authentication(t, FIRST_KEY_VERSION);
    else if (operation == OP_GET_CHALLENGE)
        scene.command = get_challenge();
    else if (operation == OP_EXTERNAL_AUTHENTICATION)
        scene.command = external_authentication(keys_of(t), dfs[place].read_key, FIRST_KEY_VERSION);
    else
        set_lock_scene(t, &scene);
    return scene;
}

void scene_expose_every_record(struct terminal *t, const struct scene *scene)
{
    bool sets_mark = scene->operation == OP_WRITE_RECORD || scene->operation == OP_ERASE_RECORD;
    for (size_t number = 1; sets_mark && number <= efs[scene->file].records; number++)
        arrange_mark(t, scene->file, number,
                     scene->operation == OP_WRITE_RECORD ? MARK_FREE : MARK_IN_USE);
}

bool operation_fits(enum operation operation, enum ef file)
{
    static const unsigned fitting[] = {
        [OP_READ_BINARY] = BINARY_FILES,
        [OP_READ_RECORD] = RECORD_FILES,
        [OP_READ_RECORD_BY_TAG] = VARIABLE_FILES,
        [OP_UPDATE_BINARY] = BINARY_FILES,
        [OP_UPDATE_BINARY_WITH_MAC] = BINARY_FILES,
        [OP_UPDATE_RECORD] = VARIABLE_FILES | CYCLIC_FILES,
        [OP_WRITE_RECORD] = INDEX_FILES,
        [OP_ERASE_RECORD] = INDEX_FILES,
    };
    return ef_is(file, fitting[operation]);
}

void scenes_set_for_files(struct terminal *t, unsigned files, struct scene_list *list)
{
    list->count = 0;
    FOR_EACH_EF (file, files)
        for (enum operation operation = OP_READ_BINARY; operation < OPERATION_COUNT; operation++)
            if (operation_fits(operation, file))
                list->scenes[list->count++] = scene_set(t, operation, file);
}

void scene_enter_with(struct terminal *t, const struct scene *scene, key_set rights)
{
    if (scene->df == MF)
        start_afresh(t); /* no walk leaves the MF */
    enter_df(t, scene->df);
    if (scene->file != NO_EF)
        require_success(t, select_ef(scene->file));
    authenticate_with_all(t, rights);
}

void scene_enter(struct terminal *t, const struct scene *scene)
{
    if (scene->operation <= OP_UNBLOCK) {
        reenter_df(t, scene->df);
        authenticate_with_all(t, scene->rights);
    } else if (scene->operation < OP_READ_BINARY) {
        scene_enter_with(t, scene, scene->rights);
    } else {
        enter_ef(t, scene->file);
        ensure_rights(t, scene->rights);
    }
}

struct image scene_outcome(const struct terminal *t, const struct scene *scene)
{
    const struct apdu *apdu = &scene->command.apdu;
    struct image image = *last_read(t, scene->file);
    struct record record = {1, {scene->operation == OP_WRITE_RECORD ? MARK_IN_USE : MARK_FREE}};
    if (apdu->ins == INS_UPDATE_RECORD) {
        record.length = apdu->lc;
        memcpy(record.bytes, apdu->data, apdu->lc);
    }
    if (apdu->ins == INS_UPDATE_BINARY)
        memcpy(image.bytes + (apdu->p1 << 8 | apdu->p2), apdu->data, apdu->lc);
    else
        image_put_record(&image, apdu->p1, &record);
    return image;
}

void scene_expect_success(struct terminal *t, const struct scene *scene)
{
    if (writes(scene->operation)) {
        struct image outcome = scene_outcome(t, scene);
        expect_success(t, scene->command);
        expect_contents(t, &outcome);
        return;
    }
    struct response response = expect_success(t, scene->command);
    const struct image *image = contents_of(t, scene->file);
    bool binary = scene->operation == OP_READ_BINARY;
    size_t length = binary ? scene->command.apdu.le : image->records[0].length;
    bool same = response.length == length &&
                memcmp(response.data, binary ? image->bytes : image->records[0].bytes, length) == 0;
    expect_answer(t, same, &scene->command, _("the start of the file"), &response);
}

struct response scene_expect_refusal(struct terminal *t, const struct scene *scene,
                                     struct command command, struct refusal refusal)
{
    if (scene->lacks_record)
        refusal.or_sw = SW_NO_RECORD;
    return expect_refusal_of(t, command, refusal);
}

/* A file that is open to anybody shows no right. That fault is for 5.4.3.8-4, and no other case. */
static bool is_unguarded(struct terminal *t, enum df df)
{
    start_afresh(t);
    enter_df(t, df);
    enter_ef(t, dfs[df].guarded_file);
    return send_command(t, read_record(1)).length > 0;
}

void expect_read_right(struct terminal *t, enum df df, bool held, const char *when)
{
    struct command command = with_twist(read_record(1), when);
    expect_success(t, with_twist(select_ef(dfs[df].guarded_file), when));
    if (held) {
        expect_success(t, command);
        return;
    }
    struct response response = send_command(t, command);
    bool refused = refusal_matches((struct refusal){ANY_ERROR, 0}, &response);
    if (!refused && is_unguarded(t, df))
        trial_note(trial_of(t),
                   _("%s can be read with no right, so it could not show that none was granted"),
                   efs[dfs[df].guarded_file].name);
    else
        expect_answer(t, refused, &command, _("an error status and no data"), &response);
}

void scene_expect_no_effect(struct terminal *t, const struct scene *scene)
{
    const char *when = _("after the refusal");
    const struct record *first = &last_read(t, DDF1_EF05)->records[0];
    switch (scene->operation) {
    case OP_BLOCK:
    case OP_BLOCK_FOR_GOOD:
    case OP_UNBLOCK:
        expect_lock_state(t, scene->df, scene->operation == OP_UNBLOCK ? APP_LOCKED : APP_OPEN);
        break;
    case OP_CARD_BLOCK:
        start_afresh(t);
        expect_success(t, with_twist(select_df(MF), when));
        expect_success(t, with_twist(select_df(DDF1), when));
        break;
    case OP_EXTERNAL_AUTHENTICATION:
        expect_read_right(t, scene->df, false, when);
        break;
    case OP_SELECT_BY_FID:
    case OP_SELECT_EF_BY_FID:
    case OP_SELECT_BY_NAME:
        expect_data(t, with_twist(read_record(1), _("which should still be the current EF")),
                    first->bytes, first->length);
        break;
    default: /* a read has no effect but its data, and a refusal has none */
        if (writes(scene->operation))
            expect_unchanged(t, scene->file);
    }
}
