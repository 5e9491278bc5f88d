#include "specimen.h"

#include "hex.h"
#include "record_format.h"
#include "test_keys.h"
#include "text.h"

#include <string.h>

enum { CERTIFICATE_TAG = 5, LAST_TAG = 57 };

/* By tag: text for an `ans` field, and else digits. A field that is not here is blank. */
// clang-format off
static const char *const values[LAST_TAG + 1] = {
    /* The issuer */
    [1] = "1", "1.00", "测试发卡机构", "999900000000000000001",
    [6] = "20171201", "20991231", "000000199001010000", "000", "0000001015", [57] = "210000",
    /* The holder */
    [11] = "测试样卡", "01", "01", "19900101", "000000199001010000",
    [16] = "00000000001", "00000000002", "01", "07",
    /* Addresses, contacts, occupation and documents */
    [21] = "01", "测试省测试市样卡路1号", "02", "测试省测试市样卡路2号",
    [25] = "联系人甲", "10", "00000000003", "联系人乙", "51", "00000000004",
    [34] = "21", "20", "999", "01", "000000199001010000", "00000000000000001",
    /* Blood group, and warnings */
    [41] = "01", "02", "01", "00", "00", "00", "00", "01", "00", "00", "00", "00", "00", "00",
    [55] = "无", "00",
};
// clang-format on

/* Text is filled up with 00, and digits with F. */
static void add_field(struct record *record, const struct field *field, const char *value)
{
    uint8_t *bytes = record->bytes + record->length;
    char digits[2 * RECORD_MAX + 1] = "";
    size_t length = field->length;
    record->length += length;
    if (field->type == FIELD_ANS) {
        text_to_gb18030(value, bytes, length);
        return;
    }
    for (size_t i = 0; i < 2 * length; i++)
        digits[i] = (char)(*value ? *value++ : 'F');
    hex_decode(digits, bytes, length, &length);
}

static struct record variable_record(const struct field *field)
{
    struct record record = {TAG_AND_LENGTH, {field->tag, field->length}};
    add_field(&record, field, values[field->tag] ? values[field->tag] : "");
    if (field->tag == CERTIFICATE_TAG)
        memcpy(record.bytes + TAG_AND_LENGTH, test_chain()->issuer, ISSUER_CERTIFICATE_LENGTH);
    return record;
}

/* An allergen and the reaction to it, or a vaccine and its date. */
static struct record cyclic_record(enum ef file, size_t number)
{
    bool is_allergy = file == DF02_EF07;
    struct record record = {0};
    char name[48];
    snprintf(name, sizeof name, is_allergy ? "测试过敏原%zu" : "测试疫苗%zu",
             efs[file].records + 1 - number);
    add_field(&record, &efs[file].fields[0], name);
    add_field(&record, &efs[file].fields[1], is_allergy ? "皮疹" : "20171201");
    return record;
}

struct record specimen_record(enum ef file, size_t number)
{
    if (ef_is(file, INDEX_FILES))
        return (struct record){1, {MARK_FREE}};
    return ef_is(file, CYCLIC_FILES) ? cyclic_record(file, number)
                                     : variable_record(&efs[file].fields[number - 1]);
}

uint8_t specimen_city_code_start(void)
{
    return specimen_record(DDF1_EF05, CITY_CODE_RECORD).bytes[TAG_AND_LENGTH];
}
