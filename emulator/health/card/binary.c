/* Part 4, 5.4.7 and 5.4.10. */
#include "card.h"

/* The checks that both commands share. Gives the file from the offset on; false if there is none.
 */
static bool require_rest_of_file(struct request *request, bool writing, struct extent *rest)
{
    const struct apdu *apdu = request->apdu;
    bool is_offset = require(request, CHECK_P1, !(apdu->p1 & 0x80), SW_WRONG_P1P2);
    const struct card_file *file = require_current_file(request);
    if (!file)
        return false;
    bool transparent = require(request, CHECK_STRUCTURE, file->entry->structure == TRANSPARENT,
                               SW_WRONG_STRUCTURE);
    require_right(request, file->entry->home, writing ? file->writer : file->reader);
    if (!is_offset || !transparent)
        return false;

    size_t offset = (size_t)(apdu->p1 & 0x7F) << 8 | apdu->p2;
    bool inside = require(request, CHECK_OFFSET, offset < file->span.length, SW_WRONG_OFFSET);
    offset %= file->span.length;
    *rest = (struct extent){file->span.address + offset, file->span.length - offset};
    return inside;
}

void run_read_binary(struct request *request)
{
    const struct apdu *apdu = request->apdu;
    struct extent rest = {0};
    require(request, CHECK_LC, apdu->lc == 0 && apdu->le > 0, SW_WRONG_LENGTH);
    if (require_rest_of_file(request, false, &rest))
        require(request, CHECK_LE, apdu->le == APDU_MAX_LE || apdu->le <= rest.length,
                (status_word)(SW_WRONG_LE | (rest.length & 0xFF)));
    if (!refused(request))
        respond(request, request->card->eeprom.bytes + rest.address,
                size_min(apdu->le, rest.length));
}

void run_update_binary(struct request *request)
{
    const struct apdu *apdu = request->apdu;
    bool has_mac = apdu->cla == CLA_SECURE;
    size_t length = apdu->lc - (has_mac ? size_min(apdu->lc, MAC_LENGTH) : 0);
    struct extent rest = {0};
    require(request, CHECK_LC, length > 0, SW_WRONG_LENGTH);
    if (require_rest_of_file(request, true, &rest))
        require(request, CHECK_FILE_END, length <= rest.length,
                card_has(request->card, OTHER_STATUS_WORDS) ? SW_WRONG_OFFSET : SW_WRONG_LENGTH);
    if (has_mac) {
        require_mac(request);
        count_mac_error(request);
    }
    if (!refused(request))
        card_write(request->card, rest.address, apdu->data, size_min(length, rest.length));
}
