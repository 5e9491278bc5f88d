#include "contents.h"

#include "state.h"
#include "test_data.h"

#include <string.h>

static struct response send_read(struct terminal *t, struct command command)
{
    return send_with_right(t, current_ef(t) == NO_EF ? NO_KEY : efs[current_ef(t)].read_key,
                           command);
}

static void require_write(struct terminal *t, enum key key, struct command command)
{
    struct response response = send_with_right(t, key, command);
    t->trial->checks += t->judging;
    if (response.sw != SW_OK || response.length > 0)
        reject_answer(t, &command, _("9000 (success)"), &response);
}

/* Returns the offset up to which the card gave the bytes. */
static size_t read_bytes(struct terminal *t, struct image *image, size_t from, size_t to)
{
    while (from < to && !stopped(t)) {
        size_t wanted = size_min(CHUNK, to - from);
        struct command command = read_binary(from, wanted);
        struct response response = send_read(t, command);
        size_t offered = response.sw & 0xFF;
        if (sw_names_length(response.sw) && offered > 0 && offered < wanted) {
            to = from + offered;
        } else if (response.sw == SW_WRONG_OFFSET && from > 0) {
            to = from;
        } else if (response.sw == SW_OK && response.length > 0 && response.length <= wanted) {
            memcpy(image->bytes + from, response.data, response.length);
            from += response.length;
        } else {
            reject_answer(t, &command, phrase_of(_("%zu bytes and 9000"), wanted).text, &response);
        }
    }
    return from;
}

/* A card that takes only one of the two forms of Le is for 5.4.3.8-7 to fail, and no other case. */
static void read_one_record(struct terminal *t, enum ef file, size_t number, struct record *record)
{
    struct command command = read_record(number);
    struct response response = send_read(t, command);
    if (response.sw == SW_WRONG_LENGTH || sw_names_length(response.sw))
        response = send_command(t, with_le(command, record_length(file, number)));
    record->length = response.sw == SW_OK ? size_min(response.length, RECORD_MAX) : 0;
    memcpy(record->bytes, response.data, record->length);
    if (response.sw != SW_OK && response.sw != SW_NO_RECORD)
        reject_answer(t, &command, _("the record and 9000"), &response);
}

static void read_record_file(struct terminal *t, struct image *image)
{
    for (size_t number = 1; number <= efs[image->file].records; number++) {
        struct record *record = &image->records[number - 1];
        read_one_record(t, image->file, number, record);
        if (record->length == 0 && ef_is(image->file, CYCLIC_FILES))
            return;
        image->size = number;
    }
}

/* The model has judged each part, and now gets the whole, which on a faulty card may be short. */
static const struct image *finish_reading(struct terminal *t, const struct image *read)
{
    enum ef file = read->file;
    const struct image *image = last_read(t, file);
    t->ledger.read_files &= ~ONLY(file);
    if (stopped(t))
        return image;
    known_file_adopt(&t->model.files[file], read);
    t->ledger.read_files |= ONLY(file);
    t->ledger.changed_files &= ~ONLY(file);
    if (!((t->saved.files | t->ledger.touched_files) & ONLY(file))) {
        t->saved.images[file] = *image;
        t->saved.files |= ONLY(file);
    }
    if ((t->saved.files & ONLY(file)) && image_equals(&t->saved.images[file], image, NULL))
        t->ledger.touched_files &= ~ONLY(file);
    return image;
}

const struct image *read_file(struct terminal *t, enum ef file)
{
    struct image image = {.file = file};
    if (stopped(t))
        return last_read(t, file);
    enter_ef(t, file);
    if (ef_is(file, BINARY_FILES))
        image.size = read_bytes(t, &image, 0, efs[file].length);
    else
        read_record_file(t, &image);
    return finish_reading(t, &image);
}

