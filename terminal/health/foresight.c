#include "foresight.h"

#include "state.h"

static enum truth is_sealed_rightly(const struct command *command)
{
    if (command->protection == UNPROTECTED ||
        (command->has_other_lc && command->other_lc < MAC_LENGTH))
        return MAYBE;
    if (command->wrong_byte || command->challenge == EARLIER_CHALLENGE)
        return NO;
    bool names_other_version = command->protection == WITH_CRYPTOGRAM &&
                               command->apdu.data[AUTHENTICATION_VERSION_AT] != command->version;
    return names_other_version ? MAYBE : YES;
}

struct exchange exchange_of(const struct command *command, const struct apdu *sealed, enum df df)
{
    bool by_own_key = command->key == NO_KEY && command->protection != UNPROTECTED && df != NO_DF;
    return (struct exchange){sealed, NULL, by_own_key ? dfs[df].mac_key : command->key,
                             is_sealed_rightly(command),
                             command->has_other_lc ? NULL : &command->apdu};
}

static size_t sealed_length(const struct command *command)
{
    size_t length = command->apdu.lc;
    if (command->has_other_lc)
        return command->other_lc;
    if (command->protection == ENCIPHERED_WITH_MAC) /* a length byte, and whole blocks */
        return (length + SM4_BLOCK) / SM4_BLOCK * SM4_BLOCK + MAC_LENGTH;
    return command->protection == WITH_MAC ? length + MAC_LENGTH : length;
}

struct forecast foresee(const struct terminal *t, struct knowledge *known,
                        const struct command *command)
{
    struct apdu sealed = command->apdu;
    sealed.lc = sealed_length(command);
    if (command->protection != UNPROTECTED && command->challenge != OLD_CHALLENGE)
        known->session.has_challenge = YES;
    struct exchange exchange = exchange_of(command, &sealed, known->session.likely_df);
    return model_foresee(&t->model, known, &exchange);
}

void learn_choice(struct terminal *t, enum choice choice, bool is_so)
{
    t->model.known.choices[choice] = truth_of(is_so);
}
