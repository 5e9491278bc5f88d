#include "family.h"
#include "files.h"
#include "hex.h"
#include "shared_options.h"

#include <string.h>
#include <strings.h>

enum format { JSON, C_HEADER, NOT_GIVEN };

struct order {
    const struct family *family;
    const char *card_factor;
    unsigned format;
    struct string_list files;
};

static bool ends_with(const char *path, const char *extension)
{
    const char *dot = strrchr(path, '.');
    return dot && strcasecmp(dot, extension) == 0;
}

static const char *path_of(const struct order *order)
{
    if (order->files.count > 0)
        return order->files.items[0];
    return order->format == C_HEADER ? "test_card.h" : "test_card.json";
}

static bool choose_format(struct order *order, struct problem *problem)
{
    const char *path = path_of(order);
    if (order->format != NOT_GIVEN)
        return true;
    if (ends_with(path, ".h") || ends_with(path, ".c"))
        order->format = C_HEADER;
    else if (ends_with(path, ".json") || strcmp(path, "-") == 0)
        order->format = JSON;
    return order->format != NOT_GIVEN ||
           problem_set(problem,
                       _("the name %s tells no format; end it in .json or .h, or give --format"),
                       path);
}

static bool take_reference_factor(const struct family *family, uint8_t *factor,
                                  struct problem *problem)
{
    struct chip chip;
    struct atr_facts facts;
    if (!family->reference->issue(&(struct reference_options){0}, 0, &chip, problem))
        return false;
    atr_parse(chip.operations->atr(chip.state), &facts);
    memcpy(factor, facts.historical, family->keys->card_factor_length);
    chip_free(chip);
    return true;
}

static bool choose_factor(const struct order *order, uint8_t *factor, struct problem *problem)
{
    const struct family *family = order->family;
    if (!order->card_factor)
        return take_reference_factor(family, factor, problem);
    return hex_read_exactly(order->card_factor, factor, family->keys->card_factor_length,
                            "--card-factor", problem);
}

static void announce(const struct family *family, const char *path, const uint8_t *factor)
{
    size_t length = family->keys->card_factor_length;
    say(stdout, _("Wrote %s, for the card factor %s. Its keys are public, and for tests only.\n"),
        path, hex_excerpt(factor, length).text);
    if (family->reference->is_named_by(factor, length))
        say(stdout, _("Reports take a card with this factor for the reference card. Give yours "
                      "another with --card-factor.\n"));
}

static int write_card(struct order *order)
{
    const struct personalisation_operations *writers = &order->family->personalisation;
    const char *path = path_of(order);
    uint8_t factor[LONGEST_FACTORS];
    struct problem problem;
    if (!writers->print_json)
        return refuse(_(writers->why_none));
    if (!choose_format(order, &problem) || !order->family->keys->software->is_available(&problem) ||
        !choose_factor(order, factor, &problem) ||
        !file_print_new(path, FILE_PUBLIC,
                        order->format == JSON ? writers->print_json : writers->print_c, factor,
                        &problem))
        return complain(&problem, EXIT_BAD_INPUT);
    if (strcmp(path, "-") != 0)
        announce(order->family, path, factor);
    return EXIT_PASSED;
}

int personalisation_main(int argc, char **argv)
{
    struct order order = {.family = family_default(), .format = NOT_GIVEN};
    const struct option_spec specs[] = {
        FAMILY_OPTION(order.family),
        {"card-factor", "HEX", _("the card's first 8 historical bytes (the reference card's)"),
         .text = &order.card_factor},
        {"format", "json|c", _("JSON or a C header (as FILE ends, in .json or .h)"),
         .choice = &order.format},
    };
    const struct usage usage = {
        "[FILE] [OPTION...]",
        _("Writes the files and the public test keys to personalise a simulator with, to "
          "test_card.json or test_card.h unless FILE is given. A FILE of - is standard output."),
        specs, COUNT_OF(specs), &order.files};
    int status = EXIT_PASSED;
    if (options_parse(&usage, argc, argv, &status))
        status = order.files.count > 1 ? refuse(_("give one file to write")) : write_card(&order);
    string_list_free(&order.files);
    return status;
}
