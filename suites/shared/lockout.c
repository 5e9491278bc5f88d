#include "lockout.h"

void expect_scenes_locked_out(struct terminal *t, enum df df, const struct scene_list *list)
{
    unsigned written = 0;
    struct response selection = {0};
    enter_df(t, df);
    for (const struct scene *scene = list->scenes; scene < list->scenes + list->count; scene++) {
        if (scene == list->scenes || scene->file != scene[-1].file)
            selection = send_command(t, select_ef(scene->file));
        authenticate_with_all(t, scene->rights & ~held_rights(t));
        struct response access =
            expect_refusal(t, with_twist(scene->command, _("under a temporary lock")), ANY_ERROR);
        if (sw_is_error(selection.sw))
            note_reading(t, _("Under a temporary lock, an EF is refused at its SELECT, with %04X"),
                         selection.sw);
        else
            note_reading(t, _("Under a temporary lock, an EF is refused at the access, with %04X"),
                         access.sw);
        if (command_writes_a_file(&scene->command))
            written |= ONLY(scene->file);
    }
    unlock_application(t, df);
    FOR_EACH_EF (file, written)
        expect_unchanged(t, file);
}

void send_wrong_macs(struct terminal *t, const struct scene *scene, size_t count)
{
    status_word first = ANY_ERROR;
    limit_mac_errors(t, scene->df, 0);
    scene_enter(t, scene);
    for (size_t i = 1; i <= count; i++) {
        struct phrase twist = phrase_of(_("number %zu in a row"), i);
        struct command command = i <= MAC_LENGTH ? with_wrong_byte(scene->command, i)
                                                 : with_bytes_swapped(scene->command);
        first = expect_refusal(t, with_twist(command, twist.text),
                               i < MAC_ERRORS_THAT_LOCK ? first : ANY_ERROR)
                    .sw;
    }
}

/* Two rounds, so that nothing comes between the five wrong MACs that a card might forget them at.
 */
void fifth_wrong_mac_locks(struct terminal *t, struct scene *scene, struct refusal refusal)
{
    (void)refusal;
    send_wrong_macs(t, scene, MAC_ERRORS_THAT_LOCK - 1);
    expect_that(t, lock_state_of(t, scene->df) == APP_OPEN,
                phrase_of(_("looking at %s after four wrong MACs"), dfs[scene->df].name).text,
                _("no lock"), _("a lock"));
    send_wrong_macs(t, scene, MAC_ERRORS_THAT_LOCK);
    expect_lock_state(t, scene->df, APP_LOCKED);
    power_cycle(t);
    expect_lock_state(t, scene->df, APP_LOCKED);
    unlock_application(t, scene->df);
    expect_unchanged(t, scene->file);
}

void mac_lock_closes_files(struct terminal *t, struct scene *scene, struct refusal refusal)
{
    (void)refusal;
    struct scene_list list;
    scenes_set_for_files(t, dfs[scene->df].files, &list);
    send_wrong_macs(t, scene, MAC_ERRORS_THAT_LOCK);
    expect_scenes_locked_out(t, scene->df, &list);
}
