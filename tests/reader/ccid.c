#include "ccid.h"

#include "clock.h"

#include <stdio.h>
#include <string.h>
#include <unistd.h>

/* A frame is 03 06, a message with a header of 10 bytes, and a check byte. */
enum {
    AT_TYPE = 2,
    AT_LENGTH = 3,
    AT_SLOT = 7,
    AT_SEQUENCE = 8,
    AT_STATUS = 9, /* in SET_PARAMETERS, the protocol */
    AT_ERROR = 10,
    AT_DATA = 12,
};

enum {
    SET_PARAMETERS = 0x61,
    POWER_ON = 0x62,
    POWER_OFF = 0x63,
    GET_SLOT_STATUS = 0x65,
    ESCAPE = 0x6B,
    TRANSFER_BLOCK = 0x6F,
    DATA_BLOCK = 0x80,
    SLOT_STATUS = 0x81,
    PARAMETERS = 0x82,
    ESCAPE_REPLY = 0x83,
};

enum {
    STATUS_POWERED = 0x00,
    STATUS_PRESENT = 0x01,
    STATUS_ABSENT = 0x02,
    STATUS_FAILED = 0x40,
    STATUS_MORE_TIME = 0x80,
    PPS_START = 0xFF,
};

struct message {
    uint8_t type;
    enum slot_error error;
    size_t length;
    uint8_t data[CCID_MAX_FRAME - AT_DATA - 1];
};

static void set_data(struct message *message, const uint8_t *data, size_t length)
{
    message->length = size_min(length, sizeof message->data);
    memcpy(message->data, data, message->length);
}

static void power_on(struct slot *slot, struct protocol *protocol, struct message *reply)
{
    struct atr atr;
    memset(protocol, 0, sizeof *protocol);
    protocol->may_negotiate = true;
    if (slot_power_on(slot, &atr))
        set_data(reply, atr.bytes, atr.length);
    else
        reply->error = SLOT_MUTE;
}

static void transfer(struct slot *slot, struct protocol *protocol, const uint8_t *data,
                     size_t length, struct message *reply)
{
    static struct link_answer answer;
    bool is_pps = protocol->may_negotiate && data[0] == PPS_START && check_byte(data, length) == 0;
    protocol->may_negotiate = false;
    if (!slot_is_responsive(slot)) {
        reply->error = SLOT_MUTE;
    } else if (is_pps) {
        set_data(reply, data, length);
    } else if (protocol->uses_t1) {
        reply->error = t1_take_block(&protocol->t1, slot, data, length);
        set_data(reply, protocol->t1.reply, protocol->t1.reply_length);
    } else {
        reply->error = slot_exchange(slot, data, length, &answer);
        set_data(reply, answer.bytes, answer.length);
    }
}

static void obey(struct ccid *ccid, const uint8_t *frame, size_t length, struct message *reply)
{
    struct slot *slot = &ccid->slots[frame[AT_SLOT]];
    struct protocol *protocol = &ccid->protocols[frame[AT_SLOT]];
    uint8_t type = frame[AT_TYPE];
    reply->type = type == POWER_ON || type == TRANSFER_BLOCK ? DATA_BLOCK
                  : type == SET_PARAMETERS                   ? PARAMETERS
                  : type == ESCAPE                           ? ESCAPE_REPLY
                                                             : SLOT_STATUS;
    if (type == POWER_ON) {
        power_on(slot, protocol, reply);
    } else if (type == POWER_OFF) {
        slot_power_off(slot);
    } else if (type == TRANSFER_BLOCK) {
        transfer(slot, protocol, frame + AT_DATA, length, reply);
    } else if (type == SET_PARAMETERS) {
        protocol->uses_t1 = frame[AT_STATUS] == 1;
        set_data(reply, frame + AT_DATA, length);
    } else if (type == GET_SLOT_STATUS && slot->orders.polls_to_fail > 0) {
        slot->orders.polls_to_fail--;
        slot->orders.strikes++;
        reply->error = SLOT_POLL_FAILED;
    }
}

/* Only a poll tells that the card has gone: to the exchange that it left, it was mute. */
static uint8_t status_of(const struct slot *slot, const struct message *reply)
{
    if (reply->error)
        return reply->type == DATA_BLOCK && !slot->powered ? STATUS_FAILED | STATUS_PRESENT
                                                           : STATUS_FAILED;
    if (!slot_holds_card(slot))
        return STATUS_ABSENT;
    return slot->powered ? STATUS_POWERED : STATUS_PRESENT;
}

static size_t finish_frame(uint8_t *frame, size_t data_length)
{
    frame[AT_LENGTH] = (uint8_t)data_length;
    frame[AT_LENGTH + 1] = (uint8_t)(data_length >> 8);
    frame[AT_DATA + data_length] = check_byte(frame, AT_DATA + data_length);
    return AT_DATA + data_length + 1;
}

static void write_frame(const struct ccid *ccid, const uint8_t *frame, size_t length)
{
    fflush(stdout); /* the log is whole before a test can look at it */
    if (write(ccid->line, frame, length) != (ssize_t)length)
        perror("test_reader: the line");
}

static bool read_exactly(int line, uint8_t *bytes, size_t length)
{
    while (length > 0) {
        ssize_t got = read(line, bytes, length);
        if (got <= 0)
            return false;
        bytes += got;
        length -= (size_t)got;
    }
    return true;
}

bool ccid_serve_message(struct ccid *ccid)
{
    uint8_t frame[CCID_MAX_FRAME];
    struct message reply = {0};
    if (!read_exactly(ccid->line, frame, AT_DATA))
        return false;
    size_t length = frame[AT_LENGTH] | (size_t)frame[AT_LENGTH + 1] << 8;
    if (length > sizeof reply.data || frame[AT_SLOT] >= SLOTS ||
        !read_exactly(ccid->line, frame + AT_DATA, length + 1) ||
        check_byte(frame, AT_DATA + length + 1) != 0)
        return false;
    obey(ccid, frame, length, &reply);

    uint8_t *out = ccid->held;
    memcpy(out, frame, AT_DATA);
    out[AT_TYPE] = reply.type;
    out[AT_STATUS] = status_of(&ccid->slots[frame[AT_SLOT]], &reply);
    out[AT_ERROR] = (uint8_t)reply.error;
    out[AT_ERROR + 1] = 0;
    memcpy(out + AT_DATA, reply.data, reply.length);
    ccid->held_length = finish_frame(out, reply.error ? 0 : reply.length);
    ccid_keep_waiting(ccid);
    return true;
}

void ccid_keep_waiting(struct ccid *ccid)
{
    if (clock_seconds() >= ccid->slots[ccid->held[AT_SLOT]].busy_until) {
        write_frame(ccid, ccid->held, ccid->held_length);
        ccid->held_length = 0;
        return;
    }
    uint8_t frame[AT_DATA + 1];
    memcpy(frame, ccid->held, AT_DATA);
    frame[AT_STATUS] = STATUS_MORE_TIME;
    frame[AT_ERROR] = 1; /* times the usual wait */
    write_frame(ccid, frame, finish_frame(frame, 0));
}
