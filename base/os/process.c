#include "process.h"

#include "bytes.h"
#include "encoding.h"
#include "shell_start.h"

#include <errno.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

enum { KEPT_OUTPUT = 600 };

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
        read_end(stream, &end);
    }
    if (output)
        fclose(output);
    return end;
}
