#include "commands.h"

#include <string.h>

enum { SFI_SHIFT = 3, BY_SFI = 0x80 };

static void add(struct sc_command *command, const uint8_t *bytes, size_t length)
{
    if (length > 0)
        memcpy(command->apdu.data + command->apdu.lc, bytes, length);
    command->apdu.lc += length;
}

static void add_random(struct terminal *t, struct sc_command *command, size_t length)
{
    prng_fill(&t->prng, command->apdu.data + command->apdu.lc, length);
    command->apdu.lc += length;
}

struct sc_command sc_command_of(enum sc_op op, unsigned p1, unsigned p2, const uint8_t *data,
                                size_t length)
{
    struct sc_command command = {
        .apdu = {sc_ops[op].cla, sc_ops[op].ins, .p1 = (uint8_t)p1, .p2 = (uint8_t)p2}};
    add(&command, data, length);
    return command;
}

static struct sc_command bare(enum sc_op op, unsigned p1, unsigned p2)
{
    return sc_command_of(op, p1, p2, NULL, 0);
}

static struct sc_command with_fid(enum sc_op op, unsigned p1, unsigned p2, uint16_t fid)
{
    return sc_command_of(op, p1, p2, (const uint8_t[]){(uint8_t)(fid >> 8), (uint8_t)fid}, 2);
}

struct sc_key sc_key(const struct terminal *t, unsigned type, unsigned id)
{
    const struct sc_key *key = sc_key_here(sc_world(t), type, id);
    bool is_password = type == SC_PIN || type == SC_SUPER_PIN;
    return key ? *key
               : (struct sc_key){.id = id == SC_ANY_ID ? 1 : (uint8_t)id,
                                 .type = (uint8_t)type,
                                 .value.length = is_password ? SC_SHORTEST_PIN : TRIPLE_DES_KEY};
}

struct sc_file sc_file(const struct terminal *t, unsigned sfi)
{
    const struct sc_file *file =
        sfi ? sc_file_by_sfi(sc_world(t), sfi) : sc_current_file(sc_world(t));
    return file ? *file : (struct sc_file){.start = SC_UNTRACKED};
}

struct sc_name sc_name_of(const struct terminal *t, uint16_t fid)
{
    const struct sc_directory *directory = sc_directory_by_fid(sc_world(t), fid);
    struct sc_name name = {directory ? directory->name_length : 0, {0}};
    for (size_t i = 0; i < name.length; i++)
        name.bytes[i] = directory->name[i];
    return name;
}

struct des_key sc_random_pin(struct terminal *t, size_t digits)
{
    struct des_key pin = {(uint8_t)((digits + 1) / 2), {0}};
    for (size_t i = 0; i < 2 * (size_t)pin.length; i++)
        pin.value[i / 2] |=
            (uint8_t)((i < digits ? sc_random_below(t, 10) : 0x0F) << (i % 2 ? 0 : 4));
    return pin;
}

struct sc_command sc_create_mf(struct terminal *t, uint8_t create_right, uint8_t list_sfi,
                               struct sc_name name)
{
    struct sc_command command = sc_command_of(SC_CREATE_FILE, 0, 0, t->transport_code, DES_KEY);
    command.secret_length = DES_KEY;
    add(&command, (const uint8_t[]){create_right, list_sfi}, 2);
    add(&command, name.bytes, name.length);
    return command;
}

struct sc_command sc_create_df(uint16_t fid, uint8_t create_right, struct sc_name name)
{
    struct sc_command command = with_fid(SC_CREATE_FILE, 1, 0, fid);
    add(&command, (const uint8_t[]){create_right, 0}, 2);
    add(&command, name.bytes, name.length);
    return command;
}

