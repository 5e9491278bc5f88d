#include "os/child.h"

#include "os/clocks.h"
#include "os/output_tail.h"
#include "shell_start.h"
#include "system_errors.h"

#include <errno.h>
#include <stdlib.h>

enum { INPUT_PIPE, OUTPUT_PIPE, ERROR_PIPE, PIPES };
enum { PIPE_SIZE = 2 * 65536 }; /* a frame fits, so no write waits for a child that hangs */

struct child {
    struct spawned shell;
    HANDLE ends[PIPES];
    HANDLE has_read; /* an event */
    struct output_tail errors;
};

static void close_end(HANDLE *end)
{
    if (*end && *end != INVALID_HANDLE_VALUE)
        CloseHandle(*end);
    *end = NULL;
}

/* Only a pipe with a name can be read with a time-out. */
static bool make_output_pipe(HANDLE *read_end, HANDLE *write_end)
{
    static LONG made;
    char name[64];
    snprintf(name, sizeof name, "\\\\.\\pipe\\rhctest-%lu-%ld", GetCurrentProcessId(),
             InterlockedIncrement(&made));
    *read_end = CreateNamedPipeA(
        name, PIPE_ACCESS_INBOUND | FILE_FLAG_OVERLAPPED | FILE_FLAG_FIRST_PIPE_INSTANCE,
        PIPE_TYPE_BYTE | PIPE_REJECT_REMOTE_CLIENTS, 1, 0, PIPE_SIZE, 0, NULL);
    if (*read_end == INVALID_HANDLE_VALUE)
        return false;
    *write_end =
        CreateFileA(name, GENERIC_WRITE | FILE_READ_ATTRIBUTES, 0, NULL, OPEN_EXISTING, 0, NULL);
    return *write_end != INVALID_HANDLE_VALUE;
}

static void release(struct child *child)
{
    for (size_t i = 0; i < PIPES; i++)
        close_end(&child->ends[i]);
    close_end(&child->has_read);
    free(child);
}

struct child *child_start(const char *command, const char *folder, const char *variable, int *error)
{
    struct child *child = memory_new(sizeof *child);
    struct spawn spawn = {command, folder, variable, .ends_with_us = true};
    HANDLE *theirs = spawn.streams;
    HANDLE *ours = child->ends;
    child->has_read = CreateEventW(NULL, TRUE, FALSE, NULL);
    bool is_started = worked(child->has_read &&
                             CreatePipe(&theirs[INPUT_PIPE], &ours[INPUT_PIPE], NULL, PIPE_SIZE) &&
                             make_output_pipe(&ours[OUTPUT_PIPE], &theirs[OUTPUT_PIPE]) &&
                             CreatePipe(&ours[ERROR_PIPE], &theirs[ERROR_PIPE], NULL, PIPE_SIZE)) &&
                      spawn_shell(&spawn, &child->shell);
    *error = errno;
    for (size_t i = 0; i < PIPES; i++)
        close_end(&theirs[i]);
    if (is_started)
        return child;
    release(child);
    return NULL;
}

static bool write_all(HANDLE end, const uint8_t *bytes, size_t length)
{
    DWORD count = 0;
    return WriteFile(end, bytes, (DWORD)length, &count, NULL) && count == length;
}

bool child_send(struct child *child, const uint8_t *bytes, size_t length)
{
    return write_all(child->ends[INPUT_PIPE], bytes, length);
}

static void keep_errors(struct child *child)
{
    HANDLE errors = child->ends[ERROR_PIPE];
    char fresh[OUTPUT_TAIL];
    DWORD left = 0;
    DWORD count = 0;
    PeekNamedPipe(errors, NULL, 0, NULL, &left, NULL);
    while (left > 0 && ReadFile(errors, fresh, (DWORD)size_min(left, sizeof fresh), &count, NULL)) {
        output_tail_add(&child->errors, fresh, count);
        left -= count;
    }
}

/* Meanwhile it takes the errors, so that the child is never held up by them for long. */
static bool await_output(struct child *child, double deadline)
{
    enum { LOOK_EVERY_MS = 5 };
    while (WaitForSingleObject(child->has_read, LOOK_EVERY_MS) == WAIT_TIMEOUT) {
        keep_errors(child);
        if (clock_seconds() >= deadline)
            return false;
    }
    return true;
}

long child_receive(struct child *child, uint8_t *bytes, size_t capacity, double deadline)
{
    HANDLE output = child->ends[OUTPUT_PIPE];
    DWORD count = 0;
    while (count == 0) { /* as after a write of no bytes */
        OVERLAPPED reading = {.hEvent = child->has_read};
        if (!ReadFile(output, bytes, (DWORD)capacity, NULL, &reading)) {
            if (GetLastError() != ERROR_IO_PENDING)
                return -1;
            if (!await_output(child, deadline))
                CancelIo(output);
        }
        if (!GetOverlappedResult(output, &reading, &count, TRUE))
            return GetLastError() == ERROR_OPERATION_ABORTED ? 0 : -1;
    }
    return (long)count;
}

char *child_take_errors(struct child *child)
{
    keep_errors(child);
    return output_tail_take(&child->errors);
}

struct process_end child_stop(struct child *child, double patience, char **errors)
{
    close_end(&child->ends[INPUT_PIPE]);
    struct process_end end = spawn_wait(child->shell, patience);
    spawn_end(child->shell);
    spawn_release(child->shell);
    *errors = child_take_errors(child);
    release(child);
    return end;
}

bool standard_output_send(const uint8_t *bytes, size_t length)
{
    return write_all(GetStdHandle(STD_OUTPUT_HANDLE), bytes, length);
}

long standard_input_receive(uint8_t *bytes, size_t capacity)
{
    DWORD count = 0;
    ReadFile(GetStdHandle(STD_INPUT_HANDLE), bytes, (DWORD)capacity, &count, NULL);
    return count > 0 ? (long)count : -1;
}
