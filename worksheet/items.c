/*
 * Part 6, tables 2 and 3. Rows 15, 16, 17 and 19 of table 2, and 5 and 6 of table 3, are cases that
 * the harness runs. The English is ASCII, so it outlasts a spreadsheet that saves in a Western code
 * page.
 */
#include "items.h"

#define WITHIN(nominal, tolerance) \
    HUNDREDTHS((nominal) - (tolerance)), HUNDREDTHS((nominal) + (tolerance))

static const struct lab_line verdict[] = {{"verdict", "", .role = OBSERVED}, {0}};

/* Part 2, table 2. */
static const struct lab_line sizes[] = {
    {"width", N_("width L"), MEASURED, LENGTH, WITHIN(8560, 3)},
    {"height", N_("height W"), MEASURED, LENGTH, WITHIN(5398, 3)},
    {"thickness", N_("thickness T"), MEASURED, THICKNESS, WITHIN(81, 3)},
    {"radius", N_("corner radius R"), MEASURED, RADIUS, WITHIN(318, 30)},
    {0},
};

static const struct lab_line heat[] = {
    {"temperature", N_("test temperature"), CONDITION, TEMPERATURE, WHOLE(50), NO_MOST},
    {"time", N_("test time"), CONDITION, DURATION, WHOLE(2), NO_MOST},
    {"verdict", N_("function and look"), .role = OBSERVED},
    {0},
};

static const struct lab_line cold[] = {
    {"temperature", N_("test temperature"), CONDITION, TEMPERATURE, NO_LEAST, 0},
    {"time", N_("test time"), CONDITION, DURATION, WHOLE(2), NO_MOST},
    {"verdict", N_("function and look"), .role = OBSERVED},
    {0},
};

static const struct lab_line colours[MOST_LINES + 1] = {
    {"sample L", N_("sample L*"), COLOUR, LIGHTNESS, NO_LEAST, NO_MOST},
    {"sample a", N_("sample a*"), COLOUR, CHROMA, NO_LEAST, NO_MOST},
    {"sample b", N_("sample b*"), COLOUR, CHROMA, NO_LEAST, NO_MOST},
    {"reference L", N_("reference L*"), COLOUR, LIGHTNESS, NO_LEAST, NO_MOST},
    {"reference a", N_("reference a*"), COLOUR, CHROMA, NO_LEAST, NO_MOST},
    {"reference b", N_("reference b*"), COLOUR, CHROMA, NO_LEAST, NO_MOST},
    {0},
};

static const struct lab_line wear[] = {
    {"cycles", N_("abrasion"), CONDITION, CYCLES, WHOLE(200), NO_MOST},
    {"verdict", N_("look afterwards"), .role = OBSERVED},
    {0},
};

static const struct lab_line reliability[] = {
    {"MTBF", N_("mean time between failures"), MEASURED, LIFETIME, WHOLE(5000), NO_MOST},
    {0},
};

static const char physical[] = N_("The card meets GB/T 14916, tested by GB/T 17554.1.");
static const char contactless[] = N_("The card meets ISO/IEC 14443-1, tested by GB/T 17554.1.");
static const char radio[] = N_("The terminal meets ISO/IEC 14443-2, tested by ISO/IEC 10373-6.");
static const char rugged[] = N_("The terminal meets GB/T 18239.");
static const char safe[] = N_("The terminal meets GB 4943.");

