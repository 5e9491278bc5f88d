/*
 * Commands into the SmartCOS reference card, once it has files and keys: its variants and fault,
 * then steps of a byte of favours, a cut, a length and a command. One favour stands for the keys,
 * which a fuzzer would never find.
 */
#include "cos_faults.h"
#include "cos_variants.h"
#include "fuzz_target.h"
#include "hex.h"
#include "smartcos_reference.h"

#include <string.h>

enum favour { RESET = 1, ANY_SECRET_FITS = 2 };

#define KEY "0F010F33 000102030405060708090A0B0C0D0E0F"

static const char *const issue_commands[] = {
    "80E000000F FFFFFFFFFFFFFFFF 0F00 4D41535445",
    "80E0020008 0000 00 05 0F00 0200",
    "80D4000018 01010005" KEY,
    "80E0010009 DF01 0F00 4150504C31",
    "00A4040005 4150504C31",
    "80E0020008 0000 00 05 0F00 0A00",
    "80D4000018 00000008" KEY,
    "80D4000018 01010000" KEY,
    "80D4000018 01010001" KEY,
    "80D4000018 01010002" KEY,
    "80D4000018 01010005" KEY,
    "80D4000018 01010009" KEY,
    "80D400000A 0101000B 0F010F33 1234",
    "80D400000A 0101000C 0F010F33 5678",
    "80E0020008 0001 01 00 0F0F 0120",
    "80E0020008 0002 02 01 0F0F 0304",
    "80E0020008 0003 C3 02 1111 0020",
    "80E0020008 0004 04 40 0F0F 0010",
    "80E0020008 EF07 00 06 0F0F 0000",
    "80E0020008 EF08 08 03 0F0F 021C",
};

/* Each is one command, or two that belong together. */
static const char *const commands[][2] = {
    {"80E0010102 DF01", "0020000002 1234"},
    {"00A4000002 3F00", "80E0000102 3F00"},
    {"00A4040005 4150504C31", "00C0000004"},
    {"00A4020002 0002", "00B2000404"},
    {"80E0020008 0005 05 03 0F0F 0204", "00E2002804 01020304"},
    {"80E0010009 DF02 0F00 4150504C31", "00A4040205 4150504C31"},
    {"80D401000B 0101000B 0F010F33 12345F", "80CA000001"},
    {"80FA000008 0102030405060708", "80F8000003 010203"},
    {"80FA010010 0102030405060708 0102030405060708", "80F8010008 0102030405060708"},
    {"0084000004", "841E000004 00000000"},
    {"0084000004", "8418000004 00000000"},
    {"0084000004", "8416000004 00000000"},
    {"0084000008", "0082000008 0000000000000000"},
    {"0084000004", "842400010C 0000000000000000 00000000"},
    {"0084000004", "04D6840006 0102 00000000"},
    {"0088000108 0102030405060708", "00C0000008"},
    {"00D681FE04 01020304", "00B000FE04"},
    {"00E2001004 01020304", "00DC011404 04030201"},
    {"00E2001803 0101AA", "00DC011C04 0102AABB"},
    {"00B2011D00", "00B2011803"},
    {"805E010005 1234FF4321", "801C000004 56781234"},
    {"B02800010B 01 00000100 010203040506", "B02A00000B 20260101 120000 00000000"},
    {"B028010113 01 00000001 00000002 00000003 010203040506",
     "B02C01000F 00000001 20260101 120000 00000000"},
    {"B026000206", "B02E003102 0000"},
    {"B056000002 0701", "B056010002"},
    {"80CA000202", "800E000008 00FFFFFFFFFFFFFF"},
};

static void print_sample(FILE *out, struct prng *prng)
{
    print_random_bytes(out, prng, 4);
    for (size_t steps = 1 + random_below(prng, 16); steps > 0; steps--) {
        const char *const *pair = RANDOM_ITEM(prng, commands);
        for (size_t i = 0; i < 2; i++) {
            uint8_t bytes[APDU_MAX_COMMAND];
            size_t length = 0;
            hex_decode(pair[i], bytes, sizeof bytes, &length);
            fputc((random_below(prng, 16) ? 0 : RESET) |
                      (random_below(prng, 4) ? ANY_SECRET_FITS : 0),
                  out);
            fputc(random_below(prng, 12) ? 0 : (int)random_below(prng, 48), out);
            fputc((int)length, out);
            fwrite(bytes, 1, length, out);
        }
    }
}

