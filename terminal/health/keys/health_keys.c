#include "health_keys.h"

#include "key_table.h"
#include "sam_keys.h"
#include "sm4_keys.h"

static bool check_id(uint8_t id, struct problem *problem)
{
    return !(id & ~(KEY_ID_LOCAL | KEY_ID_NUMBER)) ||
           problem_set(
               problem,
               _("the id %02X sets reserved bits; write 00 to 0F or 80 to 8F (part 4, table 14)"),
               id);
}

const struct key_system health_key_system = {
    .catalog = &health_card_keys,
    .software = &sm4_keying,
    .card_factor_length = FACTOR_LENGTH,
    .most_levels = 2,
    .most_sam_version = 7, /* three bits of DELIVERY SESSION KEY's P2 */
    .check_id = check_id,
    .open_sam = sam_keys_open,
};
