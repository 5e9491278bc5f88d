#include "expectation.h"

#include "hex.h"
#include "tlv.h"

void sc_statuses_add(struct sc_statuses *statuses, status_word sw)
{
    if (!sc_statuses_have(statuses, sw) && statuses->count < COUNT_OF(statuses->items))
        statuses->items[statuses->count++] = sw;
}

bool sc_statuses_have(const struct sc_statuses *statuses, status_word sw)
{
    for (size_t i = 0; i < statuses->count; i++)
        if (statuses->items[i] == sw)
            return true;
    return false;
}

static bool cells_allow(const sc_cell *cells, size_t count, const uint8_t *bytes, size_t length)
{
    for (size_t i = 0; i < count && count == length; i++)
        if (cells[i] != SC_UNSEEN && cells[i] != bytes[i])
            return false;
    return count == length;
}

/* 6.15. Further tags are allowed. */
static bool is_fci_of(const struct sc_expectation *expected, const struct response *answer)
{
    enum { TEMPLATE = 0x6F, NAME = 0x84, PROPRIETARY = 0xA5, LIST_SFI = 0x88 };
    struct tlv fci;
    struct tlv name;
    struct tlv proprietary;
    struct tlv sfi;
    if (!tlv_read(answer->data, answer->length, &fci) || fci.tag != TEMPLATE ||
        fci.encoded_length != answer->length || !tlv_is_well_formed(answer->data, answer->length) ||
        !tlv_find(&fci, NAME, &name) || !tlv_find(&fci, PROPRIETARY, &proprietary) ||
        name.value > proprietary.value ||
        !cells_allow(expected->data, expected->name_length, name.value, name.length))
        return false;
    return expected->length == expected->name_length ||
           (tlv_find(&proprietary, LIST_SFI, &sfi) &&
            cells_allow(expected->data + expected->name_length, 1, sfi.value, sfi.length));
}

static bool allows_refusal(const struct sc_statuses *refusals, const struct response *answer)
{
    if (sc_statuses_have(refusals, answer->sw))
        return answer->length == 0 || sw_is_warning(answer->sw);
    return sc_statuses_have(refusals, SC_ANY_ERROR) && sw_is_error(answer->sw) &&
           answer->length == 0;
}

bool sc_expectation_allows(const struct sc_expectation *expected, const struct response *answer)
{
    if (expected->shape == SC_ANY_ANSWER)
        return true;
    if (expected->refusals.count > 0)
        return allows_refusal(&expected->refusals, answer);
    if (sw_has_more_data(answer->sw) && answer->length == 0 && expected->success == SW_OK)
        return expected->shape != SC_THESE_BYTES ||
               (expected->length > 0 && (answer->sw & 0xFF) == expected->length);
    if (answer->sw != expected->success)
        return false;
    if (expected->shape == SC_DIRECTORY_FCI)
        return is_fci_of(expected, answer);
    return expected->shape == SC_ANY_BYTES ||
           cells_allow(expected->data, expected->length, answer->data, answer->length);
}

static void spell(const sc_cell *cells, size_t length, char *out)
{
    out[0] = '\0';
    for (size_t i = 0; i < length; i++, out += 2) {
        uint8_t byte = (uint8_t)cells[i];
        hex_encode(&byte, 1, out);
        if (cells[i] == SC_UNSEEN)
            out[0] = out[1] = '?';
    }
}

void sc_describe_success(const struct sc_expectation *expected, struct string_list *texts)
{
    char bytes[2 * SC_MOST_DATA + 1];
    bool is_fci = expected->shape == SC_DIRECTORY_FCI;
    spell(expected->data, is_fci ? expected->name_length : expected->length, bytes);
    if (is_fci && expected->length > expected->name_length)
        string_list_addf(texts, _("an FCI (6F) with the name %s in 84, then A5 with %02X in 88"),
                         bytes, expected->data[expected->name_length]);
    else if (is_fci)
        string_list_addf(texts, _("an FCI (6F) with the name %s in 84, then A5"), bytes);
    else if (expected->length > 0)
        string_list_addf(texts, _("%04X with the data %s"), expected->success, bytes);
    else
        string_list_add(texts, _("9000 (success)"));
}
