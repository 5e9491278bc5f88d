#include "os/tty.h"

#include "os/encoding.h"
#include "streams.h"
#include "wide.h"

#include <stdlib.h>
#include <wchar.h>

enum { LONGEST_LINE = 256, CTRL_C = 3 };

/* Not _isatty, to which NUL is one too. */
bool stream_is_tty(FILE *stream)
{
    return GetConsoleMode(handle_of(stream), &(DWORD){0});
}

/* From Windows 10 on, when asked. */
bool stream_takes_escapes(FILE *stream)
{
    DWORD mode = 0;
    return GetConsoleMode(handle_of(stream), &mode) &&
           SetConsoleMode(handle_of(stream), mode | ENABLE_VIRTUAL_TERMINAL_PROCESSING);
}

static void write_to_console(HANDLE console, const char *text)
{
    enum { MOST_AT_ONCE = 8192 }; /* older consoles refuse much more */
    wchar_t *wide = text_to_wide(text);
    DWORD written = 1;
    for (const wchar_t *rest = wide; *rest && written > 0; rest += written)
        if (!WriteConsoleW(console, rest, (DWORD)wcsnlen(rest, MOST_AT_ONCE), &written, NULL))
            break;
    free(wide);
}

void standard_stream_put(FILE *stream, const char *text)
{
    if (stream_is_tty(stream)) {
        fflush(stream);
        write_to_console(handle_of(stream), text);
        return;
    }
    char *encoded = text_to_console(text);
    fputs(encoded, stream);
    free(encoded);
}

static void read_line(wchar_t *typed)
{
    DWORD count = 0;
    ReadConsoleW(handle_of(stdin), typed, LONGEST_LINE, &count, NULL);
    typed[count] = L'\0';
    typed[wcscspn(typed, L"\r\n")] = L'\0';
}

/* Ctrl-C ends the line and not the program, which would leave the console with no echo. */
static void read_keys(wchar_t *typed)
{
    size_t length = 0;
    wchar_t key = L'\0';
    DWORD count = 0;
    while (key != CTRL_C && ReadConsoleW(handle_of(stdin), &key, 1, &count, NULL) && count > 0 &&
           key != L'\r' && key != L'\n') {
        if (key == L'\b')
            length -= length > 0;
        else if (length < LONGEST_LINE)
            typed[length++] = key;
    }
    typed[length] = L'\0';
}

static void ask(const char *prompt, void (*read_typed)(wchar_t *typed), char *line, size_t size)
{
    wchar_t typed[LONGEST_LINE + 1] = L"";
    char *version = message_in(language_chosen(), prompt);
    standard_stream_put(stderr, version);
    free(version);
    read_typed(typed);
    char *text = text_from_wide(typed);
    snprintf(line, size, "%s", text);
    bytes_wipe(text, strlen(text));
    bytes_wipe(typed, sizeof typed);
    free(text);
}

void tty_ask(const char *prompt, char *line, size_t size)
{
    ask(prompt, read_line, line, size);
}

void tty_ask_secret(const char *prompt, char *line, size_t size)
{
    const DWORD cooked = ENABLE_ECHO_INPUT | ENABLE_LINE_INPUT | ENABLE_PROCESSED_INPUT;
    DWORD usual = 0;
    GetConsoleMode(handle_of(stdin), &usual);
    SetConsoleMode(handle_of(stdin), usual & ~cooked);
    ask(prompt, read_keys, line, size);
    SetConsoleMode(handle_of(stdin), usual);
    standard_stream_put(stderr, "\n");
}
