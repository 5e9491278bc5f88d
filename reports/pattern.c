#include "pattern.h"

#include <string.h>

static bool is_lower_case(char c)
{
    return c >= 'a' && c <= 'z';
}

bool is_name(struct span text)
{
    for (size_t i = 1; i < text.length; i++)
        if (is_lower_case(text.start[i - 1]) && is_lower_case(text.start[i]))
            return false;
    return true;
}

static void drop(struct span *span, size_t length)
{
    span->start += length;
    span->length -= length;
}

/* Takes the pattern's text up to its next blank. */
static struct span take_literal(struct span *pattern)
{
    struct span literal = {pattern->start, strcspn(pattern->start, "#*~\t\n")};
    drop(pattern, literal.length);
    return literal;
}

static bool stands_at(struct span text, size_t offset, struct span literal)
{
    return offset + literal.length <= text.length &&
           memcmp(text.start + offset, literal.start, literal.length) == 0;
}

/* How much a blank takes before `literal`, or 0 if it cannot be filled. */
static size_t blank_length(struct span text, char kind, struct span literal, bool is_last)
{
    int depth = 0;
    for (size_t length = 1; length <= text.length && depth >= 0; length++) {
        char c = text.start[length - 1];
        depth += (c == '(') - (c == ')');
        if (kind == ANY_NAME && strchr(",:(", c))
            return 0;
        if (depth == 0 && stands_at(text, length, literal) &&
            (!is_last || length + literal.length == text.length))
            return kind != ANY_NAME || is_name((struct span){text.start, length}) ? length : 0;
    }
    return 0;
}

bool pattern_match(struct span pattern, struct span text, struct match *match)
{
    struct span literal = take_literal(&pattern);
    if (!stands_at(text, 0, literal))
        return false;
    drop(&text, literal.length);
    for (match->count = 0; pattern.length && match->count < MOST_BLANKS; match->count++) {
        char kind = pattern.start[0];
        drop(&pattern, 1);
        literal = take_literal(&pattern);
        size_t length = blank_length(text, kind, literal, pattern.length == 0);
        if (!length)
            return false;
        match->kinds[match->count] = kind;
        match->blanks[match->count] = (struct span){text.start, length};
        drop(&text, length + literal.length);
    }
    return !pattern.length && !text.length;
}
