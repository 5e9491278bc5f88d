#include "details_file.h"

#include <stdlib.h>
#include <string.h>

/* The file is UTF-8 whatever the console speaks, so this does not go through `say`. */
static void put_comment(FILE *out, const char *format, ...) PRINTF_LIKE(2, 3);
static void put_comment(FILE *out, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    char *both = string_vformat(format, arguments);
    va_end(arguments);
    char *comment = message_in(language_chosen(), both);
    fprintf(out, "; %s\n", comment);
    free(both);
    free(comment);
}

static void put_fields(FILE *out, const struct detail_field *fields, size_t count,
                       const struct demanded_conditions *demanded)
{
    for (const struct detail_field *field = fields; field < fields + count; field++) {
        if (field == fields || strcmp(field->section, field[-1].section) != 0)
            fprintf(out, "\n[%s]\n", field->section);
        if (field->hint)
            put_comment(out, _("%s: %s"), _(field->label), _(field->hint));
        else
            put_comment(out, "%s", _(field->label));
        if (demanded && field->kind == DETAIL_IS_CONDITION)
            put_comment(out, _("%s demands %s."), _(demanded->source),
                        _(demanded->of[field->condition].wording));
        fprintf(out, "%s =\n", field->name);
    }
}

void details_template_print(FILE *out, const void *context)
{
    const struct scheme *scheme = context;
    put_comment(out, "%s", _("The details of a test report, for --details of run and report."));
    put_comment(out, "%s", _("What you leave empty prints as a line to fill in by hand."));
    put_comment(out, "%s", _("Give each piece of equipment an [equipment] section of its own."));
    put_fields(out, detail_fields, DETAILS, scheme->conditions);
    put_fields(out, equipment_fields, EQUIPMENT_DETAILS, NULL);
}
