/*
 * A SmartCOS V1.5 card. Numbers such as 6.2 are the clauses of its manual.
 *
 * A command reads the EEPROM in place, and writes to a transaction that is committed after it. So
 * it does not see its own writes, and a cut leaves all of them or none.
 */
#ifndef RHC_COS_H
#define RHC_COS_H

#include "apdu.h"
#include "atr.h"
#include "checks.h"
#include "commands.h"
#include "layout.h"
#include "traits.h"

enum {
    COS_LONGEST_DATA = 110, /* each way (5.1) */
    COS_SECURE_CLASS = 0x04,
    COS_RANDOM = 4, /* of a transaction */
    COS_CARD_NUMBER = 8,
    COS_ANY_ID = 0x100,
};

struct cos_bytes {
    size_t length;
    uint8_t at[APDU_MAX_DATA];
};

/* What the terminal has proved in a directory (3.1). */
struct cos_standing {
    uint8_t state;
    bool holds_pin;
};

struct cos_challenge {
    bool is_fresh;
    uint8_t block[DES_BLOCK];
};

/* What an INITIALIZE leaves for the next command. */
struct cos_pending {
    bool is_open;
    enum cos_transaction kind;
    struct des_key key;
    uint8_t random[COS_RANDOM];
    uint8_t amounts[COS_SUMS][4];
    uint8_t terminal[6];
};

/* The RAM. Its pointers are into the EEPROM. */
struct cos_session {
    const struct cos_directory *directory; /* NULL on a blank card */
    const struct cos_file *file;           /* or NULL */
    size_t record;
    struct cos_standing in_mf, in_df;
    struct cos_challenge challenge;
    struct cos_pending pending;
    struct des_key generated; /* of length 0 if there is none */
    struct cos_bytes waiting; /* for GET RESPONSE */
};

struct cos_card {
    uint64_t traits; /* a bit for each `enum cos_trait` */
    struct transaction transaction;
    struct cos_session session;
    struct prng generator;
    void (*draw)(struct prng *generator, uint8_t *bytes, size_t length);
    /* NULL on a good card. */
    void (*overrule)(void *overruler, struct cos_ruling *ruling);
    void *overruler;
    struct eeprom eeprom;
};

struct cos_request {
    struct cos_card *card;
    const struct apdu *apdu;
    struct response *response;
    enum cos_command command;
    /* These serve one command, so it takes them out of the session. */
    struct cos_challenge challenge;
    struct cos_pending pending;
    enum cos_check refused_by;
};

static inline bool cos_has(const struct cos_card *card, enum cos_trait trait)
{
    return card->traits >> trait & 1;
}

/* Where the manual allows either. */
static inline status_word cos_either(const struct cos_card *card, unsigned first, unsigned second)
{
    return (status_word)(cos_has(card, OTHER_STATUSES) ? second : first);
}

/* dispatch.c */
enum cos_command cos_command_of(const struct cos_card *card, const struct apdu *apdu);
const char *cos_command_name(enum cos_command command);
/* Returns the check that refused it, if any. */
enum cos_check cos_execute(struct cos_card *card, const struct apdu *apdu, bool well_formed,
                           struct response *response);

/* answers.c */
void cos_append(struct cos_bytes *bytes, const void *more, size_t length);
void cos_answer(struct cos_request *request, const void *bytes, size_t length);
/* Answers if Le is that length. Else it refuses with `status`, to which 6C00 gets the length. */
bool cos_answer_exactly(struct cos_request *request, const void *bytes, size_t length,
                        status_word status);
/* Turns the answer's data into 61xx, unless it may go at once. */
void cos_hold_back(struct cos_request *request);

/* memory.c */
const struct cos_system *cos_system(const struct cos_card *card);
size_t cos_address(const struct cos_card *card, const void *place);
/* Any offset gives a place at which the longest data can be read. */
const uint8_t *cos_place(const struct cos_card *card, const void *start, size_t offset);
size_t cos_free_space(const struct cos_card *card);
void cos_store(struct cos_card *card, const void *place, const void *bytes, size_t length);
void cos_store_byte(struct cos_card *card, const uint8_t *place, unsigned value);
void cos_commit(struct cos_card *card);

/* files.c. Each search gives NULL if it finds nothing. */
const struct cos_directory *cos_mf(const struct cos_card *card);
size_t cos_body_size(const struct cos_file *file);
/* The file or directory created after `file`, which is either. */
const struct cos_file *cos_next(const struct cos_card *card, const void *file);
/* The same, within a directory. Start with the directory itself. */
const struct cos_file *cos_next_in(const struct cos_card *card, const struct cos_directory *parent,
                                   const void *file);
