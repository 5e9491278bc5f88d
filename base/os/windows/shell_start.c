#include "shell_start.h"

#include "os/clocks.h"
#include "streams.h"
#include "system_errors.h"
#include "wide.h"

#include <errno.h>
#include <stdlib.h>
#include <wchar.h>

enum { STREAMS = 3 };

static wchar_t *put_entry(wchar_t *out, const wchar_t *entry)
{
    return wcscpy(out, entry) + wcslen(entry) + 1;
}

/* Windows wants the entries in order. NULL stands for our own. */
static wchar_t *environment_with(const char *variable)
{
    wchar_t *usual = variable ? GetEnvironmentStringsW() : NULL;
    if (!usual)
        return NULL;
    wchar_t *added = text_to_wide(variable);
    size_t name_length = wcscspn(added, L"=") + 1;
    const wchar_t *entry = usual;
    while (*entry)
        entry += wcslen(entry) + 1;
    wchar_t *block = memory_new(((size_t)(entry - usual) + wcslen(added) + 2) * sizeof *block);
    wchar_t *out = block;
    for (entry = usual; *entry && _wcsnicmp(entry, added, name_length) < 0;
         entry += wcslen(entry) + 1)
        out = put_entry(out, entry);
    for (out = put_entry(out, added); *entry; entry += wcslen(entry) + 1)
        if (_wcsnicmp(entry, added, name_length) != 0)
            out = put_entry(out, entry);
    FreeEnvironmentStringsW(usual);
    free(added);
    return block;
}

static HANDLE copy_to_hand_down(HANDLE stream)
{
    SECURITY_ATTRIBUTES inherited = {sizeof inherited, NULL, TRUE};
    HANDLE copy = NULL;
    if (!stream)
        return CreateFileW(L"NUL", GENERIC_READ | GENERIC_WRITE, SHARE_ALL, &inherited,
                           OPEN_EXISTING, 0, NULL);
    DuplicateHandle(GetCurrentProcess(), stream, GetCurrentProcess(), &copy, 0, TRUE,
                    DUPLICATE_SAME_ACCESS);
    return copy;
}

/* Or what it leaves in the background would hold our own output and sockets open. */
static void *list_of_only(HANDLE *streams)
{
    SIZE_T size = 0;
    InitializeProcThreadAttributeList(NULL, 1, 0, &size);
    void *list = memory_new(size);
    InitializeProcThreadAttributeList(list, 1, 0, &size);
    UpdateProcThreadAttribute(list, 0, PROC_THREAD_ATTRIBUTE_HANDLE_LIST, streams,
                              STREAMS * sizeof *streams, NULL, NULL);
    return list;
}

/* It has a console of its own, with no window. /s takes off the outer quotes and no others. */
static bool create_suspended(const struct spawn *spawn, STARTUPINFOEXW *startup,
                             PROCESS_INFORMATION *created)
{
    wchar_t shell[MAX_PATH + sizeof "\\cmd.exe"] = L"";
    GetSystemDirectoryW(shell, MAX_PATH);
    char *line = string_format(VERBATIM("cmd.exe /d /s /c \"%s\""), spawn->command);
    wchar_t *wide_line = text_to_wide(line);
    wchar_t *environment = environment_with(spawn->variable);
    wchar_t *folder = text_to_wide(spawn->folder);
    wchar_t whole_folder[MAX_PATH] = L"";
    GetFullPathNameW(folder, MAX_PATH, whole_folder, NULL);
    bool is_created =
        worked(CreateProcessW(wcscat(shell, L"\\cmd.exe"), wide_line, NULL, NULL, TRUE,
                              CREATE_SUSPENDED | CREATE_NO_WINDOW | CREATE_UNICODE_ENVIRONMENT |
                                  EXTENDED_STARTUPINFO_PRESENT,
                              environment, whole_folder, &startup->StartupInfo, created));
    free(folder);
    free(environment);
    free(wide_line);
    free(line);
    return is_created;
}

static HANDLE job_for(HANDLE process, bool ends_with_us)
{
    JOBOBJECT_EXTENDED_LIMIT_INFORMATION limits = {
        .BasicLimitInformation.LimitFlags =
            JOB_OBJECT_LIMIT_DIE_ON_UNHANDLED_EXCEPTION |
            (ends_with_us ? JOB_OBJECT_LIMIT_KILL_ON_JOB_CLOSE : 0)};
    HANDLE job = CreateJobObjectW(NULL, NULL);
    SetInformationJobObject(job, JobObjectExtendedLimitInformation, &limits, sizeof limits);
    AssignProcessToJobObject(job, process);
    return job;
}

bool spawn_shell(const struct spawn *spawn, struct spawned *spawned)
{
    HANDLE streams[STREAMS];
    for (size_t i = 0; i < STREAMS; i++)
        streams[i] = copy_to_hand_down(spawn->streams[i]);
    STARTUPINFOEXW startup = {{sizeof startup, .dwFlags = STARTF_USESTDHANDLES,
                               .hStdInput = streams[0], .hStdOutput = streams[1],
                               .hStdError = streams[2]},
                              list_of_only(streams)};
    PROCESS_INFORMATION created;
    bool is_created = create_suspended(spawn, &startup, &created);
    int error = errno;
    DeleteProcThreadAttributeList(startup.lpAttributeList);
    free(startup.lpAttributeList);
    for (size_t i = 0; i < STREAMS; i++)
        CloseHandle(streams[i]);
    errno = error;
    if (!is_created)
        return false;
    *spawned = (struct spawned){created.hProcess, job_for(created.hProcess, spawn->ends_with_us)};
    ResumeThread(created.hThread);
    CloseHandle(created.hThread);
    return true;
}

struct process_end spawn_wait(struct spawned spawned, double timeout)
{
    double deadline = clock_seconds() + timeout;
    while (WaitForSingleObject(spawned.process, (DWORD)milliseconds_until(deadline)) ==
           WAIT_TIMEOUT)
        if (clock_seconds() >= deadline)
            return (struct process_end){.how = PROCESS_TIMED_OUT};
    DWORD status = 0;
    GetExitCodeProcess(spawned.process, &status);
    bool is_exception = status >> 28 == 0xC || status == EXCEPTION_BREAKPOINT;
    return (struct process_end){is_exception ? PROCESS_SIGNALLED : PROCESS_EXITED, (int)status, ""};
}

void spawn_end(struct spawned spawned)
{
    enum { PATIENCE_MS = 5000 };
    TerminateJobObject(spawned.job, 1);
    TerminateProcess(spawned.process, 1); /* before Windows 8, it cannot join a second job */
    WaitForSingleObject(spawned.process, PATIENCE_MS);
}

void spawn_release(struct spawned spawned)
{
    CloseHandle(spawned.process);
    CloseHandle(spawned.job);
}
