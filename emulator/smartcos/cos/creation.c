/* CREATE FILE (6.1), and the command that makes the card blank again. */
#include "cos.h"

#include <string.h>

enum { CREATES_MF, CREATES_DF, CREATES_EF };
enum {
    LARGEST_FILE = 0x7FFF,
    LARGEST_SFI = 30,
    LARGEST_ATR_FILE = 8,
    LARGEST_ATR_FILE_OF_2_6 = 11
};

static bool require_transport_code(struct cos_request *request)
{
    struct cos_card *card = request->card;
    const uint8_t *wrong_codes = &cos_system(card)->wrong_codes;
    unsigned left = cos_transport_tries_left(card);
    if (!cos_require(request, CHECK_TRIES, left > 0, SW_NOT_SUPPORTED))
        return false;
    bool is_right =
        cos_require_equal(request, CHECK_SECRET, cos_transport_code, request->apdu->data, DES_KEY,
                          (status_word)(SW_TRIES_LEFT | (left - (left > 0))));
    cos_store_byte(card, wrong_codes, is_right ? 0 : *wrong_codes + (unsigned)(left > 0));
    return is_right;
}

static const uint8_t *first_free_byte(const struct cos_card *card)
{
    return cos_place(card, cos_system(card),
                     COS_FILES_START + (size_t)be16_get(cos_system(card)->used));
}

static bool require_room(struct cos_request *request, size_t size)
{
    return cos_require_range(request, CHECK_ROOM, size, 0, cos_free_space(request->card),
                             SW_NO_SPACE);
}

/* This comes last, as a large file takes several commits, and exists from the one that has this. */
static void claim(struct cos_card *card, size_t size)
{
    const uint8_t *used = cos_system(card)->used;
    uint8_t more[2];
    be16_put(more, size_min(be16_get(used) + size, COS_FILES_END - COS_FILES_START));
    cos_store(card, used, more, sizeof more);
}

/* The name is the rest of the data. */
static const struct cos_directory *add_directory(struct cos_request *request,
                                                 struct cos_directory header, size_t name_at)
{
    const struct apdu *apdu = request->apdu;
    const uint8_t *place = first_free_byte(request->card);
    header.name_length = (uint8_t)(apdu->lc - size_min(apdu->lc, name_at));
    if (!require_room(request, sizeof header + header.name_length))
        return NULL;
    cos_store(request->card, place, &header, sizeof header);
    cos_store(request->card, place + sizeof header, apdu->data + name_at, header.name_length);
    claim(request->card, sizeof header + header.name_length);
    return (const struct cos_directory *)place;
}

static void create_mf(struct cos_request *request)
{
    enum { RIGHT_AT = DES_KEY, SFI_AT, NAME_AT };
    const uint8_t *data = request->apdu->data;
    struct cos_directory mf = {COS_DIRECTORY, .create_right = data[RIGHT_AT],
                               .list_sfi = data[SFI_AT]};
    be16_put(mf.fid, COS_MF_FID);
    cos_require_lc(request, NAME_AT + COS_SHORTEST_NAME, NAME_AT + COS_LONGEST_NAME);
    cos_require(request, CHECK_ONE_MF, !cos_mf(request->card), SW_NOT_SUPPORTED);
    if (require_transport_code(request) && !cos_mf(request->card))
        request->card->session.directory = add_directory(request, mf, NAME_AT);
}

/* 2.6: the ATR file, the key file, the rest; and the log follows the account. */
static bool is_in_order(const struct cos_card *card, enum cos_structure structure)
{
    const struct cos_directory *parent = card->session.directory;
    if (cos_has(card, ANY_CREATION_ORDER) || structure == COS_KEYS)
        return true;
    if (structure == COS_ATR)
        return !cos_next_in(card, parent, parent);
    return cos_file_of_kind(card, parent, COS_KEYS) && !(structure == COS_ACCOUNT && cos_log(card));
}

