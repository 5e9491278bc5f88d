/* A workbook's zip file, and the XML parts in it (ECMA-376, part 2). */
#ifndef RHC_PACKAGE_H
#define RHC_PACKAGE_H

#include "problem.h"

/* Of all the parts that are read, counted as they are unpacked: a zip's own figures may lie. */
enum { PACKAGE_UNPACKED_LIMIT = 32 * 1024 * 1024 };

struct package;

/* The bytes must outlast it. NULL if they are no zip file. */
struct package *package_open(const uint8_t *bytes, size_t length, struct problem *problem);
void package_close(struct package *package);
bool package_has(const struct package *package, const char *part);

/* Names are local ones, so that any prefix will do, and so will the namespaces of strict files. */
struct element {
    const char *name;
    const char *parent; /* or "" */
    const char **attributes;
    size_t attribute_count;
};

bool element_is(const struct element *element, const char *parent, const char *name);

/* Cut short if it is longer, and empty if it is absent. */
struct attribute {
    char text[512];
};
struct attribute element_attribute(const struct element *element, const char *name);

/* Any may be NULL. One that returns false has found the part damaged. */
struct part_visitor {
    bool (*open)(void *context, const struct element *element);
    bool (*close)(void *context, const struct element *element); /* it has no attributes */
    void (*text)(void *context, const struct element *element, const char *text, size_t length);
};

/* Streams the part past the visitor. One with a DTD is refused, so no entity is ever resolved. */
bool package_read(struct package *package, const char *part, const struct part_visitor *visitor,
                  void *context, struct problem *problem);

#endif
