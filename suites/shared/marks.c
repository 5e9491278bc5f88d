#include "marks.h"

/* Each record alone against the other mark, so that a write to any other record shows. */
void expect_each_mark_can_be_set(struct terminal *t, uint8_t mark)
{
    uint8_t other = (uint8_t)~mark;
    FOR_EACH_EF (index, INDEX_FILES)
        for (size_t number = 1; number <= efs[index].records; number++)
            arrange_mark(t, index, number, other);
    FOR_EACH_EF (index, INDEX_FILES) {
        for (size_t number = 1; number <= efs[index].records; number++) {
            struct image marks = *contents_of(t, index);
            marks.records[number - 1].bytes[0] = mark;
            open_ef(t, index, key_for_mark(mark));
            expect_success(t, put_mark(number, mark));
            expect_contents(t, &marks);
            expect_unchanged(t, index == DF03_EF05 ? DF03_EF06 : DF03_EF05);
            arrange_mark(t, index, number, other);
        }
    }
}
