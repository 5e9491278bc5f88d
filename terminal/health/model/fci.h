/* The answer to the SELECT of a DF (part 4, tables 32 to 34). Further tags are allowed. */
#ifndef RHC_MODEL_FCI_H
#define RHC_MODEL_FCI_H

#include "apdu.h"
#include "file_table.h"

/* The DF name in an FCI, and its length; NULL if there is none. */
const uint8_t *fci_name(const struct response *response, size_t *length);

/* NO_DF if the answer has no name, or none that is known. */
enum df df_named_by(const struct response *response);

/* NULL if the FCI is right, or else what it should be. The MF has no fixed name, and may give none.
 */
const char *fci_lacks(enum df df, const struct response *response);

#endif
