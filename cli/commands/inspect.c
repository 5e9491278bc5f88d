#include "prompt.h"
#include "shared_options.h"
#include "station/station.h"

int inspect_main(int argc, char **argv)
{
    struct station_options options = STATION_DEFAULTS;
    bool shows_holder = false;
    bool trust_card = false;
    const struct option_spec specs[] = {
        STATION_OPTIONS(options),
        {"show-holder", NULL, _("show the holder's data, which is otherwise masked"),
         .flag = &shows_holder},
        {"trust-card", NULL, _("use the read keys though internal authentication disagrees"),
         .flag = &trust_card},
    };
    const struct usage usage = {
        "[OPTION...]",
        _("Shows what a card holds, as far as the keys at hand read it. It writes nothing."), specs,
        COUNT_OF(specs), NULL};
    int status = EXIT_PASSED;
    if (!options_parse(&usage, argc, argv, &status))
        return status;
    options.obtain_pin = obtain_pin;
    struct station station;
    struct problem problem;
    bool connected =
        station_prepare(&station, &options, &problem) && station_connect(&station, &problem);
    station.bench.trust_card = trust_card;
    if (!connected || !station.family->inspect(&station.bench, shows_holder, stdout, &problem))
        status = complain(&problem, connected ? EXIT_INCOMPLETE : EXIT_BAD_INPUT);
    station_close(&station);
    return status;
}
