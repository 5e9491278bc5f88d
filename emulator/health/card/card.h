/* The reference card's operating system: its state, and what its files share. */
#ifndef RHC_CARD_H
#define RHC_CARD_H

#include "atr.h"
#include "checks.h"
#include "issuer.h"
#include "layout.h"
#include "memory/journal.h"
#include "secure_messaging.h"
#include "traits.h"

enum lock {
    UNLOCKED,
    LOCKED,
    LOCKED_FOR_GOOD,
};

/* Where lasting state lies in the EEPROM. The files follow it. */
enum {
    AT_CARD_BLOCKED = 0,
    AT_LOCKS = 1,                                    /* a byte for each directory */
    AT_MAC_ERRORS = AT_LOCKS + DIRECTORIES,          /* likewise */
    AT_UNBLOCK_ERRORS = AT_MAC_ERRORS + DIRECTORIES, /* likewise */
    AT_FAILED_TRIES = EEPROM_PAGE,                   /* a byte for each key */
    AT_FILES = 2 * EEPROM_PAGE,
};

/* A cyclic file opens with these two bytes. */
enum {
    CYCLIC_NEWEST,
    CYCLIC_USED,
    CYCLIC_HEADER,
};

enum {
    INDEX_FREE = 0xFF,
    INDEX_IN_USE = 0x00,
};

struct extent {
    size_t address;
    size_t length;
};

struct card_file {
    const struct file_entry *entry;
    enum purpose reader;
    enum purpose writer;
    struct extent span;
    size_t records;
    struct extent slots[CARD_MOST_RECORDS];
};

struct card_key {
    const struct key_entry *entry;
    uint8_t id;
    uint8_t values[CARD_KEY_VERSIONS][SM4_KEY];
};

/* All that a reset forgets. */
struct session {
    enum directory directory;
    bool has_file;
    size_t file;     /* the current EF, if `has_file` */
    uint32_t rights; /* a bit for each key */
    bool has_challenge;
    uint8_t challenge[CHALLENGE_LENGTH];
};

struct card {
    unsigned traits;
    unsigned most_tries;
    unsigned most_mac_errors;
    const struct breach *breach; /* NULL on a sound card */
    struct atr atr;
    struct card_file files[CARD_FILES];
    struct card_key keys[CARD_KEYS];
    struct prng generator;
    struct eeprom eeprom;
    struct transaction transaction;
    struct session session;
};

/* One command, while it runs. */
struct request {
    struct card *card;
    const struct apdu *apdu;
    struct response *response;
    bool has_challenge;
    enum check refused_by; /* CHECK_NONE until one refuses */
    status_word refusal;
};

/* Personalises the card, as it leaves the issuer. Its generator and breach stay. */
void card_issue(struct card *card, unsigned traits);

/*
 * Runs a command, and returns the check that refused it. Its writes wait in the card's transaction,
 * for the caller to commit.
 */
enum check card_execute(struct card *card, const struct apdu *apdu, bool well_formed,
                        struct response *response);

static inline bool card_has(const struct card *card, enum trait trait)
{
    return card->traits & (unsigned)trait;
}

static inline uint8_t card_byte(const struct card *card, size_t address)
{
    return card->eeprom.bytes[address];
}

static inline bool is_application(enum directory directory)
{
    return directory >= DIR_DF01;
}

/* Lasting state, and the answer (state.c). */
enum lock card_lock(const struct card *card, enum directory directory);
void card_write(struct card *card, size_t address, const uint8_t *bytes, size_t length);
void card_write_byte(struct card *card, size_t address, unsigned value);
void respond(struct request *request, const void *bytes, size_t length);

/* Keys and secure messaging (security.c). */
const struct card_key *card_key_for(const struct card *card, enum directory home,
                                    enum purpose purpose);
void require_right(struct request *request, enum directory home, enum purpose purpose);
bool require_challenge(struct request *request);
void require_bare_mac(struct request *request);
void require_mac(struct request *request);
bool card_decipher(const struct request *request, uint8_t *plain, size_t *length);
void count_mac_error(struct request *request);
void card_charge_mac_error(struct card *card, enum directory directory);

/* The current directory's own key, or else a global one from anywhere (authentication.c). */
const struct card_key *card_key_with_id(const struct card *card, uint8_t p2);

/* The current EF, or NULL once its absence is refused (select.c). */
const struct card_file *require_current_file(struct request *request);

/* The 13 commands of part 4. */
void run_application_block(struct request *request);
void run_application_unblock(struct request *request);
void run_card_block(struct request *request);
void run_external_authentication(struct request *request);
void run_get_challenge(struct request *request);
void run_internal_authentication(struct request *request);
void run_read_binary(struct request *request);
void run_read_record(struct request *request);
void run_select(struct request *request);
void run_update_binary(struct request *request);
void run_update_record(struct request *request);
void run_write_record(struct request *request);
void run_erase_record(struct request *request);

#endif
