#include "family.h"
#include "files.h"
#include "shared_options.h"

#include <string.h>

static int write_worksheet(const struct family *family, const char *path)
{
    struct problem problem;
    if (!family->worksheet.print) {
        problem_set(&problem, _("this card family has no worksheet"));
        return complain(&problem, EXIT_BAD_INPUT);
    }
    if (!file_print_new(path, FILE_PUBLIC, family->worksheet.print, NULL, &problem))
        return complain(&problem, EXIT_BAD_INPUT);
    if (strcmp(path, "-") != 0)
        say(stdout,
            _("Wrote %s. Fill it in, save it as .xlsx or CSV, and give it to 'rhctest run "
              "--measurements'.\n"),
            path);
    return EXIT_PASSED;
}

int worksheet_main(int argc, char **argv)
{
    struct string_list files = {0};
    const struct family *family = family_default();
    const struct option_spec specs[] = {FAMILY_OPTION(family)};
    const struct usage usage = {
        "[FILE] [OPTION...]",
        _("Writes the test items that need instruments or eyes, with their limits, as CSV, to "
          "worksheet.csv unless FILE is given. A FILE of - is standard output."),
        specs, COUNT_OF(specs), &files};
    int status = EXIT_PASSED;
    if (options_parse(&usage, argc, argv, &status))
        status = files.count > 1
                     ? refuse(_("give one file to write"))
                     : write_worksheet(family, files.count ? files.items[0] : "worksheet.csv");
    string_list_free(&files);
    return status;
}
