/* What a case wants on the card. Whatever is left out gets a default that stands in no test's way.
 */
#ifndef RHC_SC_LAYOUT_H
#define RHC_SC_LAYOUT_H

#include "commands.h"

/* A right that is met from state X to state Y. Left out, it is met in every state. */
typedef uint16_t sc_right;
#define SC_RIGHT(x, y) (0x100 | (x) << 4 | (y))
enum { SC_NEVER = SC_RIGHT(1, 0) };

static inline uint8_t sc_right_byte(sc_right right)
{
    return right ? (uint8_t)right : 0x0F;
}

struct sc_key_spec {
    uint8_t type;
    uint8_t id;
    sc_right use;
    sc_right change;
    uint8_t next_state;
    uint8_t limit;  /* 15 */
    uint8_t left;   /* the limit */
    bool is_des;    /* and not 3DES */
    uint8_t digits; /* of a PIN or super PIN; 6 */
};

struct sc_file_spec {
    uint8_t structure;
    uint8_t sfi;
    uint16_t fid; /* one that is free */
    uint8_t form; /* as this card reads the bits */
    uint8_t pin_form;
    sc_right read;
    sc_right write;
    uint16_t size;          /* of a binary or variable file */
    uint8_t count;          /* of records */
    uint8_t length;         /* of each */
    uint8_t filled;         /* how many records are written. A binary file is written whole, */
    bool is_left_unwritten; /* unless this is set */
};

struct sc_layout {
    sc_right create;
    uint8_t list_sfi; /* of an MF, whose first file is then that list */
    uint8_t key_form;
    uint8_t key_file_sfi;
    sc_right add_key;
    uint8_t spare_keys;
    struct sc_key_spec keys[16];   /* up to a purchase key with the id 0 */
    struct sc_file_spec files[12]; /* up to one that is all zeros */
};

#define SC_MASTER_KEY ROW(SC_EXTERNAL_KEY, .id = SC_MASTER_ID)

/* An external authentication key that is always usable, and leads to this state. */
#define SC_KEY_TO(state) ROW(SC_EXTERNAL_KEY, .id = SC_ID_TO(state), .next_state = (state))
#define SC_ID_TO(state) (0x10 + (state))

/* The least that an account works with. */
#define SC_MONEY_KEYS                                                                   \
    ROW(SC_LOAD_KEY, .id = 5), ROW(SC_PURCHASE_KEY, .id = 6), ROW(SC_TAC_KEY, .id = 7), \
        ROW(SC_PIN, .id = 1, .next_state = 1)
#define SC_LOG(records, bytes) \
    ROW(SC_CYCLIC, SC_LOG_SFI, SC_LOG_FID, .write = SC_NEVER, .count = (records), .length = (bytes))
#define SC_ACCOUNT_AND_LOG(records) ROW(SC_ACCOUNT, .sfi = 0), SC_LOG(records, SC_LONG_LOG)

size_t sc_keys_in(const struct sc_layout *layout);
size_t sc_files_in(const struct sc_layout *layout);

/* The bytes that it takes on a card, at most. */
size_t sc_size_of(const struct sc_layout *layout);

/* With a new random value. */
struct sc_key sc_new_key(struct terminal *t, struct sc_key_spec spec);
struct sc_command sc_create_file(struct terminal *t, struct sc_file_spec spec);

/* Each is new on this card, and no name starts as another does. */
uint16_t sc_new_fid(struct terminal *t);
struct sc_name sc_new_name(struct terminal *t, size_t length);

#endif
