#include "key_table.h"

#define MAC_KEY(key, id, levels, sam_index) \
    [key] = {#key, id, levels, sam_index, true, false, SM4_KEY}
#define LOCK_KEY(key, id, levels, sam_index) \
    [key] = {#key, id, levels, sam_index, false, false, SM4_KEY}
#define VERSIONED_KEY(key, id, levels, sam_index) \
    [key] = {#key, id, levels, sam_index, false, true, SM4_KEY}

const struct key_catalog health_card_keys = {
    KEY_COUNT,
    {
        MAC_KEY(STK_MF, 0x02, 1, 0x16),         LOCK_KEY(BK_MF, 0x03, 1, 0x15),

        VERSIONED_KEY(IRK_DDF1, 0x00, 2, 0x01), MAC_KEY(STK_DDF1, 0x02, 1, 0x02),
        VERSIONED_KEY(RK1_DDF1, 0x04, 2, 0x11), VERSIONED_KEY(UK1_DDF1, 0x05, 1, 0x0A),

        MAC_KEY(STK_DF01, 0x82, 1, 0x03),       LOCK_KEY(LK_DF01, 0x83, 1, 0x07),
        VERSIONED_KEY(RK1_DF01, 0x84, 2, 0x12), VERSIONED_KEY(UK1_DF01, 0x85, 1, 0x0B),

        MAC_KEY(STK_DF02, 0x82, 2, 0x04),       LOCK_KEY(LK_DF02, 0x83, 1, 0x08),
        VERSIONED_KEY(RK1_DF02, 0x84, 2, 0x13), VERSIONED_KEY(UK1_DF02, 0x85, 2, 0x0C),
        VERSIONED_KEY(UK2_DF02, 0x86, 2, 0x0D), VERSIONED_KEY(UK3_DF02, 0x87, 2, 0x0E),

        MAC_KEY(STK_DF03, 0x82, 2, 0x05),       LOCK_KEY(LK_DF03, 0x83, 1, 0x09),
        VERSIONED_KEY(RK1_DF03, 0x84, 2, 0x14), VERSIONED_KEY(UK1_DF03, 0x85, 2, 0x0F),
        VERSIONED_KEY(UK2_DF03, 0x86, 1, 0x10),
    },
};
