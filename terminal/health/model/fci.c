#include "fci.h"

#include "tlv.h"

#include <string.h>

enum {
    TAG_FCI = 0x6F,
    TAG_DF_NAME = 0x84,
    TAG_PROPRIETARY = 0xA5,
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

enum df df_named_by(const struct response *response)
{
    size_t length = 0;
    const uint8_t *name = fci_name(response, &length);
    FOR_EACH_DF (df, name ? DFS_WITH_FILES : 0)
        if (length >= dfs[df].aid_length && memcmp(name, dfs[df].aid, dfs[df].aid_length) == 0)
            return df;
    return NO_DF;
}

const char *fci_lacks(enum df df, const struct response *response)
{
    struct tlv fci;
    struct tlv template;
    size_t length = 0;
    if (df == MF && response->length == 0)
        return NULL;
    if (!tlv_read(response->data, response->length, &fci) || fci.tag != TAG_FCI ||
        fci.encoded_length != response->length ||
        !tlv_is_well_formed(response->data, response->length))
        return _("an FCI that is one well-formed template 6F");
    if (df == MF)
        return NULL;
    /* An application's name may go on after its AID (part 3, 4.5). */
    const uint8_t *name = fci_name(response, &length);
    if (!name || length < dfs[df].aid_length || (df == DDF1 && length > dfs[df].aid_length) ||
        memcmp(name, dfs[df].aid, dfs[df].aid_length) != 0)
        return _("an FCI with this DF's name under tag 84");
    if (df == DDF1 && !tlv_find(&fci, TAG_PROPRIETARY, &template))
        return _("an FCI with the template A5, which a DDF must give");
    return NULL;
}