/* Only the chunks or variable records that writes have addressed: commands are the lab's time. */
static const struct image *read_again(struct terminal *t, enum ef file)
{
    if (stopped(t) || !ef_is(file, t->ledger.read_files & t->ledger.changed_files &
                                       (BINARY_FILES | VARIABLE_FILES)))
        return read_file(t, file);
    struct image image = *last_read(t, file);
    struct window window = t->ledger.windows[file];
    enter_ef(t, file);
    if (ef_is(file, BINARY_FILES))
        read_bytes(t, &image, window.from / CHUNK * CHUNK,
                   size_min(image.size, (window.to / CHUNK + 1) * CHUNK));
    else
        for (size_t i = window.from; i < window.to; i++)
            read_one_record(t, file, i + 1, &image.records[i]);
    return finish_reading(t, &image);
}

const struct image *contents_of(struct terminal *t, enum ef file)
{
    return t->ledger.read_files & ~t->ledger.changed_files & ONLY(file) ? last_read(t, file)
                                                                        : read_again(t, file);
}

const struct image *last_read(const struct terminal *t, enum ef file)
{
    return &t->model.files[file].image;
}

void trust_writes(struct terminal *t, enum ef file)
{
    if (!stopped(t))
        t->ledger.changed_files &= ~ONLY(file);
}

void point_out(struct terminal *t, enum ef file, const struct difference *difference)
{
    witnesses_point_out(&t->witnesses, t->channel->trace, file, difference);
}

void expect_image(struct terminal *t, const struct image *expected, const struct image *got,
                  const char *what)
{
    struct difference difference;
    t->trial->checks++;
    if (image_equals(expected, got, &difference))
        return;
    point_out(t, got->file, &difference);
    expect_that(t, false, phrase_of(_("%s: %s"), what, difference.place).text, difference.expected,
                difference.got);
}

static void compare(struct terminal *t, const struct image *expected, const char *what)
{
    struct image wanted = *expected; /* which may be the copy that reading replaces */
    bool judging = judge_flows(t, true);
    expect_image(t, &wanted, read_again(t, wanted.file), what);
    judge_flows(t, judging);
}

void expect_contents(struct terminal *t, const struct image *expected)
{
    if (!stopped(t))
        compare(t, expected, _("reading back"));
}

void expect_unchanged(struct terminal *t, enum ef file)
{
    if (!(t->ledger.read_files & ONLY(file)))
        trial_error(t->trial, _("%s was not read beforehand; this is a defect of rhctest"),
                    efs[file].name);
    if (!stopped(t))
        compare(t, last_read(t, file), _("looking that nothing changed"));
}

void write_bytes(struct terminal *t, enum ef file, size_t offset, const uint8_t *data,
                 size_t length)
{
    contents_of(t, file);
    enter_ef(t, file);
    for (size_t done = 0; done < length; done += CHUNK)
        require_write(t, efs[file].write_key,
                      update_binary(offset + done, data + done, size_min(CHUNK, length - done)));
    trust_writes(t, file);
}

struct command put_record(enum ef file, size_t number, const struct record *record)
{
    return ef_is(file, CYCLIC_FILES) ? append_record(record) : update_record(number, record);
}

struct command put_mark(size_t number, uint8_t mark)
{
    return mark == MARK_FREE ? erase_record(number) : write_record(number);
}

enum key key_for_mark(uint8_t mark)
{
    return mark == MARK_FREE ? UK2_DF03 : UK1_DF03;
}

static bool has_mark(struct terminal *t, enum ef index, size_t number, uint8_t mark)
{
    const struct record *record = &contents_of(t, index)->records[number - 1];
    return record->length > 0 && record->bytes[0] == mark;
}

void arrange_mark(struct terminal *t, enum ef index, size_t number, uint8_t mark)
{
    if (has_mark(t, index, number, mark))
        return;
    enter_ef(t, index);
    require_write(t, key_for_mark(mark), put_mark(number, mark));
    if (!has_mark(t, index, number, mark))
        trial_error(t->trial, _("record %zu of %s could not be set to %02X beforehand"), number,
                    efs[index].name, mark);
}

void arrange_a_record(struct terminal *t, enum ef cyclic_file)
{
    if (contents_of(t, cyclic_file)->size > 0)
        return;
    struct record record = new_record(t, contents_of(t, cyclic_file), 1);
    open_ef(t, cyclic_file, efs[cyclic_file].write_key);
    require_success(t, append_record(&record));
}
