/* Text as people save it, and text made safe to show. */
#ifndef RHC_TEXT_H
#define RHC_TEXT_H

#include "problem.h"

/*
 * Decodes UTF-8, UTF-16 (each with or without a BOM) or GB 18030, which holds GBK, into a new UTF-8
 * string whose lines end in LF. NULL if it is none of these. What fits both UTF-8 and GBK is
 * read as text_guess.h says.
 */
char *text_decode(const uint8_t *bytes, size_t length, struct problem *problem);

/* Reads and decodes a file of at most `limit` bytes. The problem names the file. */
char *text_read_file(const char *path, size_t limit, struct problem *problem);

/* Encodes UTF-8 as a card's `ans` fields hold it, as far as it fits. Returns the length. */
size_t text_to_gb18030(const char *text, uint8_t *out, size_t capacity);

/* Such a field up to its first 00, as one printable line in a new string. */
char *text_from_gb18030(const uint8_t *bytes, size_t length);

/* Cuts spaces and tabs off both ends, in place. */
char *text_trim(char *text);

enum { LINE_LIMIT = 8192 };

/* Start with the text and 0. It is at its end when `*rest` is NUL. */
struct line_reader {
    const char *rest;
    unsigned number; /* of the last line taken */
};

/*
 * Takes the next line, of at most `most` bytes, with what a Chinese keyboard gives for = ; # [ ] :
 * " and the space made ASCII.
 */
bool line_reader_take(struct line_reader *reader, char *line, size_t most, struct problem *problem);

/*
 * Makes full-width letters, digits and all other marks ASCII, in place. It is for names, keywords
 * and numbers: in a path or a person's words they must stay.
 */
char *text_narrow(char *text);

/*
 * A new copy, in one language. Control characters but LF, and broken UTF-8, stand as \xNN in it;
 * direction marks and other invisible characters as \uNNNN.
 */
char *text_printable_in(enum language language, const char *text);
char *text_printable(const char *text); /* the chosen one */

/* For one version of a text. It escapes only the invisible characters, so colours and tabs stay. */
char *text_visible(const char *text);

/* Keeps the name nearest to `word` among those offered. Start with {.word = ...}. */
struct nearest_name {
    const char *word;
    const char *name;
    size_t distance;
};
void nearest_name_offer(struct nearest_name *nearest, const char *name);

#endif
