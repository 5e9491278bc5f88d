/* A link as the layers above use it: whole responses, every exchange traced and counted. */
#ifndef RHC_CHANNEL_H
#define RHC_CHANNEL_H

#include "apdu.h"
#include "card_link.h"
#include "trace.h"

struct channel_meter {
    uint64_t commands; /* sent so far, GET RESPONSE included */
    uint64_t failures; /* exchanges that did not end in LINK_OK */
    double seconds;    /* spent waiting for their answers */
};

struct channel {
    struct card_link *link;
    struct trace *trace;
    struct atr atr;
    /* What of an ATR tells one card from another. At first: 8 historical bytes, or else all. */
    void (*identify)(const struct atr *atr, char identity[2 * ATR_MAX + 1]);
    bool takes_any_card;        /* as the caller watches for a swap itself */
    char card[2 * ATR_MAX + 1]; /* the first card's identity */
    bool broken;                /* the card was lost, and has not been reset since */
    bool saw_61xx;
    struct channel_meter meter;
    struct problem problem; /* why the last operation failed */
    struct link_answer answer;
};

/* The link and the trace stay the caller's. Release with `free`. */
struct channel *channel_new(struct card_link *link, struct trace *trace);

/*
 * Sends a command and follows 61xx. It sends again on 6Cxx only under T=0 with Le 00, and never
 * after a loss.
 *
 * LINK_UNDELIVERABLE means only that the card is alive: the reader reported an error, and a
 * harmless command, sent next with no reset, was answered. The command may have run all the same,
 * as after a parity error. If that one goes unanswered too, it is LINK_LOST, and `broken` is set.
 */
enum link_status channel_exchange(struct channel *channel, const struct apdu *command,
                                  struct response *response);

/* Sends these bytes as they are, and follows nothing up but an error of the reader. */
enum link_status channel_send_bytes(struct channel *channel, const uint8_t *bytes, size_t length,
                                    struct response *response);

/* One reset, with no second try. A cold one fails if it finds another card than the first. */
bool channel_reset(struct channel *channel, enum reset_kind kind);

/* Lets another program at the card, until it is recovered. */
void channel_release(struct channel *channel);

/* Waits for the card to be back, and cycles its power. */
bool channel_recover(struct channel *channel);

/* Cycles the power, by way of `channel_recover` if the card was lost. */
bool channel_power_cycle(struct channel *channel);

#endif
