/*
 * Makes each command, right for the card as the model knows it, with fresh random data where any
 * will do. A file is named by its SFI, and the current one by 0. A key that is missing is all
 * zeros.
 */
#ifndef RHC_SC_COMMANDS_H
#define RHC_SC_COMMANDS_H

#include "command.h"
#include "terminal.h"

enum { SC_CURRENT = 0 };

enum sc_read_mode {
    SC_FIRST_WITH,
    SC_LAST_WITH,
    SC_NEXT_WITH,
    SC_PREVIOUS_WITH,
    SC_BY_NUMBER,
    SC_ON_TO_LAST,
    SC_BACK_FROM_LAST,
};

enum sc_crypt_use { SC_ENCIPHER, SC_DECIPHER, SC_MAKE_MAC, SC_MAKE_MAC_FROM_START };
enum sc_card_data { SC_PIN_TRIES, SC_CARD_NUMBER, SC_FREE_BYTES, SC_STATE };
enum sc_sum { SC_BALANCE = 1, SC_SELF_PAID, SC_POOLED };

struct sc_name {
    size_t length;
    uint8_t bytes[SC_LONGEST_NAME + 1];
};

struct sc_command sc_command_of(enum sc_op op, unsigned p1, unsigned p2, const uint8_t *data,
                                size_t length);

/* Of the current directory; `id` may be SC_ANY_ID. */
struct sc_key sc_key(const struct terminal *t, unsigned type, unsigned id);
struct sc_file sc_file(const struct terminal *t, unsigned sfi);
struct sc_name sc_name_of(const struct terminal *t, uint16_t fid);
struct des_key sc_random_pin(struct terminal *t, size_t digits);

struct sc_command sc_create_mf(struct terminal *t, uint8_t create_right, uint8_t list_sfi,
                               struct sc_name name);
struct sc_command sc_create_df(uint16_t fid, uint8_t create_right, struct sc_name name);
struct sc_command sc_create_ef(const struct sc_file *file);
struct sc_command sc_create_end(uint16_t fid);
struct sc_command sc_add_key(struct terminal *t, struct sc_key key);
struct sc_command sc_replace_key(struct terminal *t, struct sc_key key);

struct sc_command sc_select_directory(uint16_t fid);
struct sc_command sc_select_ef(uint16_t fid);
struct sc_command sc_select_name(struct sc_name name);
struct sc_command sc_read_binary(unsigned sfi, size_t offset, size_t le);
struct sc_command sc_update_binary(struct terminal *t, unsigned sfi, size_t offset, size_t length);
/* A length of 0 is that of the record, where there is one. */
struct sc_command sc_read_record(struct terminal *t, unsigned sfi, enum sc_read_mode mode,
                                 unsigned p1, size_t le);
struct sc_command sc_update_record(struct terminal *t, unsigned sfi, unsigned number,
                                   size_t length);
struct sc_command sc_append_record(struct terminal *t, unsigned sfi, size_t length);

/* Of a file command: the SFI that it names, and the same command for the current file. */

unsigned sc_sfi_in(const struct apdu *apdu);
struct sc_command sc_without_sfi(struct sc_command command);

struct sc_command sc_get_challenge(size_t le);
struct sc_command sc_get_response(size_t le);
struct sc_command sc_get_card_data(enum sc_card_data what);
struct sc_command sc_external_authentication(struct terminal *t, unsigned id);
struct sc_command sc_internal_authentication(struct terminal *t, unsigned id);
struct sc_command sc_generate_key(struct terminal *t, unsigned id, bool session_key);
/* `length` is that of the plain data. */
struct sc_command sc_crypt(struct terminal *t, enum sc_crypt_use use, unsigned id, size_t length);
struct sc_command sc_application_block(struct terminal *t, bool for_good);
struct sc_command sc_application_unblock(struct terminal *t);
struct sc_command sc_card_block(struct terminal *t);

struct sc_command sc_verify(struct terminal *t);
struct sc_command sc_verify_with(struct terminal *t, struct des_key pin);
struct sc_command sc_change_pin(struct terminal *t, struct des_key new_pin);
struct sc_command sc_unblock_pin(struct terminal *t, struct des_key new_pin);
struct sc_command sc_unblock_pin_with(struct terminal *t, struct des_key super_pin,
                                      struct des_key new_pin);
struct sc_command sc_refill_pin(struct terminal *t);
struct sc_command sc_reload_pin(struct terminal *t, struct des_key new_pin);

#endif
