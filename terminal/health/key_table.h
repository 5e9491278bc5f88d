/* The 21 keys of part 2, table 19. */
#ifndef RHC_KEY_TABLE_H
#define RHC_KEY_TABLE_H

#include "secure_commands.h"

enum key {
    STK_MF,
    BK_MF,
    IRK_DDF1,
    STK_DDF1,
    RK1_DDF1,
    UK1_DDF1,
    STK_DF01,
    LK_DF01,
    RK1_DF01,
    UK1_DF01,
    STK_DF02,
    LK_DF02,
    RK1_DF02,
    UK1_DF02,
    UK2_DF02,
    UK3_DF02,
    STK_DF03,
    LK_DF03,
    RK1_DF03,
    UK1_DF03,
    UK2_DF03,
    KEY_COUNT,
    NO_KEY = KEY_COUNT,
};

/* Sets of keys, by what a case does. Changing a file takes all the keys that put it back. */
enum {
    READ_KEYS = KEY(RK1_DDF1) | KEY(RK1_DF01) | KEY(RK1_DF02) | KEY(RK1_DF03),
    MAC_KEYS = KEY(STK_MF) | KEY(STK_DDF1) | KEY(STK_DF01) | KEY(STK_DF02) | KEY(STK_DF03),
    PHOTO_KEYS = KEY(RK1_DDF1) | KEY(UK1_DDF1),
    VISIT_KEYS = KEY(RK1_DF03) | KEY(UK1_DF03),
    DDF1_DATA_KEYS = PHOTO_KEYS | KEY(STK_DDF1),
    DF01_DATA_KEYS = KEY(RK1_DF01) | KEY(UK1_DF01) | KEY(STK_DF01),
    CYCLIC_KEYS = KEY(RK1_DF02) | KEY(UK3_DF02) | KEY(STK_DF02),
    DF02_DATA_KEYS = CYCLIC_KEYS | KEY(UK1_DF02) | KEY(UK2_DF02),
    DF03_DATA_KEYS = VISIT_KEYS | KEY(UK2_DF03) | KEY(STK_DF03),
    RECORD_KEYS = DDF1_DATA_KEYS | DF01_DATA_KEYS | DF02_DATA_KEYS,
    DATA_KEYS = RECORD_KEYS | DF03_DATA_KEYS,
    WRITE_KEYS = DATA_KEYS & ~(READ_KEYS | MAC_KEYS),
    DF01_LOCK_KEYS = KEY(LK_DF01) | KEY(STK_DF01) | KEY(RK1_DF01),
    DF02_LOCK_KEYS = KEY(LK_DF02) | KEY(STK_DF02) | KEY(RK1_DF02),
    DF03_LOCK_KEYS = KEY(LK_DF03) | KEY(STK_DF03) | KEY(RK1_DF03),
    LOCK_KEYS = DF01_LOCK_KEYS | DF02_LOCK_KEYS | DF03_LOCK_KEYS,
    CARD_BLOCK_KEYS = KEY(BK_MF) | KEY(STK_MF),
    ALL_KEYS = KEY(KEY_COUNT) - 1,
    /* Those that EXTERNAL AUTHENTICATION takes. */
    RIGHT_KEYS = ALL_KEYS & ~(MAC_KEYS | KEY(IRK_DDF1)),
};

enum {
    KEY_ID_LOCAL = 0x80, /* part 4, table 14 */
    KEY_ID_NUMBER = 0x0F,
};

#define FOR_EACH_KEY(each, set)                                   \
    for (enum key each = next_member(set, 0); (each) < KEY_COUNT; \
         (each) = next_member(set, (each) + 1U))

/* The first bit of `set` from `start` on, or 32. */
static inline unsigned next_member(uint32_t set, unsigned start)
{
    return start < 32 && set >> start ? start + (unsigned)__builtin_ctz(set >> start) : 32;
}

/* With the ids and levels of fielded cards. */
extern const struct key_catalog health_card_keys;

static inline const char *key_name(enum key key)
{
    return key < KEY_COUNT ? health_card_keys.keys[key].name : "-";
}

#endif
