#include "t1.h"

#include <string.h>

enum {
    AT_PCB = 1,
    AT_LENGTH = 2,
    PROLOGUE = 3,
    KIND_MASK = 0xC0,
    R_BLOCK = 0x80,
    S_BLOCK = 0xC0,
    I_NUMBER = 0x40,
    I_MORE = 0x20,
    R_NUMBER = 0x10,
    S_RESPONSE = 0x20,
    /* Less than the driver would take, so that long answers are chained. */
    LONGEST_PART = 100,
};

uint8_t check_byte(const uint8_t *bytes, size_t length)
{
    uint8_t sum = 0;
    for (size_t i = 0; i < length; i++)
        sum ^= bytes[i];
    return sum;
}

static void set_reply(struct t1 *t1, unsigned pcb, const uint8_t *field, size_t length)
{
    t1->reply[0] = 0;
    t1->reply[AT_PCB] = (uint8_t)pcb;
    t1->reply[AT_LENGTH] = (uint8_t)length;
    memcpy(t1->reply + PROLOGUE, field, length);
    t1->reply[PROLOGUE + length] = check_byte(t1->reply, PROLOGUE + length);
    t1->reply_length = PROLOGUE + length + 1;
}

static void send_next_part(struct t1 *t1)
{
    size_t length = size_min(t1->answer.length - t1->answered, LONGEST_PART);
    bool more = t1->answered + length < t1->answer.length;
    set_reply(t1, (t1->send_number ? I_NUMBER : 0) | (more ? I_MORE : 0),
              t1->answer.bytes + t1->answered, length);
    t1->answered += length;
    t1->send_number ^= 1;
}

static enum slot_error take_part(struct t1 *t1, struct slot *slot, const uint8_t *block)
{
    size_t length = block[AT_LENGTH];
    if (length > sizeof t1->command - t1->command_length)
        return SLOT_REFUSES;
    memcpy(t1->command + t1->command_length, block + PROLOGUE, length);
    t1->command_length += length;
    if (block[AT_PCB] & I_MORE) {
        set_reply(t1, R_BLOCK | (block[AT_PCB] & I_NUMBER ? 0 : R_NUMBER), block, 0);
        return SLOT_FINE;
    }
    enum slot_error error = slot_exchange(slot, t1->command, t1->command_length, &t1->answer);
    t1->command_length = 0;
    t1->answered = 0;
    send_next_part(t1);
    return error;
}

enum slot_error t1_take_block(struct t1 *t1, struct slot *slot, const uint8_t *block, size_t length)
{
    if (length <= PROLOGUE || length != PROLOGUE + block[AT_LENGTH] + 1U ||
        check_byte(block, length) != 0)
        return SLOT_REFUSES;
    unsigned pcb = block[AT_PCB];
    if (!(pcb & R_BLOCK))
        return take_part(t1, slot, block);
    if (pcb == S_BLOCK) /* RESYNCH */
        t1->send_number = 0;
    if ((pcb & KIND_MASK) == S_BLOCK)
        set_reply(t1, pcb | S_RESPONSE, block + PROLOGUE, block[AT_LENGTH]);
    else if (!(pcb & R_NUMBER) == !t1->send_number && t1->answered < t1->answer.length)
        send_next_part(t1);
    return SLOT_FINE; /* any other R-block asks for the last block again */
}
