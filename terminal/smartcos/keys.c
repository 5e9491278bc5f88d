/* The one key that comes from outside. Each case makes up the others. */
#include "care.h"
#include "des.h"

#include <string.h>

static void factory_code(const char *name, uint8_t version, uint8_t *value)
{
    (void)name;
    (void)version;
    memset(value, 0xFF, DES_KEY); /* 6.1 */
}

static const struct key_catalog catalog = {1, {{"TRANSPORT", .length = DES_KEY}}};

static const struct software_keying keying = {
    .cipher = N_("DES and 3DES, in software"),
    .is_the_real_cipher = true,
    .is_available = des_available,
    .test_key = factory_code,
    .test_key_versions = 1,
    .test_keys_label = N_("the factory's transport code, FFFFFFFFFFFFFFFF"),
};

const struct key_system sc_key_system = {.catalog = &catalog, .software = &keying};