struct sc_command sc_create_ef(const struct sc_file *file)
{
    struct sc_command command = with_fid(SC_CREATE_FILE, 2, 0, file->fid);
    uint8_t rest[] = {file->sfi_byte,    file->type,     file->read_right,
                      file->write_right, file->capacity, file->record_length};
    if (file->size > 0)
        be16_put(rest + 4, file->size);
    add(&command, rest, sizeof rest);
    return command;
}

struct sc_command sc_create_end(uint16_t fid)
{
    return with_fid(SC_CREATE_FILE, fid != SC_MF_FID, 1, fid);
}

static uint8_t form_of(const struct terminal *t, const struct sc_file *file)
{
    uint8_t bits = file ? file->type & SC_SEALED : SC_PLAIN;
    return sc_is_second(t, SC_TYPE_BITS_REVERSED) ? sc_swap_form(bits) : bits;
}

/* 7.2.4. */
static struct des_key key_that_protects_keys(const struct terminal *t)
{
    const struct sc_key *master = sc_key_here(sc_world(t), SC_EXTERNAL_KEY, SC_MASTER_ID);
    if (!master)
        master = sc_key_in(sc_world(t), SC_MF, SC_EXTERNAL_KEY, SC_MASTER_ID);
    if (master)
        return master->value;
    /* Nothing that is made with the code goes to a card that has not taken it. */
    return sc_world(t)->directory_count ? des_key_of(t->transport_code, DES_KEY)
                                        : (struct des_key){DES_KEY, {0}};
}

struct sc_command sc_add_key(struct terminal *t, struct sc_key key)
{
    const uint8_t header[] = {key.id,           key.version,
                              key.algorithm,    key.type,
                              key.use_right,    key.next_state,
                              key.change_right, (uint8_t)(key.tries.limit << 4 | key.tries.most)};
    struct sc_command command = sc_command_of(SC_WRITE_KEY, 0, 0, header, sizeof header);
    add(&command, key.value.value, key.value.length);
    command.key = key_that_protects_keys(t);
    return sc_in_form(command, form_of(t, sc_file_of_structure(sc_world(t), SC_KEY_FILE)));
}

struct sc_command sc_replace_key(struct terminal *t, struct sc_key key)
{
    struct sc_command command = sc_add_key(t, key);
    return command.form ? sc_with_p2(sc_with_p1(command, key.type), key.id)
                        : sc_with_p1(command, 1);
}

struct sc_command sc_select_directory(uint16_t fid)
{
    return with_fid(SC_SELECT, 0, 0, fid);
}

struct sc_command sc_select_ef(uint16_t fid)
{
    return with_fid(SC_SELECT, 2, 0, fid);
}

struct sc_command sc_select_name(struct sc_name name)
{
    return sc_command_of(SC_SELECT, 4, 0, name.bytes, name.length);
}

static struct sc_command at_offset(enum sc_op op, unsigned sfi, size_t offset)
{
    return bare(op, sfi ? BY_SFI | sfi : (unsigned)(offset >> 8), offset & 0xFF);
}

struct sc_command sc_read_binary(unsigned sfi, size_t offset, size_t le)
{
    return sc_with_le(at_offset(SC_READ_BINARY, sfi, offset), le);
}

static struct sc_command maintained(const struct terminal *t, struct sc_command command,
                                    uint8_t form)
{
    return sc_in_form(sc_with_key(command, sc_key(t, SC_MAINTENANCE_KEY, SC_ANY_ID).value), form);
}

struct sc_command sc_update_binary(struct terminal *t, unsigned sfi, size_t offset, size_t length)
{
    struct sc_command command = at_offset(SC_UPDATE_BINARY, sfi, offset);
    struct sc_file file = sc_file(t, sfi);
    add_random(t, &command, length);
    /* A write that changed nothing would not show. */
    for (size_t i = 0; file.start != SC_UNTRACKED && i < length && offset + i < sc_cells_of(&file);
         i++)
        if (command.apdu.data[i] == sc_world(t)->cells[file.start + offset + i])
            command.apdu.data[i] ^= 0xA5;
    return maintained(t, command, form_of(t, &file));
}

