#include "ledger.h"

bool command_only_reads(const struct command *command)
{
    uint8_t ins = command->apdu.ins;
    return ins == INS_SELECT || ins == INS_READ_BINARY || ins == INS_READ_RECORD ||
           ins == INS_GET_CHALLENGE || ins == INS_INTERNAL_AUTHENTICATION;
}

bool command_writes_a_file(const struct command *command)
{
    uint8_t ins = command->apdu.ins;
    return ins == INS_UPDATE_BINARY || ins == INS_UPDATE_RECORD || ins == INS_WRITE_RECORD ||
           ins == INS_ERASE_RECORD;
}

/* The current EF, or with none, any of the DF's. */
static unsigned files_in_reach(enum df df, enum ef ef)
{
    if (ef != NO_EF)
        return ONLY(ef);
    return df == NO_DF ? ALL_FILES : dfs[df].files;
}

/* A well-formed write that a guard has refused can only have gone to its own record. */
static struct window records_in_reach(enum ef file, const struct command *command, status_word sw)
{
    const struct apdu *apdu = &command->apdu;
    bool is_guard = sw == SW_NO_RIGHT || sw == SW_MAC_WRONG || sw == SW_NO_CHALLENGE;
    bool is_exact = apdu->ins == INS_UPDATE_RECORD && apdu->p2 == RECORD_BY_NUMBER &&
                    apdu->p1 >= 1 && apdu->p1 <= efs[file].records;
    return is_guard && is_exact ? (struct window){apdu->p1 - 1U, apdu->p1}
                                : (struct window){0, efs[file].records};
}

/* A write that does not fit the file could land anywhere in it. A record command would hit its
 * start. */
static struct window bytes_in_reach(enum ef file, const struct apdu *apdu)
{
    size_t from = apdu->ins == INS_UPDATE_BINARY ? (size_t)(apdu->p1 << 8 | apdu->p2) : 0;
    size_t to = from + (apdu->lc ? apdu->lc : 1);
    return to > efs[file].length ? (struct window){0, efs[file].length} : (struct window){from, to};
}

static void enter_write(struct ledger *ledger, enum ef file, const struct command *command,
                        status_word sw)
{
    struct window reach = ef_is(file, BINARY_FILES) ? bytes_in_reach(file, &command->apdu)
                                                    : records_in_reach(file, command, sw);
    struct window *window = &ledger->windows[file];
    if (!(ledger->changed_files & ONLY(file)))
        *window = reach;
    window->from = size_min(window->from, reach.from);
    window->to = window->to > reach.to ? window->to : reach.to;
    ledger->touched_files |= ONLY(file);
    ledger->changed_files |= ONLY(file);
}

static void charge(struct key_state *state, uint8_t version, status_word sw)
{
    state->owed = true;
    state->owed_version = version;
    state->nearly_spent = sw_counts_tries(sw) && (sw & 0x0F) <= TRIES_KEPT;
}

/* A refused or lost try may have cost the key that P2 names here, or the one that the card took it
 * for. */
static void enter_authentication(struct ledger *ledger, const struct keyring *keys, enum df df,
                                 const struct command *command, status_word sw)
{
    struct key_state *state = &ledger->keys[command->key];
    if (sw == SW_OK && !command->wrong_byte) {
        state->owed &= state->owed_version != command->version;
    } else if (sw == SW_KEY_LOCKED) {
        state->spent = true;
    } else if (sw_counts_tries(sw) || sw == 0 || command->wrong_byte) {
        enum key named = key_with_id(&keys->catalog, df, command->apdu.p2);
        if (named != NO_KEY && named != command->key)
            charge(&ledger->keys[named], FIRST_KEY_VERSION, sw);
        else
            charge(state, command->version, sw);
    }
}

static void enter_lock_command(struct ledger *ledger, enum df df, uint8_t ins, status_word sw)
{
    ledger->touched_locks = true;
    if (sw != SW_OK)
        return;
    if (ins == INS_CARD_BLOCK) {
        ledger->card_blocked = true;
    } else if (ins == INS_APPLICATION_BLOCK) {
        ledger->locked_dfs |= ONLY(df);
    } else {
        ledger->locked_dfs &= ~ONLY(df);
        ledger->mac_errors[df] = 0;
    }
}

/* A cut may cost a MAC try, as may an old challenge that the card did not know for one. */
static bool may_count_as_mac_error(const struct command *command, status_word sw)
{
    return sw == SW_MAC_WRONG || (command_has_mac(command) &&
                                  (sw == 0 || command->wrong_byte || command->key != NO_KEY ||
                                   (command->challenge == OLD_CHALLENGE && sw != SW_NO_CHALLENGE)));
}

static void enter_right_mac(struct key_state *state, const struct command *command, status_word sw)
{
    if (!command_has_mac(command) || command->wrong_byte || command->key != NO_KEY ||
        command->challenge != FRESH_CHALLENGE)
        return;
    state->has_sealed |= sw == SW_OK;
    state->refused_macs += sw == SW_MAC_WRONG && !state->has_sealed;
}

void ledger_enter(struct ledger *ledger, const struct keyring *keys, enum df df, enum ef ef,
                  const struct command *command, status_word sw)
{
    FOR_EACH_EF (file, command_writes_a_file(command) ? files_in_reach(df, ef) : 0)
        enter_write(ledger, file, command, sw);
    if (command->protection == WITH_CRYPTOGRAM)
        enter_authentication(ledger, keys, df, command, sw);
    if (df == NO_DF)
        return;
    enter_right_mac(&ledger->keys[dfs[df].mac_key], command, sw);
    if (may_count_as_mac_error(command, sw)) {
        ledger->touched_locks = true;
        if (++ledger->mac_errors[df] >= MAC_ERRORS_THAT_LOCK)
            ledger->locked_dfs |= ONLY(df) & APPLICATIONS;
    }
    uint8_t ins = command->apdu.ins;
    if (ins == INS_APPLICATION_BLOCK || ins == INS_APPLICATION_UNBLOCK || ins == INS_CARD_BLOCK)
        enter_lock_command(ledger, df, ins, sw);
}
