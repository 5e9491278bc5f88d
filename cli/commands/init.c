#include "files.h"
#include "profile_template.h"
#include "shared_options.h"

#include <string.h>

static int write_profile(const struct family *family, const char *path)
{
    struct profile_template template = {.family = family};
    struct problem problem;
    if (pcsc_list_readers(&template.readers, &template.why_none) && template.readers.count == 0)
        reader_choose(&template.readers, "", &template.why_none);
    if (family->keys->open_sam)
        template.sam = reader_choose(&template.readers, "SAM", &problem);
    if (!file_print_new(path, FILE_PRIVATE, profile_template_print, &template, &problem))
        return complain(&problem, EXIT_BAD_INPUT);
    if (strcmp(path, "-") != 0)
        say(stdout,
            P_("Wrote %s, for %zu reader. %s\n", "Wrote %s, for %zu readers. %s\n",
               template.readers.count),
            path, template.readers.count, template.why_none.text);
    return EXIT_PASSED;
}

int init_main(int argc, char **argv)
{
    struct string_list files = {0};
    const struct family *family = family_default();
    const struct option_spec specs[] = {FAMILY_OPTION(family)};
    const struct usage usage = {
        "[FILE] [OPTION...]",
        _("Writes a commented profile for the readers that it finds, to "
          "profile.ini unless FILE is given. A FILE of - is standard output."),
        specs, COUNT_OF(specs), &files};
    int status = EXIT_PASSED;
    if (options_parse(&usage, argc, argv, &status))
        status = files.count > 1
                     ? refuse(_("give one file to write"))
                     : write_profile(family, files.count ? files.items[0] : "profile.ini");
    string_list_free(&files);
    return status;
}
