/* No command reaches past either end of a file, to what lies next to it in memory. */
#include "volleys.h"

static void open_with(struct walk *walk, enum ef file, key_set rights)
{
    if (knowledge_of(walk->t)->session.dfs != ONLY(efs[file].df))
        go_to(walk, efs[file].df);
    step(walk, MOVE(OPEN_BY_FID, NO_FLAW, file));
    take_rights(walk, rights);
}

/* Of the two marks, one is a change. */
static void write_at(struct walk *walk, enum ef file, unsigned place)
{
    if (ef_is(file, READ_ONLY_FILES))
        return;
    bool is_index = ef_is(file, INDEX_FILES);
    open_with(walk, file, KEY(efs[file].write_key) | (is_index ? KEY(UK2_DF03) : 0));
    if (is_index)
        step(walk, MOVE(CLEAR_MARK, NO_FLAW, place));
    step(walk, MOVE(is_index                    ? SET_MARK
                    : ef_is(file, BINARY_FILES) ? WRITE_BYTES
                                                : PUT_RECORD,
                    NO_FLAW, place));
}

/* Any record of a cyclic file may be the one at its end. */
void read_both_ends(struct walk *walk, unsigned files)
{
    FOR_EACH_EF (file, files) {
        open_with(walk, file, KEY(dfs[efs[file].df].read_key));
        if (ef_is(file, BINARY_FILES)) {
            step(walk, MOVE(READ_BYTES, NO_FLAW, 0));
            step(walk, MOVE(READ_BYTES, NO_FLAW, efs[file].length - CHUNK));
        }
        for (size_t number = 1; number <= efs[file].records; number++)
            if (number == 1 || number == efs[file].records || ef_is(file, CYCLIC_FILES))
                step(walk, MOVE(READ_BY_NUMBER, NO_FLAW, number));
    }
}

/* Each pass goes against the way that a write would spill, so that no later one covers it up. */
void write_at_both_ends(struct walk *walk)
{
    begin_stage(walk);
    read_both_ends(walk, ALL_FILES);
    for (unsigned file = EF_COUNT; file-- > 0;)
        write_at(walk, file, LAST_IN_FILE);
    read_both_ends(walk, ALL_FILES);
    FOR_EACH_EF (file, ALL_FILES)
        write_at(walk, file, 0);
    read_both_ends(walk, ALL_FILES);
}

/* A card that drops a high bit of an offset or a number takes it for one inside the file. */
void aim_far_outside(struct walk *walk, enum ef file)
{
    bool is_binary = ef_is(file, BINARY_FILES);
    size_t size = is_binary ? efs[file].length : efs[file].records;
    unsigned end = is_binary ? LAST_IN_FILE : UINT8_MAX;
    begin_stage(walk);
    take_stance(walk, (struct stance){efs[file].df, file, rights_in(efs[file].df), false});
    for (enum verb verb = FIRST_FILE_VERB; verb < VERBS; verb++)
        for (unsigned bit = 1; bit < end && ef_is(file, files_fitting(verb)); bit *= 2)
            if (bit >= size)
                step(walk, MOVE(verb, NOT_THERE, bit + 1));
}
