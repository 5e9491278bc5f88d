#include "values.h"

#include "certificate.h"
#include "hex.h"
#include "names.h"
#include "say.h"
#include "text.h"

#include <stdlib.h>
#include <string.h>

enum {
    TAG_CERTIFICATE = 5,
    TAG_CARD_NUMBER = 8, /* which is the holder's identity number */
    TAG_SECURITY_CODE = 9,
};

static void print_value(const struct printer *printer, const char *title, enum field_type type,
                        bool personal, const uint8_t *value, size_t length)
{
    char *text = type == FIELD_ANS ? text_from_gb18030(value, length) : memory_new(2 * length + 1);
    if (type != FIELD_ANS)
        hex_encode(value, length, text);
    if (type == FIELD_CN)
        text[strcspn(text, "F")] = '\0';
    say(printer->out, _("    %s: %s\n"), title, personal && !printer->shows_holder ? "****" : text);
    free(text);
}

/* Part 2, table 15. */
static void print_issuer_certificate(struct printer *printer, const char *title,
                                     const uint8_t *certificate, size_t length)
{
    say(printer->out, _("    %s: "), title);
    if (length != ISSUER_CERTIFICATE_LENGTH ||
        !certificate_is_whole(CERTIFICATE_ISSUER, certificate)) {
        say(printer->out, _("filler, or damaged\n"));
        return;
    }
    printer->issuer_certificate = certificate;
    say(printer->out,
        _("issuer %s, expires %02X/%02X, record %s, root key %02X (not at hand, so not "
          "verified)\n"),
        hex_excerpt(certificate + 6, 4).text, certificate[10], certificate[11],
        hex_excerpt(certificate + 12, 3).text, certificate[83]);
}

static void print_variable_record(struct printer *printer, const struct image *image, size_t index)
{
    const struct field *field = &efs[image->file].fields[index];
    const struct record *record = &image->records[index];
    const char *title = field_title(image->file, index);
    size_t header = size_min(record->length, record->bytes[1] == 0x81 ? 3 : 2);
    bool personal = image->file != DDF1_EF05 || field->tag == TAG_CARD_NUMBER ||
                    field->tag == TAG_SECURITY_CODE;
    if (record->length == 0)
        say(printer->out, _("    %s: missing\n"), title);
    else if (field->tag == TAG_CERTIFICATE)
        print_issuer_certificate(printer, title, record->bytes + header, record->length - header);
    else
        print_value(printer, title, field->type, personal, record->bytes + header,
                    record->length - header);
}

static void print_cyclic_record(const struct printer *printer, const struct image *image,
                                size_t index)
{
    const struct ef_spec *spec = &efs[image->file];
    for (size_t i = 0, at = 0; i < spec->field_count; at += spec->fields[i++].length) {
        char title[256];
        string_print(title, sizeof title, "%zu. %s", index + 1, field_title(image->file, i));
        print_value(printer, title, spec->fields[i].type, true, image->records[index].bytes + at,
                    spec->fields[i].length);
    }
}

static const char *judge_sam_certificate(const struct printer *printer, const uint8_t *certificate)
{
    if (!printer->issuer_certificate)
        return _("the card has no issuer's certificate to verify it by");
    const uint8_t *issuer_key =
        certificate_public_key(CERTIFICATE_ISSUER, printer->issuer_certificate);
    return certificate_verify(CERTIFICATE_SAM, certificate, issuer_key)
               ? _("signed by this card's issuer")
               : _("not signed by this card's issuer");
}

/* Part 3, tables 16 and 17; part 2, table 17. */
static void print_visit(const struct printer *printer, const struct image *image)
{
    enum { NAME = 70, DATE_AT = 80 };
    size_t length = efs[image->file].length - SAM_CERTIFICATE_LENGTH - SM2_SIGNATURE;
    const uint8_t *certificate = image->bytes + length + SM2_SIGNATURE;
    print_value(printer, _("机构名称 Institution"), FIELD_ANS, true, image->bytes, NAME);
    print_value(printer, _("日期 Date"), FIELD_CN, true, image->bytes + DATE_AT, 4);
    say(printer->out, _("    SAM卡证书 SAM's certificate: "));
    if (!certificate_is_whole(CERTIFICATE_SAM, certificate)) {
        say(printer->out, _("filler, or damaged\n"));
        return;
    }
    say(printer->out, _("SAM %s, expires %02X/%02X, %s\n    交易信息签名 Signature: %s\n"),
        hex_excerpt(certificate + 1, 10).text, certificate[14], certificate[15],
        judge_sam_certificate(printer, certificate),
        signature_verify(certificate, image->bytes, length, image->bytes + length)
            ? _("does not verify")
            : _("verifies"));
}

void print_image(struct printer *printer, const struct image *image)
{
    if (image->file == DDF1_EF07)
        say(printer->out, _("    照片长度 Length of the photo: %u\n"), be16_get(image->bytes));
    else if (ef_is(image->file, VISIT_FILES))
        print_visit(printer, image);
    for (size_t i = 0; ef_is(image->file, RECORD_FILES) && i < image->size; i++) {
        if (ef_is(image->file, VARIABLE_FILES))
            print_variable_record(printer, image, i);
        else if (ef_is(image->file, CYCLIC_FILES))
            print_cyclic_record(printer, image, i);
        else
            say(printer->out, _("    %zu: %s\n"), i + 1,
                image->records[i].bytes[0] == MARK_FREE ? _("空 free") : _("有效 in use"));
    }
}
