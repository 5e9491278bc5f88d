#include "subject.h"

#include "test_data.h"

#include <stdlib.h>

enum {
    /* These bytes cross a boundary of pages of any size up to 256. */
    BINARY_OFFSET = 200,
    BINARY_LENGTH = CHUNK - MAC_LENGTH,
    /* It has a neighbour on each side, and in DF01/EF05 it is longer than a page. */
    TARGET_RECORD = 2,
};

static bool is_lock(const struct subject *subject)
{
    return subject->scene.file == NO_EF;
}

static void fill_file(struct terminal *t, enum ef file, uint8_t neighbours)
{
    struct image image = *contents_of(t, file);
    if (ef_is(file, BINARY_FILES)) {
        for (size_t i = 0; i < image.size; i++)
            image.bytes[i] = (uint8_t)(1 + prng_next(prng_of(t)) % 0xFE); /* neither 00 nor FF */
        write_bytes(t, file, 0, image.bytes, image.size);
    }
    for (size_t number = 1; number <= efs[file].records; number++) {
        if (ef_is(file, INDEX_FILES)) {
            arrange_mark(t, file, number, neighbours);
            continue;
        }
        struct record record = new_record(t, &image, number);
        open_ef(t, file, efs[file].write_key);
        require_success(t, put_record(file, number, &record));
    }
}

/* Fills the file so that damage would show, and locks the bystander. */
static void begin(struct terminal *t, void *state, const void *row)
{
    struct subject *subject = state;
    const struct cut_form *form = row;
    *subject = (struct subject){form, .scene = scene_set(t, form->operation, form->place)};
    enum df df = subject->scene.df;
    subject->bystander = df == DF01 ? DF03 : df - 1;
    clear_mac_errors(t, df);
    if (!is_lock(subject)) {
        FOR_EACH_EF (file, dfs[df].files)
            contents_of(t, file);
        fill_file(t, subject->scene.file, form->neighbours);
    }
    lock_application(t, subject->bystander);
}

static struct command changing_command(struct terminal *t, const struct subject *subject)
{
    enum operation operation = subject->form->operation;
    enum ef file = subject->scene.file;
    if (ef_is(file, INDEX_FILES)) {
        uint8_t mark = operation == OP_WRITE_RECORD ? MARK_IN_USE : MARK_FREE;
        arrange_mark(t, file, TARGET_RECORD, (uint8_t)~mark);
        return put_mark(TARGET_RECORD, mark);
    }
    struct image image = *contents_of(t, file);
    if (!ef_is(file, BINARY_FILES)) {
        struct record record = new_record(t, &image, ef_is(file, CYCLIC_FILES) ? 1 : TARGET_RECORD);
        return put_record(file, TARGET_RECORD, &record);
    }
    uint8_t *data = image.bytes + BINARY_OFFSET;
    change_bytes(t, data, BINARY_LENGTH);
    return (operation == OP_UPDATE_BINARY ? update_binary : update_binary_with_mac)(
        BINARY_OFFSET, data, BINARY_LENGTH);
}

static void arrange(struct terminal *t, void *state)
{
    struct subject *subject = state;
    struct scene *scene = &subject->scene;
    /* A cut may have cost a MAC try, and a card need not forget that at the next right MAC. */
    if (ledger_of(t)->mac_errors[scene->df] > 0)
        clear_mac_errors(t, scene->df);
    if (is_lock(subject)) {
        *scene = scene_set(t, scene->operation, scene->df);
    } else {
        scene->command = changing_command(t, subject);
        subject->old = *contents_of(t, scene->file);
        subject->new = scene_outcome(t, scene);
    }
    scene_enter(t, scene);
}

static bool seal(struct terminal *t, void *state)
{
    struct subject *subject = state;
    return seal_command(t, &subject->scene.command, &subject->sealed);
}

static bool send_command_alone(struct terminal *t, void *state)
{
    const struct subject *subject = state;
    const struct command *command = &subject->scene.command;
    struct response response;
    if (send_sealed(t, command, &subject->sealed, &response) != LINK_OK)
        return false;
    expect_answer(t, response.sw == SW_OK, command, _("9000, or no answer"), &response);
    return true;
}

static void rehearse(struct terminal *t, void *state)
{
    const struct subject *subject = state;
    require_success(t, subject->scene.command);
}

