/*
 * One state that a conforming card may be in. It is plain bytes with no padding and no pointers, so
 * that it can be copied, and compared with another.
 */
#ifndef RHC_SC_WORLD_H
#define RHC_SC_WORLD_H

#include "choices.h"
#include "command_table.h"
#include "des.h"

enum {
    SC_MOST_DIRECTORIES = 8,
    SC_MOST_FILES = 64,
    SC_MOST_KEYS = 64,
    SC_MOST_CELLS = 6144,

    SC_MF = 0, /* its place among the directories */
    SC_MF_FID = 0x3F00,
    SC_NO_FILE = 0xFF,
    SC_UNTRACKED = 0xFFFF, /* a file too large for the cells */
    SC_SHORTEST_NAME = 5,
    SC_LONGEST_NAME = 16,
    SC_SHORTEST_PIN = 2,
    SC_LONGEST_PIN = 8,
    SC_SFI_BITS = 0x1F,
    SC_LOG_FID = 0xEF08,
    SC_LOG_SFI = 8,
    SC_SHORT_LOG = 0x14,
    SC_LONG_LOG = 0x1C,
    SC_TERMINAL_ID = 6,
    SC_RANDOM = 4,
};

/* A byte, or SC_UNSEEN until the card has shown it. */
typedef uint16_t sc_cell;
enum { SC_UNSEEN = 0x100 };

enum sc_structure {
    SC_BINARY,
    SC_FIXED,
    SC_VARIABLE,
    SC_CYCLIC,
    SC_ATR_FILE,
    SC_KEY_FILE,
    SC_ACCOUNT,
    SC_STRUCTURE_BITS = 0x3F,
};

/* As 6.1 has them in a file's type. */
enum sc_form {
    SC_PLAIN = 0x00,
    SC_WITH_MAC = 0x40,
    SC_ENCIPHERED = 0x80,
    SC_SEALED = SC_WITH_MAC | SC_ENCIPHERED,
};

/* In the SFI byte. */
enum sc_pin_form {
    SC_READ_OR_PIN = 0x80,
    SC_WRITE_OR_PIN = 0x40,
    SC_BOTH_OR_PIN = 0xC0,
    SC_BOTH_AND_PIN = 0xE0,
};

enum sc_key_type {
    SC_PURCHASE_KEY = 0x00,
    SC_LOAD_KEY = 0x01,
    SC_TAC_KEY = 0x02,
    SC_MAINTENANCE_KEY = 0x05,
    SC_EXTERNAL_KEY = 0x08,
    SC_INTERNAL_KEY = 0x09,
    SC_CRYPT_KEY = 0x0A,
    SC_PIN = 0x0B,
    SC_SUPER_PIN = 0x0C,
    SC_SAM_KEY = 0x40,
};

enum {
    SC_MASTER_ID = 0,
    SC_ANY_ID = 0x100,
};

enum sc_lock { SC_OPEN, SC_LOCKED, SC_LOCKED_FOR_GOOD };
enum sc_kind { SC_LOAD, SC_PURCHASE, SC_KINDS };

/* A refusal may cost a try without saying so, so the tries left are known within bounds. */
struct sc_counter {
    uint8_t limit;
    uint8_t least;
    uint8_t most;
};

struct sc_key {
    uint8_t directory;
    uint8_t id, version, algorithm, type, use_right, next_state, change_right;
    struct sc_counter tries;
    struct des_key value; /* or the PIN */
};

struct sc_file {
    uint16_t fid;
    uint16_t size;  /* of its body */
    uint16_t start; /* of its cells. A variable record is its length and its bytes. */
    uint8_t directory;
    uint8_t sfi_byte, type, read_right, write_right;
    uint8_t capacity; /* in records or keys */
    uint8_t record_length;
    uint8_t records;
};

struct sc_proof {
    uint16_t counter; /* from before the transaction */
    sc_cell mac_and_tac[2 * DES_MAC];
};

struct sc_account {
    uint32_t balance;
    uint32_t totals[2]; /* self-paid, pooled */
    uint32_t purchase_date;
    uint16_t counters[SC_KINDS];
    sc_cell year[2];
    sc_cell starting_day[2];
    struct sc_proof proofs[SC_KINDS];
    uint16_t has_run[SC_KINDS];
    uint32_t last_kind;
};

struct sc_directory {
    struct sc_account account;
    uint16_t fid;
    uint16_t name_length;
    uint8_t name[SC_LONGEST_NAME];
    uint8_t create_right;
    uint8_t list_sfi;
    bool has_ended;
    uint8_t lock;
    uint16_t wrong_macs;     /* in a row, with all that a card might take for one */
    uint16_t wrong_unblocks; /* in a row */
};

