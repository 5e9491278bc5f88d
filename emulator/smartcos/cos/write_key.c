/* WRITE KEY (6.2). */
#include "cos.h"

#include <string.h>

enum { MASTER_ID = 0x00, ALGORITHM_3DES = 0x00, ALGORITHM_DES = 0x01 };

/* 7.2.4: a directory's first key comes under the MF's master key, and that under the code. */
static bool require_protecting_key(struct cos_request *request, const struct cos_file *file,
                                   struct des_key *value)
{
    const struct cos_card *card = request->card;
    const struct cos_key *master = NULL;
    if (file->filled > 0) {
        master = cos_use_key(request, COS_EXTERNAL_KEY, MASTER_ID);
    } else if (cos_is_in_mf(card)) {
        *value = des_key_of(cos_transport_code, DES_KEY);
        return true;
    } else {
        master = cos_require_found(request, CHECK_KEY,
                                   cos_find_key(card, cos_mf(card), COS_EXTERNAL_KEY, MASTER_ID),
                                   COS_SW_NO_KEY);
        cos_require(request, CHECK_TRIES, !master || !cos_is_locked(master), SW_KEY_LOCKED);
    }
    if (master)
        *value = cos_key_value(master);
    return master && !cos_refused(request);
}

static bool is_pin(const struct cos_key *key)
{
    return key->type == COS_PIN || key->type == COS_SUPER_PIN;
}

static bool is_master(const struct cos_key *key)
{
    return key->type == COS_EXTERNAL_KEY && key->id == MASTER_ID && key->version == 0;
}

static bool require_key_data(struct cos_request *request, const struct cos_bytes *data,
                             struct cos_key *key)
{
    static const uint8_t types[] = {
        COS_PURCHASE_KEY, COS_LOAD_KEY,  COS_TAC_KEY, COS_MAINTENANCE_KEY, COS_EXTERNAL_KEY,
        COS_INTERNAL_KEY, COS_CRYPT_KEY, COS_PIN,     COS_SUPER_PIN,       COS_SAM_KEY};
    size_t length = data->length - size_min(data->length, COS_KEY_HEADER);
    *key = (struct cos_key){.length = (uint8_t)size_min(length, sizeof key->value)};
    memcpy(key, data->at, COS_KEY_HEADER);
    memcpy(key->value, data->at + COS_KEY_HEADER, key->length);

    if (is_pin(key))
        cos_require_pin_format(request, key->type, data->at + COS_KEY_HEADER, length);
    else
        cos_require(
            request, CHECK_KEY_LENGTH, length == DES_KEY || length == TRIPLE_DES_KEY,
            cos_either(request->card, SW_WRONG_LENGTH, length ? SW_WRONG_DATA : SW_WRONG_LENGTH));
    bool algorithm_suits =
        is_pin(key) || (key->algorithm == ALGORITHM_3DES
                            ? length != DES_KEY
                            : key->algorithm == ALGORITHM_DES && length != TRIPLE_DES_KEY);
    cos_require(request, CHECK_TYPE, memchr(types, key->type, sizeof types) && algorithm_suits,
                SW_WRONG_DATA);
    return cos_require_range(request, CHECK_KEY_ID, key->id, is_master(key) ? 0x00 : 0x01, 0xFE,
                             SW_WRONG_DATA);
}

static void add_key(struct cos_request *request, const struct cos_file *file,
                    const struct cos_key *key)
{
    struct cos_card *card = request->card;
    const struct cos_directory *home = card->session.directory;
    bool is_secure = request->apdu->cla & COS_SECURE_CLASS;
    cos_require_right(request, CHECK_RIGHT, file->rights[0]);
    cos_require(request, CHECK_ORDER, !is_secure || file->filled > 0 || is_master(key),
                SW_WRONG_DATA);
    cos_require(request, CHECK_KEY_FREE, !cos_find_key(card, home, key->type, key->id),
                SW_WRONG_DATA);
    cos_require(request, CHECK_ONE_OF_KIND,
                !is_pin(key) || !cos_find_key(card, home, key->type, COS_ANY_ID), SW_WRONG_DATA);
    if (!cos_require_range(request, CHECK_ROOM, file->filled + 1U, 0, file->size[0], SW_NO_SPACE))
        return;
    cos_store(card, cos_place(card, cos_body(file), file->filled * sizeof *key), key, sizeof *key);
    cos_store_byte(card, &file->filled, file->filled + 1U);
}

static void replace_key(struct cos_request *request, const struct cos_key *key)
{
    const struct apdu *apdu = request->apdu;
    const uint8_t named[] = {apdu->p1, apdu->p2};
    const uint8_t brought[] = {key->type, key->id};
    if (apdu->cla & COS_SECURE_CLASS)
        cos_require_equal(request, CHECK_KEY_NAMED, named, brought, sizeof named, SW_WRONG_DATA);
    const struct cos_key *old = cos_require_key(request, key->type, key->id);
    if (!old)
        return;
    cos_require_right(request, CHECK_CHANGE_RIGHT, old->change_right);
    if (cos_require(request, CHECK_REPLACEABLE, old->type == COS_PIN || !cos_is_locked(old),
                    SW_KEY_LOCKED))
        cos_store(request->card, old, key, sizeof *key);
}

void cos_write_key(struct cos_request *request)
{
    const struct apdu *apdu = request->apdu;
    bool is_secure = apdu->cla & COS_SECURE_CLASS;
    struct des_key protecting = {0};
    struct cos_bytes data;
    struct cos_key key;
    if (!is_secure) {
        cos_require_p1(request, 0, 1);
        cos_require_p2(request, 0, 0);
    }
    cos_require_lc(request, COS_KEY_HEADER, APDU_MAX_DATA);
    const struct cos_file *file = cos_require_key_file(request);
    if (!file)
        return;
    unsigned form = cos_require_form(request, file);
    if ((form && !require_protecting_key(request, file, &protecting)) ||
        !cos_open(request, &protecting, form, &data) || !require_key_data(request, &data, &key))
        return;
    if (apdu->p1 || (is_secure && apdu->p2))
        replace_key(request, &key);
    else
        add_key(request, file, &key);
}
