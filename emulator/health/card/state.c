/* What the commands read and write: lasting state, and the answer. */
#include "card.h"

#include <string.h>

enum lock card_lock(const struct card *card, enum directory directory)
{
    return (enum lock)size_min(card_byte(card, AT_LOCKS + directory), LOCKED_FOR_GOOD);
}

void card_write(struct card *card, size_t address, const uint8_t *bytes, size_t length)
{
    transaction_write(&card->transaction, &card->eeprom, address, bytes, length);
}

/* For state and counters, which spare the memory when they stay the same. */
void card_write_byte(struct card *card, size_t address, unsigned value)
{
    uint8_t byte = (uint8_t)value;
    if (card_byte(card, address) != byte)
        card_write(card, address, &byte, 1);
}

void respond(struct request *request, const void *bytes, size_t length)
{
    struct response *response = request->response;
    memcpy(response->data + response->length, bytes, length);
    response->length += length;
}