/* What an INITIALIZE has begun. */
struct sc_transaction {
    uint32_t amounts[3];
    uint16_t counter;
    status_word late_refusal; /* of a check that the card has put off */
    bool is_refused_late;
    bool is_begun;
    bool has_random;
    uint8_t kind;
    uint8_t terminal[SC_TERMINAL_ID];
    uint8_t random[SC_RANDOM];
    struct des_key key;
    uint8_t unused;
};

/* What serves the next command only. */
struct sc_fleeting {
    struct sc_transaction transaction;
    sc_cell waiting[SC_MOST_DATA];
    uint8_t waiting_length;
    uint8_t challenge_length;
    uint8_t challenge[DES_BLOCK];
    bool waiting_is_unknown;
    bool key_was_just_generated;
};

struct sc_standing {
    uint8_t state;
    bool holds_pin;
};

/* What a reset clears. */
struct sc_session {
    struct sc_fleeting fleeting;
    struct sc_standing mf;
    struct sc_standing df;
    uint8_t directory;
    uint8_t file;
    uint8_t record; /* 0: not known */
    struct des_key generated_key;
};

struct sc_world {
    struct sc_choices_made made; /* on every way here; not a part of the state */

    struct sc_session session;
    int32_t free_bytes; /* negative: not known */
    sc_cell card_number[8];
    uint16_t cell_count;
    uint8_t held[SC_HELD_CHOICES];
    uint8_t transport_code[DES_KEY];
    struct sc_counter transport_tries;
    bool is_blocked;
    uint8_t directory_count; /* 0: the card is blank */
    uint8_t file_count;
    uint8_t key_count;
    uint16_t unused;
    struct sc_directory directories[SC_MOST_DIRECTORIES];
    struct sc_file files[SC_MOST_FILES];
    struct sc_key keys[SC_MOST_KEYS];
    sc_cell cells[SC_MOST_CELLS];
};

void sc_world_copy(struct sc_world *to, const struct sc_world *from);
bool sc_world_equals(const struct sc_world *a, const struct sc_world *b);
void sc_world_reset(struct sc_world *world);

/* Forgets a DF that no command will meet again, and resets. */
void sc_world_retire(struct sc_world *world, size_t directory);

/* These find something in the current directory, or give NULL. As with strchr, what they give may
 * be changed if the world may. */
struct sc_directory *sc_here(const struct sc_world *world);
struct sc_standing *sc_standing_here(const struct sc_world *world);
struct sc_file *sc_current_file(const struct sc_world *world);
struct sc_file *sc_file_by_fid(const struct sc_world *world, uint16_t fid);
struct sc_file *sc_file_by_sfi(const struct sc_world *world, unsigned sfi);
struct sc_file *sc_file_of_structure(const struct sc_world *world, enum sc_structure structure);
struct sc_key *sc_key_here(const struct sc_world *world, unsigned type, unsigned id);

struct sc_key *sc_key_in(const struct sc_world *world, size_t directory, unsigned type,
                         unsigned id);
struct sc_directory *sc_directory_by_fid(const struct sc_world *world, uint16_t fid);

static inline enum sc_structure sc_structure_of(const struct sc_file *file)
{
    return file->type & SC_STRUCTURE_BITS;
}

/* It can only be the MF's first file. NULL if there is none. */
static inline const struct sc_file *sc_atr_file(const struct sc_world *world)
{
    bool has_one = world->file_count > 0 && sc_structure_of(&world->files[0]) == SC_ATR_FILE;
    return has_one ? &world->files[0] : NULL;
}

static inline bool sc_has_records(const struct sc_file *file)
{
    return sc_structure_of(file) >= SC_FIXED && sc_structure_of(file) <= SC_CYCLIC;
}

/* The key file and the account, which no file command reaches. */
static inline bool sc_is_internal(const struct sc_file *file)
{
    return sc_structure_of(file) >= SC_KEY_FILE;
}

/* How many cells a tracked file has. */
size_t sc_cells_of(const struct sc_file *file);

struct sc_record {
    sc_cell *cells;
    size_t length;
};

/* `number` counts from 1. One past the last gives the place for a new record of a linear file. */
struct sc_record sc_record_at(const struct sc_world *world, const struct sc_file *file,
                              size_t number);

/* Makes room for a new record 1 in a cyclic file, and gives it. */
struct sc_record sc_push_record(struct sc_world *world, struct sc_file *file);

void sc_cells_set(sc_cell *cells, const uint8_t *bytes, size_t length);
void sc_cells_unsee(sc_cell *cells, size_t length);

/* A form as type bits, or type bits as a form: for a card that has the two the other way round. */
uint8_t sc_swap_form(uint8_t form);

#endif
