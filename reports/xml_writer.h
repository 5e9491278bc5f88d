/* libxml2's writer, given only text that XML can hold. A file appears whole or not at all. */
#ifndef RHC_XML_WRITER_H
#define RHC_XML_WRITER_H

#include "problem.h"

struct xml;

struct xml *xml_open(void);

/* Ends all open elements, writes the file and frees the writer. */
bool xml_save(struct xml *xml, const char *path, struct problem *problem);

void xml_start(struct xml *xml, const char *name);
void xml_attribute(struct xml *xml, const char *name, const char *format, ...) PRINTF_LIKE(3, 4);
void xml_text(struct xml *xml, const char *format, ...) PRINTF_LIKE(2, 3);
void xml_end(struct xml *xml);

#endif
