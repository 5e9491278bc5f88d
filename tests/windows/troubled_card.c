/*
 * troubled_card crash|hang|exit|talk INS: the reference card on the standard streams. At that
 * instruction it prints an error and shows the trouble, unless the file "mark" says that it has.
 */
#include "builtin/builtin_link.h"
#include "emulator.h"
#include "files.h"
#include "health_reference.h"
#include "os/clocks.h"
#include "os/startup.h"
#include "vpcd_server.h"

#include <stdlib.h>

static const struct link_operations *honest;
static const char *trouble;
static unsigned long trigger_ins;

static void show_trouble(void)
{
    enum { MORE_THAN_A_PIPE_HOLDS = 400000 };
    file_replace("mark", "", 0, &(struct problem){""});
    fprintf(stderr, "%0*d\r\n断言 in handler\r\n", MORE_THAN_A_PIPE_HOLDS, 0);
    fflush(stderr);
    if (strcmp(trouble, "crash") == 0)
        __builtin_trap();
    if (strcmp(trouble, "exit") == 0)
        exit(7);
    while (strcmp(trouble, "hang") == 0)
        clock_sleep(1);
}

static enum link_status transmit(struct card_link *link, const uint8_t *command, size_t length,
                                 struct link_answer *answer, struct problem *problem)
{
    if (command[1] == trigger_ins && !path_exists("mark"))
        show_trouble();
    return honest->transmit(link, command, length, answer, problem);
}

int main(int argc, char **argv)
{
    program_start(&argc, &argv);
    if (argc != 3)
        return 2;
    trouble = argv[1];
    trigger_ins = strtoul(argv[2], NULL, 16);
    setvbuf(stderr, NULL, _IOFBF, 0x10000);
    struct emulator *emulator = emulator_new(&(struct emulator_options){.seed = 1});
    struct card_link *card = builtin_link_open(emulator_chip(emulator), "");
    static struct link_operations operations;
    honest = card->operations;
    operations = *honest;
    operations.transmit = transmit;
    card->operations = &operations;
    vpcd_serve((struct wire){-1, .is_standard_streams = true}, card, emulator_chip(emulator));
    return 0;
}
