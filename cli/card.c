#include "builtin_link.h"
#include "files.h"
#include "options.h"
#include "orders.h"
#include "prng.h"
#include "reference_options.h"
#include "tcp_socket.h"
#include "vpcd_server.h"

#include <math.h>

enum { SAM_NONE, SAM_ALL_KEYS, SAM_READ_KEYS };

static int serve_callers(const struct tcp_address *address, struct card_link *card,
                         const struct atr *atr)
{
    struct problem problem;
    int listener = tcp_listen(address, &problem);
    if (listener < 0)
        return complain(&problem, EXIT_BAD_INPUT);
    printf("Listening on %s:%u\n", address->host, tcp_local_port(listener));
    fflush(stdout);
    for (;;) {
        int connection = tcp_accept(listener, INFINITY);
        if (connection >= 0)
            vpcd_serve(connection, card, atr);
    }
}

/* Like a card that is put back into its reader, it comes again whenever the connection ends. */
static int serve_reader(const struct tcp_address *address, struct card_link *card,
                        const struct atr *atr)
{
    struct problem problem;
    printf("Connecting to %s:%s\n", address->host, address->port);
    fflush(stdout);
    for (;;) {
        int connection = tcp_connect(address, INFINITY, &problem);
        if (connection < 0)
            return complain(&problem, EXIT_BAD_INPUT);
        vpcd_serve(connection, card, atr);
    }
}

int card_main(int argc, char **argv)
{
    const char *listen_on = NULL;
    const char *connect_to = NULL;
    const char *orders = NULL;
    unsigned sam = SAM_NONE;
    struct emulator_options options = {.seed = prng_fresh_seed()};
    struct reference_options reference = {0};
    const struct option_spec specs[] = {
        {"listen", "[HOST:]PORT", "wait for 'rhctest run --card tcp:'; port 0 takes a free one",
         .text = &listen_on},
        {"connect", "[HOST:]PORT", "connect to vpcd, or to 'rhctest run --card listen:'",
         .text = &connect_to},
        {"orders", "DIR", "take a rig script's orders from files there (fixtures/rig.sh)",
         .text = &orders},
        {"sam", "none|all-keys|read-keys",
         "serve the reference SAM instead, whose PIN is " REFERENCE_SAM_PIN, .choice = &sam},
        REFERENCE_OPTIONS(reference),
        {"seed", "N", "of its challenges, which are otherwise new each time",
         .number = &options.seed, 0, UINT64_MAX},
    };
    const struct usage usage = {"(--listen | --connect) [HOST:]PORT [OPTION...]",
                                "Serves the reference card until it is stopped. HOST is 127.0.0.1.",
                                specs, COUNT_OF(specs), NULL};
    int status = EXIT_PASSED;
    struct problem problem = {"give one of --listen PORT and --connect PORT"};
    bool parsed = options_parse(&usage, argc, argv, &status);
    bool resolved = parsed && reference_options_resolve(&reference, &options, &problem);
    string_list_free(&reference.variants);
    if (!parsed)
        return status;
    struct tcp_address address;
    if (!resolved || !listen_on == !connect_to ||
        !tcp_address_parse(listen_on ? listen_on : connect_to, &address, &problem) ||
        (orders && !folder_create(orders, &problem)))
        return complain(&problem, EXIT_BAD_INPUT);

    struct emulator *emulator = emulator_new(&options);
    struct card_link *card = sam ? builtin_sam_link_open(sam == SAM_READ_KEYS)
                                 : builtin_link_open(emulator, "the reference card");
    if (orders)
        card = orders_link_open(card, emulator, orders);
    status = (listen_on ? serve_callers : serve_reader)(&address, card,
                                                        sam ? sam_atr() : emulator_atr(emulator));
    link_close(card);
    emulator_free(emulator);
    return status;
}
