/* rhctest-decard: brings a reader that has only Decard's library to rhctest's exec: target. */
#include "reader.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#ifdef _WIN32
#include <windows.h>
#endif

enum { FIRST_USB_PORT = 100, LAST_PORT = 199, MOST_BAUD = 4000000, EXIT_BAD_USAGE = 2 };

static const char usage[] =
    "rhctest run --card \"exec:rhctest-decard [OPTION...]\"\n"
    "\n"
    "  --slot NAME     contactless (the default), contact, or sam1 to sam4\n"
    "                  卡的位置：contactless（非接触，默认）、contact（接触）或 sam1 至 sam4\n"
    "  --library FILE  Decard's library (" DC_DEFAULT_LIBRARY ")\n"
    "                  德卡的动态库\n"
    "  --port N        0 to 99 are serial ports, 100 (the default) to 199 USB devices\n"
    "                  0 至 99 为串口，100（默认）至 199 为 USB 设备\n"
    "  --baud N        of a serial port (115200)\n"
    "                  串口的波特率\n"
    "  --take-turns    hold the reader only during each command, so that card and SAM can share "
    "it\n"
    "                  只在每条命令期间占用读卡器，以便卡与 SAM 共用\n";

static bool parse_slot(const char *name, uint8_t *slot)
{
    static const struct {
        const char *name;
        uint8_t slot;
    } slots[] = {{"contactless", CONTACTLESS},
                 {"contact", 0x0C},
                 {"sam1", 0x0D},
                 {"sam2", 0x0E},
                 {"sam3", 0x0F},
                 {"sam4", 0x11}};
    for (size_t i = 0; i < sizeof slots / sizeof *slots; i++) {
        *slot = slots[i].slot;
        if (strcmp(name, slots[i].name) == 0)
            return true;
    }
    return false;
}

/* -1 unless it is a number up to `most`. */
static long parse_number(const char *text, long most)
{
    char *end = NULL;
    long number = strtol(text, &end, 10);
    return *text && !*end && number >= 0 && number <= most ? number : -1;
}

static bool take_value(const char *option, const char *value, struct reader *reader,
                       const char **library)
{
    if (strcmp(option, "--slot") == 0)
        return parse_slot(value, &reader->slot);
    if (strcmp(option, "--port") == 0)
        return (reader->port = (short)parse_number(value, LAST_PORT)) >= 0;
    if (strcmp(option, "--baud") == 0)
        return (reader->baud = (int)parse_number(value, MOST_BAUD)) > 0;
    *library = value;
    return strcmp(option, "--library") == 0;
}

int main(int argc, char **argv)
{
    struct reader reader = {.port = FIRST_USB_PORT, .baud = 115200};
    const char *library = DC_DEFAULT_LIBRARY;
    if (!getenv("RHCTEST_EXEC")) { /* a person has started it */
#ifdef _WIN32
        SetConsoleOutputCP(CP_UTF8);
#endif
        fputs(usage, stdout);
        return argc == 2 && strcmp(argv[1], "--help") == 0 ? EXIT_SUCCESS : EXIT_BAD_USAGE;
    }
    for (char **at = argv + 1; *at; at++) {
        if (strcmp(*at, "--take-turns") == 0) {
            reader.takes_turns = true;
        } else if (at[1] && take_value(at[0], at[1], &reader, &library)) {
            at++;
        } else {
            fprintf(stderr,
                    "'%s %s' is no option with its value (选项或其值有误): rhctest-decard --help\n",
                    at[0], at[1] ? at[1] : "");
            return EXIT_BAD_USAGE;
        }
    }
    if (!dc_library_load(&reader.library, library, reader.slot == CONTACTLESS))
        return EXIT_FAILURE;
    return reader_serve(&reader);
}
