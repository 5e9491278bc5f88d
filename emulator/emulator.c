#include "emulator.h"

#include "faults/hooks.h"
#include "t0.h"

#include <stdlib.h>
#include <string.h>

struct emulator {
    struct card card;
    struct response waiting;
    unsigned traits;
    const struct fault *fault;
    struct moment moment;
};

static const struct fault no_fault;

static void run_hook(struct emulator *emulator, void (*hook)(struct moment *m))
{
    if (hook)
        hook(&emulator->moment);
}

struct emulator *emulator_new(const struct emulator_options *options)
{
    struct emulator *emulator = memory_new(sizeof *emulator);
    prng_seed(&emulator->card.generator, options->seed, "challenges");
    emulator->traits = options->traits;
    emulator->fault = options->fault ? options->fault : &no_fault;
    emulator->card.breach = options->fault ? &options->fault->breach : NULL;
    emulator_reissue(emulator);
    return emulator;
}

void emulator_free(struct emulator *emulator)
{
    free(emulator);
}

const struct card *emulator_card(const struct emulator *emulator)
{
    return &emulator->card;
}

void emulator_reissue(struct emulator *emulator)
{
    card_issue(&emulator->card, emulator->traits);
    emulator->moment = (struct moment){&emulator->card, .value = emulator->fault->value};
    run_hook(emulator, emulator->fault->issue);
}

bool emulator_power_up(struct emulator *emulator, bool warm)
{
    struct card *card = &emulator->card;
    emulator->waiting.length = 0;
    emulator->moment.before = card->session;
    emulator->moment.warm = warm;
    card->session = (struct session){0};
    card->eeprom.power_lost = false;
    journal_recover(&card->eeprom);
    run_hook(emulator, emulator->fault->reset);
    return !card->eeprom.power_lost;
}

const struct atr *emulator_atr(const struct emulator *emulator)
{
    return &emulator->card.atr;
}

static void execute(struct emulator *emulator, struct apdu *apdu, bool well_formed,
                    struct response *response)
{
    struct card *card = &emulator->card;
    emulator->moment.before = card->session;
    emulator->moment.apdu = apdu;
    emulator->moment.response = response;
    run_hook(emulator, emulator->fault->before);
    card_execute(card, apdu, well_formed, response);
    run_hook(emulator, emulator->fault->after);
    if (card->transaction.count > 0)
        journal_commit(&card->eeprom, &card->transaction);
    card->transaction.count = 0;
}

size_t emulator_transmit(struct emulator *emulator, const uint8_t *command, size_t length,
                         uint8_t answer[EMULATOR_MAX_ANSWER])
{
    const struct card *card = &emulator->card;
    struct apdu apdu;
    struct response response;
    bool well_formed = apdu_decode(command, length, &apdu);
    if (card->eeprom.power_lost)
        return 0;
    if (!t0_get_response(&emulator->waiting, &apdu, &response)) {
        execute(emulator, &apdu, well_formed, &response);
        if (apdu.lc > 0 && (card_has(card, ANSWERS_61XX) || card_has(card, SPEAKS_T0)))
            t0_hold_back(&emulator->waiting, &response);
        else if (apdu.le == APDU_MAX_LE && card_has(card, SPEAKS_T0))
            t0_insist_on_length(&apdu, &response);
    }
    if (card->eeprom.power_lost)
        return 0;
    memcpy(answer, response.data, response.length);
    be16_put(answer + response.length, response.sw);
    return response.length + 2;
}