const struct cos_file *cos_file_by_fid(const struct cos_card *card,
                                       const struct cos_directory *parent, unsigned fid);
const struct cos_file *cos_file_by_sfi(const struct cos_card *card, unsigned sfi);
const struct cos_file *cos_file_of_kind(const struct cos_card *card,
                                        const struct cos_directory *parent,
                                        enum cos_structure structure);
const struct cos_file *cos_log(const struct cos_card *card);
const struct cos_account *cos_account(const struct cos_card *card);

/* record_files.c. Records count from 1. */
struct cos_record {
    const uint8_t *bytes; /* NULL if there is none */
    size_t length;
};
size_t cos_record_count(const struct cos_file *file);
struct cos_record cos_record(const struct cos_card *card, const struct cos_file *file,
                             size_t number);
/* What the records of a linear file would take, with one of this length more. */
size_t cos_space_with(const struct cos_card *card, const struct cos_file *file, size_t length);
void cos_add_record(struct cos_card *card, const struct cos_file *file, const uint8_t *bytes,
                    size_t length);
void cos_replace_record(struct cos_card *card, const struct cos_file *file, size_t number,
                        const struct cos_bytes *record);

/* state.c */
void cos_start_session(struct cos_card *card);
bool cos_is_in_mf(const struct cos_card *card);
struct cos_standing *cos_standing(struct cos_card *card);
void cos_enter(struct cos_card *card, const struct cos_directory *directory);
void cos_make_current(struct cos_card *card, const struct cos_file *file);
bool cos_rights_apply(const struct cos_card *card);
bool cos_require_right(struct cos_request *request, enum cos_check check, uint8_t right);
bool cos_require_pin(struct cos_request *request);
bool cos_require_access(struct cos_request *request, const struct cos_file *file,
                        enum cos_access access);
/* The file of this SFI, or for 0 the current one, if it has one of the structures, a bit each. */
const struct cos_file *cos_require_file(struct cos_request *request, unsigned sfi,
                                        unsigned structures, enum cos_access access);

/* keys.c */
const struct cos_key *cos_find_key(const struct cos_card *card, const struct cos_directory *home,
                                   enum cos_key_type type, unsigned id);
struct des_key cos_key_value(const struct cos_key *key);
bool cos_is_locked(const struct cos_key *key);
const struct cos_file *cos_require_key_file(struct cos_request *request);
const struct cos_key *cos_require_key(struct cos_request *request, enum cos_key_type type,
                                      unsigned id);
/* The same, if its use right is met and it is not locked. */
const struct cos_key *cos_use_key(struct cos_request *request, enum cos_key_type type, unsigned id);
/* Compares, and lowers or refills the key's counter. */
bool cos_try_secret(struct cos_request *request, const struct cos_key *key,
                    const struct cos_bytes *secret, const uint8_t *got, size_t length);
bool cos_require_pin_format(struct cos_request *request, enum cos_key_type type, const uint8_t *pin,
                            size_t length);

/* secure_messaging.c */
struct cos_bytes cos_data_of(const struct apdu *apdu);
/* The bits of COS_FORM_BITS with which this command must write to the file. */
unsigned cos_require_form(struct cos_request *request, const struct cos_file *file);
bool cos_decipher(struct cos_request *request, const struct des_key *key, struct cos_bytes *data);
bool cos_unpad(struct cos_request *request, struct cos_bytes *data);
/* These check the MAC and decipher, as the form demands, and give the plain data. */
bool cos_open(struct cos_request *request, const struct des_key *key, unsigned form,
              struct cos_bytes *data);
bool cos_open_by_maintenance_key(struct cos_request *request, unsigned form,
                                 struct cos_bytes *data);

/* identity.c */
extern const uint8_t cos_transport_code[DES_KEY];
extern const uint8_t cos_card_number[COS_CARD_NUMBER];
unsigned cos_transport_tries_left(const struct cos_card *card);
struct atr cos_atr(const struct cos_card *card);
bool cos_is_named_by(const uint8_t *bytes, size_t length);

/* transactions.c */
uint8_t cos_transaction_type(const struct cos_card *card, enum cos_transaction kind);
struct des_key cos_transaction_key(const struct cos_pending *pending, const uint8_t counter[2],
                                   const uint8_t ending[2]);
struct des_key cos_tac_key(const struct cos_card *card, const struct cos_key *key);

#endif
