/*
 * bare_frames FILE PROGRAM: prints the seconds that it takes to start the program, to send it the
 * frames of the file one by one, and to wait for each answer.
 */
#include "clock.h"
#include "files.h"

#include <stdlib.h>
#include <sys/wait.h>
#include <unistd.h>

enum { HEAD = 2, GET_ATR = 0x04 };

static bool start(const char *program, int *input, int *output)
{
    int to[2];
    int from[2];
    if (pipe(to) != 0 || pipe(from) != 0)
        return false;
    pid_t child = fork();
    if (child == 0) {
        dup2(to[0], STDIN_FILENO);
        dup2(from[1], STDOUT_FILENO);
        close(to[1]);
        execl(program, program, (char *)NULL);
        _exit(1);
    }
    close(to[0]);
    close(from[1]);
    *input = to[1];
    *output = from[0];
    return child > 0;
}

static bool await_answer(int output)
{
    static uint8_t answer[HEAD + UINT16_MAX];
    for (size_t got = 0; got < HEAD || got < (size_t)HEAD + be16_get(answer);) {
        ssize_t count = read(output, answer + got, sizeof answer - got);
        if (count <= 0)
            return false;
        got += (size_t)count;
    }
    return true;
}

static bool replay(const uint8_t *frames, size_t size, int input, int output)
{
    for (size_t at = 0, length; at + HEAD < size; at += length) {
        length = (size_t)HEAD + be16_get(frames + at);
        bool is_answered = length > HEAD + 1 || frames[at + HEAD] == GET_ATR;
        if (length > size - at || write(input, frames + at, length) != (ssize_t)length ||
            (is_answered && !await_answer(output)))
            return false;
    }
    return true;
}

int main(int argc, char **argv)
{
    struct problem problem;
    size_t size = 0;
    int input = -1;
    int output = -1;
    uint8_t *frames = argc == 3 ? file_read(argv[1], INT32_MAX, &size, &problem) : NULL;
    double begun = clock_seconds();
    bool works = frames && start(argv[2], &input, &output) && replay(frames, size, input, output);
    close(input);
    wait(NULL);
    printf("%.3f\n", clock_seconds() - begun);
    free(frames);
    return !works;
}
