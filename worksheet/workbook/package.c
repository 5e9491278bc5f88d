#include "package.h"

#include <libxml/parser.h>
#include <stdlib.h>
#include <string.h>
#include <zip.h>

/* The last three keep a crafted tag from costing libxml2 quadratic time. */
enum { CHUNK = 16384, MOST_DEPTH = 64, MOST_ATTRIBUTES = 256, MOST_SILENT_CHUNKS = 8 };

struct package {
    zip_t *zip;
    size_t unpacked;
};

struct reading {
    xmlParserCtxt *parser;
    const struct part_visitor *visitor;
    void *context;
    const char *names[MOST_DEPTH + 2]; /* two empty ones, then the open elements */
    size_t depth;
    unsigned silent_chunks;
    bool is_damaged;
    bool has_dtd;
};

struct package *package_open(const uint8_t *bytes, size_t length, struct problem *problem)
{
    zip_source_t *source = zip_source_buffer_create(bytes, length, 0, NULL);
    zip_t *zip = source ? zip_open_from_source(source, ZIP_RDONLY, NULL) : NULL;
    if (!zip) {
        zip_source_free(source);
        problem_set(problem, _("the workbook is damaged or cut short; save it again as .xlsx"));
        return NULL;
    }
    struct package *package = memory_new(sizeof *package);
    package->zip = zip;
    return package;
}

void package_close(struct package *package)
{
    if (package)
        zip_discard(package->zip);
    free(package);
}

bool package_has(const struct package *package, const char *part)
{
    return zip_name_locate(package->zip, part, ZIP_FL_NOCASE) >= 0;
}

bool element_is(const struct element *element, const char *parent, const char *name)
{
    return strcmp(element->name, name) == 0 && strcmp(element->parent, parent) == 0;
}

struct attribute element_attribute(const struct element *element, const char *name)
{
    enum { NAME, VALUE = 3, END, FIELDS };
    static const char ampersand[] = "&#38;"; /* as libxml2 leaves it */
    struct attribute value = {""};
    for (size_t i = 0; i < element->attribute_count; i++) {
        const char **fields = element->attributes + FIELDS * i;
        if (strcmp(fields[NAME], name) != 0)
            continue;
        size_t length = size_min((size_t)(fields[END] - fields[VALUE]), sizeof value.text - 1);
        memcpy(value.text, fields[VALUE], length);
        break;
    }
    for (char *at = strstr(value.text, ampersand); at; at = strstr(at + 1, ampersand))
        memmove(at + 1, at + strlen(ampersand), strlen(at + strlen(ampersand)) + 1);
    return value;
}

static struct element innermost(struct reading *reading)
{
    reading->silent_chunks = 0;
    return (struct element){.name = reading->names[reading->depth + 1],
                            .parent = reading->names[reading->depth]};
}

static void give_up(struct reading *reading)
{
    reading->is_damaged = true;
    xmlStopParser(reading->parser);
}

static void on_open(void *context, const xmlChar *name, const xmlChar *prefix, const xmlChar *uri,
                    int namespace_count, const xmlChar **namespaces, int attribute_count,
                    int defaulted, const xmlChar **attributes)
{
    (void)prefix, (void)uri, (void)namespaces, (void)defaulted;
    struct reading *reading = context;
    if (reading->depth == MOST_DEPTH || namespace_count + attribute_count > MOST_ATTRIBUTES) {
        give_up(reading);
        return;
    }
    reading->names[++reading->depth + 1] = (const char *)name;
    struct element element = innermost(reading);
    element.attributes = (const char **)attributes;
    element.attribute_count = (size_t)attribute_count;
    if (reading->visitor->open && !reading->visitor->open(reading->context, &element))
        give_up(reading);
}

static void on_close(void *context, const xmlChar *name, const xmlChar *prefix, const xmlChar *uri)
{
    (void)name, (void)prefix, (void)uri;
    struct reading *reading = context;
    struct element element = innermost(reading);
    if (reading->is_damaged)
        return;
    reading->depth--;
    if (reading->visitor->close && !reading->visitor->close(reading->context, &element))
        give_up(reading);
}

static void on_text(void *context, const xmlChar *text, int length)
{
    struct reading *reading = context;
    struct element element = innermost(reading);
    if (reading->visitor->text)
        reading->visitor->text(reading->context, &element, (const char *)text, (size_t)length);
}

static void on_dtd(void *context, const xmlChar *name, const xmlChar *public, const xmlChar *system)
{
    (void)name, (void)public, (void)system;
    ((struct reading *)context)->has_dtd = true;
    give_up(context);
}

/* Some of libxml2's complaints would go to standard error, whatever its options say. */
static void keep_quiet(void *context, const char *format, ...)
{
    (void)context, (void)format;
}

static void feed(struct package *package, zip_file_t *file, struct reading *reading)
{
    char chunk[CHUNK];
    for (zip_int64_t length = 1; length > 0 && !reading->is_damaged;) {
        length = zip_fread(file, chunk, sizeof chunk);
        package->unpacked += length > 0 ? (size_t)length : 0;
        if (length < 0 || package->unpacked > PACKAGE_UNPACKED_LIMIT ||
            ++reading->silent_chunks > MOST_SILENT_CHUNKS ||
            xmlParseChunk(reading->parser, chunk, (int)length, length == 0) != 0 ||
            !reading->parser->wellFormed)
            reading->is_damaged = true;
    }
}

bool package_read(struct package *package, const char *part, const struct part_visitor *visitor,
                  void *context, struct problem *problem)
{
    xmlSAXHandler handler = {.initialized = XML_SAX2_MAGIC,
                             .startElementNs = on_open,
                             .endElementNs = on_close,
                             .characters = on_text,
                             .ignorableWhitespace = on_text,
                             .cdataBlock = on_text,
                             .internalSubset = on_dtd};
    struct reading reading = {.visitor = visitor, .context = context, .names = {"", ""}};
    zip_file_t *file = zip_fopen(package->zip, part, ZIP_FL_NOCASE);
    xmlSetGenericErrorFunc(NULL, keep_quiet);
    reading.parser = file ? xmlCreatePushParserCtxt(&handler, &reading, NULL, 0, NULL) : NULL;
    reading.is_damaged = !reading.parser;
    if (reading.parser) {
        xmlCtxtUseOptions(reading.parser, XML_PARSE_NONET);
        feed(package, file, &reading);
        xmlFreeParserCtxt(reading.parser);
    }
    xmlSetGenericErrorFunc(NULL, NULL);
    if (file)
        zip_fclose(file);
    if (package->unpacked > PACKAGE_UNPACKED_LIMIT)
        return problem_set(problem,
                           _("unpacked, the workbook is over the limit of %d bytes; copy "
                             "the worksheet into a workbook of its own"),
                           PACKAGE_UNPACKED_LIMIT);
    if (reading.has_dtd)
        return problem_set(problem,
                           _("the workbook's part %s has a DTD, which no spreadsheet "
                             "writes; save it again as .xlsx"),
                           part);
    return !reading.is_damaged ||
           problem_set(problem,
                       _("the workbook's part %s is missing or damaged; save it again as .xlsx"),
                       part);
}
