/* The system's tables of characters. */
#ifndef RHC_OS_CHARSET_H
#define RHC_OS_CHARSET_H

#include <stdbool.h>
#include <stddef.h>

enum charset { CHARSET_UTF8, CHARSET_UTF16LE, CHARSET_UTF16BE, CHARSET_GBK, CHARSET_GB18030 };

struct transcoding {
    const char *in;
    size_t left;
    char *out;
    size_t room;
};

/*
 * Moves on by whole characters. False if it stops early: at bytes that are none, at one that `to`
 * lacks, or for want of room. `to` is no UTF-16.
 */
bool charset_convert(enum charset from, enum charset to, struct transcoding *text);

#endif
