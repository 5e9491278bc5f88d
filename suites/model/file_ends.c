#include "file_ends.h"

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
