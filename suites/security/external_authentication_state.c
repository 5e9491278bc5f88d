/* Part 6, 5.4.4.2; part 4, table 2; part 2, 8.2.2. */
#include "bench.h"
#include "clauses.h"
#include "misuse.h"
#include "rights.h"

#include <string.h>

#define USABLE_KEYS (RIGHT_KEYS & ~KEY(BK_MF))

static uint8_t id_of(const struct terminal *t, enum key key)
{
    return keys_of(t)->catalog.keys[key].id;
}

static void success_grants_the_right(struct terminal *t)
{
    FOR_EACH_KEY (key, USABLE_KEYS) {
        struct scene scene = scene_for_key(t, key);
        start_afresh(t);
        enter_df(t, scene.df);
        expect_right(t, &scene, false, _("before authenticating"));
        authenticate(t, key);
        expect_right(t, &scene, true,
                     phrase_of(_("after authenticating with %s"), key_name(key)).text);
        if (scene.operation == OP_BLOCK)
            unlock_application(t, scene.df);
    }
}

static void fail_to_authenticate(struct terminal *t, enum key key)
{
    send_command(t,
                 with_wrong_byte(external_authentication(keys_of(t), key, FIRST_KEY_VERSION), 1));
}

/* The answers are for other cases to judge. False if the card took one. */
static bool refuses_each_way(struct terminal *t, enum key key)
{
    bool refused = true;
    for (size_t way = 0; way < REFUSED_AUTHENTICATIONS && refused; way++)
        refused = ledger_of(t)->keys[key].nearly_spent ||
                  send_command(t, refused_authentication(t, key, way)).sw != SW_OK;
    return refused;
}

static void failure_leaves_own_right(struct terminal *t, enum key key, const char *when)
{
    struct scene scene = scene_for_key(t, key);
    scene_enter(t, &scene); /* which fills its counter */
    start_afresh(t);
    enter_df(t, scene.df);
    fail_to_authenticate(t, key);
    expect_right(t, &scene, false, when);
    if (refuses_each_way(t, key))
        expect_right(t, &scene, false, _("after a refused authentication"));
    authenticate(t, key);
    fail_to_authenticate(t, key);
    refuses_each_way(t, key);
    expect_right(t, &scene, true, when);
    authenticate(t, key);
    if (scene.operation == OP_BLOCK)
        unlock_application(t, scene.df);
}

static void failure_changes_nothing(struct terminal *t)
{
    const char *when = _("after a failed authentication");
    FOR_EACH_DF (df, DFS_WITH_FILES) {
        struct right_probes probes = right_probes_for(t, df);
        for (int held = 1; held >= 0; held--) {
            enter_df(t, df);
            authenticate_with_all(t, probes.keys); /* which also fills their counters */
            if (!held) {
                start_afresh(t);
                enter_df(t, df);
            }
            FOR_EACH_KEY (key, probes.keys) {
                fail_to_authenticate(t, key);
                expect_rights(t, &probes, held, when);
            }
        }
        FOR_EACH_KEY (key, dfs[df].keys & USABLE_KEYS)
            failure_leaves_own_right(t, key, when);
    }
}

static void global_keys_work_everywhere(struct terminal *t)
{
    FOR_EACH_KEY (key, RIGHT_KEYS) {
        if (id_of(t, key) & KEY_ID_LOCAL)
            continue;
        enter_df(t, key_home(key));
        authenticate(t, key);
        FOR_EACH_DF (df, ALL_DFS) {
            if (key_with_id(&keys_of(t)->catalog, df, id_of(t, key)) != key)
                continue; /* this DF has a key of its own with that id */
            enter_df(t, df);
            expect_success(t, external_authentication(keys_of(t), key, FIRST_KEY_VERSION));
        }
    }
    if (trial_of(t)->checks == 0)
        trial_skip(
            trial_of(t),
            _("no key of this card is global; it would run with an id below 80 under [key-ids]"));
}

