/*
 * What lies in the EEPROM: a page of the system's own, then the files in the order of their
 * creation, each a header and a body. The sizes are those of the manual's 2.5.
 */
#ifndef RHC_COS_LAYOUT_H
#define RHC_COS_LAYOUT_H

#include "des.h"
#include "journal.h"

enum {
    COS_FILES_START = EEPROM_PAGE,
    COS_FILES_END = JOURNAL_FREE_PAGES * EEPROM_PAGE,
    COS_MF_FID = 0x3F00,
    COS_LOG_FID = 0xEF08,
    COS_SHORTEST_NAME = 5,
    COS_LONGEST_NAME = 16,
};

/* Zero is a blank card. */
struct cos_system {
    uint8_t used[2]; /* by the files */
    uint8_t wrong_codes;
    uint8_t blocked;
};

enum cos_structure {
    COS_BINARY,
    COS_FIXED,
    COS_VARIABLE,
    COS_CYCLIC,
    COS_ATR,
    COS_KEYS,
    COS_ACCOUNT,
    COS_DIRECTORY,
};

/* A file's type. */
enum {
    COS_STRUCTURE_BITS = 0x07,
    COS_WRAPPED = 0x20, /* the card's own bit: a cyclic file has gone round */
    COS_WITH_MAC = 0x40,
    COS_ENCIPHERED = 0x80,
    COS_FORM_BITS = COS_WITH_MAC | COS_ENCIPHERED,
};

/* A file's SFI byte. */
enum {
    COS_SFI_BITS = 0x1F,
    COS_RIGHT_AND_PIN = 0x20, /* without it: right or PIN */
    COS_PIN_WRITES = 0x40,
    COS_PIN_READS = 0x80,
};

enum cos_access { COS_READING, COS_WRITING };

struct cos_file {
    uint8_t type;
    uint8_t parent[2]; /* its address */
    uint8_t fid[2];
    uint8_t sfi;
    uint8_t rights[2]; /* by `enum cos_access`; a key file's first is for adding */
    uint8_t size[2];   /* or a count and a length */
    uint8_t filled;    /* records or keys; in a cyclic file, the slot that is written next */
};

/* A directory's life. */
enum {
    COS_ENDED = 0x01,
    COS_LOCKED = 0x02,
    COS_LOCKED_FOR_GOOD = 0x04,
};

/* It starts as a file does. Its name follows. */
struct cos_directory {
    uint8_t type;
    uint8_t parent[2];
    uint8_t fid[2];
    uint8_t create_right;
    uint8_t list_sfi;
    uint8_t name_length;
    uint8_t life;
    uint8_t wrong_macs;
};

enum cos_key_type {
    COS_PURCHASE_KEY = 0x00,
    COS_LOAD_KEY = 0x01,
    COS_TAC_KEY = 0x02,
    COS_MAINTENANCE_KEY = 0x05,
    COS_EXTERNAL_KEY = 0x08,
    COS_INTERNAL_KEY = 0x09,
    COS_CRYPT_KEY = 0x0A,
    COS_PIN = 0x0B,
    COS_SUPER_PIN = 0x0C,
    COS_SAM_KEY = 0x40,
};

enum { COS_KEY_HEADER = 8, COS_SHORTEST_PIN = 2, COS_LONGEST_PIN = 8 };

struct cos_key {
    uint8_t id;
    uint8_t version;
    uint8_t algorithm;
    uint8_t type;
    uint8_t use_right;
    uint8_t next_state;
    uint8_t change_right;
    uint8_t counter; /* the limit, and the tries left */
    uint8_t length;
    uint8_t value[TRIPLE_DES_KEY];
};

enum cos_transaction { COS_LOAD, COS_PURCHASE, COS_TRANSACTIONS };

/* What an account adds up, and the amounts of a purchase. */
enum cos_sum { COS_BALANCE, COS_SELF_PAID, COS_POOLED, COS_SUMS };

struct cos_proof {
    uint8_t is_valid;
    uint8_t mac[DES_MAC];
    uint8_t tac[DES_MAC];
};

struct cos_account {
    uint8_t sums[COS_SUMS][4];
    uint8_t year[2];
    uint8_t starting_day[2];
    uint8_t counters[COS_TRANSACTIONS][2];
    struct cos_proof proofs[COS_TRANSACTIONS];
};

/* A log of 14-byte records holds it up to the first amount. */
struct cos_log_record {
    uint8_t counter[2];
    uint8_t type;
    uint8_t terminal[6];
    uint8_t date[4];
    uint8_t time[3];
    uint8_t amounts[COS_SUMS][4];
};

_Static_assert(sizeof(struct cos_directory) == 10 && sizeof(struct cos_file) == 11 &&
                   sizeof(struct cos_key) == 25 && sizeof(struct cos_log_record) == 0x1C,
               "2.5");

static inline enum cos_structure cos_structure_of(const struct cos_file *file)
{
    return file->type & COS_STRUCTURE_BITS;
}

static inline const uint8_t *cos_body(const struct cos_file *file)
{
    return (const uint8_t *)(file + 1);
}

static inline const uint8_t *cos_name(const struct cos_directory *directory)
{
    return (const uint8_t *)(directory + 1);
}

static inline unsigned cos_tries_left(const struct cos_key *key)
{
    return key->counter & 0x0FU;
}

static inline uint8_t cos_full_counter(const struct cos_key *key)
{
    return (uint8_t)((key->counter & 0xF0) | key->counter >> 4);
}

#endif
