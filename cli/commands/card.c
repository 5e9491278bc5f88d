#include "builtin/builtin_link.h"
#include "exec_link.h"
#include "family.h"
#include "files.h"
#include "os/environment.h"
#include "prng.h"
#include "shared_options.h"
#include "station/orders.h"
#include "tcp_socket.h"
#include "vpcd_server.h"

#include <math.h>
#include <stdlib.h>

enum { SAM_NONE, SAM_ALL_KEYS, SAM_READ_KEYS };

static int serve_callers(const struct tcp_address *address, struct card_link *card,
                         struct chip chip)
{
    struct problem problem;
    int listener = tcp_listen(address, &problem);
    if (listener < 0)
        return complain(&problem, EXIT_BAD_INPUT);
    say(stdout, _("Listening on %s:%u\n"), address->host, tcp_local_port(listener));
    fflush(stdout);
    for (;;) {
        int connection = tcp_accept(listener, INFINITY);
        if (connection >= 0)
            vpcd_serve((struct wire){.socket = connection}, card, chip);
    }
}

/* Like a card that is put back into its reader, it comes again whenever the connection ends. */
static int serve_reader(const struct tcp_address *address, struct card_link *card, struct chip chip)
{
    struct problem problem;
    say(stdout, _("Connecting to %s:%s\n"), address->host, address->port);
    fflush(stdout);
    for (;;) {
        int connection = tcp_connect(address, INFINITY, &problem);
        if (connection < 0)
            return complain(&problem, EXIT_BAD_INPUT);
        vpcd_serve((struct wire){.socket = connection}, card, chip);
    }
}

struct card_options {
    const struct family *family;
    const char *listen_on;
    const char *connect_to;
    bool over_stdio;
    const char *orders;
    unsigned sam;
    uint64_t seed;
    struct reference_options reference;
};

static bool issue(const struct card_options *options, struct chip *chip, struct problem *problem)
{
    const struct reference_card *reference = options->family->reference;
    if (!reference->issue(&options->reference, options->seed, chip, problem))
        return false;
    return !options->sam || reference->issue_sam ||
           problem_set(problem, _("this card family has no SAM"));
}

static int serve(const struct card_options *options)
{
    const char *place = options->listen_on ? options->listen_on : options->connect_to;
    bool over_stdio = options->over_stdio || (!place && environment_get(EXEC_VARIABLE));
    int ways = (options->listen_on != NULL) + (options->connect_to != NULL) + over_stdio;
    struct chip card = {0};
    struct tcp_address address;
    struct problem problem;
    if (!issue(options, &card, &problem) ||
        (ways != 1 &&
         !problem_set(&problem, _("give one of --listen PORT, --connect PORT and --stdio"))) ||
        (place && !tcp_address_parse(place, &address, &problem)) ||
        (options->orders && !folder_create(options->orders, &problem))) {
        chip_free(card);
        return complain(&problem, EXIT_BAD_INPUT);
    }
    struct chip sam = options->sam
                          ? options->family->reference->issue_sam(options->sam == SAM_READ_KEYS)
                          : (struct chip){0};
    struct chip served = options->sam ? sam : card;
    struct card_link *link = builtin_link_open(served, "");
    if (options->orders)
        link = orders_link_open(link, card, options->orders);
    int status = EXIT_PASSED;
    if (over_stdio)
        vpcd_serve((struct wire){-1, .is_standard_streams = true}, link, served);
    else
        status = (options->listen_on ? serve_callers : serve_reader)(&address, link, served);
    link_close(link);
    chip_free(sam);
    chip_free(card);
    return status;
}

int card_main(int argc, char **argv)
{
    struct card_options options = {family_default(), .seed = prng_fresh_seed()};
    char *about_sam = string_format(_("serve the reference SAM instead, whose PIN is %s"),
                                    family_default()->reference->sam_pin);
    const struct option_spec specs[] = {
        FAMILY_OPTION(options.family),
        {"listen", "[HOST:]PORT", _("wait for 'rhctest run --card tcp:'; port 0 takes a free one"),
         .text = &options.listen_on},
        {"connect", "[HOST:]PORT", _("connect to vpcd, or to 'rhctest run --card listen:'"),
         .text = &options.connect_to},
        {"stdio", NULL, _("speak on the standard input and output, for 'rhctest run --card exec:'"),
         .flag = &options.over_stdio},
        {"orders", "DIR", _("take a rig script's orders from files there (fixtures/rig.sh)"),
         .text = &options.orders},
        {"sam", "none|all-keys|read-keys", about_sam, .choice = &options.sam},
        REFERENCE_OPTIONS(options.reference),
        {"seed", "N", _("of its challenges, which are otherwise new each time"),
         .number = &options.seed, 0, UINT64_MAX},
    };
    const struct usage usage = {
        "(--listen [HOST:]PORT | --connect [HOST:]PORT | --stdio) [OPTION...]",
        _("Serves the reference card until it is stopped. HOST is 127.0.0.1."), specs,
        COUNT_OF(specs), NULL};
    int status = EXIT_PASSED;
    if (options_parse(&usage, argc, argv, &status))
        status = serve(&options);
    string_list_free(&options.reference.variants);
    free(about_sam);
    return status;
}
