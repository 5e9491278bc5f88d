/* What the faults are made with. */
#ifndef RHC_COS_FAULT_TOOLS_H
#define RHC_COS_FAULT_TOOLS_H

#include "../cos_faults.h"

typedef void cos_fault_sink(struct cos_fault fault);
typedef void cos_fault_source(cos_fault_sink *add);

cos_fault_source cos_add_life_faults, cos_add_file_faults, cos_add_record_faults,
    cos_add_select_faults, cos_add_state_faults, cos_add_key_faults, cos_add_pin_faults,
    cos_add_cipher_faults, cos_add_exchange_faults, cos_add_account_faults, cos_add_field_faults,
    cos_add_power_faults, cos_add_check_faults, cos_add_situation_faults, cos_add_side_effects;

/* A set of commands. */
#define IN(command) ((uint32_t)1 << (command))
#define MANUAL_COMMANDS (IN(COS_ERASE) - IN(COS_CREATE_FILE))
#define READS (IN(COS_READ_BINARY) | IN(COS_READ_RECORD))
#define WRITES (IN(COS_UPDATE_BINARY) | IN(COS_UPDATE_RECORD) | IN(COS_APPEND_RECORD))
#define INITIALIZES (IN(COS_INITIALIZE_FOR_LOAD) | IN(COS_INITIALIZE_FOR_PURCHASE))
#define COMPLETES (IN(COS_CREDIT) | IN(COS_DEBIT))
#define BLOCKS (IN(COS_APPLICATION_BLOCK) | IN(COS_APPLICATION_UNBLOCK) | IN(COS_CARD_BLOCK))

/*
 * A fault for each of some commands. Its name and its description are put after the command's, and
 * with no group it is the command's own.
 */
struct cos_rule {
    uint32_t commands;
    struct cos_fault fault;
};

void cos_add_faults(cos_fault_sink *add, const struct cos_fault *faults, size_t count);
void cos_add_rules(cos_fault_sink *add, const struct cos_rule *rules, size_t count);

/* Takes the command back, and answers `sw` with no data. */
void cos_undo(struct cos_moment *m, unsigned sw);
/* Takes it back, and runs `m->apdu` in its place. */
void cos_redo(struct cos_moment *m);
/* The same, on a card that reads these bytes, at most a key's, at that place. */
void cos_redo_misreading(struct cos_moment *m, const void *place, const void *bytes, size_t length);

/* The memory as the command has left it. In place, it is still as before. */
void cos_peek(const struct cos_moment *m, const void *place, void *bytes, size_t length);
/* These change the memory at once, whatever else the command or the reset writes. */
void cos_poke(struct cos_moment *m, const void *place, const void *bytes, size_t length);
void cos_poke_byte(struct cos_moment *m, const uint8_t *place, unsigned value);

/* The answer's data, whether it has gone out or waits for GET RESPONSE. */
struct cos_bytes cos_get_answer(const struct cos_moment *m);
void cos_put_answer(struct cos_moment *m, const struct cos_bytes *answer);

/* The file that a file command names, or the key file of a WRITE KEY. NULL if there is none. */
const struct cos_file *cos_target(const struct cos_moment *m);
bool cos_targets(const struct cos_moment *m, enum cos_structure structure);

/* The type and id of the key that the command asks for, and that key or NULL. */
struct cos_key cos_key_wanted(const struct cos_moment *m);
const struct cos_key *cos_key_used(const struct cos_moment *m);

/* The directory created after this one, or NULL. */
const struct cos_directory *cos_next_directory(const struct cos_card *card,
                                               const struct cos_directory *directory);

/* Hooks that many faults have. */
void cos_answers_value(struct cos_moment *m); /* a status, and does nothing */
void cos_writes_nothing(struct cos_moment *m);
void cos_keeps_challenge(struct cos_moment *m);
void cos_keeps_transaction(struct cos_moment *m);
void cos_lets_value_by(struct cos_moment *m, struct cos_ruling *ruling);

#endif
