#include "areas.h"

#include "test_data.h"

/* Two bytes of length, then the picture (part 3, table 4). */
static void write_photo(struct terminal *t, struct image *photo)
{
    photo->size = efs[DDF1_EF07].length;
    change_bytes(t, photo->bytes, photo->size);
    be16_put(photo->bytes, photo->size - 2);
    write_bytes(t, DDF1_EF07, 0, photo->bytes, photo->size);
}

static void write_records(struct terminal *t, struct image *image)
{
    open_ef(t, image->file, efs[image->file].write_key);
    for (size_t number = 1; number <= efs[image->file].records; number++) {
        struct record record = new_record(t, image, ef_is(image->file, CYCLIC_FILES) ? 1 : number);
        require_success(t, put_record(image->file, number, &record));
        image_put_record(image, number, &record);
    }
}

void write_area(struct terminal *t, enum df df, struct image images[EF_COUNT])
{
    FOR_EACH_EF (file, dfs[df].files & ~(unsigned)READ_ONLY_FILES) {
        if (ef_is(file, BINARY_FILES))
            write_photo(t, &images[file]);
        else
            write_records(t, &images[file]);
    }
}