static struct chip issue(const struct reference_options *options)
{
    struct chip chip;
    struct problem problem;
    uint8_t bytes[APDU_MAX_COMMAND];
    uint8_t answer[CHIP_MAX_ANSWER];
    insist(smartcos_reference_card.issue(options, 1, &chip, &problem), "the card is issued");
    for (size_t i = 0, length = 0; i < COUNT_OF(issue_commands); i++) {
        hex_decode(issue_commands[i], bytes, sizeof bytes, &length);
        length = chip.operations->transmit(chip.state, bytes, length, answer);
        insist(options->fault || !sw_is_error(be16_get(answer + length - 2)), "it takes its files");
    }
    return chip;
}

static void fit_any_secret(void *unused, struct cos_ruling *ruling)
{
    (void)unused;
    ruling->holds |= ruling->check == CHECK_MAC || ruling->check == CHECK_SECRET;
}

/* The status word, or 0 if the power was lost. */
static status_word take_step(struct chip chip, unsigned favours, unsigned cut, struct input command)
{
    struct cos_card *card = cos_card_of(chip);
    void (*own)(void *overruler, struct cos_ruling *ruling) = card->overrule;
    uint8_t answer[CHIP_MAX_ANSWER];
    if (favours & RESET)
        chip.operations->power_up(chip.state, false);
    if ((favours & ANY_SECRET_FITS) && !own)
        card->overrule = fit_any_secret;
    chip.operations->cut_next_command(chip.state, cut);
    size_t length = chip.operations->transmit(chip.state, command.bytes, command.length, answer);
    card->overrule = own;
    insist(length >= 2 || card->eeprom.power_lost, "a card with power answers");
    insist(length <= APDU_MAX_LE + 2, "an answer is short");
    return length ? be16_get(answer + length - 2) : 0;
}

static bool has_files(struct chip chip, const uint8_t *files, size_t length)
{
    return memcmp(cos_card_of(chip)->eeprom.bytes, files, length) == 0;
}

/* The twin takes the same steps with no cut. False once the card is cut. */
static bool step_beside_twin(struct chip card, struct chip twin, bool is_sound, struct input *input,
                             bool *well_formed)
{
    enum { COMPARED = 2048 }; /* more than the files that it starts with */
    uint8_t before[COMPARED];
    unsigned favours = input_byte(input);
    unsigned cut = input_byte(input);
    struct input command = input_take(input, input_byte(input));
    struct apdu apdu;
    *well_formed &= apdu_decode(command.bytes, command.length, &apdu);
    memcpy(before, cos_card_of(card)->eeprom.bytes, COMPARED);
    status_word uncut = take_step(twin, favours, 0, command);
    take_step(card, favours, cut, command);
    bool was_cut = cos_card_of(card)->eeprom.power_lost;
    if (was_cut)
        insist(card.operations->power_up(card.state, false), "the card comes back after a cut");
    if (is_sound && !has_files(card, before, COMPARED)) {
        insist(!sw_is_error(uncut) || sw_counts_tries(uncut) || (apdu.cla & COS_SECURE_CLASS),
               "a refusal changes at most a count of tries or of wrong MACs");
        insist(has_files(card, cos_card_of(twin)->eeprom.bytes, COMPARED) ||
                   cos_command_of(cos_card_of(card), &apdu) == COS_CREATE_FILE,
               "a write is whole or absent");
    }
    return !was_cut;
}

static bool accepts(struct input input)
{
    struct reference_options options = {0};
    for (int i = 0; i < 2; i++) {
        size_t variant = input_byte(&input) % (2 * cos_variant_count());
        if (variant < cos_variant_count())
            string_list_add(&options.variants, cos_variant_at(variant).name);
    }
    size_t fault = input_word(&input) % (2 * cos_fault_count());
    options.fault = fault < cos_fault_count() ? cos_fault_at(fault)->name : NULL;
    struct chip card = issue(&options);
    struct chip twin = issue(&options);
    bool well_formed = true;
    for (bool goes_on = true; goes_on && input.length > 0;)
        goes_on = step_beside_twin(card, twin, !options.fault, &input, &well_formed);
    chip_free(card);
    chip_free(twin);
    string_list_free(&options.variants);
    return well_formed;
}

const struct fuzz_target smartcos_apdus_target = {"smartcos_apdus", print_sample, accepts, 300};
