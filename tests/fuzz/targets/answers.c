/*
 * Answers into the harness. One case, or 'inspect', runs on a reference card through a link that
 * spoils answers: the input is the family, the case, the variant, and the spoilings.
 */
#include "fuzz_target.h"
#include "runner.h"
#include "station/station.h"

#include <stdlib.h>
#include <string.h>

enum spoil { NONE, SET_STATUS, SET_BYTE, SET_LENGTH, FILL, LOSE, REFUSE, SET_ATR_BYTE, SPOILS };

enum { MOST_SPOILINGS = 8, SPOILING_LENGTH = 6, STAYS = 0x80, MOST_EXCHANGES = 500000 };

struct spoiling {
    enum spoil spoil;
    bool stays; /* for all later exchanges too */
    size_t exchange;
    uint8_t place;
    uint16_t value;
};

struct spoiling_link {
    struct card_link link;
    struct card_link *card;
    struct spoiling spoilings[MOST_SPOILINGS];
    size_t exchanges;
    bool has_spoilt;
};

static bool is_due(struct spoiling_link *link, const struct spoiling *spoiling)
{
    bool due = spoiling->spoil != NONE && link->exchanges >= spoiling->exchange &&
               (spoiling->stays || link->exchanges == spoiling->exchange);
    link->has_spoilt |= due;
    return due;
}

static enum link_status spoil_answer(const struct spoiling *spoiling, struct link_answer *answer)
{
    if (spoiling->spoil == SET_STATUS && answer->length >= 2)
        be16_put(answer->bytes + answer->length - 2, spoiling->value);
    if (spoiling->spoil == SET_BYTE && answer->length > 0)
        answer->bytes[spoiling->place % answer->length] = (uint8_t)spoiling->value;
    if (spoiling->spoil == FILL && answer->length >= 2)
        memset(answer->bytes, spoiling->place, answer->length - 2);
    if (spoiling->spoil == SET_LENGTH) {
        answer->length = spoiling->value % (RESPONSE_MAX_DATA + 64U);
        if (answer->length >= 2)
            be16_put(answer->bytes + answer->length - 2, SW_OK);
    }
    return spoiling->spoil == LOSE     ? LINK_LOST
           : spoiling->spoil == REFUSE ? LINK_UNDELIVERABLE
                                       : LINK_OK;
}

static enum link_status transmit(struct card_link *outer, const uint8_t *command, size_t length,
                                 struct link_answer *answer, struct problem *problem)
{
    struct spoiling_link *link = (struct spoiling_link *)outer;
    enum link_status status =
        link->card->operations->transmit(link->card, command, length, answer, problem);
    for (size_t i = 0; status == LINK_OK && i < MOST_SPOILINGS; i++)
        if (is_due(link, &link->spoilings[i]))
            status = spoil_answer(&link->spoilings[i], answer);
    if (status != LINK_OK)
        problem_set(problem, "no answer");
    insist(++link->exchanges < MOST_EXCHANGES, "no card keeps a case going for ever");
    return status;
}

static bool reset(struct card_link *outer, enum reset_kind kind, struct atr *atr,
                  struct problem *problem)
{
    struct spoiling_link *link = (struct spoiling_link *)outer;
    bool answered = link->card->operations->reset(link->card, kind, atr, problem);
    outer->uses_t0 = link->card->uses_t0;
    for (const struct spoiling *spoiling = link->spoilings;
         spoiling < link->spoilings + MOST_SPOILINGS; spoiling++)
        if (spoiling->spoil == SET_ATR_BYTE && is_due(link, spoiling))
            atr->bytes[spoiling->place % atr->length] = (uint8_t)spoiling->value;
    return answered;
}

struct subjects {
    const struct family *family;
    struct selection cases;
    size_t count; /* those past the last case stand for 'inspect' */
    size_t *usual_exchanges;
};

static void find_subjects(const struct family *family, struct subjects *subjects)
{
    enum { CASES_FOR_AN_INSPECTION = 16 };
    struct selection *all = &subjects->cases;
    size_t kept = 0;
    insist(selection_make(family, &(struct string_list){0}, &(struct string_list){0}, false, all,
                          &(struct problem){""}),
           "there are cases");
    for (size_t i = 0; i < all->count; i++)
        if (!all->cases[i].test->challenges) /* which are millions of answers, and none parsed */
            all->cases[kept++] = all->cases[i];
    all->count = kept;
    subjects->family = family;
    subjects->count = kept + kept / CASES_FOR_AN_INSPECTION + 1;
    subjects->usual_exchanges = memory_new(subjects->count * sizeof *subjects->usual_exchanges);
}

