/* A conclusion and its grounds in the chosen language, as the console and the HTML share them. */
#ifndef RHC_GROUNDS_H
#define RHC_GROUNDS_H

#include "conformity.h"

const char *conclusion_heading(enum product product);
const char *conformity_label(enum conformity conformity);

/* The verdict whose colour it has. Only CONFORMS is green. */
enum verdict conformity_look(enum conformity conformity);

/* `count` is of the cases or items that `text` speaks of, or 0 where it is a whole sentence. */
typedef void ground_printer(void *context, const char *text, size_t count);

/* All that keeps the product from conforming, and what a reader should weigh besides. */
void tell_grounds(const struct results *results, enum product product, ground_printer *print,
                  void *context);

/* A line for each error that another verdict has replaced: its cases, and its message. */
struct string_list describe_replaced_errors(const struct results *results);

#endif
