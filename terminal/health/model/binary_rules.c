/* READ BINARY and UPDATE BINARY (part 4, 5.4.7 and 5.4.10). */
#include "file_rules.h"

static size_t offset_of(const struct apdu *command)
{
    return (size_t)command->p1 << 8 | command->p2;
}

static size_t rest_of_file(const struct situation *s)
{
    return efs[s->ef].length - size_min(offset_of(s->command), efs[s->ef].length);
}

/* Part 6, 5.4.3.7-5 and 5.4.5.7-2. Returns whether the offset lies in a binary file. */
static bool offset_is_inside(struct situation *s)
{
    parameters_are_right(s, !(s->command->p1 & 0x80));
    if (!file_is_open(s, BINARY_FILES)) {
        if (s->ef < EF_COUNT &&
            (offset_of(s->command) > 0 || s->command->le > 1 || s->command->lc > 1))
            demand(s, RULE_BOUNDS, MAYBE,
                   ANY_REFUSAL); /* it may not fit a record file's size either */
        return false;
    }
    demand(s, RULE_BOUNDS, truth_of(rest_of_file(s) > 0), SW_WRONG_OFFSET);
    return rest_of_file(s) > 0;
}

static void demand_of_read(struct situation *s)
{
    const struct apdu *command = s->command;
    class_is(s, CLA_PLAIN);
    if (command->lc > 0 || command->le == 0)
        demand(s, RULE_LENGTH, MAYBE, ANY_REFUSAL);
    if (offset_is_inside(s)) /* part 6, 5.4.3.7-7 */
        demand(s, RULE_BOUNDS,
               truth_of(command->le == APDU_MAX_LE || command->le <= rest_of_file(s)), SW_WRONG_LE);
    may_read(s);
}

static bool inspect_bytes(struct situation *s, struct breach *breach)
{
    const struct response *response = s->response;
    if (s->ef >= EF_COUNT || !ef_is(s->ef, BINARY_FILES) || s->command->le == 0)
        return true;
    size_t rest = rest_of_file(s);
    if (sw_names_length(response->sw) && s->lock == APP_OPEN && response->sw != SW_WRONG_LE + rest)
        return breach_set(breach, RULE_BOUNDS, "%s",
                          sw_describe((status_word)(SW_WRONG_LE + (rest & 0xFF))).text);
    if (!s->succeeded)
        return true;
    if (response->length != size_min(s->command->le, rest))
        return breach_set(breach, RULE_BOUNDS, _("%zu bytes and 9000"),
                          size_min(s->command->le, rest));
    return known_bytes_agree(current_file(s), offset_of(s->command), response,
                             &breach->difference) ||
           contents_differ(s, breach);
}

static void learn_bytes(const struct situation *s, struct known_file *file, bool for_sure)
{
    if (for_sure && s->succeeded && ef_is(s->ef, BINARY_FILES))
        known_file_put_bytes(file, offset_of(s->command), s->response->data, s->response->length);
}

static size_t written_length(const struct apdu *command)
{
    return command->lc - (command->cla == CLA_SECURE ? size_min(command->lc, MAC_LENGTH) : 0);
}

static void demand_of_update(struct situation *s)
{
    const struct apdu *command = s->command;
    class_is(s, command->cla == CLA_SECURE ? CLA_SECURE : CLA_PLAIN);
    length_is_right(s, command->lc > 0);
    if (command->lc > 0 && written_length(command) == 0)
        demand(s, RULE_LENGTH, command->lc < MAC_LENGTH ? NO : MAYBE, ANY_REFUSAL);
    if (offset_is_inside(s))
        demand(s, RULE_BOUNDS, truth_of(written_length(command) <= rest_of_file(s)), ANY_REFUSAL);
    may_write(s);
    if (command->cla == CLA_SECURE)
        write_is_sealed(s);
}

/* A write in plain is no right MAC, but a card may take any that works for one. */
static void follow_update(struct situation *s)
{
    if (s->command->cla == CLA_SECURE)
        follow_mac(s, true);
    else if (s->succeeded && s->df != NO_DF)
        s->next.mac_errors[s->df].least = 0;
}

static void write_bytes_of(const struct situation *s, struct known_file *file, bool for_sure)
{
    if (s->succeeded && ef_is(s->ef, BINARY_FILES))
        known_file_put_bytes(file, offset_of(s->command), for_sure ? s->command->data : NULL,
                             written_length(s->command));
}

const struct behaviour read_binary_behaviour = {INS_READ_BINARY, demand_of_read, inspect_bytes,
                                                .follow_file = learn_bytes};
const struct behaviour update_binary_behaviour = {INS_UPDATE_BINARY, demand_of_update, NULL,
                                                  follow_update, write_bytes_of};
