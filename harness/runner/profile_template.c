#include "profile_template.h"

#include "command_line.h"
#include "os/process.h"
#include "text.h"

#include <stdlib.h>

/* A profile is UTF-8 whatever the console speaks, so this does not go through `say`. */
static void put(FILE *out, const char *format, ...) PRINTF_LIKE(2, 3);
static void put(FILE *out, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    char *text = string_vformat(format, arguments);
    va_end(arguments);
    char *version = text_printable(text);
    fputs(version, out);
    free(version);
    free(text);
}

static void put_comment(FILE *out, const char *text)
{
    put(out, "; %s\n", text);
}

static void put_reader(FILE *out, const struct reader *reader)
{
    char *target = string_format("pcsc:%s", reader->name);
    char *printable = text_printable(target);
    fputs(";  ", out);
    put_shell_option(out, "card", printable);
    if (reader->holds_card)
        put(out, "    %s", _("(holds a card)"));
    fputs("\n", out);
    free(printable);
    free(target);
}

static void put_readers(FILE *out, const struct profile_template *template)
{
    if (template->readers.count == 0)
        put(out, _("; No reader was found: %s\n"), template->why_none.text);
    else
        put_comment(out, _("Give the card's reader on the command line, as one of:"));
    for (size_t i = 0; i < template->readers.count; i++)
        put_reader(out, &template->readers.readers[i]);
}

static void put_card(FILE *out, const struct family *family)
{
    put(out, "\n[card]\nfamily = %s\nname = %s\n", family->scheme->family, _("Sample 1"));
    if (family->can_erase) {
        if (family->advice.erase)
            put_comment(out, _(family->advice.erase));
        fputs("erase = no\n", out);
    }
    if (!family->advice.card_factor)
        return;
    put_comment(out, _(family->advice.card_factor));
    put(out, _("; card_factor = <%zu hex digits>\n"), 2 * family->keys->card_factor_length);
}

static void put_keys(FILE *out, const struct profile_template *template)
{
    const struct profile_advice *advice = &template->family->advice;
    const struct key_catalog *catalog = template->family->keys->catalog;
    fputs("\n[keys]\n", out);
    if (advice->providers)
        put_comment(out, _(advice->providers));
    if (template->family->keys->open_sam)
        put(out, "provider = %s\n", template->sam ? "sam" : "software");
    const char *default_keys = template->family->keys->software->test_keys_label;
    if (default_keys)
        put(out, _("; The default is %s.\n"), _(default_keys));
    else
        put_comment(out, _("With no key here, the public test keys of the reference card serve."));
    fputs("; file = keys.ini\n", out);
    for (const struct key_spec *key = catalog->keys; key < catalog->keys + catalog->count; key++) {
        if (!message_equals(key->name, advice->example_key))
            continue;
        put(out, _("; %s%s = <%d hex digits>\n"), key->name, "", 2 * key->length);
        if (key->has_versions)
            put(out, _("; %s%s = <%d hex digits>\n"), key->name, ".02", 2 * key->length);
    }
}

static void put_sam(FILE *out, const struct reader *sam)
{
    fputs("\n[sam]\n", out);
    put_comment(
        out,
        _("The PIN comes from RHCTEST_SAM_PIN or a prompt. Check that this is the SAM's slot."));
    if (sam)
        fprintf(out, "target = pcsc:%s\n", sam->name);
    else
        put(out, "; target = pcsc:<%s>\n", _("the SAM's reader"));
    fputs("; versions = 01 02\n", out);
}

static void put_key_ids(FILE *out, const struct key_catalog *catalog)
{
    fputs("\n[key-ids]\n", out);
    put_comment(out, _("P2 of each key, in hex. These are the defaults."));
    for (size_t key = 0; key < catalog->count; key++)
        fprintf(out, "; %s = %02X\n", catalog->keys[key].name, catalog->keys[key].id);
}

static void put_key_levels(FILE *out, const struct key_catalog *catalog, const char *advice)
{
    fputs("\n[key-levels]\n", out);
    put_comment(out, _(advice));
    fputs("; default = 0\n", out);
    for (size_t key = 0; key < catalog->count; key++)
        fprintf(out, "; %s = %u\n", catalog->keys[key].name, catalog->keys[key].levels);
}

static void put_script(FILE *out, const char *name, const char *stem)
{
    fprintf(out, "; %s = ", name);
    shell_put_script(out, stem);
    fputs("\n", out);
}

static void put_rig(FILE *out, const char *about_restore)
{
    fputs("\n[rig]\n", out);
    put_comment(out,
                about_restore
                    ? _(about_restore)
                    : _("Makes the card as it was issued, so that the destructive cases can run."));
    put_script(out, "restore", "fresh-card");
    put_comment(out, _("Cuts the power: a command, or an operator who pulls the card."));
    fputs("; tear = manual\n", out);
    put_script(out, "tear_recovery", "arm-cut-at-power-up");
}

static void put_limits(FILE *out, const char *advice)
{
    fputs("\n[limits]\n", out);
    put_comment(out, _(advice));
    put(out, "; read_ms = <%s>\n; write_ms = <%s>\n", _("milliseconds"), _("milliseconds"));
}

void profile_template_print(FILE *out, const void *context)
{
    const struct profile_template *template = context;
    const struct family *family = template->family;
    put_comment(out, _("A profile for rhctest. Take away the ; before a line to use it."));
    put_readers(out, template);
    put_card(out, family);
    put_keys(out, template);
    if (family->keys->open_sam)
        put_sam(out, template->sam);
    if (family->keys->check_id)
        put_key_ids(out, family->keys->catalog);
    if (family->advice.levels)
        put_key_levels(out, family->keys->catalog, family->advice.levels);
    put_rig(out, family->advice.restore);
    if (family->advice.limits)
        put_limits(out, family->advice.limits);
}
