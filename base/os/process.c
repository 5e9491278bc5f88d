#include "process.h"

#include "bytes.h"
#include "clocks.h"
#include "encoding.h"

#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

extern char **environ;

enum { KEPT_OUTPUT = 600, CANNOT_START = 127 };

static char **environment_with(const char *variable)
{
    size_t count = 0;
    while (environ[count])
        count++;
    char **list = memory_new((count + 2) * sizeof *list);
    size_t used = 0;
    if (variable)
        list[used++] = (char *)variable;
    for (size_t i = 0; i < count; i++)
        if (!variable || strncmp(environ[i], variable, strcspn(variable, "=") + 1) != 0)
            list[used++] = environ[i];
    return list;
}

/* In a process group of its own: a time-out ends all of it, and Ctrl-C none. */
static pid_t start(const char *command, const char *folder, const char *variable, int output)
{
    char **environment = environment_with(variable);
    char *native_command = text_to_system(command);
    char *native_folder = text_to_system(folder);
    pid_t child = fork();
    if (child == 0) {
        setpgid(0, 0);
        dup2(open("/dev/null", O_RDONLY | O_CLOEXEC), STDIN_FILENO);
        dup2(output, STDOUT_FILENO);
        dup2(output, STDERR_FILENO);
        signal(SIGPIPE, SIG_DFL);
        if (chdir(native_folder) == 0)
            execle("/bin/sh", "sh", "-c", native_command, (char *)NULL, environment);
        _exit(CANNOT_START);
    }
    free(native_folder);
    free(native_command);
    free(environment);
    return child;
}

static bool finishes(pid_t child, double timeout, int *status)
{
    double start_time = clock_seconds();
    while (waitpid(child, status, WNOHANG) == 0) {
        double waited = clock_seconds() - start_time;
        if (waited > timeout) {
            kill(-child, SIGKILL);
            waitpid(child, status, 0);
            return false;
        }
        clock_sleep(waited < 0.1 ? 0.0005 : 0.01);
    }
    return true;
}

static void read_end(int output, struct process_end *end)
{
    char text[KEPT_OUTPUT + 1] = "";
    off_t size = lseek(output, 0, SEEK_END);
    ssize_t length = pread(output, text, KEPT_OUTPUT, size > KEPT_OUTPUT ? size - KEPT_OUTPUT : 0);
    while (length > 0 && text[length - 1] == '\n')
        text[--length] = '\0';
    for (ssize_t i = 0; i < length; i++)
        if (text[i] == '\n' || text[i] == '\0')
            text[i] = ' ';
    char *decoded = text_from_system(text);
    message_copy(end->output, sizeof end->output, decoded);
    free(decoded);
}

struct process_end process_run(const char *command, const char *folder, const char *variable,
                               double timeout)
{
    /* Not a pipe, which a simulator started in the background would hold open. */
    FILE *output = tmpfile();
    pid_t child = output ? start(command, folder, variable, fileno(output)) : -1;
    struct process_end end = {PROCESS_NOT_STARTED, errno, ""};
    if (child >= 0) {
        int status = 0;
        if (finishes(child, timeout, &status))
            end.how = WIFSIGNALED(status) ? PROCESS_SIGNALLED : PROCESS_EXITED;
        else
            end.how = PROCESS_TIMED_OUT;
        end.number = WIFSIGNALED(status) ? WTERMSIG(status) : WEXITSTATUS(status);
        read_end(fileno(output), &end);
    }
    if (output)
        fclose(output);
    return end;
}
