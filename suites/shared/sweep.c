#include "sweep.h"

#include "delivery.h"

#include <stdlib.h>
#include <string.h>

static const char *const field_names[] = {
    [CLA] = "CLA", [P1] = "P1", [P2] = "P2", [LC] = "Lc", [LE] = "Le"};

struct values {
    size_t count;
    uint8_t list[256];
};

struct progress {
    struct sweep_map map;
    size_t sent;
    size_t wrong;
    size_t undelivered;
    uint8_t first_undelivered;
    unsigned hangs_in_a_row;
    unsigned fresh_starts;
    bool must_start_over;
};

enum {
    MOST_HANGS_IN_A_ROW = 5, /* each costs two time-outs */
    MOST_FRESH_STARTS = 3,
};

static struct values parse_values(const char *text)
{
    struct values values = {0};
    for (char *rest = (char *)(text ? text : ""); *rest;) {
        unsigned long first = strtoul(rest, &rest, 16);
        unsigned long last = *rest == '-' ? strtoul(rest + 1, &rest, 16) : first;
        while (first <= last)
            values.list[values.count++] = (uint8_t)first++;
    }
    return values;
}

static struct command with_value(struct command command, enum sweep_field field, uint8_t value)
{
    if (field == CLA)
        command.apdu.cla = value;
    else if (field == P1)
        command.apdu.p1 = value;
    else if (field == P2)
        command.apdu.p2 = value;
    else
        return field == LC ? with_lc(command, value)
                           : with_le(command, value ? value : APDU_MAX_LE);
    return command;
}

/*
 * Some values break a second rule too, which a card may check first: Lc 00 leaves a lock command
 * without its MAC (5.4.3.1-3), and a cyclic file takes no P2 but 03 (5.4.3.11-3).
 */
static struct refusal refusal_for(const struct scene *scene, const struct sweep_part *part,
                                  uint8_t value, status_word sw)
{
    if (part->field == LC && value == 0 && scene->operation <= OP_CARD_BLOCK)
        return (struct refusal){sw, SW_MAC_MISSING};
    if (part->field == P2 && scene->operation == OP_UPDATE_RECORD &&
        ef_is(scene->file, CYCLIC_FILES))
        return (struct refusal){sw, SW_NOT_ALLOWED};
    return (struct refusal){sw, 0};
}

/* After a wrong answer the sweep goes on, to map the fault, unless that could harm or mislead. */
static bool may_go_on(const struct terminal *t, const struct scene *scene, status_word sw)
{
    bool stays_in_place = scene->operation >= OP_READ_BINARY ||
                          scene->operation == OP_GET_CHALLENGE ||
                          scene->operation == OP_INTERNAL_AUTHENTICATION;
    return !permit_of(t)->may_destroy && sw != SW_MAC_WRONG && !sw_counts_tries(sw) &&
           (sw_is_error(sw) || stays_in_place);
}

static struct phrase describe_value(const struct terminal *t, struct command command,
                                    enum sweep_field field, uint8_t value)
{
    struct phrase twist = phrase_of(_("with %s %02X"), field_names[field], value);
    command.twist = twist.text;
    return describe_step(t, &command);
}

/* What earlier values did to the current file or the rights would have shown only at the end. */
static bool reset_hides_effects(const struct scene *scene)
{
    return scene->operation == OP_EXTERNAL_AUTHENTICATION || scene->command.apdu.ins == INS_SELECT;
}

/* Returns whether to go on. */
static bool try_value(struct terminal *t, const struct scene *scene, const struct sweep_part *part,
                      uint8_t value, status_word sw, struct progress *progress)
{
    struct command command = with_value(scene->command, part->field, value);
    struct response response;
    struct problem trouble;
    enum delivery delivery = deliver(t, &command, &response, &trouble);
    if (delivery == NOT_DELIVERABLE) {
        if (progress->undelivered++ == 0)
            progress->first_undelivered = value;
        return true;
    }
    progress->must_start_over =
        delivery == ANSWERED_AFTER_RESET && reset_hides_effects(scene) && progress->wrong == 0;
    if (delivery == UNANSWERED ||
        (progress->must_start_over && ++progress->fresh_starts > MOST_FRESH_STARTS))
        stop_at_link_error(t, describe_value(t, command, part->field, value).text, &trouble);
    if (stopped(t))
        return false;

    struct refusal refusal = refusal_for(scene, part, value, sw);
    response.sw = delivery == HANGS ? SW_NO_ANSWER : response.sw;
    trial_of(t)->checks++;
    progress->sent += progress->map.answers[value] == 0;
    progress->hangs_in_a_row = delivery == HANGS ? progress->hangs_in_a_row + 1 : 0;
    progress->map.answers[value] = response.sw;
    progress->map.wrong[value] = delivery == HANGS || !refusal_matches(refusal, &response);
    if (!progress->map.wrong[value])
        return true;
    progress->wrong++;
    trial_find(trial_of(t), VERDICT_FAIL, describe_value(t, command, part->field, value).text,
               describe_refusal(refusal).text,
               delivery == HANGS ? MUTE_TWICE : describe_answer(&response).text);
    return may_go_on(t, scene, response.sw) && progress->hangs_in_a_row < MOST_HANGS_IN_A_ROW;
}

