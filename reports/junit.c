#include "junit.h"

#include "explanation.h"
#include "xml_writer.h"

#include <inttypes.h>
#include <stdlib.h>

static void write_case(struct xml *xml, const struct case_result *result, const char *classname)
{
    static const char *const elements[VERDICTS] = {NULL, "failure", "error", "skipped"};
    enum verdict verdict = result->outcome.verdict;
    xml_start(xml, "testcase");
    xml_attribute(xml, "classname", "%s", classname);
    xml_attribute(xml, "name", "%s %s", result->id, result->title);
    xml_attribute(xml, "time", "%.3f", result->seconds);
    if (verdict != VERDICT_PASS) {
        xml_start(xml, elements[verdict]);
        xml_attribute(xml, "message", "%s", result->outcome.message);
        if (verdict != VERDICT_SKIPPED) {
            char *explanation = explain_case(result, LANGUAGE_ENGLISH);
            xml_attribute(xml, "type", "%s%s", result->known_failure ? "known: " : "",
                          verdict == VERDICT_FAIL ? "nonconformity" : VERBATIM("not judged"));
            xml_text(xml, "%s", explanation);
            free(explanation);
        }
        xml_end(xml);
    }
    xml_end(xml);
}

static void write_property(struct xml *xml, const char *name, const char *value)
{
    if (!value)
        return;
    xml_start(xml, "property");
    xml_attribute(xml, "name", "%s", name);
    xml_attribute(xml, "value", "%s", value);
    xml_end(xml);
}

static void write_properties(struct xml *xml, const struct results *results)
{
    xml_start(xml, "properties");
    for (enum run_fact fact = 0; fact < RUN_FACTS; fact++)
        write_property(xml, run_fact_name(fact), results->facts[fact]);
    write_property(xml, "family", scheme_of(results)->family);
    write_property(xml, "notice", scheme_of(results)->notice);
    xml_end(xml);
}

static void write_lines(struct xml *xml, const char *label, const struct string_list *lines)
{
    for (size_t i = 0; i < lines->count; i++)
        xml_text(xml, "%s: %s\n", label, lines->items[i]);
}

static void write_output(struct xml *xml, const struct results *results, const char *suite)
{
    xml_start(xml, "system-out");
    if (results->reference_card)
        xml_text(xml, VERBATIM("This was the reference card: the run certifies nothing.\n"));
    for (const struct case_result *result = results->cases;
         result < results->cases + results->count; result++) {
        if (!is_in_suite(result, suite))
            continue;
        xml_text(xml, "%s: %" PRIu64 " APDUs\n", result->id, result->apdus);
        write_lines(xml, result->id, &result->outcome.notes);
    }
    write_lines(xml, "Reading", &results->readings);
    write_lines(xml, "Note", &results->notes);
    write_lines(xml, "Caution", &results->cautions);
    xml_end(xml);
    xml_start(xml, "system-err");
    write_lines(xml, "Trouble", &results->troubles);
    xml_end(xml);
}

static void write_suite(struct xml *xml, const struct results *results, const char *suite,
                        const char *name, size_t id)
{
    struct totals totals = suite_totals(results, suite);
    xml_start(xml, "testsuite");
    xml_attribute(xml, "id", "%zu", id);
    xml_attribute(xml, "package", "rhctest");
    xml_attribute(xml, "name", "%s", name);
    xml_attribute(xml, "tests", "%zu", totals.cases);
    xml_attribute(xml, "failures", "%zu", totals.verdicts[VERDICT_FAIL]);
    xml_attribute(xml, "errors", "%zu", totals.verdicts[VERDICT_ERROR]);
    xml_attribute(xml, "skipped", "%zu", totals.verdicts[VERDICT_SKIPPED]);
    xml_attribute(xml, "time", "%.3f", totals.seconds);
    xml_attribute(xml, "timestamp", "%s", results->facts[FACT_STARTED]);
    xml_attribute(xml, "hostname", "%s", results->facts[FACT_HOST]);
    write_properties(xml, results);
    for (size_t i = 0; i < results->count; i++)
        if (is_in_suite(&results->cases[i], suite))
            write_case(xml, &results->cases[i], name);
    write_output(xml, results, suite);
    xml_end(xml);
}

bool junit_write(const struct results *samples, size_t count, const char *path,
                 struct problem *problem)
{
    struct xml *xml = xml_open();
    size_t id = 0;
    xml_start(xml, "testsuites");
    for (size_t sample = 0; sample < count; sample++) {
        struct string_list suites = {0};
        for (size_t i = 0; i < samples[sample].count; i++)
            string_list_add(&suites, samples[sample].cases[i].suite);
        for (size_t i = 0; i < suites.count; i++) {
            char *name = count > 1 ? string_format("sample-%zu.%s", sample + 1, suites.items[i])
                                   : string_copy(suites.items[i]);
            write_suite(xml, &samples[sample], suites.items[i], name, id++);
            free(name);
        }
        string_list_free(&suites);
    }
    return xml_save(xml, path, problem);
}