const struct lab_item lab_items[] = {
    {"4.2.1-1", N_("Size of the card"),
     N_("Width, height, thickness and corner radius are within the tolerances of part 2, table 2, "
        "measured by GB/T 17554.1."),
     sizes},
    {"4.2.1-2", N_("Size and warpage in heat and damp"), physical, verdict},
    {"4.2.1-3", N_("Bending stiffness"), physical, verdict},
    {"4.2.1-4", N_("Repeated bending"), contactless, verdict},
    {"4.2.1-5", N_("Repeated twisting"), contactless, verdict},
    {"4.2.1-6", N_("Static electricity"), contactless, verdict},
    {"4.2.1-7", N_("Ultraviolet light"), contactless, verdict},
    {"4.2.1-8", N_("X-rays"), contactless, verdict},
    {"4.2.1-9", N_("Peel strength"), physical, verdict},
    {"4.2.1-10", N_("Cards sticking together"), physical, verdict},
    {"4.2.1-11", N_("Alternating magnetic field"),
     N_("The card meets ISO/IEC 14443-1, tested by ISO/IEC 10373-6."), verdict},
    {"4.2.1-12", N_("Initialisation and anticollision"),
     N_("The card meets ISO/IEC 14443-3, tested by ISO/IEC 10373-6."), verdict},
    {"4.2.1-13", N_("Highest working temperature"),
     N_("Through 2 h at 50 deg C (5.1; GB/T 2423.2, test Bb or Bd) the card works, and keeps its "
        "shape and look."),
     heat},
    {"4.2.1-14", N_("Lowest working temperature"),
     N_("Through 2 h at 0 deg C (5.1; GB/T 2423.1, test Ab or Ad) the card works, and keeps its "
        "shape "
        "and look."),
     cold},
    {"4.2.1-18", N_("RF power and signal interface"),
     N_("The card meets ISO/IEC 14443-2, tested by ISO/IEC 10373-6."), verdict},
    {"4.2.1-20", N_("Layout of the print"),
     N_("Pictures and text stand where part 2, 6.3 puts them, and the bar code and the magnetic "
        "stripe read correctly (5.2)."),
     verdict},
    {"4.2.1-21", N_("Colour of the print"),
     N_("The colour difference Delta E*ab between the sample and the reference card is at most "
        "5.00 "
        "(5.2)."),
     colours},
    {"4.2.1-22", N_("Wear of the print"),
     N_("After 200 cycles of abrasion the eye sees no clear change in pictures, colours or "
        "characters "
        "(5.2)."),
     wear},

    {"4.2.2-1", N_("Look and build"),
     N_("The terminal is whole, clean and firmly built, with no makeshift wiring, sound and "
        "labelled "
        "controls, and a nameplate and trade mark (5.5.1)."),
     verdict},
    {"4.2.2-2", N_("Basic equipment"),
     N_("The terminal has an ISO/IEC 14443 reader, an ID-000 slot for a SAM, USB or RS-232, and an "
        "indicator light (5.5.2)."),
     verdict},
    {"4.2.2-3", N_("Reading cards"),
     N_("Used as its manual says, the terminal reads cards as part 5 requires (5.5.3)."), verdict},
    {"4.2.2-4", N_("Communication"),
     N_("Used as its manual says, the terminal communicates as part 5 requires (5.5.3)."), verdict},
    {"4.2.2-7", N_("Carrier frequency"), radio, verdict},
    {"4.2.2-8", N_("Field strength"), radio, verdict},
    {"4.2.2-9", N_("Modulation waveform"), radio, verdict},
    {"4.2.2-10", N_("Bit rate"), radio, verdict},
    {"4.2.2-11", N_("Power delivered to the card"), radio, verdict},
    {"4.2.2-12", N_("Protocol with the SAM"),
     N_("The terminal meets GB/T 16649.3, tested by GB/T 17554.3."), verdict},
    {"4.2.2-13", N_("Lowest working temperature"), rugged, verdict},
    {"4.2.2-14", N_("Lowest storage temperature"), rugged, verdict},
    {"4.2.2-15", N_("Highest working temperature"), rugged, verdict},
    {"4.2.2-16", N_("Highest storage temperature"), rugged, verdict},
    {"4.2.2-17", N_("Steady damp heat at work"), rugged, verdict},
    {"4.2.2-18", N_("Steady damp heat in storage"), rugged, verdict},
    {"4.2.2-19", N_("Vibration"), rugged, verdict},
    {"4.2.2-20", N_("Shock"), rugged, verdict},
    {"4.2.2-21", N_("Bumps"), rugged, verdict},
    {"4.2.2-22", N_("Drop in the package"), rugged, verdict},
    {"4.2.2-23", N_("Radiated emission"), rugged, verdict},
    {"4.2.2-24", N_("Conducted emission"), rugged, verdict},
    {"4.2.2-25", N_("Immunity to electrostatic discharge"), rugged, verdict},
    {"4.2.2-26", N_("Immunity to fast transient bursts"), rugged, verdict},
    {"4.2.2-27", N_("Immunity to surges"), rugged, verdict},
    {"4.2.2-28", N_("Immunity to conducted RF"), rugged, verdict},
    {"4.2.2-29", N_("Immunity to mains magnetic fields"), rugged, verdict},
    {"4.2.2-30", N_("Immunity to voltage dips, breaks and changes"), rugged, verdict},
    {"4.2.2-31", N_("Immunity to radiated RF"), rugged, verdict},
    {"4.2.2-32", N_("Harmonic currents"), N_("The terminal meets GB/T 17625.1."), verdict},
    {"4.2.2-33", N_("Touch and protective conductor currents"), safe, verdict},
    {"4.2.2-34", N_("Dielectric strength"), safe, verdict},
    {"4.2.2-35", N_("Resistance of the earthing"), safe, verdict},
    {"4.2.2-36", N_("Reliability (MTBF)"),
     N_("The mean time between failures, found by GB/T 18239, is at least 5000 h (5.5.4)."),
     reliability},
};

const size_t lab_item_count = COUNT_OF(lab_items);

struct line_text lab_line_key(const struct lab_item *item, const struct lab_line *line)
{
    struct line_text key = {""};
    string_append(key.text, sizeof key.text, "%s %s", item->id, line->key);
    return key;
}

struct line_text lab_line_limit(const struct lab_line *line)
{
    struct line_text limit = {""};
    char *text = limit.text;
    if (line->role == OBSERVED)
        message_copy(text, sizeof limit.text, _("pass"));
    else if (line->role == COLOUR)
        string_print(text, sizeof limit.text, _("Delta E*ab at most %s"),
                     amount_describe(CHROMA, MOST_COLOUR_DIFFERENCE).text);
    else if (line->most == NO_MOST)
        string_print(text, sizeof limit.text, _("at least %s"),
                     amount_describe(line->quantity, line->least).text);
    else if (line->least == NO_LEAST)
        string_print(text, sizeof limit.text, _("at most %s"),
                     amount_describe(line->quantity, line->most).text);
    else
        string_print(text, sizeof limit.text, _("%s to %s"),
                     amount_describe(line->quantity, line->least).text,
                     amount_describe(line->quantity, line->most).text);
    return limit;
}
