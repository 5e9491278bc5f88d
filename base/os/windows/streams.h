#ifndef RHC_OS_STREAMS_H
#define RHC_OS_STREAMS_H

#include <io.h>
#include <stdio.h>
#include <windows.h>

/* As on POSIX, a file that we have open can be read, written, renamed and removed. */
enum { SHARE_ALL = FILE_SHARE_READ | FILE_SHARE_WRITE | FILE_SHARE_DELETE };

static inline HANDLE handle_of(FILE *stream)
{
    return (HANDLE)_get_osfhandle(_fileno(stream)); /* NOLINT: a handle is no address */
}

#endif
