/* The frames and the in-band orders are those of rhctest's manual, commands.md. */
#if !defined(_WIN32) && !defined(_POSIX_C_SOURCE)
#define _POSIX_C_SOURCE 200112L /* NOLINT: the name by which a C99 program asks for dup */
#endif

#include "rhctest_sdk.h"

#include <setjmp.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#ifdef _WIN32
#include <fcntl.h>
#include <io.h>
#else
#include <poll.h>
#include <unistd.h>
#endif

enum { POWER_OFF = 0x00, POWER_ON = 0x01, RESET = 0x02, GET_ATR = 0x04 };
enum { RESTORE = 0xF0, CUT_COMMAND = 0xF1, CUT_POWER_UP = 0xF2 };
enum { DONE = 0x00, CANNOT = 0x01, READER = 0xF8 };
enum cut { VANISHES, HALF_LANDS, IS_ERASED, IS_GARBAGE, LANDS, CUTS };

static struct {
    const struct rhc_card *card;
    FILE *frames;
    uint8_t *as_issued;
    bool has_power;
    unsigned command_step; /* these two are armed; 0: not */
    unsigned power_up_step;
    unsigned steps_to_cut; /* in what is running; 0: none */
    unsigned rest;         /* see spin_for_request */
    unsigned rest_left;
    uint32_t garbage;
    jmp_buf power_loss;
    uint8_t request[UINT16_MAX];
    uint8_t answer[RHC_MOST_ANSWER];
} sdk;

static void spoil(size_t start, size_t end, enum cut cut)
{
    uint8_t *memory = (uint8_t *)sdk.card->memory;
    size_t page = sdk.card->page_size ? sdk.card->page_size : 1;
    end = (end + page - 1) / page * page;
    for (size_t at = start / page * page; at < end && at < sdk.card->memory_size; at++) {
        sdk.garbage = sdk.garbage * 1664525U + 1013904223U;
        memory[at] = cut == IS_ERASED ? 0xFF : (uint8_t)(sdk.garbage >> 24);
    }
}

/* A write that a restore would not undo makes every later verdict unsafe. */
static size_t offset_of(const void *place, size_t length)
{
    size_t offset = (size_t)((uintptr_t)place - (uintptr_t)sdk.card->memory);
    if (offset <= sdk.card->memory_size && length <= sdk.card->memory_size - offset)
        return offset;
    fputs("rhc_write: outside the card's memory (写入地址不在卡片存储区内)\n", stderr);
    abort();
}

void rhc_write(void *place, const void *bytes, size_t length)
{
    bool has_memory = sdk.card && sdk.card->memory;
    size_t offset = has_memory ? offset_of(place, length) : 0;
    if (!has_memory || sdk.steps_to_cut == 0 || sdk.steps_to_cut > CUTS) {
        if (sdk.steps_to_cut > CUTS)
            sdk.steps_to_cut -= CUTS;
        memmove(place, bytes, length);
        return;
    }
    enum cut cut = (enum cut)(sdk.steps_to_cut - 1);
    if (cut == HALF_LANDS || cut == LANDS)
        memmove(place, bytes, cut == LANDS ? length : length / 2);
    else if (cut != VANISHES && length > 0)
        spoil(offset, offset + length, cut);
    longjmp(sdk.power_loss, 1);
}

static void power(enum rhc_power event)
{
    sdk.has_power = false;
    if (event != RHC_POWER_OFF) {
        sdk.steps_to_cut = sdk.power_up_step;
        sdk.power_up_step = 0;
    }
    if (setjmp(sdk.power_loss) == 0)
        sdk.has_power = sdk.card->power(sdk.card->context, event) && event != RHC_POWER_OFF;
    sdk.steps_to_cut = 0;
}

/* Returns the answer's length. */
static size_t run_command(size_t length)
{
    if (!sdk.has_power)
        return 0;
    sdk.steps_to_cut = sdk.command_step;
    sdk.command_step = 0;
    if (setjmp(sdk.power_loss) != 0) {
        sdk.steps_to_cut = 0;
        sdk.has_power = false;
        return 0;
    }
    size_t answered = sdk.card->apdu(sdk.card->context, sdk.request, length, sdk.answer);
    sdk.steps_to_cut = 0;
    return answered;
}

