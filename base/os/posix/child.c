#include "os/child.h"

#include "os/clocks.h"
#include "os/output_tail.h"
#include "shell_start.h"

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

enum { SIGNALLED_IN_SHELL = 128 };
enum { READ_END, WRITE_END };
enum { INPUT, OUTPUT, ERRORS, LIFELINE, PIPES };

struct child {
    pid_t process;
    /* It leads the process group, and ends all of it when the lifeline closes: also if we are
     * killed. */
    pid_t keeper;
    int ends[PIPES];
    size_t rest;      /* for how many answers it last gave up spinning */
    size_t rest_left; /* and how many of those are still to come */
    struct output_tail errors;
};

static void close_end(int *end)
{
    if (*end >= 0)
        close(*end);
    *end = -1;
}

/* Above the standard streams, in case this program was started without one. */
static bool make_pipe(int *read_end, int *write_end)
{
    int ends[2];
    if (pipe(ends) != 0)
        return false;
    *read_end = fcntl(ends[READ_END], F_DUPFD_CLOEXEC, STDERR_FILENO + 1);
    *write_end = fcntl(ends[WRITE_END], F_DUPFD_CLOEXEC, STDERR_FILENO + 1);
    close(ends[READ_END]);
    close(ends[WRITE_END]);
    return *read_end >= 0 && *write_end >= 0;
}

static void end_group(struct child *child)
{
    if (child->keeper > 0) {
        kill(-child->keeper, SIGKILL);
        waitpid(child->keeper, NULL, 0);
    }
}

static void release(struct child *child)
{
    for (size_t i = 0; i < PIPES; i++)
        close_end(&child->ends[i]);
    free(child);
}

struct child *child_start(const char *command, const char *folder, const char *variable, int *error)
{
    struct child *child = memory_new(sizeof *child);
    int theirs[PIPES] = {-1, -1, -1, -1};
    int *ours = memcpy(child->ends, theirs, sizeof theirs);
    if (make_pipe(&theirs[INPUT], &ours[INPUT]) && make_pipe(&ours[OUTPUT], &theirs[OUTPUT]) &&
        make_pipe(&ours[ERRORS], &theirs[ERRORS]) && make_pipe(&theirs[LIFELINE], &ours[LIFELINE]))
        child->keeper = spawn_shell(&(struct spawn){VERBATIM("read -r line; kill -9 0"), "/",
                                                    .streams = {theirs[LIFELINE], -1, -1}});
    if (child->keeper > 0)
        child->process =
            spawn_shell(&(struct spawn){command,
                                        folder,
                                        variable,
                                        {theirs[INPUT], theirs[OUTPUT], theirs[ERRORS]},
                                        child->keeper});
    *error = errno;
    for (size_t i = 0; i < PIPES; i++)
        close_end(&theirs[i]);
    if (child->process > 0 && fcntl(ours[OUTPUT], F_SETFL, O_NONBLOCK) == 0 &&
        fcntl(ours[ERRORS], F_SETFL, O_NONBLOCK) == 0)
        return child;
    end_group(child);
    release(child);
    return NULL;
}

static bool write_all(int end, const uint8_t *bytes, size_t length)
{
    for (size_t sent = 0; sent < length;) {
        ssize_t count = write(end, bytes + sent, length - sent);
        if (count < 0 && errno != EINTR)
            return false;
        sent += count > 0 ? (size_t)count : 0;
    }
    return true;
}

bool child_send(struct child *child, const uint8_t *bytes, size_t length)
{
    return write_all(child->ends[INPUT], bytes, length);
}

/* Returns whether there may be more at once. */
static bool keep_errors(struct child *child)
{
    char fresh[OUTPUT_TAIL];
    ssize_t count = child->ends[ERRORS] < 0 ? -1 : read(child->ends[ERRORS], fresh, sizeof fresh);
    if (count == 0)
        close_end(&child->ends[ERRORS]);
    if (count > 0)
        output_tail_add(&child->errors, fresh, (size_t)count);
    return count > 0;
}

/* Meanwhile it takes the errors, so that the child is never held up by them. */
static bool await_output(struct child *child, double deadline)
{
    for (;;) {
        struct pollfd watched[] = {{child->ends[OUTPUT], POLLIN, 0},
                                   {child->ends[ERRORS], POLLIN, 0}};
        int milliseconds = milliseconds_until(deadline);
        poll(watched, COUNT_OF(watched), milliseconds);
        if (watched[1].revents)
            keep_errors(child);
        if (watched[0].revents || milliseconds == 0)
            return watched[0].revents != 0;
    }
}

/*
 * Waking an idle core can take ten times as long as a simulator's answer, so this one stays awake
 * for a moment. Where that is in vain, as the child is slow or needs this core, it is tried ever
 * more rarely.
 */
static bool spin_for_output(struct child *child)
{
    enum { LONGEST_REST = 1023 };
    static const double MOMENT = 200e-6;
    struct pollfd output = {child->ends[OUTPUT], POLLIN, 0};
    if (child->rest_left > 0) {
        child->rest_left--;
        return false;
    }
    for (double end = clock_seconds() + MOMENT; clock_seconds() < end;) {
        if (poll(&output, 1, 0) > 0) {
            child->rest /= 2;
            return true;
        }
    }
    child->rest = child->rest_left = size_min(2 * child->rest + 1, LONGEST_REST);
    return false;
}

/* It reads before it waits, as a child on the same core has mostly answered by now. */
long child_receive(struct child *child, uint8_t *bytes, size_t capacity, double deadline)
{
    do {
        ssize_t count = read(child->ends[OUTPUT], bytes, capacity);
        if (count >= 0 || errno != EAGAIN)
            return count > 0 ? count : -1;
    } while (spin_for_output(child) || await_output(child, deadline));
    return 0;
}

char *child_take_errors(struct child *child)
{
    enum { READS_OF_A_FULL_PIPE = 64 };
    for (int reads = 0; reads < READS_OF_A_FULL_PIPE && keep_errors(child); reads++) {
    }
    return output_tail_take(&child->errors);
}

struct process_end child_stop(struct child *child, double patience, char **errors)
{
    close_end(&child->ends[INPUT]);
    struct process_end end = spawn_wait(child->process, patience);
    end_group(child);
    if (end.how == PROCESS_TIMED_OUT) {
        kill(child->process, SIGKILL); /* it may have left the group */
        waitpid(child->process, NULL, 0);
    }
    if (end.how == PROCESS_EXITED && end.number > SIGNALLED_IN_SHELL &&
        end.number <= SIGNALLED_IN_SHELL + SIGSYS)
        end = (struct process_end){PROCESS_SIGNALLED, end.number - SIGNALLED_IN_SHELL, ""};
    *errors = child_take_errors(child);
    release(child);
    return end;
}

bool standard_output_send(const uint8_t *bytes, size_t length)
{
    return write_all(STDOUT_FILENO, bytes, length);
}

long standard_input_receive(uint8_t *bytes, size_t capacity)
{
    ssize_t count = 0;
    do
        count = read(STDIN_FILENO, bytes, capacity);
    while (count < 0 && errno == EINTR);
    return count > 0 ? count : -1;
}
