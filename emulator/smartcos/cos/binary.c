/* READ BINARY (6.13) and UPDATE BINARY (6.16). */
#include "cos.h"

enum { BY_SFI = 0x80 };

static size_t offset_of(const struct apdu *apdu)
{
    return apdu->p1 & BY_SFI ? apdu->p2 : (size_t)apdu->p1 << 8 | apdu->p2;
}

static const struct cos_file *require_binary_file(struct cos_request *request,
                                                  enum cos_access access)
{
    const struct apdu *apdu = request->apdu;
    cos_require_p1(request, 0, BY_SFI | COS_SFI_BITS);
    const struct cos_file *file =
        cos_require_file(request, apdu->p1 & BY_SFI ? apdu->p1 & COS_SFI_BITS : 0,
                         1 << COS_BINARY | 1 << COS_ATR, access);
    if (!file || !cos_require_range(request, CHECK_OFFSET, offset_of(apdu) + 1, 0,
                                    cos_body_size(file), SW_WRONG_OFFSET))
        return NULL;
    return file;
}

static size_t bytes_left(const struct cos_file *file, size_t offset)
{
    return cos_body_size(file) - size_min(offset, cos_body_size(file));
}

void cos_read_binary(struct cos_request *request)
{
    struct cos_card *card = request->card;
    size_t offset = offset_of(request->apdu);
    size_t le = request->apdu->le;
    cos_require_lc(request, 0, 0);
    const struct cos_file *file = require_binary_file(request, COS_READING);
    if (!file)
        return;
    size_t most = size_min(bytes_left(file, offset), COS_LONGEST_DATA);
    unsigned exact = SW_WRONG_LE | (unsigned)most;
    bool is_too_long =
        most == COS_LONGEST_DATA && le > most && le < APDU_MAX_LE && le <= bytes_left(file, offset);
    if (most > 0 &&
        !cos_require_range(request, CHECK_LE, le, 1, most,
                           cos_either(card, exact, is_too_long ? SW_WRONG_LENGTH : exact)))
        return;
    cos_answer(request, cos_place(card, cos_body(file), offset), le);
    cos_make_current(card, file);
}

void cos_update_binary(struct cos_request *request)
{
    struct cos_card *card = request->card;
    size_t offset = offset_of(request->apdu);
    struct cos_bytes data;
    cos_require_lc(request, 1, APDU_MAX_DATA);
    const struct cos_file *file = require_binary_file(request, COS_WRITING);
    if (!file || !cos_open_by_maintenance_key(request, cos_require_form(request, file), &data))
        return;
    cos_require_range(request, CHECK_LC, data.length, 1, APDU_MAX_DATA, SW_WRONG_LENGTH);
    if (!cos_require_range(request, CHECK_FILE_END, data.length, 0, bytes_left(file, offset),
                           cos_either(card, SW_WRONG_LENGTH, SW_WRONG_OFFSET)))
        return;
    cos_store(card, cos_place(card, cos_body(file), offset), data.at, data.length);
    cos_make_current(card, file);
}