static void check_rehearsal(struct terminal *t, void *state)
{
    const struct subject *subject = state;
    if (!is_lock(subject) &&
        !image_equals(&subject->new, contents_of(t, subject->scene.file), NULL))
        trial_error(trial_of(t), _("%s does not write rightly even with no cut"),
                    _(subject->form->name));
}

static struct apdu probe(void)
{
    return select_df(MF).apdu;
}

static void note_power_cycle(struct terminal *t)
{
    note_reset(t, RESET_COLD);
}

/* The lock must be one thing throughout: what SELECT says of it holds for the files too. */
static enum card_state judge_lock(struct terminal *t, const struct scene *scene)
{
    enum lock_state state = lock_state_of(t, scene->df);
    expect_that(t, state != APP_LOCKED_FOR_GOOD,
                phrase_of(_("looking at the lock of %s"), dfs[scene->df].name).text,
                _("no lock, or a temporary one"), lock_state_name(state));
    send_command(t, select_ef(dfs[scene->df].guarded_file));
    authenticate(t, dfs[scene->df].read_key);
    if (state == APP_OPEN)
        expect_success(t, with_twist(read_record(1), _("whose application shows no lock")));
    else
        expect_refusal(t, with_twist(read_record(1), _("whose application shows a lock")),
                       ANY_ERROR);
    return (state == APP_LOCKED) == (scene->operation == OP_BLOCK) ? STATE_NEW : STATE_OLD;
}

static enum card_state judge_file(struct terminal *t, const struct subject *subject)
{
    const struct image *image = read_file(t, subject->scene.file);
    struct difference from_old;
    struct difference from_new;
    if (image_equals(&subject->old, image, &from_old))
        return STATE_OLD;
    if (image_equals(&subject->new, image, &from_new))
        return STATE_NEW;
    point_out(t, image->file, &from_old);
    point_out(t, image->file, &from_new);
    char *expected = string_format(_("all old (%s at %s) or all new (%s at %s)"), from_old.expected,
                                   from_old.place, from_new.expected, from_new.place);
    char *got =
        string_format(_("%s at the first, and %s at the second"), from_old.got, from_new.got);
    expect_that(t, false, phrase_of(_("reading %s"), efs[image->file].name).text, expected, got);
    free(expected);
    free(got);
    return STATE_BROKEN;
}

/* The target, the rest of its file, the other locks, and that the card works. */
static enum card_state judge(struct terminal *t, void *cut_subject, bool was_answered)
{
    const struct subject *subject = cut_subject;
    const struct scene *scene = &subject->scene;
    bool judging = judge_flows(t, true);
    enum card_state state = is_lock(subject) ? judge_lock(t, scene) : judge_file(t, subject);
    expect_that(
        t, state == STATE_NEW || !was_answered,
        phrase_of(_("looking after %s had answered 9000"), apdu_name(scene->command.apdu.ins)).text,
        _("the new state"), _("the old state"));
    FOR_EACH_DF (df, APPLICATIONS & ~ONLY(scene->df))
        expect_lock_state(t, df, df == subject->bystander ? APP_LOCKED : APP_OPEN);
    /* That the card still takes a write, and a right MAC before the next cut. */
    if (ledger_of(t)->mac_errors[scene->df] > 0)
        clear_mac_errors(t, scene->df);
    judge_flows(t, judging);
    return stopped(t) ? STATE_BROKEN : state;
}

static void assume_new(struct terminal *t, void *state)
{
    const struct subject *subject = state;
    if (!is_lock(subject))
        trust_writes(t, subject->scene.file);
}

/* Looks at the DF's other files, and unlocks. */
static void end(struct terminal *t, void *state)
{
    const struct subject *subject = state;
    const struct scene *scene = &subject->scene;
    unlock_application(t, subject->bystander);
    unlock_application(t, scene->df);
    FOR_EACH_EF (file, is_lock(subject) ? 0 : dfs[scene->df].files & ~ONLY(scene->file))
        expect_unchanged(t, file);
}

const struct cut_operations health_cut_operations = {
    .begin = begin,
    .end = end,
    .arrange = arrange,
    .seal = seal,
    .send = send_command_alone,
    .assume_new = assume_new,
    .rehearse = rehearse,
    .check_rehearsal = check_rehearsal,
    .probe = probe,
    .note_power_cycle = note_power_cycle,
    .judge = judge,
    .swap_trial = swap_trial,
};
