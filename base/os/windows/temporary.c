/* Apart from the other streams, as strings are printed into these: so it takes no memory. */
#include "os/filesystem.h"

#include "streams.h"

#include <errno.h>
#include <wchar.h>

/* Not tmpfile, which wants the drive's root. The letters ask for a file that is short-lived. */
static FILE *open_in(const wchar_t *folder)
{
    wchar_t path[MAX_PATH + 1];
    return GetTempFileNameW(folder, L"rhc", 0, path) ? _wfopen(path, L"w+bTDN") : NULL;
}

FILE *stream_open_temporary(void)
{
    wchar_t folder[MAX_PATH + 1] = L"";
    GetTempPathW(COUNT_OF(folder), folder);
    FILE *stream = open_in(folder);
    stream = stream ? stream : open_in(L".");
    if (!stream)
        errno = EACCES;
    return stream;
}
