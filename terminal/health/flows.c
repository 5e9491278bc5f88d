#include "flows.h"

#include "state.h"

#include <string.h>

/* From the MF or DDF1 an application needs no SELECT of the MF, unless a reset left the card
 * elsewhere. */
struct response walk_to(struct terminal *t, enum df df)
{
    bool is_application = dfs[df].parent != MF;
    bool at_parent =
        is_application && (current_df(t) == DDF1 ||
                           (current_df(t) == MF && send_command(t, select_df(DDF1)).sw == SW_OK));
    if (!at_parent && df != MF)
        require_success(t, select_df(MF));
    if (!at_parent && is_application)
        require_success(t, select_df(DDF1));
    return send_command(t, select_df(df));
}

/* Whether a jump from here is worth a try. The model learns from the first one. */
static bool may_jump(const struct terminal *t, enum relation relation)
{
    const struct knowledge *known = &t->model.known;
    enum df here = current_df(t);
    return (ONLY(here) & APPLICATIONS) && known->locks[here] == ONLY(APP_OPEN) &&
           known->choices[REACHES_BY_FID + relation] != NO;
}

struct response reach_df(struct terminal *t, enum df df)
{
    bool to_sibling = (ONLY(df) & APPLICATIONS) && df != current_df(t);
    if (df != MF && may_jump(t, to_sibling ? TO_SIBLING : TO_PARENT)) {
        struct response response = send_command(t, select_df(to_sibling ? df : DDF1));
        if (!sw_is_error(response.sw) && (to_sibling || df == DDF1))
            return response;
    }
    return walk_to(t, df);
}

struct response select_again(struct terminal *t, enum df df)
{
    if (t->last_selection.df == ONLY(df) && !stopped(t))
        return (struct response){.sw = t->last_selection.sw};
    return send_command(t, select_df(df));
}

/* The status of the SELECT of a locked application is for 5.4.3.1-6. */
static void require_entry(struct terminal *t, enum df df, struct response response)
{
    struct command command = select_df(df);
    if (response.sw != SW_OK && !(t->ledger.locked_dfs & ONLY(df)))
        reject_answer(t, &command, _("9000 (success)"), &response);
}

void enter_df(struct terminal *t, enum df df)
{
    require_entry(t, df, walk_to(t, df));
}

void reenter_df(struct terminal *t, enum df df)
{
    require_entry(t, df, current_df(t) == df ? select_again(t, df) : reach_df(t, df));
}

void enter_ef(struct terminal *t, enum ef file)
{
    if (current_df(t) != efs[file].df)
        reenter_df(t, efs[file].df);
    if (current_ef(t) != file)
        require_success(t, select_ef(file));
}

void open_ef(struct terminal *t, enum ef file, enum key key)
{
    enter_ef(t, file);
    if (key != NO_KEY)
        ensure_rights(t, KEY(key));
}

bool key_is_at_hand(const struct terminal *t, enum key key)
{
    const struct key_state *state = &t->ledger.keys[key];
    return keyring_has(t->keys, key, FIRST_KEY_VERSION) && !t->ledger.unusable[key_home(key)] &&
           !state->spent && !state->rejections[FIRST_KEY_VERSION];
}

bool key_is_in_doubt(const struct terminal *t, enum key key, uint8_t version)
{
    return !(t->model.known.proven_keys & KEY(key)) || version != FIRST_KEY_VERSION;
}

struct response try_key(struct terminal *t, enum key key, uint8_t version)
{
    struct key_state *state = &t->ledger.keys[key];
    struct response response = send_command(t, external_authentication(t->keys, key, version));
    if (sw_counts_tries(response.sw) && (key_is_in_doubt(t, key, version) || state->nearly_spent))
        state->rejections[version] = response.sw;
    return response;
}

void authenticate_with_version(struct terminal *t, enum key key, uint8_t version)
{
    struct response response = try_key(t, key, version);
    t->trial->checks += t->judging;
    if (stopped(t) || (response.sw == SW_OK && response.length == 0))
        return;
    struct command command = external_authentication(t->keys, key, version);
    if (key_is_in_doubt(t, key, version) &&
        (sw_counts_tries(response.sw) || response.sw == SW_NO_KEY || response.sw == SW_KEY_LOCKED))
        trial_error(t->trial,
                    _("%s: the card answered %s; check the key's value, id and levels in the "
                      "profile, and that the sample is fresh"),
                    describe_step(t, &command).text, sw_describe(response.sw).text);
    else
        reject_answer(t, &command, _("9000 (success)"), &response);
}

void authenticate(struct terminal *t, enum key key)
{
    authenticate_with_version(t, key, FIRST_KEY_VERSION);
}

void authenticate_with_all(struct terminal *t, key_set keys)
{
    FOR_EACH_KEY (key, keys)
        authenticate(t, key);
}

void ensure_rights(struct terminal *t, key_set keys)
{
    key_set held = t->loses_rights ? 0 : keys & held_rights(t);
    authenticate_with_all(t, keys & ~held);
    t->assumed_rights = held;
}

struct response send_with_right(struct terminal *t, enum key key, struct command command)
{
    bool held = key == NO_KEY || (held_rights(t) & KEY(key));
    if (!held)
        authenticate(t, key);
    struct response response = send_command(t, command);
    if (!held || key == NO_KEY || response.sw != SW_NO_RIGHT)
        return response;
    t->loses_rights = true;
    authenticate(t, key);
    return send_command(t, command);
}

struct command fresh_internal_authentication(struct terminal *t, uint8_t version)
{
    uint8_t random[CHALLENGE_LENGTH + CRYPTOGRAM_LENGTH];
    prng_fill(&t->prng, random, sizeof random);
    return internal_authentication(random, version);
}

bool cryptogram_agrees(struct terminal *t, const struct command *command,
                       const struct response *response)
{
    const uint8_t *random = command->apdu.data;
    uint8_t expected[CRYPTOGRAM_LENGTH];
    return compute_cryptogram(t, IRK_DDF1, command->version, random, random + CHALLENGE_LENGTH,
                              expected) &&
           response->length == sizeof expected &&
           memcmp(response->data, expected, sizeof expected) == 0;
}

void expect_internal_authentication(struct terminal *t, uint8_t version)
{
    struct command command = fresh_internal_authentication(t, version);
    struct response response = expect_success(t, command);
    expect_answer(t, cryptogram_agrees(t, &command, &response), &command,
                  _("the 8-byte cryptogram that IRK_DDF1 gives"), &response);
}
