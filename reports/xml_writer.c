#include "xml_writer.h"

#include "files.h"
#include "text.h"

#include <libxml/xmlwriter.h>
#include <stdlib.h>

struct xml {
    xmlBufferPtr buffer;
    xmlTextWriterPtr writer;
    bool failed;
};

static void check(struct xml *xml, int result)
{
    xml->failed |= result < 0;
}

struct xml *xml_open(void)
{
    struct xml *xml = memory_new(sizeof *xml);
    xml->buffer = xmlBufferCreate();
    xml->writer = xmlNewTextWriterMemory(xml->buffer, 0);
    check(xml, xmlTextWriterSetIndent(xml->writer, 1));
    check(xml, xmlTextWriterStartDocument(xml->writer, NULL, "UTF-8", NULL));
    return xml;
}

bool xml_save(struct xml *xml, const char *path, struct problem *problem)
{
    check(xml, xmlTextWriterEndDocument(xml->writer));
    xmlFreeTextWriter(xml->writer);
    bool saved = xml->failed ? problem_set(problem, _("cannot compose %s"), path)
                             : file_replace(path, xmlBufferContent(xml->buffer),
                                            (size_t)xmlBufferLength(xml->buffer), problem);
    xmlBufferFree(xml->buffer);
    free(xml);
    return saved;
}

void xml_start(struct xml *xml, const char *name)
{
    check(xml, xmlTextWriterStartElement(xml->writer, BAD_CAST name));
}

/* An attribute if `name` is set, else text. */
static void write_value(struct xml *xml, const char *name, const char *format, va_list arguments)
    PRINTF_LIKE(3, 0);
static void write_value(struct xml *xml, const char *name, const char *format, va_list arguments)
{
    char *raw = string_vformat(format, arguments);
    char *text = text_printable_in(LANGUAGE_ENGLISH, raw);
    check(xml, name ? xmlTextWriterWriteAttribute(xml->writer, BAD_CAST name, BAD_CAST text)
                    : xmlTextWriterWriteString(xml->writer, BAD_CAST text));
    free(text);
    free(raw);
}

void xml_attribute(struct xml *xml, const char *name, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    write_value(xml, name, format, arguments);
    va_end(arguments);
}

void xml_text(struct xml *xml, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    write_value(xml, NULL, format, arguments);
    va_end(arguments);
}

void xml_end(struct xml *xml)
{
    check(xml, xmlTextWriterEndElement(xml->writer));
}