static size_t length_of_record(const struct terminal *t, unsigned sfi, unsigned number)
{
    enum { ANY_LENGTH = 5 };
    struct sc_file file = sc_file(t, sfi);
    if (number == 0)
        number = sc_world(t)->session.record;
    if (file.start == SC_UNTRACKED || !sc_has_records(&file))
        return ANY_LENGTH;
    if (sc_structure_of(&file) != SC_VARIABLE)
        return file.record_length;
    return number >= 1 && number <= file.records ? sc_record_at(sc_world(t), &file, number).length
                                                 : ANY_LENGTH;
}

struct sc_command sc_read_record(struct terminal *t, unsigned sfi, enum sc_read_mode mode,
                                 unsigned p1, size_t le)
{
    return sc_with_le(bare(SC_READ_RECORD, p1, sfi << SFI_SHIFT | mode),
                      le ? le : length_of_record(t, sfi, p1));
}

/* Tag, length and value, as a variable record must be. The tag is the identifier. */
static struct sc_command with_record(struct terminal *t, struct sc_command command, unsigned sfi,
                                     size_t length)
{
    struct sc_file file = sc_file(t, sfi);
    add_random(t, &command, length);
    command.apdu.data[0] = (uint8_t)(1 + sc_random_below(t, 0x1E));
    if (sc_structure_of(&file) == SC_VARIABLE)
        command.apdu.data[1] = (uint8_t)(length - 2);
    return maintained(t, command, form_of(t, &file));
}

struct sc_command sc_update_record(struct terminal *t, unsigned sfi, unsigned number, size_t length)
{
    return with_record(t, bare(SC_UPDATE_RECORD, number, sfi << SFI_SHIFT | SC_BY_NUMBER), sfi,
                       length ? length : length_of_record(t, sfi, number));
}

struct sc_command sc_append_record(struct terminal *t, unsigned sfi, size_t length)
{
    return with_record(t, bare(SC_APPEND_RECORD, 0, sfi << SFI_SHIFT), sfi,
                       length ? length : length_of_record(t, sfi, UINT8_MAX));
}

static bool names_file_in_p1(const struct apdu *apdu)
{
    return sc_op_of(apdu) == SC_READ_BINARY || sc_op_of(apdu) == SC_UPDATE_BINARY;
}

unsigned sc_sfi_in(const struct apdu *apdu)
{
    if (names_file_in_p1(apdu))
        return apdu->p1 & BY_SFI ? apdu->p1 & SC_SFI_BITS : SC_CURRENT;
    return apdu->p2 >> SFI_SHIFT;
}

struct sc_command sc_without_sfi(struct sc_command command)
{
    return names_file_in_p1(&command.apdu)
               ? sc_with_p1(command, 0)
               : sc_with_p2(command, command.apdu.p2 % (1U << SFI_SHIFT));
}

struct sc_command sc_get_challenge(size_t le)
{
    return sc_with_le(bare(SC_GET_CHALLENGE, 0, 0), le);
}

struct sc_command sc_get_response(size_t le)
{
    return sc_with_le(bare(SC_GET_RESPONSE, 0, 0), le);
}

struct sc_command sc_get_card_data(enum sc_card_data what)
{
    return sc_with_le(bare(SC_GET_CARD_DATA, 0, what),
                      what == SC_CARD_NUMBER ? 8 : 1 + (what == SC_FREE_BYTES));
}

struct sc_command sc_external_authentication(struct terminal *t, unsigned id)
{
    struct sc_command command = bare(SC_EXTERNAL_AUTHENTICATION, 0, id);
    command.seal = SC_CRYPTOGRAM;
    return sc_with_key(command, sc_key(t, SC_EXTERNAL_KEY, id).value);
}

