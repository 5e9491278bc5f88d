#include "library.h"

#include <stdio.h>
#include <string.h>

#ifdef _WIN32
#include <windows.h>

static void *open_module(const char *path)
{
    /* Its own DLLs lie beside it. */
    char whole[MAX_PATH];
    DWORD length = SearchPathA(NULL, path, NULL, sizeof whole, whole, NULL);
    HMODULE module = length && length < sizeof whole
                         ? LoadLibraryExA(whole, NULL, LOAD_WITH_ALTERED_SEARCH_PATH)
                         : NULL;
    if (!module && GetLastError() == ERROR_BAD_EXE_FORMAT)
        fprintf(stderr,
                "%s is no %d-bit DLL; use the other rhctest-decard (位数不符，请改用另一个 "
                "rhctest-decard)\n",
                path, (int)sizeof module * 8);
    else if (!module)
        fprintf(stderr,
                "%s cannot be loaded, error %lu; give --library (无法加载该库，请用 --library "
                "指定)\n",
                path, GetLastError());
    return module;
}

#define find_symbol(module, name) GetProcAddress(module, name)
typedef FARPROC symbol;
#else
#include <dlfcn.h>

static void *open_module(const char *path)
{
    void *module = dlopen(path, RTLD_LAZY);
    if (!module)
        fprintf(stderr, "%s; give --library (无法加载该库，请用 --library 指定)\n", dlerror());
    return module;
}

#define find_symbol(module, name) dlsym(module, name)
typedef void *symbol;
#endif

bool dc_library_load(struct dc_library *library, const char *path, bool contactless)
{
    const struct {
        const char *name;
        void *place;
        bool is_needed;
    } calls[] = {
        {"dc_init", &library->init, true},
        {"dc_exit", &library->exit, true},
        {"dc_reset", &library->reset, contactless},
        {"dc_config_card", &library->config_card, false},
        {"dc_card_n", &library->card_n, contactless},
        {"dc_pro_resetInt", &library->pro_reset, contactless},
        {"dc_pro_commandlinkInt", &library->pro_command, contactless},
        {"dc_setcpu", &library->set_cpu, !contactless},
        {"dc_cpureset", &library->cpu_reset, !contactless},
        {"dc_cpuapduInt", &library->cpu_apdu, !contactless},
    };
    void *module = open_module(path); /* it stays until the program ends */
    for (size_t i = 0; module && i < sizeof calls / sizeof *calls; i++) {
        symbol found = find_symbol(module, calls[i].name);
        if (!found && calls[i].is_needed) {
            fprintf(stderr,
                    "%s lacks %s; ask Decard for a newer one (该库缺少此函数，请向德卡索取新版)\n",
                    path, calls[i].name);
            return false;
        }
        memcpy(calls[i].place, &found, sizeof found);
    }
    return module != NULL;
}
