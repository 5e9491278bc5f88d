/*
 * rogue_card listen|connect PORT HABIT INS COUNT: the reference card, which shows the habit from
 * the COUNT-th command with that INS on. "stop" stops the process once, until SIGCONT.
 */
#include "builtin/builtin_link.h"
#include "emulator.h"
#include "health_reference.h"
#include "tcp_socket.h"
#include "vpcd_server.h"

#include <math.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

static const struct link_operations *honest;
static const char *habit;
static unsigned long trigger_ins;
static unsigned long commands_left;

static bool has_habit(const char *name)
{
    return commands_left == 0 && strcmp(habit, name) == 0;
}

static void replace(struct link_answer *answer, size_t length, uint16_t sw)
{
    memset(answer->bytes, 0x90, length);
    answer->length = length;
    if (length >= 2)
        be16_put(answer->bytes + length - 2, sw);
}

static enum link_status transmit(struct card_link *link, const uint8_t *command, size_t length,
                                 struct link_answer *answer, struct problem *problem)
{
    enum link_status status = honest->transmit(link, command, length, answer, problem);
    if (commands_left > 0 && command[1] == trigger_ins)
        commands_left--;
    if (has_habit("stop")) {
        habit = "";
        raise(SIGSTOP);
    }
    if (has_habit("die"))
        _exit(0);
    if (has_habit("one-byte"))
        replace(answer, 1, 0);
    if (has_habit("huge"))
        replace(answer, 60000, 0x9000);
    if (has_habit("always-61"))
        replace(answer, 2, 0x6110);
    if (has_habit("always-6c"))
        replace(answer, 2, 0x6C10);
    return status;
}

static bool reset(struct card_link *link, enum reset_kind kind, struct atr *atr,
                  struct problem *problem)
{
    return has_habit("keep-field") || honest->reset(link, kind, atr, problem);
}

int main(int argc, char **argv)
{
    struct tcp_address address;
    struct problem problem;
    if (argc != 6 || !tcp_address_parse(argv[2], &address, &problem))
        return 2;
    habit = argv[3];
    trigger_ins = strtoul(argv[4], NULL, 16);
    commands_left = strtoul(argv[5], NULL, 10);
    struct emulator *emulator = emulator_new(&(struct emulator_options){.seed = 1});
    struct card_link *card = builtin_link_open(emulator_chip(emulator), "a rogue");
    honest = card->operations;
    static struct link_operations operations = {transmit, reset, .close = NULL};
    card->operations = &operations;

    int listener = strcmp(argv[1], "listen") == 0 ? tcp_listen(&address, &problem) : -1;
    if (listener >= 0)
        printf("Listening on %s:%u\n", address.host, tcp_local_port(listener));
    fflush(stdout);
    for (;;)
        vpcd_serve((struct wire){.socket = listener >= 0
                                               ? tcp_accept(listener, INFINITY)
                                               : tcp_connect(&address, INFINITY, &problem)},
                   card, emulator_chip(emulator));
}
