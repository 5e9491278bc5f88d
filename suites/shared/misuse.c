#include "misuse.h"

#include "test_data.h"

void run_misuse(struct terminal *t, const void *row)
{
    const struct misuse *misuse = row;
    for (const struct form *form = misuse->forms; form < misuse->forms + COUNT_OF(misuse->forms);
         form++) {
        FOR_EACH_EF (place, may_try(t, form->operation) ? form->places : 0) {
            struct scene scene = scene_set(t, form->operation, place);
            misuse->attempt(t, &scene, misuse->refusal);
        }
    }
}

static struct response try_here(struct terminal *t, const struct scene *scene,
                                struct command command, struct refusal refusal)
{
    struct response response = scene_expect_refusal(t, scene, command, refusal);
    scene_expect_no_effect(t, scene);
    return response;
}

struct response try_instead(struct terminal *t, const struct scene *scene, struct command command,
                            struct refusal refusal)
{
    scene_enter(t, scene);
    return try_here(t, scene, command, refusal);
}

void on_wrong_file(struct terminal *t, struct scene *scene, struct refusal refusal)
{
    try_instead(t, scene, scene->command, refusal);
}

void without_rights(struct terminal *t, struct scene *scene, struct refusal refusal)
{
    if (scene->operation != OP_UNBLOCK) /* whether a lock outlasts a reset is for other cases */
        start_afresh(t);
    scene_enter_with(t, scene, 0);
    try_here(t, scene, with_twist(scene->command, _("with no authentication")), refusal);
}

/* Stray wrong MACs stay two short of the lock, so that a card that locks one too soon fails only
 * the cases about that. Returns whether the scene must be entered again. */
static bool make_room_for_wrong_mac(struct terminal *t, const struct scene *scene)
{
    return limit_mac_errors(t, scene->df, MAC_ERRORS_THAT_LOCK - 3);
}

void anywhere_without_rights(struct terminal *t, struct scene *scene, struct refusal refusal)
{
    const char *twist = _("further on in the file, with no authentication");
    const struct ef_spec *spec = &efs[scene->file];
    scene_expose_every_record(t, scene);
    struct image image = *contents_of(t, scene->file);
    start_afresh(t);
    scene_enter_with(t, scene, 0);
    expect_refusal_of(t, with_twist(scene->command, _("with no authentication")), refusal);
    for (size_t number = 1; !ef_is(scene->file, CYCLIC_FILES) && number <= spec->records;
         number++) {
        struct record record = new_record(t, &image, number);
        struct command command = ef_is(scene->file, INDEX_FILES)
                                     ? with_p1(scene->command, (uint8_t)number)
                                     : update_record(number, &record);
        if (number != scene->command.apdu.p1)
            expect_refusal_of(t, with_twist(command, twist), refusal);
    }
    scene_expect_no_effect(t, scene);
    if (!ef_is(scene->file, BINARY_FILES) || image.size == 0)
        return;
    size_t last = image.size - 1;
    uint8_t other = (uint8_t)~image.bytes[last];
    struct command command = scene->operation == OP_UPDATE_BINARY
                                 ? update_binary(last, &other, 1)
                                 : update_binary_with_mac(last, &other, 1);
    start_afresh(t);
    scene_enter_with(t, scene, 0);
    try_here(t, scene, with_twist(command, twist), refusal);
}

/* The last challenge went into the authentication, and the MAC is made with it again. */
void without_challenge(struct terminal *t, struct scene *scene, struct refusal refusal)
{
    if (scene->file != NO_EF && scene->df != DDF1)
        make_room_for_wrong_mac(t, scene);
    if (scene->file == NO_EF) {
        scene_enter(t, scene);
    } else {
        enter_ef(t, scene->file);
        authenticate_with_all(t, scene->rights);
    }
    try_here(t, scene, with_old_challenge(scene->command), refusal);
}

