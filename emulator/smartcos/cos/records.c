/* READ RECORD (6.14), UPDATE RECORD (6.17) and APPEND RECORD (2.6). */
#include "cos.h"

/* The low three bits of P2. */
enum mode { FIRST, LAST, NEXT, PREVIOUS, BY_NUMBER, UP_TO_LAST, DOWN_FROM_LAST };

enum {
    LINEAR_FILES = 1 << COS_FIXED | 1 << COS_VARIABLE,
    RECORD_FILES = LINEAR_FILES | 1 << COS_CYCLIC,
    LAST_NUMBER = 0xFE,
};

static enum mode mode_of(const struct apdu *apdu)
{
    return apdu->p2 & 0x07;
}

static const struct cos_file *require_record_file(struct cos_request *request, enum mode least,
                                                  enum mode most, unsigned structures,
                                                  enum cos_access access)
{
    const struct apdu *apdu = request->apdu;
    if (cos_has(request->card, OTHER_STATUSES))
        cos_require_p1(request, 0, LAST_NUMBER);
    cos_require_range(request, CHECK_P2, mode_of(apdu), least, most, SW_WRONG_P1P2);
    return cos_require_file(request, apdu->p2 >> 3, structures, access);
}

static size_t current_record(const struct cos_card *card, const struct cos_file *file)
{
    return file == card->session.file ? card->session.record : 1;
}

/* The record that P1 and P2 name, or 0. Its identifier is its first byte. */
static size_t find_record(const struct cos_card *card, const struct cos_file *file,
                          const struct apdu *apdu, enum mode mode)
{
    size_t count = cos_record_count(file);
    size_t current = current_record(card, file);
    if (mode >= BY_NUMBER) {
        size_t number = apdu->p1 ? apdu->p1 : current;
        return number <= size_min(count, LAST_NUMBER) ? number : 0;
    }
    const size_t starts[] = {
        [FIRST] = 1, [LAST] = count, [NEXT] = current + 1, [PREVIOUS] = current - 1};
    bool goes_up = mode == FIRST || mode == NEXT;
    for (size_t number = starts[mode]; number >= 1 && number <= count;
         number = goes_up ? number + 1 : number - 1)
        if (cos_record(card, file, number).bytes[0] == apdu->p1)
            return number;
    return 0;
}

static size_t require_record(struct cos_request *request, const struct cos_file *file,
                             enum mode mode)
{
    size_t number = file ? find_record(request->card, file, request->apdu, mode) : 0;
    return file && cos_require(request, CHECK_RECORD, number > 0, SW_NO_RECORD) ? number : 0;
}

static void settle_on(struct cos_card *card, const struct cos_file *file, size_t number, bool moves)
{
    cos_make_current(card, file);
    if (moves)
        card->session.record = number;
}

void cos_read_record(struct cos_request *request)
{
    struct cos_card *card = request->card;
    const struct apdu *apdu = request->apdu;
    enum mode mode = mode_of(apdu);
    struct cos_bytes data = {0};
    cos_require_lc(request, 0, 0);
    const struct cos_file *file =
        require_record_file(request, FIRST, DOWN_FROM_LAST, RECORD_FILES, COS_READING);
    size_t number = require_record(request, file, mode);
    if (!number)
        return;
    size_t last = mode == UP_TO_LAST || mode == DOWN_FROM_LAST ? cos_record_count(file) : number;
    for (size_t i = number; i <= last; i++) {
        struct cos_record record =
            cos_record(card, file, mode == DOWN_FROM_LAST ? last - (i - number) : i);
        cos_append(&data, record.bytes, record.length);
    }
    bool names_no_length = apdu->le == 0 || apdu->le == APDU_MAX_LE;
    if (!cos_require_range(request, CHECK_LONGEST_DATA, data.length, 0, COS_LONGEST_DATA,
                           SW_WRONG_LENGTH))
        return;
    if (names_no_length && cos_has(card, RECORD_AT_ONCE))
        cos_answer(request, data.at, data.length);
    else if (!cos_answer_exactly(
                 request, data.at, data.length,
                 cos_either(card, SW_WRONG_LE, names_no_length ? SW_WRONG_LE : SW_WRONG_LENGTH)))
        return;
    settle_on(card, file, number, mode < BY_NUMBER || cos_has(card, READ_MOVES_RECORD));
}

/* Gives the record that the command brings, if it suits the file. */
static bool open_record(struct cos_request *request, const struct cos_file *file,
                        struct cos_bytes *record)
{
    if (!cos_open_by_maintenance_key(request, cos_require_form(request, file), record))
        return false;
    cos_require_range(request, CHECK_LC, record->length, 1, APDU_MAX_DATA, SW_WRONG_LENGTH);
    if (cos_structure_of(file) != COS_VARIABLE)
        return cos_require_range(request, CHECK_RECORD_LENGTH, record->length, file->size[1],
                                 file->size[1], SW_WRONG_LENGTH);
    return cos_require(request, CHECK_RECORD_LENGTH,
                       !cos_has(request->card, FREE_LENGTH_BYTE) ||
                           record->length == record->at[1] + 2U,
                       SW_WRONG_DATA);
}

static bool require_resizing(struct cos_request *request, const struct cos_file *file, size_t old,
                             size_t length)
{
    const struct cos_card *card = request->card;
    size_t prefix = !cos_has(card, FREE_LENGTH_BYTE);
    cos_require(request, CHECK_SIZE, length == old || cos_has(card, RESIZES_RECORDS),
                SW_WRONG_LENGTH);
    return cos_require_range(request, CHECK_ROOM, cos_space_with(card, file, length) - prefix - old,
                             0, cos_body_size(file), SW_NO_SPACE);
}

void cos_update_record(struct cos_request *request)
{
    struct cos_card *card = request->card;
    struct cos_bytes record;
    cos_require_lc(request, 1, APDU_MAX_DATA);
    const struct cos_file *file = require_record_file(
        request, BY_NUMBER, BY_NUMBER,
        cos_has(card, UPDATES_CYCLIC_RECORDS) ? RECORD_FILES : LINEAR_FILES, COS_WRITING);
    size_t number = require_record(request, file, BY_NUMBER);
    if (!number || !open_record(request, file, &record))
        return;
    if (cos_structure_of(file) == COS_VARIABLE &&
        !require_resizing(request, file, cos_record(card, file, number).length, record.length))
        return;
    cos_replace_record(card, file, number, &record);
    settle_on(card, file, number, cos_has(card, WRITE_MOVES_RECORD));
}

void cos_append_record(struct cos_request *request)
{
    struct cos_card *card = request->card;
    struct cos_bytes record;
    cos_require_p1(request, 0, 0);
    cos_require_lc(request, 1, APDU_MAX_DATA);
    const struct cos_file *file =
        require_record_file(request, FIRST, FIRST, RECORD_FILES, COS_WRITING);
    if (!file || !open_record(request, file, &record))
        return;
    bool is_cyclic = cos_structure_of(file) == COS_CYCLIC;
    size_t space =
        file->filled < LAST_NUMBER ? cos_space_with(card, file, record.length) : SIZE_MAX;
    if (!is_cyclic &&
        !cos_require_range(request, CHECK_ROOM, space, 0, cos_body_size(file), SW_NO_SPACE))
        return;
    size_t number = is_cyclic ? 1 : file->filled + 1U;
    cos_add_record(card, file, record.at, record.length);
    settle_on(card, file, number, cos_has(card, WRITE_MOVES_RECORD));
}