static bool has_open_df(const struct cos_card *card)
{
    for (const struct cos_file *file = cos_next(card, cos_mf(card)); file;
         file = cos_next(card, file))
        if (cos_structure_of(file) == COS_DIRECTORY &&
            !(((const struct cos_directory *)file)->life & COS_ENDED))
            return true;
    return false;
}

/* The data of a DF and of an EF starts with the FID. */
static void require_new_child(struct cos_request *request, enum cos_structure structure)
{
    const struct cos_card *card = request->card;
    const struct cos_directory *parent = card->session.directory;
    unsigned fid = be16_get(request->apdu->data);
    bool is_reserved =
        fid == COS_MF_FID || fid == 0x3FFF || fid == 0xFFFF || fid == be16_get(parent->fid);
    bool must_wait = structure == COS_DIRECTORY && cos_has(card, ONE_OPEN_DF) && has_open_df(card);
    cos_require_right(request, CHECK_RIGHT, parent->create_right);
    cos_require(request, CHECK_FID_FREE, !is_reserved && !cos_file_by_fid(card, parent, fid),
                SW_WRONG_DATA);
    cos_require(request, CHECK_ORDER, is_in_order(card, structure) && !must_wait,
                COS_SW_INVALID_STATE);
}

static void create_df(struct cos_request *request)
{
    enum { RIGHT_AT = 2, NAME_AT = 4 };
    struct cos_card *card = request->card;
    const uint8_t *data = request->apdu->data;
    struct cos_directory df = {COS_DIRECTORY, .fid = {data[0], data[1]},
                               .create_right = data[RIGHT_AT]};
    be16_put(df.parent, cos_address(card, cos_mf(card)));
    cos_require_lc(request, NAME_AT + COS_SHORTEST_NAME, NAME_AT + COS_LONGEST_NAME);
    cos_require(request, CHECK_PLACE, cos_is_in_mf(card), SW_NOT_SUPPORTED);
    require_new_child(request, COS_DIRECTORY);
    const struct cos_directory *created = add_directory(request, df, NAME_AT);
    if (created && !cos_has(card, CREATION_KEEPS_SELECTION))
        cos_enter(card, created);
}

static void require_sfi(struct cos_request *request, unsigned sfi_byte)
{
    unsigned sfi = sfi_byte & COS_SFI_BITS;
    bool is_reserved = (sfi_byte & COS_RIGHT_AND_PIN) && sfi_byte < 0xE0;
    cos_require(request, CHECK_SFI, sfi <= LARGEST_SFI && !is_reserved, SW_WRONG_DATA);
    cos_require(request, CHECK_SFI_FREE, !sfi || !cos_file_by_sfi(request->card, sfi),
                SW_WRONG_DATA);
}

static void require_size(struct cos_request *request, const struct cos_file *file)
{
    enum cos_structure structure = cos_structure_of(file);
    size_t largest = LARGEST_FILE;
    if (structure == COS_ATR)
        largest =
            cos_has(request->card, LONG_ATR_FILE) ? LARGEST_ATR_FILE_OF_2_6 : LARGEST_ATR_FILE;
    if (structure == COS_FIXED || structure == COS_CYCLIC)
        cos_require_range(request, CHECK_RECORD_LENGTH, file->size[1], 1, COS_LONGEST_DATA,
                          SW_WRONG_DATA);
    cos_require_range(request, CHECK_SIZE, cos_body_size(file), 1, largest, SW_WRONG_DATA);
}

static void store_new_body(struct cos_card *card, const struct cos_file *place,
                           const struct cos_file *header)
{
    static const struct cos_account empty_account = {.starting_day = {0x01, 0x01}};
    uint8_t filler[EEPROM_PAGE];
    size_t size = cos_body_size(header);
    memset(filler, cos_has(card, FILLER_FF) ? 0xFF : 0x00, sizeof filler);
    for (size_t at = 0; at < size; at += sizeof filler)
        cos_store(card, cos_place(card, cos_body(place), at), filler,
                  size_min(sizeof filler, size - at));
    if (cos_structure_of(header) == COS_ACCOUNT)
        cos_store(card, cos_body(place), &empty_account, sizeof empty_account);
}

