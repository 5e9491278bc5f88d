/* The streams of filesystem.h. */
#include "os/filesystem.h"

#include "streams.h"
#include "system_errors.h"
#include "wide.h"

#include <errno.h>
#include <fcntl.h>
#include <io.h>
#include <sddl.h>
#include <stdlib.h>

/* For this user, the administrators and the system, whatever the folder hands down. */
static void *private_rights(void)
{
    union {
        TOKEN_USER user;
        char room[sizeof(TOKEN_USER) + SECURITY_MAX_SID_SIZE];
    } owner;
    HANDLE token = NULL;
    char *user = NULL;
    void *rights = NULL;
    if (!OpenProcessToken(GetCurrentProcess(), TOKEN_QUERY, &token))
        return NULL;
    if (GetTokenInformation(token, TokenUser, &owner, sizeof owner, &(DWORD){0}) &&
        ConvertSidToStringSidA(owner.user.User.Sid, &user)) {
        char text[256];
        snprintf(text, sizeof text, "D:P(A;;FA;;;%s)(A;;FA;;;BA)(A;;FA;;;SY)", user);
        ConvertStringSecurityDescriptorToSecurityDescriptorA(text, SDDL_REVISION_1, &rights, NULL);
        LocalFree(user);
    }
    CloseHandle(token);
    return rights;
}

static FILE *stream_on(HANDLE file, int flags, const char *letters)
{
    int descriptor = _open_osfhandle((intptr_t)file, flags | _O_BINARY | _O_NOINHERIT);
    FILE *stream = descriptor < 0 ? NULL : _fdopen(descriptor, letters);
    if (descriptor < 0)
        CloseHandle(file);
    else if (!stream)
        _close(descriptor);
    return stream;
}

FILE *stream_open(const char *path, enum stream_mode mode)
{
    static const struct {
        DWORD access;
        DWORD creation;
        int flags;
        const char *letters;
    } modes[] = {
        [STREAM_READ] = {GENERIC_READ, OPEN_EXISTING, _O_RDONLY, "rb"},
        [STREAM_UPDATE] = {GENERIC_READ | GENERIC_WRITE, OPEN_EXISTING, 0, "r+b"},
        [STREAM_WRITE] = {GENERIC_WRITE, CREATE_ALWAYS, 0, "wb"},
        [STREAM_WRITE_PRIVATE] = {GENERIC_WRITE, CREATE_ALWAYS, 0, "wb"},
        [STREAM_APPEND] = {GENERIC_WRITE, OPEN_ALWAYS, _O_APPEND, "ab"},
    };
    SECURITY_ATTRIBUTES security = {sizeof security,
                                    mode == STREAM_WRITE_PRIVATE ? private_rights() : NULL, FALSE};
    wchar_t *wide = path_to_wide(path);
    HANDLE file = CreateFileW(wide, modes[mode].access, SHARE_ALL, &security, modes[mode].creation,
                              FILE_ATTRIBUTE_NORMAL, NULL);
    int error = error_from_code(GetLastError());
    free(wide);
    LocalFree(security.lpSecurityDescriptor);
    if (file == INVALID_HANDLE_VALUE) {
        errno = path_is_folder(path) ? EISDIR : error;
        return NULL;
    }
    if (mode == STREAM_APPEND) /* for ftell */
        SetFilePointer(file, 0, NULL, FILE_END);
    return stream_on(file, modes[mode].flags, modes[mode].letters);
}

bool stream_sync(FILE *stream)
{
    return fflush(stream) == 0 && worked(FlushFileBuffers(handle_of(stream)));
}

bool stream_truncate(FILE *stream, uint64_t length)
{
    LARGE_INTEGER end = {.QuadPart = (LONGLONG)length};
    return fseek(stream, 0, SEEK_SET) == 0 && /* which empties the buffer */
           worked(SetFilePointerEx(handle_of(stream), end, NULL, FILE_BEGIN) &&
                  SetEndOfFile(handle_of(stream))) &&
           fseek(stream, 0, SEEK_END) == 0;
}

bool stream_is_file(FILE *stream)
{
    return GetFileType(handle_of(stream)) == FILE_TYPE_DISK;
}
