#include "system_errors.h"

#include "wide.h"

#include <errno.h>
#include <stdlib.h>

enum { FIRST_KEPT_CODE = 0x10000 };

int error_from_code(unsigned long code)
{
    static const struct {
        unsigned long code;
        int number;
    } errors[] = {
        {ERROR_FILE_NOT_FOUND, ENOENT},    {ERROR_PATH_NOT_FOUND, ENOENT},
        {ERROR_ACCESS_DENIED, EACCES},     {ERROR_SHARING_VIOLATION, EBUSY},
        {ERROR_LOCK_VIOLATION, EBUSY},     {ERROR_FILE_EXISTS, EEXIST},
        {ERROR_ALREADY_EXISTS, EEXIST},    {ERROR_DIRECTORY, ENOTDIR},
        {ERROR_DIR_NOT_EMPTY, ENOTEMPTY},  {ERROR_FILENAME_EXCED_RANGE, ENAMETOOLONG},
        {ERROR_DISK_FULL, ENOSPC},         {ERROR_WRITE_PROTECT, EROFS},
        {ERROR_NOT_ENOUGH_MEMORY, ENOMEM}, {WSAEACCES, EACCES},
        {WSAEWOULDBLOCK, EINPROGRESS},     {WSAECONNREFUSED, ECONNREFUSED},
        {WSAECONNRESET, ECONNRESET},       {WSAETIMEDOUT, ETIMEDOUT},
        {WSAEHOSTUNREACH, EHOSTUNREACH},   {WSAENETUNREACH, ENETUNREACH},
        {WSAEADDRINUSE, EADDRINUSE},       {WSAEADDRNOTAVAIL, EADDRNOTAVAIL},
    };
    for (size_t i = 0; i < COUNT_OF(errors); i++)
        if (errors[i].code == code)
            return errors[i].number;
    return code == ERROR_SUCCESS ? 0 : FIRST_KEPT_CODE + LOWORD(code);
}

bool worked(bool has_worked)
{
    if (!has_worked)
        errno = error_from_code(GetLastError());
    return has_worked;
}

const char *code_reason(unsigned long code)
{
    static _Thread_local char reason[512];
    wchar_t wide[sizeof reason] = L"";
    DWORD length = FormatMessageW(FORMAT_MESSAGE_FROM_SYSTEM | FORMAT_MESSAGE_IGNORE_INSERTS |
                                      FORMAT_MESSAGE_MAX_WIDTH_MASK,
                                  NULL, code, 0, wide, COUNT_OF(wide), NULL);
    while (length > 0 && wide[length - 1] == L' ')
        wide[--length] = L'\0';
    char *text = length ? text_from_wide(wide) : string_format(_("Windows error %lu"), code);
    message_copy(reason, sizeof reason, text);
    free(text);
    return reason;
}

const char *uncommon_error_reason(int number)
{
    return number < FIRST_KEPT_CODE ? strerror(number)
                                    : code_reason((unsigned long)number - FIRST_KEPT_CODE);
}
