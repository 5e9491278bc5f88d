#include "os/environment.h"

#include "wide.h"

#include <stdlib.h>

const char *environment_get(const char *name)
{
    return getenv(name);
}

void environment_remove(const char *name)
{
    _putenv_s(name, "");
}

/* What reads our output, such as findstr or PowerShell, goes by the console's code page. */
const char *system_locale(void)
{
    enum { CP_GBK = 936, CP_GB18030 = 54936 };
    bool is_chinese = PRIMARYLANGID(GetUserDefaultUILanguage()) == LANG_CHINESE;
    UINT page = GetConsoleOutputCP() ? GetConsoleOutputCP() : GetOEMCP();
    if (page == CP_GBK || page == CP_GB18030)
        return is_chinese ? "zh_CN.GBK" : "C.GBK";
    return is_chinese ? "zh_CN" : "C";
}

struct host_name host_name(void)
{
    struct host_name name = {""};
    wchar_t wide[sizeof name.text] = L"";
    GetComputerNameExW(ComputerNameDnsHostname, wide, &(DWORD){COUNT_OF(wide)});
    char *text = text_from_wide(wide);
    message_copy(name.text, sizeof name.text, text);
    free(text);
    return name;
}

size_t processor_count(void)
{
    DWORD_PTR allowed = 0;
    DWORD_PTR present = 0;
    GetProcessAffinityMask(GetCurrentProcess(), &allowed, &present);
    return allowed ? (size_t)__builtin_popcountll(allowed) : 1;
}
