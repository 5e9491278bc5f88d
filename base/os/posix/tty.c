#include "os/tty.h"

#include "os/encoding.h"

#include <stdlib.h>
#include <string.h>
#include <termios.h>
#include <unistd.h>

bool stream_is_tty(FILE *stream)
{
    return isatty(fileno(stream));
}

bool stream_takes_escapes(FILE *stream)
{
    const char *kind = getenv("TERM");
    return stream_is_tty(stream) && !(kind && strcmp(kind, "dumb") == 0);
}

void standard_stream_put(FILE *stream, const char *text)
{
    char *encoded = text_to_console(text);
    fputs(encoded, stream);
    free(encoded);
}

static void show_prompt(const char *prompt)
{
    char *version = message_in(language_chosen(), prompt);
    standard_stream_put(stderr, version);
    free(version);
}

/* Not through stdio, whose buffer would keep a copy. */
void tty_ask(const char *prompt, char *line, size_t size)
{
    show_prompt(prompt);
    ssize_t length = read(STDIN_FILENO, line, size - 1);
    line[length > 0 ? length : 0] = '\0';
    line[strcspn(line, "\r\n")] = '\0';
}

/* Ctrl-C ends the line and not the program, which would leave the terminal with no echo. */
void tty_ask_secret(const char *prompt, char *line, size_t size)
{
    struct termios usual;
    tcgetattr(STDIN_FILENO, &usual);
    struct termios quiet = usual;
    quiet.c_lflag &= ~(tcflag_t)(ECHO | ISIG);
    quiet.c_cc[VEOL] = usual.c_cc[VINTR];
    tcsetattr(STDIN_FILENO, TCSANOW, &quiet);
    tty_ask(prompt, line, size);
    tcsetattr(STDIN_FILENO, TCSANOW, &usual);
    fputs("\n", stderr);
}
