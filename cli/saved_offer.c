#include "saved_offer.h"

#include "clock.h"
#include "files.h"
#include "prompt.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>

char *saved_data_path(const char *folder, const char *card)
{
    char *name = string_format("saved-card-%s.json", card);
    char *path = path_join(folder, name);
    free(name);
    return path;
}

static bool set_aside(const char *path, struct problem *problem)
{
    char *aside = string_format("%s.%s", path, clock_timestamp().text);
    bool moved = rename(path, aside) == 0 ||
                 problem_set(problem, "cannot rename %s: %s", path, strerror(errno));
    if (moved)
        printf("The saved data is not put back. It is now in %s\n", aside);
    free(aside);
    return moved;
}

bool settle_saved_data(const struct run_options *options, struct bench *bench,
                       struct problem *problem)
{
    if (!bench->saved_data || file_size(bench->saved_data) == 0)
        return true;
    if (options->saved_data == SAVED_DATA_KEEP)
        return set_aside(bench->saved_data, problem);
    /* A card that the rig restores holds nothing that the user means to keep. */
    bench->puts_saved_data_back =
        options->saved_data == SAVED_DATA_PUT_BACK || options->resume || bench->rig->restore ||
        confirm(
            "An earlier run saved this card's data, and did not finish. Put the saved data back?");
    return bench->puts_saved_data_back ||
           problem_set(problem,
                       "an earlier run saved this card's data in %s, and did not finish; "
                       "--saved-data put-back (or --resume) puts it back, "
                       "and --saved-data keep-card goes on with the card as it is",
                       bench->saved_data);
}
