/* The annex: the tool and its settings, and the digests that tie the report to its files. */
#include "parts.h"

#include <string.h>

enum fact_style {
    ALWAYS_SHOWN = 1, /* even when it is unknown, as a reader will look for it */
    CODE = 2,
};

static const struct {
    enum run_fact fact;
    const char *label;
    unsigned style;
} rows[] = {
    {FACT_STARTED, N_("Start (UTC)"), ALWAYS_SHOWN},
    {FACT_READER, N_("Reader"), ALWAYS_SHOWN},
    {FACT_CIPHER, N_("Cipher"), ALWAYS_SHOWN},
    {FACT_KEYS, N_("Keys"), 0},
    {FACT_ATR, "ATR", CODE},
    {FACT_KEY_CHECK, N_("Key check"), CODE},
    {FACT_TOOL_VERSION, N_("rhctest version"), ALWAYS_SHOWN},
    {FACT_SEED, N_("Seed"), ALWAYS_SHOWN},
    {FACT_SETTINGS, N_("Settings"), CODE},
    {FACT_SHARD, N_("Shard"), 0},
    {FACT_VARIANTS, N_("Variants"), CODE},
};

void put_facts(FILE *out, const struct results *results)
{
    struct totals totals = results_totals(results);
    put(out, "<dl class='facts'>\n");
    for (size_t i = 0; i < COUNT_OF(rows); i++) {
        const char *value = results->facts[rows[i].fact];
        const char *label = _(rows[i].label);
        if (value && value[0])
            put(out, "<dt>%s</dt><dd class='%s'>%s</dd>\n", label,
                rows[i].style & CODE ? "code" : "", value);
        else if (rows[i].style & ALWAYS_SHOWN)
            put(out, "<dt>%s</dt><dd class='quiet'>%s</dd>\n", label, _("not given"));
    }
    put(out, _("<dt>Extent</dt><dd>%ju APDUs in %.1f s</dd>\n"), totals.apdus, results->seconds);
    if (results->rounds)
        put(out, "<dt>%s</dt><dd>%ju</dd>\n", _("Whole rounds"), results->rounds);
    put(out, "</dl>\n");
}

static void put_digest(FILE *out, const char *line, bool is_input)
{
    int length = (int)strcspn(line, " ");
    char digest[80];
    snprintf(digest, sizeof digest, "%.*s", length, line);
    put(out, is_input ? _("<dt>SHA-256 of the input %s</dt>") : _("<dt>SHA-256 of %s</dt>"),
        line + length + strspn(line + length, " "));
    put(out, "<dd class='code'>%s</dd>\n", digest);
}

void put_digests(FILE *out, const struct results *results)
{
    const char *profile = results->facts[FACT_PROFILE_DIGEST];
    put(out, "<dl class='digests'>\n");
    if (profile)
        put(out, "<dt>%s</dt><dd class='code'>%s</dd>\n",
            results_disagree_on(results, FACT_PROFILE_DIGEST) ? _("Profile digests, which differ")
                                                              : _("Profile digest, keys left out"),
            profile);
    for (size_t i = 0; i < results->evidence.count; i++)
        put_digest(out, results->evidence.items[i], false);
    for (size_t i = 0; i < results->inputs.count; i++)
        put_digest(out, results->inputs.items[i], true);
    put(out, "</dl>\n");
}
