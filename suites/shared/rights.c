#include "rights.h"

struct scene scene_for_key(struct terminal *t, enum key key)
{
    static const struct {
        enum operation operation;
        enum ef file;
    } writes[KEY_COUNT] = {
        [UK1_DDF1] = {OP_UPDATE_RECORD, DDF1_EF08}, [UK1_DF01] = {OP_UPDATE_RECORD, DF01_EF07},
        [UK1_DF02] = {OP_UPDATE_RECORD, DF02_EF05}, [UK2_DF02] = {OP_UPDATE_RECORD, DF02_EF06},
        [UK3_DF02] = {OP_UPDATE_RECORD, DF02_EF07}, [UK1_DF03] = {OP_UPDATE_BINARY, DF03_EE01},
        [UK2_DF03] = {OP_ERASE_RECORD, DF03_EF05},
    };
    enum df df = key_home(key);
    if (key == dfs[df].lock_key)
        return scene_set(t, OP_BLOCK, df);
    if (key == dfs[df].read_key)
        return scene_set(t, OP_READ_RECORD, dfs[df].guarded_file);
    return scene_set(t, writes[key].operation, writes[key].file);
}

void expect_right(struct terminal *t, const struct scene *scene, bool held, const char *when)
{
    if (scene->file != NO_EF)
        expect_success(t, with_twist(select_ef(scene->file), when));
    if (held)
        expect_success(t, with_twist(scene->command, when));
    else
        expect_refusal(t, with_twist(scene->command, when), ANY_ERROR);
}

static bool works_with_no_right(struct terminal *t, const struct scene *scene)
{
    if (scene->operation == OP_BLOCK)
        unlock_application(t, scene->df);
    start_afresh(t);
    scene_enter_with(t, scene, 0);
    bool works = send_command(t, scene->command).sw == SW_OK;
    if (scene->operation == OP_BLOCK)
        unlock_application(t, scene->df);
    enter_df(t, scene->df);
    return works;
}

void expect_no_right_of(struct terminal *t, const struct scene *scene, const char *when)
{
    struct command command = with_twist(scene->command, when);
    if (scene->file != NO_EF && current_ef(t) != scene->file)
        expect_success(t, with_twist(select_ef(scene->file), when));
    struct response response = send_command(t, command);
    if (response.sw == SW_OK && works_with_no_right(t, scene))
        trial_note(trial_of(t),
                   _("%s works with no right, so it could not show that none was granted"),
                   apdu_name(command.apdu.ins));
    else
        expect_answer(t, sw_is_error(response.sw), &command, _("an error status"), &response);
}

struct command refused_authentication(const struct terminal *t, enum key key, size_t way)
{
    enum { RESERVED_ID_BIT = 0x10 };
    struct command right = external_authentication(keys_of(t), key, FIRST_KEY_VERSION);
    struct command other_class = right;
    other_class.apdu.cla = 0x80;
    const struct command ways[REFUSED_AUTHENTICATIONS] = {
        with_replaced_challenge(right),
        with_old_challenge(right),
        with_lc(right, AUTHENTICATION_LC - 1),
        with_lc(right, AUTHENTICATION_LC + 1),
        with_p1(right, 1),
        with_p2(right, right.apdu.p2 | RESERVED_ID_BIT),
        other_class,
    };
    return ways[way];
}

struct right_probes right_probes_for(struct terminal *t, enum df df)
{
    static const enum key write_keys[DF_COUNT] = {
        [DDF1] = UK1_DDF1, [DF01] = UK1_DF01, [DF02] = UK1_DF02, [DF03] = UK1_DF03};
    struct right_probes probes = {df, .keys = KEY(dfs[df].read_key) | KEY(write_keys[df])};
    probes.scenes[0] = scene_for_key(t, dfs[df].read_key);
    probes.scenes[1] = scene_for_key(t, write_keys[df]);
    return probes;
}

void expect_rights(struct terminal *t, const struct right_probes *probes, bool held,
                   const char *when)
{
    for (size_t i = 0; i < COUNT_OF(probes->scenes); i++)
        expect_right(t, &probes->scenes[i], held, when);
}
