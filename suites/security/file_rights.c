/* Part 6, 5.4.4.3: each key alone, against each file and each command that fits it. */
#include "clauses.h"
#include "scene.h"

#include <stdlib.h>

static bool is_write_to_read_only_file(const struct scene *scene)
{
    return ef_is(scene->file, READ_ONLY_FILES) && command_writes_a_file(&scene->command);
}

static void keys_open_their_files(struct terminal *t)
{
    FOR_EACH_EF (file, ALL_FILES) {
        struct scene_list list;
        /* Reading the file beforehand is itself the use of its read key. */
        judge_flows(t, true);
        contents_of(t, file);
        judge_flows(t, false);
        scenes_set_for_files(t, ONLY(file), &list);
        for (const struct scene *scene = list.scenes; scene < list.scenes + list.count; scene++) {
            if (is_write_to_read_only_file(scene))
                continue;
            scene_enter_with(t, scene, scene->rights);
            scene_expect_success(t, scene);
        }
    }
}

/* `held` is the right that the card should have now; `taken` is what was authenticated. */
static void expect_the_rest_closed(struct terminal *t, const struct scene_list *list, key_set held,
                                   key_set taken)
{
    char *names = keyring_names(keys_of(t), taken);
    struct phrase twist = taken ? phrase_of(_("after authenticating with only %s"), names)
                                : phrase_of(_("with no authentication"));
    free(names);
    for (const struct scene *scene = list->scenes; scene < list->scenes + list->count; scene++) {
        if (!(scene->rights & ~held) && !is_write_to_read_only_file(scene))
            continue;
        enter_ef(t, scene->file);
        expect_refusal(t, with_twist(scene->command, twist.text), ANY_ERROR);
    }
}

static void try_keys(struct terminal *t, const struct scene_list *list, enum df df, key_set keys,
                     enum df taken_in)
{
    start_afresh(t);
    enter_df(t, taken_in);
    authenticate_with_all(t, keys);
    if (taken_in != df)
        enter_df(t, df);
    expect_the_rest_closed(t, list, keys & dfs[df].keys, keys);
}

/* That they give their key's own right is for 5.4.3.4-7. */
static void try_other_versions(struct terminal *t, const struct scene_list *list, enum key key)
{
    enum df df = key_home(key);
    for (unsigned version = 0; version <= UINT8_MAX; version++) {
        if (version == FIRST_KEY_VERSION || !keyring_has(keys_of(t), key, (uint8_t)version) ||
            ledger_of(t)->keys[key].rejections[version])
            continue;
        start_afresh(t);
        enter_df(t, df);
        authenticate_with_version(t, key, (uint8_t)version);
        expect_the_rest_closed(t, list, KEY(key), KEY(key));
        if (df != DDF1 && key != dfs[df].lock_key)
            expect_refusal(
                t,
                with_twist(application_block(BLOCK_TEMPORARILY),
                           phrase_of(_("with only the right of %s"), key_name(key)).text),
                ANY_ERROR);
    }
}

/* Each key that works under the DF is tried there. The others are taken at home, and brought over.
 */
static void keys_open_no_other_files(struct terminal *t)
{
    FOR_EACH_DF (df, DFS_WITH_FILES) {
        struct scene_list list;
        key_set foreign = RIGHT_KEYS;
        scenes_set_for_files(t, dfs[df].files, &list);
        try_keys(t, &list, df, 0, df);
        if (dfs[df].files & READ_ONLY_FILES)
            try_keys(t, &list, df, dfs[df].keys & RIGHT_KEYS, df);
        FOR_EACH_KEY (key, RIGHT_KEYS) {
            if (key_with_id(&keys_of(t)->catalog, df, keys_of(t)->catalog.keys[key].id) != key)
                continue;
            try_keys(t, &list, df, KEY(key), df);
            foreign &= ~KEY(key);
        }
        FOR_EACH_KEY (key, dfs[df].keys & RIGHT_KEYS)
            try_other_versions(t, &list, key);
        FOR_EACH_DF (home, ALL_DFS)
            if (foreign & dfs[home].keys)
                try_keys(t, &list, df, foreign & dfs[home].keys, home);
        FOR_EACH_EF (file, dfs[df].files)
            expect_unchanged(t, file);
    }
}

static const struct test_case cases[] = {
    {"5.4.4.3-1", "Each key opens its files", "各密钥可访问其保护的文件",
     N_("With one key's right alone, each file that it guards can be read, written or erased."),
     DATA_KEYS, .run = keys_open_their_files},
    {"5.4.4.3-2", "No key opens other files", "各密钥不可访问其他文件",
     N_("With one key's right alone, or none, no other file can be read, written or erased, and "
        "the read-only files never."),
     DATA_KEYS | RIGHT_KEYS, .run = keys_open_no_other_files},
};

CLAUSE(file_rights, "5.4.4.3", N_("File rights"), "security", cases);
