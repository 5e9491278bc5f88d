#include "errors.h"

#include "bytes.h"
#include "system_errors.h"

#include <errno.h>

/* The C library has Chinese only where a locale is installed. */
static const struct {
    int number;
    const char *reason;
} reasons[] = {
    {ENOENT, N_("No such file or directory")},
    {EACCES, N_("Permission denied")},
    {EPERM, N_("Operation not permitted")},
    {EEXIST, N_("File exists")},
    {ENOTDIR, N_("Not a directory")},
    {EISDIR, N_("Is a directory")},
    {ENOTEMPTY, N_("Directory not empty")},
    {ENAMETOOLONG, N_("File name too long")},
    {ELOOP, N_("Too many levels of symbolic links")},
    {EBUSY, N_("In use by another program")},
    {ENOSPC, N_("No space left on device")},
    {EFBIG, N_("File too large")},
    {EROFS, N_("Read-only file system")},
    {EIO, N_("Input/output error")},
    {EMFILE, N_("Too many open files")},
    {ENOMEM, N_("Cannot allocate memory")},
    {EAGAIN, N_("Resource temporarily unavailable")},
    {EINVAL, N_("Invalid argument")},
    {EPIPE, N_("Broken pipe")},
    {ECONNREFUSED, N_("Connection refused")},
    {ECONNRESET, N_("Connection reset by peer")},
    {ETIMEDOUT, N_("Connection timed out")},
    {EHOSTUNREACH, N_("No route to host")},
    {ENETUNREACH, N_("Network is unreachable")},
    {EADDRINUSE, N_("Address already in use")},
    {EADDRNOTAVAIL, N_("Cannot assign requested address")},
};

const char *error_reason(int number)
{
    for (size_t i = 0; i < COUNT_OF(reasons); i++)
        if (reasons[i].number == number)
            return _(reasons[i].reason);
    return uncommon_error_reason(number);
}

const char *last_error_reason(void)
{
    return error_reason(errno);
}
