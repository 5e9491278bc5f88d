#include "steps.h"

#include "hex.h"
#include "state.h"

struct phrase phrase_of(const char *format, ...)
{
    struct phrase phrase = {""};
    va_list arguments;
    va_start(arguments, format);
    string_vprint(phrase.text, sizeof phrase.text, format, arguments);
    va_end(arguments);
    return phrase;
}

struct phrase describe_answer(const struct response *response)
{
    if (response->length == 0)
        return phrase_of("%s", sw_describe(response->sw).text);
    return phrase_of(_("%s and %s"), hex_excerpt(response->data, response->length).text,
                     sw_describe(response->sw).text);
}

struct phrase describe_refusal(struct refusal refusal)
{
    if (refusal.sw == ANY_ERROR)
        return phrase_of(_("an error status and no data"));
    if (refusal.or_sw)
        return phrase_of(_("%s or %s"), sw_describe(refusal.sw).text,
                         sw_describe(refusal.or_sw).text);
    return phrase_of("%s", sw_describe(refusal.sw).text);
}

static const char *place_name(enum df df, enum ef ef)
{
    if (ef != NO_EF)
        return efs[ef].name;
    return df == NO_DF ? NULL : dfs[df].name;
}

static struct phrase describe_selection(const struct command *command)
{
    const struct apdu *apdu = &command->apdu;
    const char *place = place_name(command->selects_df, command->selects_ef);
    return phrase_of(apdu->p1 == SELECT_BY_NAME ? _("SELECT of %s by name") : _("SELECT of %s"),
                     place ? place : hex_excerpt(apdu->data, apdu->lc).text);
}

static struct phrase describe_in_place(const struct command *command, const char *place)
{
    struct phrase step = phrase_of("%s", apdu_name(command->apdu.ins));
    if (command->protection == WITH_CRYPTOGRAM)
        step = phrase_of(_("EXTERNAL AUTHENTICATION with %s"), key_name(command->key));
    if (command->version != FIRST_KEY_VERSION)
        step = phrase_of(_("%s (version %02X)"), step.text, command->version);
    return place ? phrase_of(_("%s in %s"), step.text, place) : step;
}

struct phrase describe_step_at(const struct command *command, enum df df, enum ef file)
{
    struct phrase step = command->apdu.ins == INS_SELECT
                             ? describe_selection(command)
                             : describe_in_place(command, place_name(df, file));
    if (command->apdu.ins == INS_APPLICATION_BLOCK && command->apdu.p2 == BLOCK_FOR_GOOD)
        step = phrase_of(_("%s, for good"), step.text);
    if (command->swaps_bytes)
        step = phrase_of(_("%s, with two bytes of its MAC or secret swapped"), step.text);
    else if (command->wrong_byte)
        step = phrase_of(command->protection == WITH_CRYPTOGRAM
                             ? _("%s, with a wrong bit in byte %zu of the cryptogram")
                             : _("%s, with a wrong bit in byte %zu of the MAC"),
                         step.text, command->wrong_byte);
    return command->twist ? phrase_of(_("%s, %s"), step.text, command->twist) : step;
}

struct phrase describe_step(const struct terminal *t, const struct command *command)
{
    return describe_step_at(command, current_df(t), current_ef(t));
}
