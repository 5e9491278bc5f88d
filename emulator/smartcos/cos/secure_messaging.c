/* Data that comes with a MAC (7.3), enciphered (7.4), or both. */
#include "cos.h"

#include <string.h>

enum { WRONG_MACS_THAT_LOCK = 3 };

struct cos_bytes cos_data_of(const struct apdu *apdu)
{
    struct cos_bytes data = {0};
    cos_append(&data, apdu->data, apdu->lc);
    return data;
}

static unsigned form_of(const struct cos_card *card, const struct cos_file *file)
{
    unsigned form = file->type & COS_FORM_BITS;
    bool is_single = form == COS_WITH_MAC || form == COS_ENCIPHERED;
    return is_single && cos_has(card, TYPE_BITS_REVERSED) ? form ^ COS_FORM_BITS : form;
}

unsigned cos_require_form(struct cos_request *request, const struct cos_file *file)
{
    const struct cos_card *card = request->card;
    unsigned form = form_of(card, file);
    enum cos_structure structure = cos_structure_of(file);
    if (!(request->apdu->cla & COS_SECURE_CLASS)) {
        cos_require(request, CHECK_PROTECTED_FILE,
                    !form || (cos_has(card, PLAIN_BEFORE_END) && !cos_rights_apply(card)),
                    SW_NOT_SUPPORTED);
        return 0;
    }
    /* The note of 6.16. */
    if (!form && ((structure == COS_BINARY && cos_has(card, SECURE_INTO_PLAIN_BINARY)) ||
                  (structure == COS_KEYS && cos_has(card, SECURE_INTO_PLAIN_KEYS))))
        return COS_FORM_BITS;
    cos_require(request, CHECK_PLAIN_FILE, form != 0, SW_NOT_SUPPORTED);
    return form;
}

/* 6.6. */
static void count_mac(struct cos_request *request, bool is_right)
{
    struct cos_card *card = request->card;
    const struct cos_directory *directory = card->session.directory;
    bool counts = request->command == COS_APPLICATION_UNBLOCK || cos_has(card, COUNTS_WRONG_MACS);
    unsigned wrong = is_right ? 0 : directory->wrong_macs + (unsigned)counts;
    if (wrong != directory->wrong_macs)
        cos_store_byte(card, &directory->wrong_macs, wrong);
    if (wrong >= WRONG_MACS_THAT_LOCK)
        cos_store_byte(card, &directory->life, directory->life | COS_LOCKED_FOR_GOOD);
}

static bool take_mac(struct cos_request *request, const struct des_key *key, struct cos_bytes *data)
{
    const struct apdu *apdu = request->apdu;
    struct cos_bytes covered = {5, {apdu->cla, apdu->ins, apdu->p1, apdu->p2, (uint8_t)apdu->lc}};
    uint8_t mac[DES_MAC];
    cos_require_lc(request, DES_MAC, APDU_MAX_DATA);
    if (!cos_require(request, CHECK_CHALLENGE, request->challenge.is_fresh, SW_NO_CHALLENGE))
        return false;
    data->length -= size_min(data->length, DES_MAC);
    cos_append(&covered, data->at, data->length);
    des_mac(key, request->challenge.block, covered.at, covered.length, mac);
    bool is_right =
        cos_require_equal(request, CHECK_MAC, mac, data->at + data->length, DES_MAC, SW_MAC_WRONG);
    count_mac(request, is_right);
    return is_right;
}

bool cos_decipher(struct cos_request *request, const struct des_key *key, struct cos_bytes *data)
{
    if (!cos_require(request, CHECK_WHOLE_BLOCKS, data->length > 0 && data->length % DES_BLOCK == 0,
                     SW_WRONG_LENGTH))
        return false;
    des_decipher(key, data->at, data->length - data->length % DES_BLOCK);
    return true;
}

bool cos_unpad(struct cos_request *request, struct cos_bytes *data)
{
    size_t length = data->at[0];
    if (!cos_require_range(request, CHECK_LENGTH_BYTE, length + 1, 1, data->length, SW_WRONG_DATA))
        return false;
    data->length = size_min(length, COS_LONGEST_DATA);
    memmove(data->at, data->at + 1, data->length);
    return true;
}

bool cos_open(struct cos_request *request, const struct des_key *key, unsigned form,
              struct cos_bytes *data)
{
    *data = cos_data_of(request->apdu);
    if ((form & COS_WITH_MAC) && !take_mac(request, key, data))
        return false;
    if (form & COS_ENCIPHERED)
        return cos_decipher(request, key, data) && cos_unpad(request, data);
    return !cos_refused(request);
}

bool cos_open_by_maintenance_key(struct cos_request *request, unsigned form, struct cos_bytes *data)
{
    if (!form)
        return cos_open(request, NULL, form, data);
    const struct cos_key *key = cos_use_key(request, COS_MAINTENANCE_KEY, COS_ANY_ID);
    if (!key)
        return false;
    struct des_key value = cos_key_value(key);
    return cos_open(request, &value, form, data);
}
