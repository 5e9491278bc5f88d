#include "visits.h"

#include "state.h"
#include "test_data.h"
#include "test_keys.h"

#include <string.h>

/* A visit's file: its data, the signature over that data, and the SAM's certificate. */
static size_t signed_length(enum ef file)
{
    return efs[file].length - SM2_SIGNATURE - SAM_CERTIFICATE_LENGTH;
}

enum ef visit_file(enum ef index, size_t number)
{
    return (enum ef)((index == DF03_EF05 ? DF03_EE01 : DF03_ED01) + number - 1);
}

size_t find_mark(struct terminal *t, enum ef index, uint8_t mark)
{
    const struct image *image = read_file(t, index);
    for (size_t i = 0; i < image->size && !stopped(t); i++)
        if (image->records[i].length > 0 && image->records[i].bytes[0] == mark)
            return i + 1;
    return 0;
}

void write_visit(struct terminal *t, enum ef file, struct image *visit)
{
    const struct test_chain *chain = test_chain();
    size_t length = signed_length(file);
    uint8_t hash[SM3_HASH];
    *visit = *contents_of(t, file);
    visit->size = efs[file].length;
    change_bytes(t, visit->bytes, length);
    sm3(visit->bytes, length, hash);
    sm2_sign(chain->sam_private_key, hash, visit->bytes + length);
    memcpy(visit->bytes + length + SM2_SIGNATURE, chain->sam, SAM_CERTIFICATE_LENGTH);
    write_bytes(t, file, 0, visit->bytes, visit->size);
}

size_t record_visit(struct terminal *t, enum ef index, struct image *written)
{
    size_t number = find_mark(t, index, MARK_FREE);
    if (number == 0)
        return 0;
    write_visit(t, visit_file(index, number), written);
    open_ef(t, index, UK1_DF03);
    require_success(t, write_record(number));
    return number;
}

/* The card's own issuer certificate may be filler, and signs no test SAM: the chain is ours. */
void expect_valid_signature(struct terminal *t, const struct image *image)
{
    const struct test_chain *chain = test_chain();
    const uint8_t *signature = image->bytes + signed_length(image->file);
    const uint8_t *certificate = signature + SM2_SIGNATURE;
    if (stopped(t))
        return;
    /* The same bytes need no second walk of the chain. */
    bool is_ours = memcmp(certificate, chain->sam, SAM_CERTIFICATE_LENGTH) == 0;
    const char *wrong =
        is_ours && t->chain_verified ? NULL : chain_verify(chain->root, chain->issuer, certificate);
    t->chain_verified |= is_ours && !wrong;
    if (!wrong)
        wrong = signature_verify(certificate, image->bytes, signed_length(image->file), signature);
    expect_that(t, !wrong, phrase_of(_("verifying %s as read back"), efs[image->file].name).text,
                _("a valid signature and chain"), wrong);
}

size_t claim_visit(struct terminal *t, enum ef index)
{
    size_t number = find_mark(t, index, MARK_IN_USE);
    if (number == 0)
        return 0;
    expect_valid_signature(t, read_file(t, visit_file(index, number)));
    open_ef(t, index, UK2_DF03);
    require_success(t, erase_record(number));
    return number;
}
