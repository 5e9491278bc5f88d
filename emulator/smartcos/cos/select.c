/* SELECT (6.15). */
#include "cos.h"

#include <string.h>

enum { BY_FID = 0x00, EF_BY_FID = 0x02, BY_NAME = 0x04, NEXT = 0x02 };

static void append_object(struct cos_bytes *out, unsigned tag, const uint8_t *value, size_t length)
{
    const uint8_t head[] = {(uint8_t)(tag >> 8), (uint8_t)tag, (uint8_t)length};
    cos_append(out, head + !head[0], sizeof head - !head[0]);
    cos_append(out, value, length);
}

/* `name` is empty for an EF. */
static void answer_fci(struct cos_request *request, struct cos_bytes *name,
                       struct cos_bytes *proprietary)
{
    static const uint8_t version[] = {0x01, 0x05};
    struct cos_bytes fci = {0};
    if (cos_has(request->card, MORE_FCI_TAGS))
        append_object(proprietary, 0x9F08, version, sizeof version);
    append_object(name, 0xA5, proprietary->at, proprietary->length);
    append_object(&fci, 0x6F, name->at, name->length);
    cos_answer(request, fci.at, fci.length);
}

/* 6.5: a locked DF is entered all the same. */
static void select_directory(struct cos_request *request, const struct cos_directory *directory)
{
    struct cos_card *card = request->card;
    struct cos_bytes name = {0};
    struct cos_bytes proprietary = {0};
    cos_enter(card, directory);
    cos_require(request, CHECK_PERMANENT_LOCK, !(directory->life & COS_LOCKED_FOR_GOOD),
                cos_either(card, SW_NOT_SUPPORTED, SW_LOCKED_FOR_GOOD));
    if (!cos_require(request, CHECK_TEMPORARY_LOCK, !(directory->life & COS_LOCKED),
                     cos_either(card, SW_NOT_SUPPORTED, SW_FILE_INVALID)))
        return;
    append_object(&name, 0x84, cos_name(directory), directory->name_length);
    if (directory == cos_mf(card))
        append_object(&proprietary, 0x88, &directory->list_sfi, 1);
    else if (cos_has(card, MORE_FCI_TAGS))
        append_object(&proprietary, 0x9F0C, directory->fid, sizeof directory->fid);
    answer_fci(request, &name, &proprietary);
}

static void select_ef(struct cos_request *request, const struct cos_file *file)
{
    struct cos_card *card = request->card;
    const uint8_t facts[] = {file->fid[0], file->fid[1], file->type & (uint8_t)~COS_WRAPPED,
                             file->size[0], file->size[1]};
    struct cos_bytes proprietary = {0};
    bool is_locked = card->session.directory->life & (COS_LOCKED | COS_LOCKED_FOR_GOOD);
    if (!cos_require(request, CHECK_LOCK_STATE,
                     !is_locked || cos_has(card, LOCK_SPARES_OTHER_COMMANDS), SW_NOT_SUPPORTED))
        return;
    card->session.file = file;
    card->session.record = 1;
    append_object(&proprietary, 0x9F0C, facts, sizeof facts);
    if (!cos_has(card, BARE_EF))
        answer_fci(request, &(struct cos_bytes){0}, &proprietary);
}

static const struct cos_file *find_ef(const struct cos_card *card, unsigned fid)
{
    const struct cos_file *file = cos_file_by_fid(card, card->session.directory, fid);
    unsigned last = cos_has(card, INTERNAL_FILES_SELECTABLE) ? COS_ACCOUNT : COS_ATR;
    return file && cos_structure_of(file) <= last ? file : NULL;
}

static const void *find_by_fid(const struct cos_card *card, const struct apdu *apdu)
{
    unsigned fid = be16_get(apdu->data);
    if (apdu->p1 != BY_FID)
        return find_ef(card, fid);
    if (apdu->lc == 0 || fid == COS_MF_FID)
        return cos_mf(card);
    if (cos_has(card, EF_BY_P1_00) && find_ef(card, fid))
        return find_ef(card, fid);
    if (cos_has(card, DF_FROM_MF_ONLY) && !cos_is_in_mf(card))
        return NULL;
    const struct cos_file *file = cos_file_by_fid(card, cos_mf(card), fid);
    return file && cos_structure_of(file) == COS_DIRECTORY ? file : NULL;
}

static bool is_named(const struct cos_card *card, const void *entry, const struct apdu *apdu)
{
    const struct cos_directory *directory = entry;
    return cos_structure_of(entry) == COS_DIRECTORY &&
           (cos_has(card, PARTIAL_NAMES) ? apdu->lc <= directory->name_length
                                         : apdu->lc == directory->name_length) &&
           memcmp(cos_name(directory), apdu->data, apdu->lc) == 0;
}

static const void *find_by_name(const struct cos_card *card, const struct apdu *apdu)
{
    const void *entry = cos_mf(card);
    if (apdu->p2 == NEXT)
        entry = cos_next(card, card->session.directory);
    while (entry && !is_named(card, entry, apdu))
        entry = cos_next(card, entry);
    return entry;
}

void cos_select(struct cos_request *request)
{
    const struct cos_card *card = request->card;
    const struct apdu *apdu = request->apdu;
    bool by_name = apdu->p1 == BY_NAME;
    cos_require(request, CHECK_P1, apdu->p1 == BY_FID || apdu->p1 == EF_BY_FID || by_name,
                SW_WRONG_P1P2);
    cos_require(request, CHECK_P2, apdu->p2 == 0 || (apdu->p2 == NEXT && by_name), SW_WRONG_P1P2);
    if (by_name)
        cos_require_range(
            request, CHECK_LC, apdu->lc, cos_has(card, PARTIAL_NAMES) ? 1 : COS_SHORTEST_NAME,
            COS_LONGEST_NAME,
            cos_either(card, SW_WRONG_LENGTH, apdu->lc ? SW_NO_FILE : SW_WRONG_LENGTH));
    else if (apdu->p1 != BY_FID || apdu->lc > 0)
        cos_require_lc(request, 2, 2);
    const void *found =
        cos_require_found(request, CHECK_FILE,
                          by_name ? find_by_name(card, apdu) : find_by_fid(card, apdu), SW_NO_FILE);
    if (found && cos_structure_of(found) == COS_DIRECTORY)
        select_directory(request, found);
    else if (found)
        select_ef(request, found);
}
