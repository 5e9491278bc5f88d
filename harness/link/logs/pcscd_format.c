/*
 * The log of 'pcscd --apdu', after any prefix. By itself it shows no reader, reset or change of
 * cards. With --debug it names each call's client, and libccid the slot. --color adds the thread.
 */
#include "hex.h"
#include "log_format.h"
#include "pcscd_clients.h"

#include <stdlib.h>
#include <string.h>

enum {
    MOST_THREADS = 32,
    NAME_SIZE = 128,
    PAUSE_MICROSECONDS = 200000,
    TIME_DIGITS = 8,
    PAIRS_TO_UNTANGLE = 2,
};

struct thread {
    uint64_t id;
    uint64_t last_line;
    size_t connected; /* the reader of the command's client */
    bool is_crowded;  /* several clients were sending at once */
    size_t slot;      /* that libccid has named since the last command */
    bool has_command;
    struct log_bytes command;
    unsigned tangled; /* how many more answers may be another command's */
};

struct pcscd_reading {
    struct log_reading *reading;
    struct thread threads[MOST_THREADS];
    struct pcscd_clients clients;
    size_t readers;
    char names[MOST_LOG_READERS][NAME_SIZE];
};

static const char *after_word(const char *line, const char *word)
{
    const char *at = strstr(line, word);
    return at && (at == line || at[-1] == ' ') ? at + strlen(word) : NULL;
}

static bool owns(const char *line)
{
    const char *digits = after_word(line, "APDU: ");
    return digits && line[0] != '#' && line[0] != '=' && hex_digit(digits[0]) >= 0 &&
           hex_digit(digits[1]) >= 0 && digits[2] == ' ';
}

/* The number in " [123] ", or 0. That of a process follows its name with no space. */
static uint64_t thread_id(const char *line)
{
    for (const char *at = strstr(line, " ["); at; at = strstr(at + 1, " [")) {
        char *end = NULL;
        uint64_t id = strtoull(at + 2, &end, 0);
        if (text_after(end, "] "))
            return id;
    }
    return 0;
}

/* A new thread takes the place of the one that has been silent for longest. */
static struct thread *thread_of(struct pcscd_reading *pcscd, const struct log_lines *lines)
{
    uint64_t id = thread_id(lines->text);
    struct thread *thread = pcscd->threads;
    for (struct thread *each = thread; each < pcscd->threads + MOST_THREADS && thread->id != id;
         each++)
        if (each->id == id || each->last_line < thread->last_line)
            thread = each;
    if (thread->id != id)
        *thread = (struct thread){.id = id};
    thread->last_line = lines->number;
    return thread;
}

static size_t reader_named(struct pcscd_reading *pcscd, const char *name, size_t length)
{
    char wanted[NAME_SIZE];
    snprintf(wanted, sizeof wanted, "%.*s", (int)length, name);
    for (size_t i = UNNAMED + 1; i < pcscd->readers; i++)
        if (strcmp(pcscd->names[i], wanted) == 0)
            return i;
    if (pcscd->readers == MOST_LOG_READERS)
        return UNNAMED;
    memcpy(pcscd->names[pcscd->readers], wanted, sizeof wanted);
    return pcscd->readers++;
}

static void mark_all(struct pcscd_reading *pcscd, enum log_entry_kind kind)
{
    for (size_t i = 0; i < pcscd->readers; i++)
        log_wire_mark(&pcscd->reading->wires[i], kind);
}

/* A line starts with the microseconds since the last one, unless it went through syslog. */
static bool may_follow_pause(const char *line)
{
    for (const char *word = line; word; word = strchr(word + 1, ' ')) {
        const char *digits = word + (*word == ' ');
        if (strspn(digits, "0123456789") == TIME_DIGITS && digits[TIME_DIGITS] == ' ')
            return strtoul(digits, NULL, 10) >= PAUSE_MICROSECONDS;
    }
    return after_word(line, "APDU:");
}

/* Only now is it known which reader the command went to. */
static struct log_wire *send_command(struct pcscd_reading *pcscd, struct thread *thread)
{
    size_t reader = thread->slot != UNNAMED ? thread->slot : thread->connected;
    struct log_wire *wire = &pcscd->reading->wires[reader];
    wire->hides_resets = thread->slot == UNNAMED;
    wire->mixes_readers = reader == UNNAMED;
    /* One card may be behind both. */
    for (size_t i = 0; i < pcscd->readers; i++)
        if ((i == UNNAMED) != (reader == UNNAMED) && pcscd->reading->wires[i].commands > 0)
            log_wire_mark(&pcscd->reading->wires[i], LOG_GAP);
    log_wire_command(wire, &thread->command);
    thread->has_command = false;
    return wire;
}

