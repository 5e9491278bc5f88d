#include "steps.h"

#include "hex.h"
#include "state.h"

struct phrase phrase_of(const char *format, ...)
{
    struct phrase phrase;
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(phrase.text, sizeof phrase.text, format, arguments);
    va_end(arguments);
    return phrase;
}

struct phrase describe_answer(const struct response *response)
{
    if (response->length == 0)
        return phrase_of("%s", sw_describe(response->sw).text);
    return phrase_of("%s and %s", hex_excerpt(response->data, response->length).text,
                     sw_describe(response->sw).text);
}

struct phrase describe_refusal(struct refusal refusal)
{
    if (refusal.sw == ANY_ERROR)
        return phrase_of("an error status and no data");
    if (refusal.or_sw)
        return phrase_of("%s or %s", sw_describe(refusal.sw).text, sw_describe(refusal.or_sw).text);
    return phrase_of("%s", sw_describe(refusal.sw).text);
}

static const char *place_name(enum df df, enum ef ef)
{
    if (ef != NO_EF)
        return efs[ef].name;
    return df == NO_DF ? NULL : dfs[df].name;
}

static void describe_object(const struct terminal *t, const struct command *command,
                            struct phrase *step)
{
    const struct apdu *apdu = &command->apdu;
    bool selects = apdu->ins == INS_SELECT;
    const char *place = selects ? place_name(command->selects_df, command->selects_ef)
                                : place_name(t->at.df, t->at.ef);
    if (selects)
        string_append(step->text, sizeof step->text, " of %s%s",
                      place ? place : hex_excerpt(apdu->data, apdu->lc).text,
                      apdu->p1 == SELECT_BY_NAME ? " by name" : "");
    if (command->protection == WITH_CRYPTOGRAM)
        string_append(step->text, sizeof step->text, " with %s", key_name(command->key));
    if (command->version != FIRST_KEY_VERSION)
        string_append(step->text, sizeof step->text, " (version %02X)", command->version);
    if (!selects && place)
        string_append(step->text, sizeof step->text, " in %s", place);
}

struct phrase describe_step(const struct terminal *t, const struct command *command)
{
    struct phrase step = {""};
    string_append(step.text, sizeof step.text, "%s", apdu_name(command->apdu.ins));
    describe_object(t, command, &step);
    if (command->apdu.ins == INS_APPLICATION_BLOCK && command->apdu.p2 == BLOCK_FOR_GOOD)
        string_append(step.text, sizeof step.text, ", for good");
    if (command->wrong_byte)
        string_append(step.text, sizeof step.text, ", with a wrong bit in byte %zu of the %s",
                      command->wrong_byte,
                      command->protection == WITH_CRYPTOGRAM ? "cryptogram" : "MAC");
    if (command->twist)
        string_append(step.text, sizeof step.text, ", %s", command->twist);
    return step;
}
