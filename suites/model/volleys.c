#include "volleys.h"

static void add(struct volley *volley, struct move move)
{
    volley->moves[volley->count++] = move;
}

/* The right one comes first, as it might undo what the others did. */
static void add_with_each_flaw(struct volley *volley, enum verb verb, unsigned target)
{
    for (enum flaw flaw = NO_FLAW; flaw < FLAWS; flaw++)
        if (verb_can_have(verb, flaw))
            add(volley, MOVE(verb, flaw, target));
}

void add_file_commands(struct volley *volley, enum ef file)
{
    for (enum verb verb = FIRST_FILE_VERB; verb < VERBS; verb++) {
        unsigned target = verb < WRITE_BYTES ? 1 : LAST_IN_FILE;
        if (files_fitting(verb) & ONLY(file))
            add_with_each_flaw(volley, verb, target);
        else
            add(volley, MOVE(verb, NO_FLAW, 1));
    }
}

void add_other_commands(struct volley *volley, enum ef file)
{
    enum df df = efs[file].df;
    add_with_each_flaw(volley, GO_BY_FID, df);
    add_with_each_flaw(volley, GO_BY_NAME, df);
    add(volley, MOVE(GO_BY_P1_02, NO_FLAW, df));
    add_with_each_flaw(volley, OPEN_BY_P1_02, file);
    add_with_each_flaw(volley, OPEN_BY_FID, file);
    add_with_each_flaw(volley, AUTHENTICATE, dfs[df].read_key);
    for (enum verb verb = ASK_CHALLENGE; verb <= UNLOCK; verb++)
        add_with_each_flaw(volley, verb, 0);
}

void add_malformed_authentications(struct volley *volley, enum key key)
{
    static const enum flaw flaws[] = {WRONG_CLASS, WRONG_PARAMETER, OTHER_PARAMETER, WRONG_LENGTH};
    for (size_t i = 0; i < COUNT_OF(flaws); i++)
        add(volley, MOVE(AUTHENTICATE, flaws[i], key));
}

void add_departures(struct volley *volley, enum df to)
{
    add(volley, MOVE(GO_BY_FID, NO_FLAW, to));
    add(volley, MOVE(GO_BY_NAME, NO_FLAW, to));
    for (enum verb verb = GO_BY_NO_DATA; verb <= RESET_WARMLY; verb++)
        add(volley, MOVE(verb, NO_FLAW, 0));
}

enum ef pick_file_of(struct walk *walk, unsigned structure)
{
    static const unsigned files[STRUCTURES] = {WRITABLE_VARIABLE_FILES & ~ONLY(DDF1_EF08),
                                               CYCLIC_FILES, INDEX_FILES, VISIT_FILES};
    return pick_from(walk, files[structure]);
}
