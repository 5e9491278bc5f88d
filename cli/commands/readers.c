#include "hex.h"
#include "options.h"
#include "pcsc/pcsc_readers.h"
#include "text.h"

#include <stdlib.h>

static void print_reader(const struct reader *reader)
{
    char *name = text_printable(reader->name);
    char atr[2 * ATR_MAX + 1];
    hex_encode(reader->atr.bytes, reader->atr.length, atr);
    if (!reader->holds_card)
        say(stdout, reader->in_use ? _("%s: empty, in use\n") : _("%s: empty\n"), name);
    else
        say(stdout, reader->in_use ? _("%s: a card, ATR %s, in use\n") : _("%s: a card, ATR %s\n"),
            name, atr);
    free(name);
}

int readers_main(int argc, char **argv)
{
    const struct usage usage = {
        "[OPTION...]", _("Shows each PC/SC reader, and the ATR of its card. It sends no command."),
        NULL, 0, NULL};
    struct reader_list list;
    struct problem problem;
    int status = EXIT_PASSED;
    if (!options_parse(&usage, argc, argv, &status))
        return status;
    if (!pcsc_list_readers(&list, &problem) ||
        (list.count == 0 && !reader_choose(&list, "", &problem)))
        return complain(&problem, EXIT_BAD_INPUT);
    for (size_t i = 0; i < list.count; i++)
        print_reader(&list.readers[i]);
    return EXIT_PASSED;
}
