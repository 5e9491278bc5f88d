/*
 * Commands into the reference card: its variant and fault, then steps of a byte of favours, a cut,
 * a length and a command. The favours stand for the keys, which a fuzzer would never find.
 */
#include "card/card.h"
#include "emulator.h"
#include "fuzz_target.h"

#include <string.h>

enum favour { RESET = 1, ALL_RIGHTS = 2, ENCIPHER = 4, ADD_MAC = 8 };

enum { FILES_LENGTH = JOURNAL_FREE_PAGES * EEPROM_PAGE - AT_FILES };

struct step {
    unsigned favours;
    unsigned cut;
    struct input command;
};

static void print_step(FILE *out, unsigned favours, size_t cut, const struct apdu *command)
{
    uint8_t bytes[APDU_MAX_COMMAND];
    size_t length = apdu_encode(command, bytes);
    fprintf(out, "%c%c%c%c", (int)favours, (int)cut, (int)(length >> 8), (int)(length & 0xFF));
    fwrite(bytes, 1, length, out);
}

static void print_select(FILE *out, uint16_t fid)
{
    struct apdu command = {CLA_PLAIN, INS_SELECT, .lc = 2};
    be16_put(command.data, fid);
    print_step(out, 0, 0, &command);
}

static void print_sample(FILE *out, struct prng *prng)
{
    static const struct {
        unsigned favours;
        struct apdu command;
    } forms[] = {
        {0, {CLA_PLAIN, INS_GET_CHALLENGE, .le = 8}},
        {0, {CLA_PLAIN, INS_READ_BINARY, .le = 200}},
        {0, {CLA_PLAIN, INS_READ_RECORD, 1, 4, .le = 256}},
        {0, {CLA_PLAIN, INS_EXTERNAL_AUTHENTICATION, 0, 0x84, .lc = 17}},
        {0, {CLA_PLAIN, INS_INTERNAL_AUTHENTICATION, .lc = 17}},
        {0, {CLA_PLAIN, INS_UPDATE_BINARY, 0, 50, .lc = 200}},
        {ADD_MAC, {CLA_SECURE, INS_UPDATE_BINARY, .lc = 100}},
        {ADD_MAC | ENCIPHER, {CLA_SECURE, INS_UPDATE_RECORD, 1, 4, .lc = 3, .data = {21, 1, 2}}},
        {ADD_MAC, {CLA_SECURE, INS_WRITE_RECORD, 1, 4, .lc = 1}},
        {ADD_MAC, {CLA_PROPRIETARY_SECURE, INS_ERASE_RECORD, 1, 4, .lc = 0}},
        {ADD_MAC, {CLA_PROPRIETARY_SECURE, INS_APPLICATION_BLOCK, .lc = 0}},
        {ADD_MAC, {CLA_PROPRIETARY_SECURE, INS_APPLICATION_UNBLOCK, .lc = 0}},
    };
    const struct file_entry *file = &RANDOM_ITEM(prng, card_files);
    print_random_bytes(out, prng, 3);
    print_select(out, card_directories[DIR_DDF1].fid);
    print_select(out, card_directories[file->home].fid);
    print_select(out, file->fid);
    for (int i = 0; i < 8; i++) {
        size_t form = random_below(prng, COUNT_OF(forms));
        size_t cut = random_below(prng, 4) ? 0 : random_below(prng, 40);
        print_step(out, forms[form].favours | (i > 1 ? ALL_RIGHTS : 0), cut, &forms[form].command);
    }
}

static void seal(struct card *card, unsigned favours, struct apdu *command)
{
    const struct card_key *key = card_key_for(card, card->session.directory, SECURES_MESSAGES);
    uint8_t session_key[SM4_KEY];
    uint8_t blocks[MAC_INPUT_MAX];
    card->session.has_challenge = true;
    session_key_derive(key->values[0], card->session.challenge, session_key);
    if (favours & ENCIPHER) {
        command->lc = plaintext_frame(command->data, size_min(command->lc, PLAINTEXT_MAX), blocks);
        sm4_encrypt(session_key, blocks, command->lc, command->data);
    }
    command->lc = size_min(command->lc + MAC_LENGTH, APDU_MAX_DATA);
    mac_compute(session_key, blocks, mac_frame(command, blocks),
                command->data + command->lc - MAC_LENGTH);
}

/* The status word, or 0 if the power was lost. */
static status_word take_step(struct emulator *emulator, const struct step *step)
{
    struct card *card = (struct card *)emulator_card(emulator);
    struct input bytes = step->command;
    struct apdu command;
    uint8_t sealed[APDU_MAX_COMMAND];
    uint8_t answer[EMULATOR_MAX_ANSWER];
    if (step->favours & RESET)
        emulator_power_up(emulator, false);
    if (step->favours & ALL_RIGHTS)
        card->session.rights = (1U << CARD_KEYS) - 1;
    if ((step->favours & ADD_MAC) && apdu_decode(bytes.bytes, bytes.length, &command)) {
        seal(card, step->favours, &command);
        bytes = (struct input){sealed, apdu_encode(&command, sealed)};
    }
    size_t length = emulator_transmit(emulator, bytes.bytes, bytes.length, answer);
    insist(length >= 2 || card->eeprom.power_lost, "a card with power answers");
    insist(length <= APDU_MAX_LE + 2 || card->breach, "an answer is short");
    return length ? be16_get(answer + length - 2) : 0;
}

static const uint8_t *files_of(const struct emulator *emulator)
{
    return emulator_card(emulator)->eeprom.bytes + AT_FILES;
}

/* The twin takes the same steps with no cut. False once the card is cut. */
static bool step_beside_twin(struct emulator *card, struct emulator *twin, const struct step *step,
                             bool has_keys)
{
    uint8_t before[FILES_LENGTH];
    bool is_sound = !emulator_card(card)->breach;
    memcpy(before, files_of(card), sizeof before);
    emulator_cut_next_command(card, step->cut);
    status_word uncut = take_step(twin, step);
    take_step(card, step);
    bool was_cut = emulator_card(card)->eeprom.power_lost;
    if (was_cut)
        insist(emulator_power_up(card, false), "the card comes back after a cut");
    if (is_sound && memcmp(files_of(card), before, sizeof before) != 0) {
        insist(has_keys, "no file changes without a key");
        insist(uncut == SW_OK, "a refused command changes no file");
        insist(memcmp(files_of(card), files_of(twin), sizeof before) == 0,
               "a write is whole or absent");
    }
    return !was_cut;
}

static bool accepts(struct input input)
{
    size_t variant = input_byte(&input) % (variant_count() + 1);
    size_t fault = input_word(&input) % (4 * fault_count());
    struct emulator_options options = {.fault = fault < fault_count() ? fault_at(fault) : NULL};
    options.traits = variant < variant_count() ? variant_at(variant)->traits : 0;
    struct emulator *card = emulator_new(&options);
    struct emulator *twin = emulator_new(&options);
    bool well_formed = true;
    bool has_keys = false;
    for (bool goes_on = true; goes_on && input.length > 0;) {
        struct step step = {.favours = input_byte(&input)};
        step.cut = input_byte(&input);
        step.command = input_take(&input, input_word(&input));
        has_keys |= step.favours & ALL_RIGHTS;
        well_formed &= apdu_decode(step.command.bytes, step.command.length, &(struct apdu){0});
        goes_on = step_beside_twin(card, twin, &step, has_keys);
    }
    emulator_free(card);
    emulator_free(twin);
    return well_formed;
}

const struct fuzz_target apdus_target = {"apdus", print_sample, accepts, 300};