static uint8_t obey(size_t length)
{
    unsigned step = length == 3 ? (unsigned)sdk.request[1] << 8 | sdk.request[2] : 0;
    if (!sdk.as_issued)
        return CANNOT;
    if (length == 2 && sdk.request[0] == RESTORE && sdk.request[1] == 0) {
        power(RHC_POWER_OFF);
        memcpy(sdk.card->memory, sdk.as_issued, sdk.card->memory_size);
        sdk.command_step = sdk.power_up_step = 0;
    } else if (length == 3 && sdk.request[0] == CUT_COMMAND) {
        sdk.command_step = step;
    } else if (length == 3 && sdk.request[0] == CUT_POWER_UP) {
        sdk.power_up_step = step;
    } else {
        return CANNOT;
    }
    sdk.garbage = step; /* so that one cut can be repeated alone */
    return DONE;
}

/*
 * Waking an idle core can take ten times as long as a command, so this one stays awake for a
 * moment. Where that is in vain, it is tried ever more rarely.
 */
static void spin_for_request(void)
{
#ifndef _WIN32
    enum { LOOKS = 1000, LONGEST_REST = 1023 };
    struct pollfd input = {0, POLLIN, 0};
    int found = 0;
    if (sdk.rest_left > 0) {
        sdk.rest_left--;
        return;
    }
    if (poll(&input, 1, 0) != 0) /* rhctest has run on this core, which proves nothing */
        return;
    for (int looks = 0; looks < LOOKS && found == 0; looks++)
        found = poll(&input, 1, 0);
    if (found)
        sdk.rest /= 2;
    else
        sdk.rest = sdk.rest_left = sdk.rest < LONGEST_REST / 2 ? 2 * sdk.rest + 1 : LONGEST_REST;
#endif
}

static bool send_answer(size_t length)
{
    uint8_t head[] = {(uint8_t)(length >> 8), (uint8_t)length};
    fflush(stdout); /* so that what the card has printed comes before its answer */
    bool is_sent = length <= sizeof sdk.answer &&
                   fwrite(head, 1, sizeof head, sdk.frames) == sizeof head &&
                   fwrite(sdk.answer, 1, length, sdk.frames) == length && fflush(sdk.frames) == 0;
    spin_for_request();
    return is_sent;
}

static bool serve_request(size_t length)
{
    enum { SHORTEST_APDU = 4 };
    if (length >= SHORTEST_APDU)
        return send_answer(run_command(length));
    if (length > 1) {
        sdk.answer[0] = obey(length);
        return send_answer(1);
    }
    if (length == 1 && sdk.request[0] == GET_ATR)
        return send_answer(sdk.has_power ? sdk.card->atr(sdk.card->context, sdk.answer) : 0);
    if (length == 1 && sdk.request[0] <= RESET)
        power(sdk.request[0] == POWER_OFF  ? RHC_POWER_OFF
              : sdk.request[0] == POWER_ON ? RHC_POWER_ON
                                           : RHC_WARM_RESET);
    return true;
}

/* Keeps the standard output for the frames, and sends all else that is printed to the error. */
static FILE *take_standard_output(void)
{
#ifdef _WIN32
    int frames = _dup(1);
    bool is_taken = frames >= 0 && _setmode(0, _O_BINARY) >= 0 &&
                    _setmode(frames, _O_BINARY) >= 0 && _dup2(2, 1) == 0;
    return is_taken ? _fdopen(frames, "wb") : NULL;
#else
    int frames = dup(1);
    return frames >= 0 && dup2(2, 1) >= 0 ? fdopen(frames, "wb") : NULL;
#endif
}

int rhc_serve(const struct rhc_card *card)
{
    uint8_t head[2];
    sdk.card = card;
    sdk.frames = take_standard_output();
    sdk.as_issued = card->memory ? (uint8_t *)malloc(card->memory_size) : NULL;
    bool works = sdk.frames && (sdk.as_issued || !card->memory);
    if (sdk.as_issued)
        memcpy(sdk.as_issued, card->memory, card->memory_size);
    if (works && card->is_reader) {
        sdk.answer[0] = READER;
        works = send_answer(1);
    }
    while (works && fread(head, 1, sizeof head, stdin) == sizeof head) {
        size_t length = (size_t)head[0] << 8 | head[1];
        works = fread(sdk.request, 1, length, stdin) == length && serve_request(length);
    }
    if (sdk.has_power)
        power(RHC_POWER_OFF);
    if (!works)
        fputs("rhc_serve: a frame could not be passed on (无法传送帧)\n", stderr);
    if (sdk.frames)
        fclose(sdk.frames);
    free(sdk.as_issued);
    memset(&sdk, 0, sizeof sdk);
    return works ? EXIT_SUCCESS : EXIT_FAILURE;
}
