/*
 * A reader for the real pcscd and libccid, on a pseudo-terminal. tests/e2e/reader.sh is its manual.
 *   test_reader FOLDER            serves; FOLDER gets the link "line" to the terminal
 *   test_reader FOLDER WORD...    gives that reader an order, and returns when it stands
 */
#include "ccid.h"
#include "commands.h"
#include "families.h"
#include "text.h"

#include <poll.h>
#include <pty.h>
#include <stdio.h>
#include <string.h>
#include <sys/socket.h>
#include <sys/un.h>
#include <unistd.h>

enum {
    LONGEST_ORDER = 512,
    MOST_WORDS = 16,
    BUSY_TICK_MS = 50,
};

static const struct sockaddr_un control_address = {AF_UNIX, "control"};

static int complain(const char *what)
{
    perror(what);
    return 1;
}

/* The reply's first character is + or -. */
static int give_order(char *const *words, int count)
{
    char order[LONGEST_ORDER] = "";
    char reply[sizeof(struct problem) + 1] = "";
    for (int i = 0; i < count; i++)
        string_append(order, sizeof order, "%s ", words[i]);
    int control = socket(AF_UNIX, SOCK_SEQPACKET, 0);
    if (connect(control, (const struct sockaddr *)&control_address, sizeof control_address) != 0 ||
        write(control, order, strlen(order)) < 0 || read(control, reply, sizeof reply - 1) <= 0)
        return complain("test_reader: the order");
    if (reply[1])
        fprintf(reply[0] == '+' ? stdout : stderr, "%s\n", reply + 1);
    return reply[0] != '+';
}

static bool obey_order(struct ccid *ccid, char *order, struct problem *reply)
{
    char *words[MOST_WORDS];
    char *rest = NULL;
    size_t count = 0;
    for (char *word = strtok_r(order, " ", &rest); word && count < MOST_WORDS;
         word = strtok_r(NULL, " ", &rest))
        words[count++] = word;
    for (size_t i = 0; i < SLOTS && count >= 2; i++)
        if (strcmp(words[0], ccid->slots[i].name) == 0)
            return command_obey(&ccid->slots[i], words + 1, count - 1, reply);
    return problem_set(reply, "an order is 'card' or 'sam', and a verb");
}

static void take_order(struct ccid *ccid, int listener)
{
    char order[LONGEST_ORDER] = "";
    struct problem reply = {""};
    int control = accept(listener, NULL, NULL);
    if (read(control, order, sizeof order - 1) > 0) {
        problem_prefix(&reply, obey_order(ccid, order, &reply) ? "+" : "-");
        send(control, reply.text, strlen(reply.text), MSG_NOSIGNAL);
    }
    close(control);
}

/* The driver's end stays open here too, or ours would hang up until the driver opens it. */
static bool open_line(struct ccid *ccid)
{
    struct termios settings;
    int drivers_end = -1;
    if (openpty(&ccid->line, &drivers_end, NULL, NULL, NULL) != 0 ||
        tcgetattr(drivers_end, &settings) != 0)
        return false;
    cfmakeraw(&settings);
    const char *name = ttyname(drivers_end);
    return tcsetattr(drivers_end, TCSANOW, &settings) == 0 && name && symlink(name, "line") == 0;
}

static int serve(void)
{
    static struct ccid ccid = {.slots = {{"card", .rig_folder = "."}, {"sam"}}};
    families_register();
    slot_load_card(&ccid.slots[CARD_SLOT], NULL, &(struct reference_options){0},
                   &(struct problem){""});
    slot_load_sam(&ccid.slots[SAM_SLOT], false);
    int listener = socket(AF_UNIX, SOCK_SEQPACKET, 0);
    if (bind(listener, (const struct sockaddr *)&control_address, sizeof control_address) != 0 ||
        listen(listener, SOMAXCONN) != 0 || !open_line(&ccid))
        return complain("test_reader");
    for (;;) {
        struct pollfd waits[] = {{listener, POLLIN, 0}, {ccid.line, POLLIN, 0}};
        bool is_busy = ccid.held_length > 0;
        poll(waits, is_busy ? 1 : 2, is_busy ? BUSY_TICK_MS : -1);
        if (waits[0].revents)
            take_order(&ccid, listener);
        if (is_busy)
            ccid_keep_waiting(&ccid);
        else if (waits[1].revents && !ccid_serve_message(&ccid))
            return complain("test_reader: a broken frame");
    }
}

int main(int argc, char **argv)
{
    if (argc < 2 || chdir(argv[1]) != 0)
        return complain("test_reader FOLDER [WORD...]");
    return argc == 2 ? serve() : give_order(argv + 2, argc - 2);
}
