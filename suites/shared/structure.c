#include "structure.h"

#include "test_data.h"
#include "tlv.h"

#include <string.h>

enum {
    TAG_FCI = 0x6F,
    TAG_DF_NAME = 0x84,
    TAG_PROPRIETARY = 0xA5,
    BER_ONE_LENGTH_BYTE = 0x81,
};

const uint8_t *fci_name(const struct response *response, size_t *length)
{
    struct tlv fci;
    struct tlv name;
    if (!tlv_read(response->data, response->length, &fci) || fci.tag != TAG_FCI ||
        !tlv_find(&fci, TAG_DF_NAME, &name))
        return NULL;
    *length = name.length;
    return name.value;
}

/* NULL if the FCI is right, or else what it should be. */
static const char *fci_lacks(enum df df, const struct response *response)
{
    struct tlv fci;
    struct tlv template;
    size_t length = 0;
    if (!tlv_read(response->data, response->length, &fci) || fci.tag != TAG_FCI ||
        fci.encoded_length != response->length ||
        !tlv_is_well_formed(response->data, response->length))
        return _("an FCI that is one well-formed template 6F");
    /* An application's name may go on after its AID (part 3, 4.5). */
    const uint8_t *name = fci_name(response, &length);
    if (!name || length < dfs[df].aid_length || (df == DDF1 && length > dfs[df].aid_length) ||
        memcmp(name, dfs[df].aid, dfs[df].aid_length) != 0)
        return _("an FCI with this DF's name under tag 84");
    if (df == DDF1 && !tlv_find(&fci, TAG_PROPRIETARY, &template))
        return _("an FCI with the template A5, which a DDF must give");
    return NULL;
}

void expect_fci(struct terminal *t, enum df df, const struct command *command,
                const struct response *response)
{
    const char *lacks = fci_lacks(df, response);
    expect_answer(t, !lacks, command, lacks, response);
    size_t least = 4 + dfs[df].aid_length + (df == DDF1 ? 2 : 0);
    if (response->length > least)
        note_reading(t, _("The FCI of %s holds more than the mandatory tags"), dfs[df].name);
}

void expect_selection(struct terminal *t, enum df df, status_word sw)
{
    const struct command forms[] = {select_df(df), select_df_by_name(df)};
    for (size_t i = 0; i < COUNT_OF(forms); i++) {
        enter_df(t, dfs[df].parent);
        struct response response = send_command(t, forms[i]);
        expect_answer(t, response.sw == sw, &forms[i], sw_describe(sw).text, &response);
        expect_fci(t, df, &forms[i], &response);
    }
}

void judge_record(struct terminal *t, const struct command *command,
                  const struct response *response, enum ef file, size_t number)
{
    size_t length = record_length(file, number);
    if (!ef_is(file, VARIABLE_FILES)) {
        expect_answer(t, response->sw == SW_OK && response->length == length, command,
                      phrase_of(_("record %zu, of %zu bytes"), number, length).text, response);
        return;
    }
    const struct field *field = &efs[file].fields[number - 1];
    const uint8_t *record = response->data;
    size_t ber = field->length >= 0x80 && record[1] == BER_ONE_LENGTH_BYTE;
    bool fits = response->sw == SW_OK && response->length == length + ber &&
                record[0] == tag_byte(t, field->tag) && record[1 + ber] == field->length;
    expect_answer(t, fits, command,
                  phrase_of(_("record %zu: tag %02X, length %02X and %u bytes"), number,
                            tag_byte(t, field->tag), field->length, field->length)
                      .text,
                  response);
    if (field->length >= 0x80)
        note_reading(t, "%s",
                     ber ? _("The certificate's length is coded 81 B4, as in BER")
                         : _("The certificate's length is coded B4, in one byte"));
}

struct response expect_record(struct terminal *t, struct command command, enum ef file,
                              size_t number)
{
    struct response response = send_command(t, command);
    judge_record(t, &command, &response, file, number);
    return response;
}

static size_t expect_all_bytes(struct terminal *t, enum ef file)
{
    for (size_t offset = 0; offset < efs[file].length; offset += CHUNK) {
        struct command command = read_binary(offset, size_min(CHUNK, efs[file].length - offset));
        struct response response = send_command(t, command);
        expect_answer(t, response.sw == SW_OK && response.length == command.apdu.le, &command,
                      phrase_of(_("%zu bytes from offset %zu"), command.apdu.le, offset).text,
                      &response);
    }
    return efs[file].length;
}

size_t expect_whole_file(struct terminal *t, enum ef file)
{
    open_ef(t, file, efs[file].read_key);
    if (ef_is(file, BINARY_FILES))
        return expect_all_bytes(t, file);
    for (size_t number = 1; number <= efs[file].records; number++) {
        struct command command = read_record(number);
        struct response response = send_command(t, command);
        if (ef_is(file, CYCLIC_FILES) &&
            refusal_matches((struct refusal){SW_NO_RECORD, 0}, &response)) {
            if (number == 1)
                trial_note(trial_of(t), _("%s is empty, so no record of it was read"),
                           efs[file].name);
            return number - 1; /* it need not be full */
        }
        judge_record(t, &command, &response, file, number);
    }
    return efs[file].records;
}
