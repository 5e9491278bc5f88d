#include "details_file.h"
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
    if (strcmp(path, "-") == 0)
        return EXIT_PASSED;
    size_t count = template.readers.count;
    say(stdout, P_("Wrote %s, for %zu reader.\n", "Wrote %s, for %zu readers.\n", count), path,
        count);
    if (count == 0)
        say(stdout, "%s\n", template.why_none.text);
    return EXIT_PASSED;
}

static int write_details(const struct family *family, const char *path)
{
    struct problem problem;
    if (!file_print_new(path, FILE_PUBLIC, details_template_print, family->scheme, &problem))
        return complain(&problem, EXIT_BAD_INPUT);
    if (strcmp(path, "-") != 0)
        say(stdout, _("Wrote %s. Fill it in, and give it to run or report with --details.\n"),
            path);
    return EXIT_PASSED;
}

static int write_file(const struct family *family, bool details, const struct string_list *files)
{
    if (files->count > 1)
        return refuse(_("give one file to write"));
    return details ? write_details(family, files->count ? files->items[0] : "details.ini")
                   : write_profile(family, files->count ? files->items[0] : "profile.ini");
}

int init_main(int argc, char **argv)
{
    struct string_list files = {0};
    const struct family *family = family_default();
    bool details = false;
    const struct option_spec specs[] = {
        FAMILY_OPTION(family),
        {"details", NULL, _("write a report's details instead, to details.ini or FILE"),
         .flag = &details},
    };
    const struct usage usage = {
        "[FILE] [OPTION...]",
        _("Writes a commented profile for the readers that it finds, to "
          "profile.ini unless FILE is given. A FILE of - is standard output."),
        specs, COUNT_OF(specs), &files};
    int status = EXIT_PASSED;
    if (options_parse(&usage, argc, argv, &status))
        status = write_file(family, details, &files);
    string_list_free(&files);
    return status;
}
