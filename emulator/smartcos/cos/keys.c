/* Finding keys and PINs, and counting their tries (6.2). */
#include "cos.h"

const struct cos_key *cos_find_key(const struct cos_card *card, const struct cos_directory *home,
                                   enum cos_key_type type, unsigned id)
{
    const struct cos_file *file = cos_file_of_kind(card, home, COS_KEYS);
    for (size_t i = 0; file && i < size_min(file->filled, file->size[0]); i++) {
        const struct cos_key *key = (const struct cos_key *)cos_body(file) + i;
        if (key->type == type && (id == COS_ANY_ID || key->id == id))
            return key;
    }
    return NULL;
}

struct des_key cos_key_value(const struct cos_key *key)
{
    return des_key_of(key->value, key->length == TRIPLE_DES_KEY ? TRIPLE_DES_KEY : DES_KEY);
}

bool cos_is_locked(const struct cos_key *key)
{
    return cos_tries_left(key) == 0 &&
           (key->type == COS_EXTERNAL_KEY || key->type == COS_PIN || key->type == COS_SUPER_PIN);
}

const struct cos_file *cos_require_key_file(struct cos_request *request)
{
    const struct cos_card *card = request->card;
    return cos_require_found(request, CHECK_KEY_FILE,
                             cos_file_of_kind(card, card->session.directory, COS_KEYS), SW_NO_FILE);
}

const struct cos_key *cos_require_key(struct cos_request *request, enum cos_key_type type,
                                      unsigned id)
{
    const struct cos_card *card = request->card;
    if (!cos_require_key_file(request))
        return NULL;
    return cos_require_found(request, CHECK_KEY,
                             cos_find_key(card, card->session.directory, type, id), COS_SW_NO_KEY);
}

const struct cos_key *cos_use_key(struct cos_request *request, enum cos_key_type type, unsigned id)
{
    const struct cos_key *key = cos_require_key(request, type, id);
    if (!key)
        return NULL;
    cos_require_right(request, CHECK_USE_RIGHT, key->use_right);
    return cos_require(request, CHECK_TRIES, !cos_is_locked(key), SW_KEY_LOCKED) ? key : NULL;
}

bool cos_try_secret(struct cos_request *request, const struct cos_key *key,
                    const struct cos_bytes *secret, const uint8_t *got, size_t length)
{
    unsigned left = cos_tries_left(key) - (cos_tries_left(key) > 0);
    status_word status = (status_word)(SW_TRIES_LEFT | left);
    if (cos_refused(request))
        return false;
    cos_require_range(request, CHECK_SECRET_LENGTH, length, secret->length, secret->length, status);
    bool is_right = cos_require_equal(request, CHECK_SECRET, secret->at, got,
                                      size_min(length, secret->length), status);
    cos_store_byte(request->card, &key->counter,
                   is_right ? cos_full_counter(key) : (key->counter & 0xF0U) | left);
    return is_right;
}

/* 6.19: two digits to a byte, and one F to fill an odd count. A super PIN has no F (6.20). */
bool cos_require_pin_format(struct cos_request *request, enum cos_key_type type, const uint8_t *pin,
                            size_t length)
{
    bool is_filled = type == COS_PIN && length > 0 && (pin[length - 1] & 0x0F) == 0x0F;
    size_t digits = 2 * length - is_filled;
    bool is_decimal = true;
    for (size_t i = 0; i < digits; i++)
        is_decimal &= (i % 2 ? pin[i / 2] & 0x0F : pin[i / 2] >> 4) <= 9;
    cos_require_range(request, CHECK_PIN_LENGTH, length, COS_SHORTEST_PIN, COS_LONGEST_PIN,
                      SW_WRONG_LENGTH);
    cos_require(request, CHECK_DIGITS, is_decimal, SW_WRONG_DATA);
    return cos_require(request, CHECK_FOUR_DIGITS, digits != 3, SW_WRONG_DATA);
}
