#include "os/process.h"

#include "os/filesystem.h"
#include "os/output_tail.h"
#include "shell_start.h"
#include "streams.h"

#include <errno.h>

struct process_end process_run(const char *command, const char *folder, const char *variable,
                               double timeout)
{
    /* Not a pipe, which a simulator started in the background would hold open. */
    FILE *output = stream_open_temporary();
    HANDLE stream = output ? handle_of(output) : NULL;
    struct spawned shell;
    bool is_started = output && spawn_shell(&(struct spawn){command, folder, variable,
                                                            .streams = {NULL, stream, stream}},
                                            &shell);
    struct process_end end = {PROCESS_NOT_STARTED, errno, ""};
    if (is_started) {
        end = spawn_wait(shell, timeout);
        if (end.how == PROCESS_TIMED_OUT)
            spawn_end(shell);
        spawn_release(shell);
        output_tail_read(output, &end);
    }
    if (output)
        fclose(output);
    return end;
}

struct signal_name signal_name(int number)
{
    static const struct {
        DWORD code;
        const char *name;
    } names[] = {
        {EXCEPTION_ACCESS_VIOLATION, " ACCESS_VIOLATION"},
        {EXCEPTION_BREAKPOINT, " BREAKPOINT"},
        {EXCEPTION_ILLEGAL_INSTRUCTION, " ILLEGAL_INSTRUCTION"},
        {EXCEPTION_INT_DIVIDE_BY_ZERO, " INTEGER_DIVIDE_BY_ZERO"},
        {EXCEPTION_STACK_OVERFLOW, " STACK_OVERFLOW"},
        {STATUS_STACK_BUFFER_OVERRUN, " STACK_BUFFER_OVERRUN"},
        {STATUS_DLL_NOT_FOUND, " DLL_NOT_FOUND"},
        {STATUS_CONTROL_C_EXIT, " CONTROL_C_EXIT"},
    };
    const char *known = "";
    for (size_t i = 0; i < COUNT_OF(names); i++)
        if (names[i].code == (DWORD)number)
            known = names[i].name;
    struct signal_name name = {""};
    snprintf(name.text, sizeof name.text, "%08X%s", (unsigned)number, known);
    return name;
}

/* A backslash is itself, except before a quote. */
void shell_put_word(FILE *line, const char *word)
{
    if (word[0] && !word[strspn(word, LETTERS_AND_DIGITS "_-+.:/\\")]) {
        fputs(word, line);
        return;
    }
    fputc('"', line);
    for (; *word; word++) {
        char after_backslashes = word[strspn(word, "\\")];
        if (after_backslashes == '"' || after_backslashes == '\0')
            fputc('\\', line);
        fputc(*word, line);
    }
    fputc('"', line);
}

void shell_put_script(FILE *line, const char *stem)
{
    fprintf(line, ".\\%s.cmd", stem);
}
