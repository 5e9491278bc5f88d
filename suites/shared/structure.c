#include "structure.h"

#include "fci.h"
#include "test_data.h"

#include <string.h>

enum { BER_ONE_LENGTH_BYTE = 0x81 };

/* Part 4, tables 32 to 34. Further tags are allowed. */
static void expect_fci(struct terminal *t, enum df df, const struct command *command,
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
