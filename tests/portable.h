/* What tests take from POSIX, on Windows too. */
#ifndef RHC_TEST_PORTABLE_H
#define RHC_TEST_PORTABLE_H

#include "os/filesystem.h"

#include <stdlib.h>

#ifdef _WIN32
enum { IS_WINDOWS = 1 };
#else
enum { IS_WINDOWS = 0 };
#endif

/* To read. */
static inline FILE *stream_of_bytes(const void *bytes, size_t length)
{
#ifdef _WIN32
    FILE *file = stream_open_temporary();
    fwrite(bytes, 1, length, file);
    rewind(file);
    return file;
#else
    return fmemopen((void *)bytes, length, "r");
#endif
}

static inline void set_variable(const char *name, const char *value)
{
#ifdef _WIN32
    _putenv_s(name, value);
#else
    setenv(name, value, 1);
#endif
}

#endif