void with_used_challenge(struct terminal *t, struct scene *scene, struct refusal refusal)
{
    without_challenge(t, scene, refusal);
    struct image outcome = scene_outcome(t, scene);
    struct command again = with_old_challenge(scene->command);
    make_room_for_wrong_mac(t, scene);
    scene_enter(t, scene);
    require_success(t, scene->command);
    expect_refusal_of(t, with_twist(again, _("sent again with the same challenge")), refusal);
    expect_contents(t, &outcome);
}

void without_data(struct terminal *t, struct scene *scene, struct refusal refusal)
{
    try_instead(t, scene, with_twist(with_lc(scene->command, 0), _("with Lc 00 and no data")),
                refusal);
    *scene =
        scene_set(t, scene->operation, scene->file == NO_EF ? (unsigned)scene->df : scene->file);
    struct response response = try_instead(t, scene, with_no_body(scene->command), refusal);
    if (refusal.or_sw)
        note_reading(t, _("%s without a MAC gives %04X"), apdu_name(scene->command.apdu.ins),
                     response.sw);
}

/* Once with no EF selected since the reset, and once after one was, before the DF was left. */
void without_current_file(struct terminal *t, struct scene *scene, struct refusal refusal)
{
    unsigned watched = command_writes_a_file(&scene->command) ? dfs[scene->df].files : 0;
    FOR_EACH_EF (file, watched)
        contents_of(t, file);
    for (int had_one = 0; had_one <= 1; had_one++) {
        start_afresh(t);
        if (had_one)
            enter_ef(t, scene->file);
        enter_df(t, scene->df);
        authenticate_with_all(t, scene->rights);
        expect_refusal_of(t, with_twist(scene->command, _("with no EF selected")), refusal);
    }
    FOR_EACH_EF (file, watched)
        expect_unchanged(t, file);
}

/* What a write has done stays, so one look serves all four. A lock would hide the next answer. */
void with_wrong_mac(struct terminal *t, struct scene *scene, struct refusal refusal)
{
    for (size_t byte = 1; byte <= MAC_LENGTH; byte++) {
        bool has_left = true;
        if (scene->operation != OP_UNBLOCK)
            has_left = make_room_for_wrong_mac(t, scene);
        else if (byte > 1)
            *scene = scene_set(t, OP_UNBLOCK, scene->df);
        if (has_left || byte == 1 || scene->file == NO_EF)
            scene_enter(t, scene);
        scene_expect_refusal(t, scene, with_wrong_byte(scene->command, byte), refusal);
        if (scene->file == NO_EF || byte == MAC_LENGTH)
            scene_expect_no_effect(t, scene);
    }
}

void with_mac_under(struct terminal *t, const struct scene *scene, enum key key,
                    struct refusal refusal)
{
    if (keys_agree(t, key, FIRST_KEY_VERSION, dfs[scene->df].mac_key, FIRST_KEY_VERSION))
        return;
    struct phrase twist = phrase_of(_("with a MAC under %s"), key_name(key));
    struct command command = with_twist(scene->command, twist.text);
    command.key = key;
    try_instead(t, scene, command, refusal);
}

void on_wrong_file_in_two_ways(struct terminal *t, const struct scene *scene, struct command other,
                               struct refusal refusal)
{
    scene_enter(t, scene);
    expect_refusal_of(t, scene->command, refusal);
    try_here(t, scene, other, (struct refusal){refusal.sw, SW_NOT_ALLOWED});
}

void with_wrong_record_number(struct terminal *t, struct scene *scene, struct refusal refusal)
{
    enum { LAST_RECORD_NUMBER = 0xFE };
    const uint8_t numbers[] = {(uint8_t)(efs[scene->file].records + 1), LAST_RECORD_NUMBER};
    scene_expose_every_record(t, scene);
    for (size_t i = 0; i < COUNT_OF(numbers); i++) {
        struct phrase twist = phrase_of(_("for record %u, which is not there"), numbers[i]);
        struct response response = try_instead(
            t, scene, with_twist(with_p1(scene->command, numbers[i]), twist.text), refusal);
        if (refusal.or_sw)
            note_reading(t, _("%s of a record that is not there gives %04X"),
                         apdu_name(scene->command.apdu.ins), response.sw);
    }
}
