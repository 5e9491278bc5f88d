/* The patterns of chinese/phrases.tsv, which describes them. */
#ifndef RHC_PATTERN_H
#define RHC_PATTERN_H

#include "bytes.h"

enum {
    ANY_NAME = '#',
    ANY_PHRASE = '*',
    ANY_TEXT = '~',
    MOST_BLANKS = 6,
};

struct span {
    const char *start;
    size_t length;
};

struct match {
    size_t count;
    char kinds[MOST_BLANKS];
    struct span blanks[MOST_BLANKS];
};

/* Each blank takes as little as it can, and never half of a pair of brackets. */
bool pattern_match(struct span pattern, struct span text, struct match *match);

/* Whether it holds no English word, as "READ RECORD", "DF01/EF05" and "1.2e-05" do not. */
bool is_name(struct span text);

#endif
