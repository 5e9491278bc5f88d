/* Joins what a log shows of one reader into whole exchanges, as channel.c makes them. */
#ifndef RHC_LOG_WIRE_H
#define RHC_LOG_WIRE_H

#include "log.h"

struct log_bytes {
    uint64_t line;
    size_t length; /* may be more than is kept */
    uint8_t bytes[RESPONSE_MAX_DATA + 2];
};

struct log_wire {
    struct log_listener listener;
    size_t reader;
    bool hides_resets; /* the format sets these four */
    bool mixes_readers;
    bool has_no_reader;
    bool uses_t1; /* for sure */
    uint64_t commands;
    struct atr atr;

    enum { WIRE_IDLE, WIRE_AWAITS_ANSWER, WIRE_MAY_GO_ON } state;
    struct log_entry open; /* unless idle */
    struct apdu last_part; /* its command, or the GET RESPONSE or resend for that */
    bool last_part_is_odd; /* it asked for another length than the card had named */
    status_word warning;   /* that came before the data */
    bool has_doubted;      /* an answer that may be cut off waits for what comes next */
    struct log_entry doubted;
};

void log_wire_init(struct log_wire *wire, size_t reader, struct log_listener listener);

void log_wire_command(struct log_wire *wire, const struct log_bytes *command);

/* False if no command waits for one. */
bool log_wire_answer(struct log_wire *wire, const struct log_bytes *answer);

/* The link failed, in the last exchange or right after it. */
void log_wire_lose(struct log_wire *wire);

/* Another card's ATR is a LOG_NEW_CARD. */
void log_wire_atr(struct log_wire *wire, const struct log_bytes *atr);
void log_wire_reset(struct log_wire *wire, enum reset_kind kind);

/* For LOG_PAUSE, LOG_GAP and LOG_NEW_CARD. */
void log_wire_mark(struct log_wire *wire, enum log_entry_kind kind);

/* Passes on all that it still holds. */
void log_wire_flush(struct log_wire *wire);

#endif
