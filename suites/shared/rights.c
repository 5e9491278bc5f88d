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
