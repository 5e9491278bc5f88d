#include "commands.h"

#include "card/card.h"
#include "emulator.h"
#include "hex.h"
#include "sm.h"

#include <inttypes.h>
#include <math.h>
#include <string.h>

static bool load_card(struct slot *slot, char *const *words, size_t count, struct problem *problem)
{
    struct reference_options options = {0};
    const char *family = NULL;
    for (size_t i = 0; i < count; i++) {
        if (option_value(words[i], "family"))
            family = option_value(words[i], "family");
        else if (option_value(words[i], "fault"))
            options.fault = option_value(words[i], "fault");
        else
            string_list_add(&options.variants, words[i]);
    }
    bool loaded = slot_load_card(slot, family, &options, problem);
    string_list_free(&options.variants);
    return loaded;
}

static bool load(struct slot *slot, char *const *words, size_t count, struct problem *problem)
{
    if (slot->rig_folder)
        return load_card(slot, words, count, problem);
    slot_load_sam(slot, count > 0 && strcmp(words[0], "read-keys") == 0);
    return true;
}

static bool set_atr(struct slot *slot, const char *digits, struct problem *problem)
{
    struct atr atr;
    if (!hex_decode(digits, atr.bytes, ATR_MAX, &atr.length) || atr.length > ATR_MAX)
        return problem_set(problem, "'%s' is no ATR", digits);
    slot->orders.atr = atr;
    return true;
}

static bool add_trouble(struct slot *slot, char *const *words, size_t count,
                        struct problem *problem)
{
    struct slot_orders *orders = &slot->orders;
    if (orders->trouble_count == MOST_TROUBLES)
        return problem_set(problem, "too many troubles; order 'calm' between tests");
    if (!trouble_parse(words, count, &orders->troubles[orders->trouble_count], problem))
        return false;
    orders->trouble_count++;
    return true;
}

/* A cyclic file may have turned, with the same records in the same order. */
static size_t copy_file(const struct card *card, const struct card_file *file, uint8_t *out)
{
    if (file->entry->structure != CYCLIC_RECORDS) {
        memcpy(out, card->eeprom.bytes + file->span.address, file->span.length);
        return file->span.length;
    }
    size_t newest = card_byte(card, file->span.address + CYCLIC_NEWEST);
    size_t length = 0;
    out[length++] = card_byte(card, file->span.address + CYCLIC_USED);
    for (size_t i = 0; i < file->records; i++) {
        struct extent record = file->slots[(newest + i) % file->records];
        memcpy(out + length, card->eeprom.bytes + record.address, record.length);
        length += record.length;
    }
    return length;
}

/* Locks, counters and files, but not the journal, which keeps scraps of each write. */
static void digest_memory(const struct card *card, struct problem *reply)
{
    static uint8_t memory[sizeof card->eeprom.bytes];
    uint8_t hash[SM3_HASH];
    size_t length = AT_FILES;
    memcpy(memory, card->eeprom.bytes, length);
    for (size_t i = 0; i < CARD_FILES; i++)
        length += copy_file(card, &card->files[i], memory + length);
    sm3(memory, length, hash);
    hex_encode(hash, sizeof hash, reply->text);
}

static void calm(struct slot *slot)
{
    slot->orders = (struct slot_orders){0};
    slot->mute_until = slot->away_until = slot->busy_until = 0;
}

static bool obey_lone_word(struct slot *slot, const char *verb, struct problem *reply)
{
    if (strcmp(verb, "calm") == 0)
        calm(slot);
    else if (strcmp(verb, "remove") == 0)
        slot_take_card_away(slot, INFINITY);
    else if (strcmp(verb, "insert") == 0)
        slot->away_until = 0;
    else if (strcmp(verb, "fail-poll") == 0)
        slot->orders.polls_to_fail++;
    else if (strcmp(verb, "keep-field") == 0)
        slot->orders.keeps_field = true;
    else if (strcmp(verb, "exchanges") == 0)
        problem_set(reply, "%" PRIu64, slot->orders.exchanges);
    else if (strcmp(verb, "strikes") == 0)
        problem_set(reply, "%" PRIu64, slot->orders.strikes);
    else if (strcmp(verb, "memory") == 0 && slot->holds_health_card)
        digest_memory(emulator_card(slot->chip.state), reply);
    else
        return false;
    return true;
}

bool command_obey(struct slot *slot, char *const *words, size_t count, struct problem *reply)
{
    if (strcmp(words[0], "new") == 0)
        return load(slot, words + 1, count - 1, reply);
    if (strcmp(words[0], "atr") == 0 && count == 2)
        return set_atr(slot, words[1], reply);
    return (count == 1 && obey_lone_word(slot, words[0], reply)) ||
           add_trouble(slot, words, count, reply);
}
