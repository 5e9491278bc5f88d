/*
 * Puts a card OS under rhctest. Add rhctest_sdk.c to your build, fill in a struct rhc_card, call
 * rhc_serve from main, and send each write to the card's lasting memory through rhc_write:
 *
 *     rhctest run --card exec:./your-program --profile in-band.ini
 *
 * C99, for Linux and Windows, with no dependency. It serves one card, in one thread.
 */
#ifndef RHCTEST_SDK_H
#define RHCTEST_SDK_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

enum {
    RHC_MOST_ATR = 33,
    RHC_MOST_ANSWER = 1024, /* data and status word */
};

enum rhc_power {
    RHC_POWER_OFF,
    RHC_POWER_ON,
    RHC_WARM_RESET,
};

struct rhc_card {
    void *context; /* passed to the three functions */

    /*
     * At power-on and at a reset: set up all RAM afresh, and recover what a cut has left in the
     * memory. False if the card does not come up. A cut brings no call with RHC_POWER_OFF of its
     * own.
     */
    bool (*power)(void *context, enum rhc_power event);
    /* Each returns the length of what it has put there. An answer of 0 bytes is a mute card. */
    size_t (*atr)(void *context, uint8_t *atr);
    size_t (*apdu)(void *context, const uint8_t *command, size_t length, uint8_t *answer);

    /*
     * The card's lasting memory, personalised. What it holds when rhc_serve is called is what a
     * restore brings back. With NULL, as for a real card, restore and cuts are refused.
     */
    void *memory;
    size_t memory_size;
    /* If a write erases whole pages, their size: a cut then spoils them whole. Else 0. */
    size_t page_size;

    /*
     * For a bridge to a reader with a real card. rhctest then checks that resets reach the card,
     * waits for one that was pulled, and does not count the program's own crash against it.
     */
    bool is_reader;
};

/*
 * Serves until the standard input ends, and returns main's exit status. From its start, whatever
 * the program prints goes to the standard error, as the frames need the standard output.
 */
int rhc_serve(const struct rhc_card *card);

/*
 * Copies bytes into the lasting memory, as one write of the hardware. Before rhc_serve it is
 * memmove.
 *
 * If the power is cut in it, it does not return: it leaves your code by longjmp, as the chip would.
 * Each write is cut in five ways, a step each, so step 12 is the second way for the third write:
 * it vanishes; only its first half lands; it is left erased (FF); it is left as garbage; it lands.
 */
void rhc_write(void *place, const void *bytes, size_t length);

#ifdef __cplusplus
}
#endif

#endif