static bool take_command(struct pcscd_reading *pcscd, struct thread *thread, const char *digits)
{
    if (thread->has_command) {
        log_wire_lose(send_command(pcscd, thread));
        thread->tangled = PAIRS_TO_UNTANGLE;
    }
    thread->slot = UNNAMED;
    thread->is_crowded = !clients_find_reader(&pcscd->clients, &thread->connected);
    thread->has_command = log_take_command(pcscd->reading, digits, &thread->command);
    return thread->has_command;
}

/* Where the threads are not told apart, two readers at work at once mix their lines. */
static bool take_answer(struct pcscd_reading *pcscd, struct thread *thread, const char *digits)
{
    struct log_bytes answer;
    if (!log_take_answer(pcscd->reading, digits, &answer))
        return false;
    if (!thread->has_command) {
        thread->tangled = PAIRS_TO_UNTANGLE;
        mark_all(pcscd, LOG_GAP);
    } else if (thread->tangled > 0 || (thread->is_crowded && thread->slot == UNNAMED)) {
        thread->tangled -= thread->tangled > 0;
        send_command(pcscd, thread);
        mark_all(pcscd, LOG_GAP);
    } else if (pcscd->reading->lines.is_ended || log_answer_looks_whole(&answer)) {
        log_wire_answer(send_command(pcscd, thread), &answer);
    } else {
        return log_refuse_line(pcscd->reading, _("an answer in pairs of hex digits"));
    }
    return true;
}

static void take_slot(struct pcscd_reading *pcscd, struct thread *thread, const char *line)
{
    const char *name = strstr(line, "(lun: ");
    bool is_warm = strstr(line, VERBATIM("action: Reset"));
    bool resets = is_warm || strstr(line, VERBATIM("action: PowerUp"));
    if (!resets && !strstr(line, "IFDHTransmitToICC"))
        return;
    thread->slot = reader_named(pcscd, name, strlen(name));
    if (resets)
        log_wire_reset(&pcscd->reading->wires[thread->slot], is_warm ? RESET_WARM : RESET_COLD);
}

static void take_connection(struct pcscd_reading *pcscd, const char *name)
{
    const char *end = strstr(name, VERBATIM(" using protocol"));
    size_t reader = reader_named(pcscd, name, end ? (size_t)(end - name) : strlen(name));
    clients_connect(&pcscd->clients, reader);
}

/* The last three are the system's words for lines that it has dropped. */
static bool tells_of_change(const char *line)
{
    static const char *const signs[] = {
        VERBATIM("Card Removed From"), VERBATIM("Card inserted into"),
        VERBATIM("daemon ready"),      VERBATIM("-- Boot "),
        VERBATIM("-- Reboot "),        "Suppressed ",
        VERBATIM("message repeated"),  "rate-limiting",
    };
    for (size_t i = 0; i < COUNT_OF(signs); i++)
        if (strstr(line, signs[i]))
            return true;
    return false;
}

static bool take_line(struct pcscd_reading *pcscd, const char *line)
{
    struct thread *thread = thread_of(pcscd, &pcscd->reading->lines);
    struct log_bytes atr;
    const char *command = after_word(line, "APDU:");
    const char *answer = after_word(line, "SW:");
    const char *digits = after_word(line, VERBATIM("Card ATR:"));
    const char *name = after_word(line, VERBATIM("Attempting Connect to "));
    clients_follow(&pcscd->clients, line);
    if (!thread->id && !thread->has_command && may_follow_pause(line))
        log_wire_mark(&pcscd->reading->wires[UNNAMED], LOG_PAUSE);
    if (tells_of_change(line))
        mark_all(pcscd, LOG_NEW_CARD);
    else if (command || answer)
        return command ? take_command(pcscd, thread, command) : take_answer(pcscd, thread, answer);
    else if (strstr(line, "(lun: "))
        take_slot(pcscd, thread, line);
    else if (name)
        take_connection(pcscd, name);
    else if (digits && thread->slot != UNNAMED &&
             hex_decode(digits, atr.bytes, sizeof atr.bytes, &atr.length))
        log_wire_atr(&pcscd->reading->wires[thread->slot], &atr);
    return true;
}

static bool read_log(struct log_reading *reading)
{
    struct pcscd_reading *pcscd = memory_new(sizeof *pcscd);
    bool is_sound = true;
    pcscd->reading = reading;
    pcscd->readers = UNNAMED + 1;
    while (is_sound && log_lines_take(&reading->lines))
        is_sound = take_line(pcscd, reading->lines.text);
    if (!is_sound && !reading->lines.is_ended)
        log_excuse_line(reading, reading->lines.number);
    for (size_t i = 0; i < MOST_THREADS; i++)
        if (pcscd->threads[i].has_command)
            send_command(pcscd, &pcscd->threads[i]);
    free(pcscd);
    return is_sound || !reading->lines.is_ended;
}

const struct log_format pcscd_format = {N_("a log of pcscd"), owns, read_log};
