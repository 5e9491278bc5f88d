#include "stray_writes.h"

#include "contents.h"
#include "test_data.h"

#include <string.h>

enum { EDGE = 4 };

static void write_edge(struct terminal *t, enum ef file, size_t offset)
{
    uint8_t data[EDGE];
    memcpy(data, last_read(t, file)->bytes + offset, EDGE);
    change_bytes(t, data, EDGE);
    require_success(t, update_binary(offset, data, EDGE));
    change_bytes(t, data, EDGE);
    require_success(t, update_binary_with_mac(offset, data, EDGE));
}

static void write_one_record(struct terminal *t, enum ef file, size_t number, uint8_t last_mark)
{
    if (!ef_is(file, CYCLIC_FILES) && last_read(t, file)->records[number - 1].length == 0)
        return; /* a missing record is for 5.4.3.8-1 to fail */
    if (ef_is(file, INDEX_FILES)) {
        arrange_mark(t, file, number, last_mark);
        arrange_mark(t, file, number, (uint8_t)~last_mark);
        arrange_mark(t, file, number, last_mark);
        return;
    }
    struct record record = new_record(t, last_read(t, file), number);
    require_success(t, put_record(file, number, &record));
}

static void write_both_ends(struct terminal *t, enum ef file, uint8_t last_mark)
{
    size_t size = last_read(t, file)->size;
    open_ef(t, file, efs[file].write_key);
    if (!ef_is(file, BINARY_FILES)) {
        /* A visit file might meddle with its own record of the index. */
        for (size_t number = 1; number == 1 || (number <= size && !ef_is(file, CYCLIC_FILES));
             number++)
            if (number == 1 || number == size || ef_is(file, INDEX_FILES))
                write_one_record(t, file, number, last_mark);
    } else if (size >= EDGE) {
        write_edge(t, file, 0);
        write_edge(t, file, size - EDGE);
    }
}

static void look_at_every_file(struct terminal *t)
{
    FOR_EACH_EF (file, ALL_FILES) {
        struct image expected = *last_read(t, file);
        expect_image(t, &expected, read_file(t, file), _("looking that nothing changed"));
    }
}

/* A file's own write would cover what strayed into it before. So the files are written in both
 * orders: each then comes once after each other, whose ends are no longer blank. */
void writes_stay_in_their_files(struct terminal *t)
{
    FOR_EACH_EF (file, ALL_FILES)
        contents_of(t, file);
    for (int backwards = 0; backwards <= 1; backwards++) {
        for (unsigned i = 0; i < EF_COUNT; i++) {
            enum ef file = backwards ? EF_COUNT - 1 - i : i;
            if (!ef_is(file, READ_ONLY_FILES))
                write_both_ends(t, file, backwards ? MARK_IN_USE : MARK_FREE);
        }
        look_at_every_file(t);
    }
}
