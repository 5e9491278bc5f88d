#include "emulator.h"

#include "faults/hooks.h"
#include "t0.h"

#include <stdlib.h>

struct emulator {
    struct card card;
    struct response waiting;
    unsigned traits;
    const struct fault *fault;
    struct moment moment;
    unsigned command_step; /* of the cuts that are armed */
    unsigned power_up_step;
    bool owes_mac_try;
    enum directory owing_directory;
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

void emulator_cut_next_command(struct emulator *emulator, unsigned step)
{
    emulator->command_step = step;
}

void emulator_cut_next_power_up(struct emulator *emulator, unsigned step)
{
    emulator->power_up_step = step;
}

/* As on a card that counts each MAC as wrong until it has finished the command. */
static void charge_mac_try(struct emulator *emulator)
{
    struct card *card = &emulator->card;
    card_charge_mac_error(card, emulator->owing_directory);
    journal_commit(&card->eeprom, &card->transaction);
    card->transaction.count = 0;
    emulator->owes_mac_try = false;
}

bool emulator_power_up(struct emulator *emulator, bool warm)
{
    struct card *card = &emulator->card;
    emulator->waiting.length = 0;
    emulator->moment.before = card->session;
    emulator->moment.apdu = NULL;
    emulator->moment.warm = warm;
    card->session = (struct session){0};
    card->eeprom.power_lost = false;
    card->eeprom.cut = cut_take(&emulator->power_up_step);
    if (emulator->fault->recover)
        emulator->fault->recover(&emulator->moment);
    else
        journal_recover(&card->eeprom);
    card->eeprom.cut.write = 0;
    if (emulator->owes_mac_try && !card->eeprom.power_lost)
        charge_mac_try(emulator);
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
    emulator->moment.refused_by = card_execute(card, apdu, well_formed, response);
    run_hook(emulator, emulator->fault->after);
    card->eeprom.cut = cut_take(&emulator->command_step);
    if (card->transaction.count > 0 && emulator->fault->commit)
        emulator->fault->commit(&emulator->moment);
    else if (card->transaction.count > 0)
        journal_commit(&card->eeprom, &card->transaction);
    card->eeprom.cut.write = 0;
    card->transaction.count = 0;
    emulator->owes_mac_try = card->eeprom.power_lost && card_has(card, CUT_COSTS_MAC_TRY) &&
                             apdu->cla != CLA_PLAIN && card->session.has_file;
    emulator->owing_directory = card->session.directory;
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
    if (card->eeprom.power_lost && !emulator->moment.answers_early)
        return 0;
    return response_encode(&response, answer);
}