/* The DF may take the cryptogram for a wrong one of its own key with that number. */
static void try_away_from_home(struct terminal *t, enum key key, enum df df)
{
    enum key namesake = key_with_id(&keys_of(t)->catalog, df, id_of(t, key));
    if (namesake != NO_KEY && (!(KEY(namesake) & RIGHT_KEYS) ||
                               keys_agree(t, key, FIRST_KEY_VERSION, namesake, FIRST_KEY_VERSION)))
        return;
    if (namesake != NO_KEY &&
        key_is_in_doubt(t, namesake, FIRST_KEY_VERSION)) { /* or its try could not be given back */
        enter_df(t, df);
        authenticate(t, namesake);
    }
    enter_df(t, df);
    struct command command = with_twist(external_authentication(keys_of(t), key, FIRST_KEY_VERSION),
                                        _("away from its own DF"));
    struct response response = expect_refusal(t, command, ANY_ERROR);
    if (df != MF)
        expect_read_right(t, df, false, _("after the refusal"));
    FOR_EACH_KEY (own, sw_counts_tries(response.sw) ? dfs[df].keys & RIGHT_KEYS : 0)
        if ((id_of(t, own) & KEY_ID_NUMBER) == (id_of(t, key) & KEY_ID_NUMBER))
            authenticate(t, own);
}

static void local_keys_work_at_home(struct terminal *t)
{
    FOR_EACH_KEY (key, RIGHT_KEYS) {
        if (!(id_of(t, key) & KEY_ID_LOCAL))
            continue;
        enter_df(t, key_home(key));
        authenticate(t, key);
        FOR_EACH_DF (df, ALL_DFS & ~ONLY(key_home(key))) {
            start_afresh(t);
            try_away_from_home(t, key, df);
        }
    }
    if (trial_of(t)->checks == 0)
        trial_skip(
            trial_of(t),
            _("no key of this card is local; it would run with an id from 80 on under [key-ids]"));
}

static void rights_last(struct terminal *t)
{
    enum { MANY_COMMANDS = 20 };
    FOR_EACH_DF (df, DFS_WITH_FILES) {
        struct right_probes probes = right_probes_for(t, df);
        const struct command others[] = {
            with_twist(select_df(df), _("after SELECT of the current DF")),
            with_twist(select_df_by_name(df), _("after SELECT of the current DF by name")),
            with_twist(select_file(SELECT_BY_FID, "\xE7\xA3", 2),
                       _("after SELECT of a file that is not there")),
            with_twist(with_p1(select_ef(dfs[df].guarded_file), SELECT_EF_BY_FID),
                       _("after SELECT of an EF with P1 02")),
            with_twist(get_challenge(), _("after GET CHALLENGE")),
            with_twist(read_record(0xFE), _("after a refused command")),
        };
        enter_df(t, df);
        authenticate_with_all(t, probes.keys);
        expect_rights(t, &probes, true, _("after two authentications"));
        FOR_EACH_EF (file, dfs[df].files)
            require_success(t, select_ef(file));
        expect_rights(t, &probes, true, _("after SELECT of each EF"));
        for (size_t i = 0; i < COUNT_OF(others); i++) {
            send_command(t, others[i]);
            expect_rights(t, &probes, true, others[i].twist);
        }
        enter_ef(t, probes.scenes[0].file);
        for (int i = 0; i < MANY_COMMANDS; i++)
            expect_success(t, with_twist(probes.scenes[0].command, _("after many commands")));
    }
}

/* A chip that cannot jump there or back has no such way to keep a right. */
static void try_jump(struct terminal *t, const struct scene *scene, struct command away,
                     struct command back)
{
    scene_enter(t, scene);
    if (send_command(t, away).sw == SW_OK && send_command(t, back).sw == SW_OK)
        expect_right(t, scene, false,
                     phrase_of(_("after SELECT of %s and back"), dfs[away.selects_df].name).text);
    else
        note_reading(t, "%s",
                     away.apdu.p1 == SELECT_BY_NAME
                         ? _("SELECT by name does not reach a parent or sibling")
                         : _("SELECT by FID does not reach a parent or sibling"));
}