struct sc_command sc_internal_authentication(struct terminal *t, unsigned id)
{
    struct sc_command command = bare(SC_INTERNAL_AUTHENTICATION, 0, id);
    add_random(t, &command, DES_BLOCK);
    return command;
}

struct sc_command sc_generate_key(struct terminal *t, unsigned id, bool session_key)
{
    struct sc_command command = bare(SC_GENERATE_KEY, session_key, id);
    add_random(t, &command, session_key ? 2 * DES_BLOCK : DES_BLOCK);
    return command;
}

struct sc_command sc_crypt(struct terminal *t, enum sc_crypt_use use, unsigned id, size_t length)
{
    struct sc_command command = bare(SC_CRYPT, use, id);
    struct des_key key =
        id ? sc_key(t, SC_CRYPT_KEY, id).value : sc_world(t)->session.generated_key;
    if (sc_is_second(t, SC_CRYPT_IS_F6))
        command.apdu.ins = SC_INS_OTHER_CRYPT;
    add_random(t, &command, length + (use == SC_MAKE_MAC_FROM_START ? DES_BLOCK : 0));
    if (use == SC_DECIPHER)
        command.apdu.lc = des_seal(&key, command.apdu.data, length, command.apdu.data);
    return command;
}

struct sc_command sc_application_block(struct terminal *t, bool for_good)
{
    return maintained(t, bare(SC_APPLICATION_BLOCK, 0, for_good), SC_WITH_MAC);
}

struct sc_command sc_application_unblock(struct terminal *t)
{
    return maintained(t, bare(SC_APPLICATION_UNBLOCK, 0, 0), SC_WITH_MAC);
}

struct sc_command sc_card_block(struct terminal *t)
{
    return maintained(t, bare(SC_CARD_BLOCK, 0, 0), SC_WITH_MAC);
}

static struct sc_command with_password(const struct terminal *t, enum sc_op op, unsigned p1,
                                       struct des_key password)
{
    struct sc_command command =
        sc_command_of(op, p1, sc_key(t, SC_PIN, SC_ANY_ID).id, password.value, password.length);
    command.secret_length = password.length;
    command.secret_is_digits = true;
    return command;
}

struct sc_command sc_verify_with(struct terminal *t, struct des_key pin)
{
    return with_password(t, SC_VERIFY, 0, pin);
}

struct sc_command sc_verify(struct terminal *t)
{
    return sc_verify_with(t, sc_key(t, SC_PIN, SC_ANY_ID).value);
}

struct sc_command sc_change_pin(struct terminal *t, struct des_key new_pin)
{
    struct sc_command command =
        with_password(t, SC_CHANGE_PIN, 1, sc_key(t, SC_PIN, SC_ANY_ID).value);
    add(&command, (const uint8_t[]){0xFF}, 1);
    add(&command, new_pin.value, new_pin.length);
    return command;
}

struct sc_command sc_unblock_pin_with(struct terminal *t, struct des_key super_pin,
                                      struct des_key new_pin)
{
    struct sc_command command = with_password(t, SC_UNBLOCK_PIN, 0, super_pin);
    add(&command, new_pin.value, new_pin.length);
    return command;
}

struct sc_command sc_unblock_pin(struct terminal *t, struct des_key new_pin)
{
    return sc_unblock_pin_with(t, sc_key(t, SC_SUPER_PIN, SC_ANY_ID).value, new_pin);
}

struct sc_command sc_refill_pin(struct terminal *t)
{
    struct sc_command command = maintained(t, bare(SC_RELOAD_PIN, 0, 0), SC_WITH_MAC);
    command.seal = SC_BY_FORM_UNDER_SESSION_KEY;
    return command;
}

struct sc_command sc_reload_pin(struct terminal *t, struct des_key new_pin)
{
    struct sc_command command = sc_in_form(sc_with_p2(sc_refill_pin(t), 1), SC_SEALED);
    add(&command, new_pin.value, new_pin.length);
    return command;
}
