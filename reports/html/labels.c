/* Words and badges that several parts share. */
#include "parts.h"

#include <string.h>

const char *verdict_label(enum verdict verdict)
{
    const char *labels[VERDICTS] = {_("Pass"), _("Fail"), _("Error"), _("Skipped")};
    return labels[verdict];
}

const char *conformity_class(enum conformity conformity)
{
    return conformity == PASSES_UNCERTIFIED ? "uncertified"
                                            : verdict_name(conformity_look(conformity));
}

const char *suite_label(const struct results *results, const char *suite)
{
    const struct scheme *scheme = scheme_of(results);
    for (size_t i = 0; i < scheme->suite_count; i++)
        if (strcmp(suite, scheme->suites[i].name) == 0)
            return scheme->suites[i].label;
    return suite;
}

const char *sample_label(const struct results *results)
{
    if (results->facts[FACT_SAMPLE])
        return results->facts[FACT_SAMPLE];
    return results->reference_card ? _("Reference card") : _("Unnamed sample");
}

void put_sample_name(FILE *out, const struct results *results, size_t sample)
{
    put(out, "%zu. %s", sample, sample_label(results));
    if (results->facts[FACT_BUILD])
        put(out, _(" (%s)"), results->facts[FACT_BUILD]);
}

const char *reference_notice(void)
{
    return _("Reference card: this run certifies nothing.");
}

void put_verdict(FILE *out, enum verdict verdict)
{
    put(out, "<span class='badge %s'>%s</span>", verdict_name(verdict), verdict_label(verdict));
}

void put_origin(FILE *out, const struct case_result *result)
{
    bool is_empty = result->outcome.verdict == VERDICT_SKIPPED && !result->outcome.notes.count;
    if (result->entered && !is_empty)
        put(out, " <span class='tag'>%s</span>", _("entered by the operator"));
}

void put_key(FILE *out, const char *class, const char *meaning)
{
    put(out, "<span class='key %s'>%s</span> ", class, meaning);
}