static void expect_other_df_ends_right(struct terminal *t, const struct scene *scene)
{
    scene_enter(t, scene);
    enter_df(t, scene->df);
    expect_right(t, scene, false, _("after SELECT of the MF and back"));
    const enum df others[] = {dfs[scene->df].parent, scene->df == DF03 ? DF01 : scene->df + 1};
    for (size_t i = 0; i < COUNT_OF(others); i++) {
        try_jump(t, scene, select_df(others[i]), select_df(scene->df));
        if (others[i] != MF) /* which has no fixed name */
            try_jump(t, scene, select_df_by_name(others[i]), select_df_by_name(scene->df));
    }
}

/* Walking back to the file would itself end the right, so shorter ways are tried first. */
static void expect_reset_ends_right(struct terminal *t, const struct scene *scene,
                                    void (*reset)(struct terminal *t))
{
    const char *when = _("after a reset");
    struct record record = scene->operation == OP_READ_RECORD
                               ? contents_of(t, scene->file)->records[0]
                               : (struct record){0};
    scene_enter(t, scene);
    reset(t);
    for (int selected = 0; record.length > 0 && selected <= 1; selected++) {
        if (selected)
            send_command(t, select_ef(scene->file));
        struct command command = with_twist(scene->command, when);
        struct response response = send_command(t, command);
        expect_answer(t,
                      response.length != record.length ||
                          memcmp(response.data, record.bytes, record.length) != 0,
                      &command, _("no guarded record"), &response);
    }
    if (send_command(t, select_df_by_name(scene->df)).sw == SW_OK)
        expect_right(t, scene, false, when);
    scene_enter(t, scene);
    reset(t);
    enter_df(t, scene->df);
    expect_right(t, scene, false, when);
}

/* A warm reset for the read keys only. The right of BK_MF is for 5.4.3.3-3. */
static void rights_end(struct terminal *t)
{
    FOR_EACH_KEY (key, USABLE_KEYS) {
        struct scene scene = scene_for_key(t, key);
        expect_other_df_ends_right(t, &scene);

        expect_reset_ends_right(t, &scene, power_cycle);
        if (scene.operation == OP_READ_RECORD)
            expect_reset_ends_right(t, &scene, warm_reset);
        scene_expect_no_effect(t, &scene);
    }
}

static void no_right_stands_in(struct terminal *t, struct scene scene)
{
    FOR_EACH_KEY (other, dfs[scene.df].keys & USABLE_KEYS & ~scene.rights) {
        start_afresh(t);
        scene_enter_with(t, &scene, KEY(other));
        expect_refusal(t,
                       with_twist(scene.command,
                                  phrase_of(_("with only the right of %s"), key_name(other)).text),
                       ANY_ERROR);
    }
    scene_expect_no_effect(t, &scene);
}

/* With no reset under the lock: whether it outlasts one is for 5.4.3.1-5. */
static void only_lock_key_unblocks(struct terminal *t, enum df df)
{
    struct scene scene = scene_set(t, OP_UNBLOCK, df);
    scene_enter_with(t, &scene, 0);
    FOR_EACH_KEY (other, dfs[df].keys & USABLE_KEYS & ~scene.rights) {
        struct phrase twist =
            phrase_of(_("with the right of %s, and not the lock key's"), key_name(other));
        authenticate(t, other);
        expect_refusal(t, with_twist(scene.command, twist.text), ANY_ERROR);
    }
    scene_expect_no_effect(t, &scene);
    unlock_application(t, df);
}

/* Only under the applications: DDF1 has no key to undo what a wrong MAC may do. */
static void macs_take_their_own_key(struct terminal *t, enum operation operation, unsigned place)
{
    struct scene scene = scene_set(t, operation, place);
    enum key neighbour = dfs[scene.df == DF03 ? DF01 : scene.df + 1].mac_key;
    clear_mac_errors(t, scene.df);
    FOR_EACH_KEY (key, scene.rights | KEY(neighbour) | KEY(STK_DDF1)) {
        if (operation == OP_UNBLOCK) /* which never gets two wrong MACs in a row */
            scene = scene_set(t, operation, place);
        with_mac_under(t, &scene, key, (struct refusal){ANY_ERROR, 0});
    }
    if (operation == OP_UNBLOCK)
        unlock_application(t, scene.df);
}