static void create_ef(struct cos_request *request)
{
    struct cos_card *card = request->card;
    const uint8_t *data = request->apdu->data;
    struct cos_file file = {data[3] & (COS_FORM_BITS | COS_STRUCTURE_BITS),
                            .fid = {data[0], data[1]}, .sfi = data[2], .rights = {data[4], data[5]},
                            .size = {data[6], data[7]}};
    enum cos_structure structure = cos_structure_of(&file);
    be16_put(file.parent, cos_address(card, card->session.directory));
    if (structure == COS_FIXED && cos_has(card, FIXED_FILES_COME_FULL))
        file.filled = file.size[0];

    cos_require_lc(request, 8, 8);
    cos_require(request, CHECK_TYPE, file.type == data[3] && structure <= COS_ACCOUNT,
                SW_WRONG_DATA);
    cos_require(request, CHECK_PLACE, structure != COS_ATR || cos_is_in_mf(card), SW_NOT_SUPPORTED);
    cos_require(request, CHECK_ONE_OF_KIND,
                structure < COS_ATR || !cos_file_of_kind(card, card->session.directory, structure),
                SW_WRONG_DATA);
    require_new_child(request, structure);
    require_sfi(request, file.sfi);
    require_size(request, &file);
    if (!require_room(request, sizeof file + cos_body_size(&file)))
        return;
    const struct cos_file *place = (const struct cos_file *)first_free_byte(card);
    cos_store(card, place, &file, sizeof file);
    store_new_body(card, place, &file);
    claim(card, sizeof file + cos_body_size(&file));
    if (!cos_has(card, CREATION_KEEPS_SELECTION))
        cos_make_current(card, place);
}

static void end_directory(struct cos_request *request)
{
    struct cos_card *card = request->card;
    unsigned fid = be16_get(request->apdu->data);
    const void *named = fid == COS_MF_FID ? cos_mf(card) : NULL;
    if (request->apdu->p1 == CREATES_DF) {
        const struct cos_file *file = cos_file_by_fid(card, cos_mf(card), fid);
        named = file && cos_structure_of(file) == COS_DIRECTORY ? file : NULL;
    }
    cos_require_lc(request, 2, 2);
    const struct cos_directory *directory =
        cos_require_found(request, CHECK_FILE, named, SW_NO_FILE);
    if (directory &&
        cos_require(request, CHECK_ORDER,
                    directory == card->session.directory &&
                        (!(directory->life & COS_ENDED) || cos_has(card, SECOND_END_TAKEN)),
                    COS_SW_INVALID_STATE))
        cos_store_byte(card, &directory->life, directory->life | COS_ENDED);
}

void cos_create_file(struct cos_request *request)
{
    const struct apdu *apdu = request->apdu;
    bool ends = apdu->p2 == 1;
    cos_require_p1(request, CREATES_MF, ends ? CREATES_DF : CREATES_EF);
    cos_require_p2(request, 0, 1);
    if (apdu->p1 == CREATES_MF && !ends)
        create_mf(request);
    else if (!cos_require_found(request, CHECK_MF, cos_mf(request->card), SW_NOT_SUPPORTED))
        return;
    else if (ends)
        end_directory(request);
    else if (apdu->p1 == CREATES_DF)
        create_df(request);
    else
        create_ef(request);
}

void cos_erase(struct cos_request *request)
{
    struct cos_card *card = request->card;
    cos_require_p1(request, 0, 0);
    cos_require_p2(request, 0, 0);
    cos_require_lc(request, DES_KEY, DES_KEY);
    if (!require_transport_code(request))
        return;
    cos_store(card, cos_system(card), &(struct cos_system){0}, sizeof(struct cos_system));
    card->session = (struct cos_session){0};
}
