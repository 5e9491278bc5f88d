#include "saved_card.h"

#include "clock.h"
#include "files.h"
#include "say.h"

#include <stdlib.h>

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
    bool moved = file_rename(path, aside) ||
                 problem_set(problem, _("cannot rename %s: %s"), path, last_error_reason());
    if (moved)
        say(stdout, _("The saved data is not put back. It is now in %s\n"), aside);
    free(aside);
    return moved;
}

bool settle_saved_data(struct bench *bench, enum saved_data_choice choice,
                       bool (*confirm)(const char *question), struct problem *problem)
{
    if (!bench->saved_data || file_size(bench->saved_data) == 0)
        return true;
    if (choice == SAVED_DATA_KEEP)
        return set_aside(bench->saved_data, problem);
    /* A card that the rig restores holds nothing that the user means to keep. */
    bench->puts_saved_data_back =
        choice == SAVED_DATA_PUT_BACK || bench->resumes || bench->rig->restore ||
        confirm(_(
            "An earlier run saved this card's data, and did not finish. Put the saved data back?"));
    return bench->puts_saved_data_back ||
           problem_set(problem,
                       _("an earlier run saved this card's data in %s, and did not finish; "
                         "--saved-data put-back (or --resume) puts it back, "
                         "and --saved-data keep-card goes on with the card as it is"),
                       bench->saved_data);
}
