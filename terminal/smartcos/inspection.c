#include "inspection.h"

#include "commands.h"
#include "hex.h"
#include "life_cycle.h"
#include "tlv.h"
#include "words.h"

struct inspection {
    struct channel *channel;
    FILE *out;
    bool link_failed;
};

static bool ask(struct inspection *inspection, struct sc_command command, struct response *answer)
{
    inspection->link_failed =
        inspection->link_failed ||
        channel_exchange(inspection->channel, &command.apdu, answer) != LINK_OK;
    return !inspection->link_failed && answer->sw == SW_OK;
}

static void show_card_data(struct inspection *inspection)
{
    struct response answer;
    if (ask(inspection, sc_get_card_data(SC_CARD_NUMBER), &answer))
        say(inspection->out, _("Card number: %s\n"), hex_excerpt(answer.data, answer.length).text);
    if (ask(inspection, sc_get_card_data(SC_FREE_BYTES), &answer) && answer.length == 2)
        say(inspection->out, _("Free space: %u bytes\n"), be16_get(answer.data));
    if (ask(inspection, sc_get_card_data(SC_PIN_TRIES), &answer) && answer.length == 1)
        say(inspection->out, _("Tries left of the MF's PIN: %u\n"), answer.data[0]);
}

/* Only the structure and the right: the content may be the holder's. */
static void show_file(struct inspection *inspection, unsigned sfi)
{
    struct response answer = {0};
    bool is_readable = ask(inspection, sc_read_binary(sfi, 0, 1), &answer);
    if (is_readable)
        say(inspection->out, _("SFI %2u in the MF: a binary file, open to all\n"), sfi);
    else if (answer.sw == SW_WRONG_STRUCTURE)
        say(inspection->out, _("SFI %2u in the MF: not a binary file\n"), sfi);
    else if (answer.sw == SW_NO_RIGHT)
        say(inspection->out, _("SFI %2u in the MF: a file that needs a right\n"), sfi);
}

static void show_mf(struct inspection *inspection)
{
    enum { NAME = 0x84 };
    struct response answer = {0};
    struct tlv fci;
    struct tlv name;
    if (!ask(inspection, sc_select_directory(SC_MF_FID), &answer)) {
        if (!inspection->link_failed)
            say(inspection->out, _("The MF cannot be selected: %s\n"),
                sc_describe_answer(&answer).text);
        return;
    }
    if (tlv_read(answer.data, answer.length, &fci) && tlv_find(&fci, NAME, &name))
        say(inspection->out, _("The MF's name: %s\n"), hex_excerpt(name.value, name.length).text);
    show_card_data(inspection);
    for (unsigned sfi = 1; sfi < SC_SFI_BITS; sfi++)
        show_file(inspection, sfi);
}

bool sc_inspect(const struct bench *bench, bool shows_holder, FILE *out, struct problem *problem)
{
    (void)shows_holder;
    struct inspection inspection = {bench->channel, out, false};
    const struct atr *bytes = &bench->channel->atr;
    struct sc_atr atr = sc_atr_read(bytes);
    say(out, _("ATR: %s\n"), hex_excerpt(bytes->bytes, bytes->length).text);
    if (atr.is_smartcos)
        say(out, _("SmartCOS version %02X, serial number %s: %s\n"), atr.version,
            hex_excerpt(atr.serial, atr.serial_length).text, sc_describe_life(atr.life));
    else
        say(out, "%s\n", _("This is no SmartCOS card, or one with an ATR file."));
    show_mf(&inspection);
    if (inspection.link_failed)
        return problem_set(problem, "%s", bench->channel->problem.text);
    say(out, "%s\n",
        atr.is_smartcos && atr.life == SC_LIFE_BLANK
            ? _("A run can use this card, and uses it up unless it is restored or erased.")
            : _("A run needs a blank SmartCOS card, and writes nothing to this one."));
    return true;
}
