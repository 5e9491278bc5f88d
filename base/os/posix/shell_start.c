#include "shell_start.h"

#include "bytes.h"
#include "os/clocks.h"
#include "os/encoding.h"

#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

extern char **environ;

enum { CANNOT_START = 127 };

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

pid_t spawn_shell(const struct spawn *spawn)
{
    char **environment = environment_with(spawn->variable);
    char *command = text_to_system(spawn->command);
    char *folder = text_to_system(spawn->folder);
    pid_t process = fork();
    int error = errno;
    if (process == 0) {
        setpgid(0, spawn->group);
        for (int stream = STDIN_FILENO; stream <= STDERR_FILENO; stream++)
            dup2(spawn->streams[stream] >= 0 ? spawn->streams[stream]
                                             : open("/dev/null", O_RDWR | O_CLOEXEC),
                 stream);
        signal(SIGPIPE, SIG_DFL);
        if (chdir(folder) == 0)
            execle("/bin/sh", "sh", "-c", command, (char *)NULL, environment);
        _exit(CANNOT_START);
    }
    if (process > 0) /* on both sides, as either may run first */
        setpgid(process, spawn->group);
    free(folder);
    free(command);
    free(environment);
    errno = error;
    return process;
}

struct process_end spawn_wait(pid_t process, double timeout)
{
    double start = clock_seconds();
    int status = 0;
    while (waitpid(process, &status, WNOHANG) == 0) {
        double waited = clock_seconds() - start;
        if (waited > timeout)
            return (struct process_end){.how = PROCESS_TIMED_OUT};
        clock_sleep(waited < 0.1 ? 0.0005 : 0.01);
    }
    return WIFSIGNALED(status) ? (struct process_end){PROCESS_SIGNALLED, WTERMSIG(status), ""}
                               : (struct process_end){PROCESS_EXITED, WEXITSTATUS(status), ""};
}