static void report_map(struct terminal *t, const struct progress *progress, size_t values)
{
    struct outcome *outcome = &trial_of(t)->outcome;
    if (values > 1)
        trial_note(trial_of(t),
                   progress->sent < values ? _("%zu of the %zu values sent got a wrong answer; the "
                                               "sweep stopped early, to spare the card")
                                           : _("%zu of the %zu values sent got a wrong answer"),
                   progress->wrong, progress->sent);
    outcome->sweep = memory_new(sizeof *outcome->sweep);
    *outcome->sweep = progress->map;
    trial_of(t)->stopped = true;
}

static void try_right_values(struct terminal *t, const struct scene *scene,
                             const struct sweep_part *part, status_word sw)
{
    struct values values = parse_values(part->right_values);
    for (size_t i = 0; i < values.count; i++) {
        struct phrase twist = phrase_of(_("with %s %02X, which is allowed"),
                                        field_names[part->field], values.list[i]);
        struct command command =
            with_twist(with_value(scene->command, part->field, values.list[i]), twist.text);
        scene_enter(t, scene);
        struct response response = send_under_test(t, command);
        expect_answer(t, response.sw != sw, &command, phrase_of(_("any status but %04X"), sw).text,
                      &response);
    }
}

static void add_undelivered(struct phrase *list, const struct sweep_part *part,
                            const struct progress *progress)
{
    const char *field = field_names[part->field];
    struct phrase values =
        progress->undelivered == 1
            ? phrase_of("%s %02X", field, progress->first_undelivered)
            : phrase_of(_("%zu values of %s from %02X on"), progress->undelivered, field,
                        progress->first_undelivered);
    *list = list->text[0] ? phrase_of(_("%s, %s"), list->text, values.text) : values;
}

static void run_part(struct terminal *t, const struct sweep_part *part, status_word sw,
                     struct phrase *undelivered)
{
    struct values values = parse_values(part->wrong_values);
    struct progress progress = {0};
    string_append(progress.map.field, sizeof progress.map.field, "%s", field_names[part->field]);
    struct scene scene = scene_set(t, part->operation, part->place);
    if (part->field == P1)
        scene_expose_every_record(t, &scene);
    scene_enter(t, &scene);
    /* From the second value on, a challenge that is refused shows that the first had an effect. */
    for (size_t i = 0;
         i < values.count && try_value(t, &scene, part, values.list[i], sw, &progress);) {
        judge_flows(t, progress.sent > 0);
        i++;
        if (progress.must_start_over && progress.wrong == 0)
            i = progress.undelivered = 0;
    }
    judge_flows(t, false);
    if (progress.wrong > 0)
        report_map(t, &progress, values.count);
    if (progress.undelivered > 0)
        add_undelivered(undelivered, part, &progress);
    scene_expect_no_effect(t, &scene);
    try_right_values(t, &scene, part, sw);
}

void run_sweep(struct terminal *t, const void *row)
{
    const struct sweep *sweep = row;
    struct phrase undelivered = {""};
    for (size_t i = 0; i < COUNT_OF(sweep->parts) && sweep->parts[i].operation; i++)
        if (may_try(t, sweep->parts[i].operation))
            run_part(t, &sweep->parts[i], sweep->sw, &undelivered);
    if (undelivered.text[0])
        trial_skip(trial_of(t),
                   _("not deliverable: the reader would not send %s, and the other values passed; "
                     "use another reader"),
                   undelivered.text);
}