static const struct subjects *subjects_of(uint8_t family_number)
{
    static struct subjects known[UINT8_MAX + 1];
    size_t families = 1;
    while (family_at(families))
        families++;
    struct subjects *subjects = &known[family_number % families];
    if (!subjects->family)
        find_subjects(family_at(family_number % families), subjects);
    return subjects;
}

static bool case_passes(struct station *station, struct selected_case selected)
{
    struct bench *bench = &station->bench;
    struct selection one = {1, &selected};
    struct results results = {0};
    bench->only_cut = (struct single_cut){1, 1, 0};
    run_cases(&(struct run){station->family, bench, &one, .rerun_options = ""}, &results);
    const struct outcome *outcome = &results.cases[0].outcome;
    bool passed = outcome->verdict == VERDICT_PASS;
    insist(passed || (outcome->message && outcome->message[0]), "what is no pass has a reason");
    insist(passed || !strstr(outcome->message, "defect of rhctest"),
           "no answer shows a defect of rhctest");
    passed |= outcome->verdict == VERDICT_SKIPPED;
    results_free(&results);
    return passed;
}

static bool inspection_passes(const struct station *station)
{
    struct string_stream text;
    struct problem problem = {""};
    bool read =
        station->family->inspect(&station->bench, true, string_stream_open(&text), &problem);
    free(string_stream_close(&text));
    return insist_on_reason(read, &problem, NULL);
}

/* A number past the last variant stands for none. */
static bool passes(const struct subjects *subjects, size_t subject, size_t variant,
                   struct spoiling_link *link)
{
    static const struct link_operations operations = {transmit, reset, .close = NULL};
    struct station_options options = STATION_DEFAULTS;
    struct station station;
    struct problem problem;
    const struct reference_card *reference = subjects->family->reference;
    options.family = subjects->family;
    if (variant < reference->variant_count())
        string_list_add(&options.reference.variants, reference->variant_at(variant).name);
    insist(station_prepare(&station, &options, &problem) && station_connect(&station, &problem),
           "the reference card starts");
    link->card = station.link;
    link->link = *station.link;
    link->link.operations = &operations;
    station.bench.channel->link = &link->link;
    bool passed = subject < subjects->cases.count
                      ? case_passes(&station, subjects->cases.cases[subject])
                      : inspection_passes(&station);
    insist(passed || link->has_spoilt, "a card whose answers are left alone is not blamed");
    station_close(&station);
    string_list_free(&options.reference.variants);
    return passed;
}

/* How many exchanges it takes unspoilt, so that a spoiling can be placed among them. */
static size_t usual_exchanges(const struct subjects *subjects, size_t subject)
{
    size_t *counts = subjects->usual_exchanges;
    if (!counts[subject]) {
        struct spoiling_link link = {.exchanges = 1};
        passes(subjects, subject, SIZE_MAX, &link);
        counts[subject] = link.exchanges;
    }
    return counts[subject];
}

/* Each spoiling's last byte arms it, so a sample has none armed but is a bit away from it. */
static void print_sample(FILE *out, struct prng *prng)
{
    print_random_bytes(out, prng, 4);
    for (int i = 0; i < 3; i++) {
        print_random_bytes(out, prng, SPOILING_LENGTH);
        fputc(0, out);
    }
}

static bool accepts(struct input input)
{
    struct spoiling_link link = {.exchanges = 0};
    const struct subjects *subjects = subjects_of(input_byte(&input));
    size_t subject = input_word(&input) % subjects->count;
    size_t variant = input_byte(&input) % (2 * subjects->family->reference->variant_count());
    for (struct spoiling *spoiling = link.spoilings; spoiling < link.spoilings + MOST_SPOILINGS;
         spoiling++) {
        uint8_t kind = input_byte(&input);
        spoiling->stays = kind & STAYS;
        spoiling->exchange = input_word(&input) % usual_exchanges(subjects, subject);
        spoiling->place = input_byte(&input);
        spoiling->value = input_word(&input);
        spoiling->spoil = input_byte(&input) ? kind % SPOILS : NONE;
    }
    return passes(subjects, subject, variant, &link);
}

const struct fuzz_target answers_target = {"answers", print_sample, accepts, 250};
