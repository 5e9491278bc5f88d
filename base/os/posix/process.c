#include "os/process.h"

#include "bytes.h"
#include "os/output_tail.h"
#include "shell_start.h"

#include <errno.h>
#include <signal.h>
#include <stdio.h>
#include <string.h>
#include <sys/wait.h>

struct process_end process_run(const char *command, const char *folder, const char *variable,
                               double timeout)
{
    /* Not a pipe, which a simulator started in the background would hold open. */
    FILE *output = tmpfile();
    int stream = output ? fileno(output) : -1;
    pid_t child = output ? spawn_shell(&(struct spawn){command, folder, variable,
                                                       .streams = {-1, stream, stream}})
                         : -1;
    struct process_end end = {PROCESS_NOT_STARTED, errno, ""};
    if (child >= 0) {
        end = spawn_wait(child, timeout);
        if (end.how == PROCESS_TIMED_OUT) {
            kill(-child, SIGKILL);
            waitpid(child, NULL, 0);
        }
        output_tail_read(output, &end);
    }
    if (output)
        fclose(output);
    return end;
}

struct signal_name signal_name(int number)
{
    static const char *const names[] = {
        [SIGHUP] = "SIGHUP",   [SIGINT] = "SIGINT",   [SIGILL] = "SIGILL",  [SIGTRAP] = "SIGTRAP",
        [SIGABRT] = "SIGABRT", [SIGBUS] = "SIGBUS",   [SIGFPE] = "SIGFPE",  [SIGKILL] = "SIGKILL",
        [SIGSEGV] = "SIGSEGV", [SIGPIPE] = "SIGPIPE", [SIGTERM] = "SIGTERM"};
    struct signal_name name = {""};
    const char *known = (size_t)number < COUNT_OF(names) ? names[number] : NULL;
    snprintf(name.text, sizeof name.text, "%d%s%s", number, known ? " " : "", known ? known : "");
    return name;
}

void shell_put_word(FILE *line, const char *word)
{
    bool is_quoted = !word[0] || word[strspn(word, LETTERS_AND_DIGITS "_-+.,:/=@")];
    fputs(is_quoted ? "'" : "", line);
    for (; *word; word++) {
        if (*word == '\'')
            fputs("'\\'", line);
        fputc(*word, line);
    }
    fputs(is_quoted ? "'" : "", line);
}

void shell_put_script(FILE *line, const char *stem)
{
    fprintf(line, "./%s.sh", stem);
}