static bool shares_id_with_a_right(const struct terminal *t, enum key key)
{
    FOR_EACH_KEY (other, dfs[key_home(key)].keys & RIGHT_KEYS)
        if (id_of(t, other) == id_of(t, key))
            return true;
    return false;
}

/* The id 00 stands for a default key (part 4, table 14), whose lost try nothing could give back. */
static void expect_no_authentication(struct terminal *t, enum key key)
{
    enum df df = key_home(key);
    if (shares_id_with_a_right(t, key))
        return;
    if (id_of(t, key) == 0 && !permit_of(t)->restorable && !bench_of(t)->destructive) {
        trial_note(trial_of(t),
                   _("%s was not sent to EXTERNAL AUTHENTICATION, as the id 00 may cost a key of "
                     "the card's own a try; it is with --destructive or a restore command"),
                   key_name(key));
        return;
    }
    start_afresh(t);
    enter_df(t, df);
    expect_refusal(t, external_authentication(keys_of(t), key, FIRST_KEY_VERSION), ANY_ERROR);
    if (df != MF)
        expect_read_right(t, df, false, _("after the refusal"));
}

static void keys_serve_one_purpose(struct terminal *t)
{
    FOR_EACH_KEY (key, USABLE_KEYS)
        no_right_stands_in(t, scene_for_key(t, key));
    FOR_EACH_DF (df, APPLICATIONS)
        only_lock_key_unblocks(t, df);
    FOR_EACH_KEY (key, ALL_KEYS & ~RIGHT_KEYS)
        expect_no_authentication(t, key);
    macs_take_their_own_key(t, OP_BLOCK, DF01);
    macs_take_their_own_key(t, OP_UNBLOCK, DF02);
    macs_take_their_own_key(t, OP_UPDATE_RECORD, DF01_EF07);
    macs_take_their_own_key(t, OP_UPDATE_RECORD, DF02_EF06);
    macs_take_their_own_key(t, OP_UPDATE_BINARY_WITH_MAC, DF03_EE01);
    macs_take_their_own_key(t, OP_WRITE_RECORD, DF03_EF05);
    macs_take_their_own_key(t, OP_ERASE_RECORD, DF03_EF05);
}

static const struct test_case cases[] = {
    {"5.4.4.2-1", "Authenticating grants the right", "认证成功后获得权限",
     N_("What a read, write or lock key guards is refused before its authentication, and works "
        "after."),
     DATA_KEYS | LOCK_KEYS, .run = success_grants_the_right},
    {"5.4.4.2-2", "A failed authentication changes nothing", "认证失败不改变安全状态",
     N_("A failed EXTERNAL AUTHENTICATION neither grants a right nor ends one."),
     DATA_KEYS | LOCK_KEYS, .run = failure_changes_nothing},
    {"5.4.4.2-3", "Global keys work everywhere", "全局密钥在任意目录可用",
     N_("A key whose id has bit 8 clear authenticates under each DF."), RIGHT_KEYS,
     .run = global_keys_work_everywhere},
    {"5.4.4.2-4", "Local keys work only at home", "专有密钥仅限所在目录",
     N_("A key whose id has bit 8 set authenticates under its own DF, and under no other."),
     RIGHT_KEYS, .run = local_keys_work_at_home},
    {"5.4.4.2-5", "Rights last", "安全状态保持",
     N_("Rights add up, and outlast other commands and the selection of an EF or of the current "
        "DF."),
     PROBE_KEYS, .run = rights_last},
    {"5.4.4.2-6", "Rights end", "换目录或复位后权限失效",
     N_("The selection of another DF ends each right, and so does a cold or a warm reset."),
     DATA_KEYS | LOCK_KEYS, .run = rights_end},
    {"5.4.4.2-7", "A key serves one purpose", "密钥不得挪作他用",
     N_("No key's right stands in for another's, neither an STK nor the IRK authenticates, and a "
        "MAC under another key is wrong."),
     ALL_KEYS & ~KEY(BK_MF), .run = keys_serve_one_purpose},
};

CLAUSE(external_authentication_state, "5.4.4.2", N_("External authentication and the card's state"),
       "security", cases);
