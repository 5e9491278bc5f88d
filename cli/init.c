#include "files.h"
#include "health_card.h"
#include "options.h"
#include "pcsc_readers.h"
#include "text.h"

#include <stdlib.h>
#include <string.h>

struct findings {
    struct reader_list list;
    struct problem problem;   /* why there is no reader, or empty */
    const struct reader *sam; /* the one whose name says so */
};

static void print_readers(FILE *out, const struct findings *findings)
{
    fputs(findings->list.count ? "; Give the card's reader on the command line, as one of:\n"
                               : "; No reader was found: ",
          out);
    if (findings->problem.text[0])
        fprintf(out, "%s\n", findings->problem.text);
    for (const struct reader *reader = findings->list.readers;
         reader < findings->list.readers + findings->list.count; reader++) {
        char *target = string_format("pcsc:%s", reader->name);
        char *printable = text_printable(target);
        fputs(";  ", out);
        put_shell_option(out, "card", printable);
        fputs(reader->holds_card ? "    (holds a card)\n" : "\n", out);
        free(printable);
        free(target);
    }
}

static void print_keys(FILE *out, const struct findings *findings)
{
    const struct key_catalog *catalog = health_card.keys->catalog;
    fprintf(out,
            "\n[keys]\n; A real card uses SM1, which only a SAM computes. Software keys use SM4, "
            "for simulators.\nprovider = %s\n"
            "; With no key here, the public test keys of the reference card serve.\n"
            "; file = keys.ini\n; RK1_DF01 = <32 hex digits>\n; RK1_DF01.02 = <32 hex digits>\n",
            findings->sam ? "sam" : "software");
    fprintf(out,
            "\n[sam]\n; The PIN comes from RHCTEST_SAM_PIN or a prompt. Check that this is the "
            "SAM's slot.\n%starget = pcsc:%s\n; versions = 01 02\n",
            findings->sam ? "" : "; ", findings->sam ? findings->sam->name : "<the SAM's reader>");
    fputs("\n[key-ids]\n; P2 of each key, in hex. These are the defaults.\n", out);
    for (size_t key = 0; key < catalog->count; key++)
        fprintf(out, "; %s = %02X\n", catalog->keys[key].name, catalog->keys[key].id);
    fputs("\n[key-levels]\n; 0: the card's own key; 1: diversified by the card; 2: by the "
          "province, then the card.\n; default = 0\n",
          out);
    for (size_t key = 0; key < catalog->count; key++)
        fprintf(out, "; %s = %u\n", catalog->keys[key].name, catalog->keys[key].levels);
}

static void print_profile(FILE *out, const void *findings)
{
    fputs("; A profile for rhctest. Take away the ; before a line to use it.\n", out);
    print_readers(out, findings);
    fputs("\n[card]\nname = Sample 1\n; Only if it is not the first 8 historical bytes:\n; "
          "card_factor = <16 hex digits>\n",
          out);
    print_keys(out, findings);
    fputs("\n[rig]\n; Makes the card as it was issued, so that the destructive cases can run.\n; "
          "restore = ./fresh-card.sh\n"
          "; Cuts the power: a command, or an operator who pulls the card.\n; tear = manual\n; "
          "tear_recovery = ./arm-cut-at-power-up.sh\n"
          "\n[limits]\n; From part 5, for 4.2.2-5 and 4.2.2-6.\n; read_ms = <milliseconds>\n; "
          "write_ms = <milliseconds>\n",
          out);
}

static int write_profile(const char *path)
{
    struct findings findings = {.sam = NULL};
    struct problem problem;
    if (pcsc_list_readers(&findings.list, &findings.problem) && findings.list.count == 0)
        reader_choose(&findings.list, "", &findings.problem);
    findings.sam = reader_choose(&findings.list, "SAM", &problem);
    if (!file_print_new(path, FILE_PRIVATE, print_profile, &findings, &problem))
        return complain(&problem, EXIT_BAD_INPUT);
    if (strcmp(path, "-") != 0)
        printf("Wrote %s, for %zu reader%s. %s\n", path, findings.list.count,
               findings.list.count == 1 ? "" : "s", findings.problem.text);
    return EXIT_PASSED;
}

int init_main(int argc, char **argv)
{
    struct string_list files = {0};
    const struct usage usage = {"[FILE]",
                                "Writes a commented profile for the readers that it finds, to "
                                "profile.ini unless FILE is given. A FILE of - is standard output.",
                                NULL, 0, &files};
    int status = EXIT_PASSED;
    if (options_parse(&usage, argc, argv, &status))
        status = files.count > 1
                     ? complain(&(struct problem){"give one file to write"}, EXIT_BAD_INPUT)
                     : write_profile(files.count ? files.items[0] : "profile.ini");
    string_list_free(&files);
    return status;
}
