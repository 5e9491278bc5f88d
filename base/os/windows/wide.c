#include "wide.h"

#include <stdlib.h>
#include <wchar.h>

wchar_t *text_to_wide(const char *text)
{
    int count = MultiByteToWideChar(CP_UTF8, 0, text, -1, NULL, 0);
    wchar_t *wide = memory_new(((size_t)count + 1) * sizeof *wide);
    MultiByteToWideChar(CP_UTF8, 0, text, -1, wide, count);
    return wide;
}

char *text_from_wide(const wchar_t *wide)
{
    int size = WideCharToMultiByte(CP_UTF8, 0, wide, -1, NULL, 0, NULL, NULL);
    char *text = memory_new((size_t)size + 1);
    WideCharToMultiByte(CP_UTF8, 0, wide, -1, text, size, NULL, NULL);
    return text;
}

wchar_t *path_to_wide(const char *path)
{
    enum { LONGEST_PLAIN = MAX_PATH - 13 }; /* a folder must leave room for a short name */
    static const wchar_t local[] = L"\\\\?\\";
    static const wchar_t remote[] = L"\\\\?\\UNC";
    wchar_t *given = text_to_wide(path);
    DWORD count = GetFullPathNameW(given, 0, NULL, NULL);
    if (count <= LONGEST_PLAIN || wcsncmp(given, local, wcslen(local)) == 0)
        return given;
    wchar_t *full = memory_new(count * sizeof *full);
    GetFullPathNameW(given, count, full, NULL);
    bool is_remote = full[0] == L'\\';
    wchar_t *marked = memory_new(sizeof remote + count * sizeof *marked);
    wcscat(wcscpy(marked, is_remote ? remote : local), full + is_remote);
    free(full);
    free(given);
    return marked;
}
