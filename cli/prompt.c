#include "prompt.h"

#include <stdlib.h>
#include <string.h>
#include <termios.h>
#include <unistd.h>

static const char PIN_VARIABLE[] = "RHCTEST_SAM_PIN";

/* Not through stdio, whose buffer would keep a copy. */
static void read_line(char *line, size_t size)
{
    ssize_t length = read(STDIN_FILENO, line, size - 1);
    line[length > 0 ? length : 0] = '\0';
    line[strcspn(line, "\r\n")] = '\0';
}

/* Ctrl-C ends the line and not the program, which would leave the terminal with no echo. */
static void read_secret(char *line, size_t size)
{
    struct termios usual;
    tcgetattr(STDIN_FILENO, &usual);
    struct termios quiet = usual;
    quiet.c_lflag &= ~(tcflag_t)(ECHO | ISIG);
    quiet.c_cc[VEOL] = usual.c_cc[VINTR];
    tcsetattr(STDIN_FILENO, TCSANOW, &quiet);
    fputs("The SAM's PIN: ", stderr);
    read_line(line, size);
    tcsetattr(STDIN_FILENO, TCSANOW, &usual);
    fputs("\n", stderr);
}

bool obtain_pin(char pin[LONGEST_PIN + 1], struct problem *problem)
{
    char line[256] = "";
    const char *given = getenv(PIN_VARIABLE);
    if (!given && !isatty(STDIN_FILENO))
        return problem_set(problem, "the SAM needs its PIN; set %s, or run from a terminal",
                           PIN_VARIABLE);
    if (given)
        snprintf(line, sizeof line, "%s", given);
    else
        read_secret(line, sizeof line);
    unsetenv(PIN_VARIABLE); /* or each rig command would get it */
    size_t digits = strspn(line, "0123456789");
    bool valid = digits >= 2 && digits <= LONGEST_PIN && !line[digits];
    if (valid)
        memcpy(pin, line, digits + 1);
    bytes_wipe(line, sizeof line);
    return valid || problem_set(problem, "the SAM's PIN is not 2 to %d digits, so it was not sent",
                                LONGEST_PIN);
}

bool confirm(const char *question)
{
    char line[64];
    if (!isatty(STDIN_FILENO))
        return false;
    fprintf(stderr, "%s [y/N] ", question);
    read_line(line, sizeof line);
    return line[0] == 'y' || line[0] == 'Y';
}
