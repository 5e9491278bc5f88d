#include "guard.h"

#include "findings.h"
#include "state.h"

static bool destroys(const struct command *command)
{
    const struct apdu *apdu = &command->apdu;
    return apdu->ins == INS_CARD_BLOCK ||
           (apdu->ins == INS_APPLICATION_BLOCK && apdu->p2 != BLOCK_TEMPORARILY);
}

static bool may_lock(const struct terminal *t, const struct command *command)
{
    bool wrong_mac = command->wrong_byte && command->protection != WITH_CRYPTOGRAM;
    bool is_open = current_df(t) != NO_DF && current_df(t) != MF &&
                   !(t->ledger.locked_dfs & ONLY(current_df(t)));
    return is_open && (wrong_mac || command->apdu.ins == INS_APPLICATION_BLOCK);
}

static void refuse_key(struct terminal *t, enum key key, status_word rejection)
{
    trial_error(t->trial,
                _("%s is not tried again, as the card answered %s to it; check its value, id "
                  "and levels in the profile"),
                key_name(key), sw_describe(rejection).text);
}

/* If the profile has it wrong, five MACs lock the DF, and no unblock could work either. */
static bool mac_key_seems_wrong(const struct terminal *t)
{
    enum { MOST_REFUSED_MACS = 2 };
    if (current_df(t) == NO_DF || t->permit.restorable)
        return false;
    const struct key_state *state = &t->ledger.keys[dfs[current_df(t)].mac_key];
    return !state->has_sealed && state->refused_macs >= MOST_REFUSED_MACS;
}

static void guard_key(struct terminal *t, const struct command *command)
{
    const struct key_state *state = &t->ledger.keys[command->key];
    status_word rejection = state->rejections[command->version];
    if (rejection)
        refuse_key(t, command->key, rejection);
    else if (command->wrong_byte && state->nearly_spent && !t->permit.may_destroy)
        trial_error(t->trial, _("%s has too few tries left for a wrong cryptogram"),
                    key_name(command->key));
}

void guard(struct terminal *t, const struct command *command)
{
    enum df df = command->selects_df;
    if (is_interrupted(t))
        trial_error(t->trial, _("not finished: the run was interrupted"));
    else if (t->ledger.unusable[MF] || (df != NO_DF && t->ledger.unusable[df]))
        stop_at_used_sample(t, t->ledger.unusable[MF] ? MF : df);
    else if (destroys(command) && !t->permit.may_destroy)
        trial_error(t->trial, _("a case that is not destructive tried to block for good; this is a "
                                "defect of rhctest"));
    else if (may_lock(t, command) &&
             (current_df(t) == DDF1 ? !t->permit.may_destroy : t->ledger.cannot_unlock))
        trial_error(t->trial,
                    _("%s is not put at risk of a lock, as there is no working way to unlock it"),
                    dfs[current_df(t)].name);
    else if (command_writes_a_file(command) && current_ef(t) != NO_EF &&
             !(t->saved.files & ONLY(current_ef(t))))
        trial_error(t->trial, _("%s could not be read and saved, so nothing is written to it"),
                    efs[current_ef(t)].name);
    else if (command_has_mac(command) && mac_key_seems_wrong(t))
        refuse_key(t, dfs[current_df(t)].mac_key, SW_MAC_WRONG);
    else if (command->protection == WITH_CRYPTOGRAM)
        guard_key(t, command);
}
