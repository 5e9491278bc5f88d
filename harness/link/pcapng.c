#include "pcapng.h"

#include "os/clocks.h"
#include "os/filesystem.h"

#include <string.h>

enum {
    BLOCK_SECTION = 0x0A0D0D0A,
    BLOCK_INTERFACE = 1,
    BLOCK_PACKET = 6,
    BYTE_ORDER_MARK = 0x1A2B3C4D,
    LINK_TYPE_UPPER_PDU = 252,
    OPTION_END = 0,
    OPTION_COMMENT = 1,
    WORD = 4,
    EMPTY_BLOCK = 3 * WORD, /* the type, and the length at both ends */
};

/* These stand before a packet's bytes, and are big-endian whatever the file is. Wireshark 4.0
 * passes over the last. */
enum { TAG_END = 0, TAG_DISSECTOR = 12, TAG_DIRECTION = 35, TAG_INFO_COLUMN = 36 };

/* Numbers are in this machine's order, which the section's first block declares. */
struct block {
    size_t length;
    uint8_t bytes[2 * PACKET_MOST_BYTES + PACKET_MOST_COMMENT + 128];
};

static size_t padded(size_t length)
{
    return (length + WORD - 1) / WORD * WORD;
}

static void put_padded(struct block *block, const void *bytes, size_t length)
{
    uint8_t *end = block->bytes + block->length;
    memset(end + length / WORD * WORD, 0, WORD);
    memcpy(end, bytes, length);
    block->length += padded(length);
}

static void set_word(struct block *block, size_t offset, uint64_t value)
{
    memcpy(block->bytes + offset, &(uint32_t){(uint32_t)value}, WORD);
}

static void put_word(struct block *block, uint64_t value)
{
    set_word(block, block->length, value);
    block->length += WORD;
}

static void put_halves(struct block *block, size_t first, size_t second)
{
    put_padded(block, (const uint16_t[]){(uint16_t)first, (uint16_t)second}, WORD);
}

static void put_tag(struct block *block, size_t tag, const void *value, size_t length)
{
    be16_put(block->bytes + block->length, tag);
    be16_put(block->bytes + block->length + 2, padded(length));
    block->length += WORD;
    put_padded(block, value, length);
}

static void block_start(struct block *block, uint32_t type)
{
    block->length = 0;
    put_word(block, type);
    put_word(block, 0);
}

static void block_write(struct block *block, FILE *file)
{
    put_word(block, block->length + WORD);
    set_word(block, WORD, block->length);
    fwrite(block->bytes, 1, block->length, file);
}

void pcapng_start_section(FILE *file)
{
    struct block block;
    block_start(&block, BLOCK_SECTION);
    put_word(&block, BYTE_ORDER_MARK);
    put_halves(&block, 1, 0);     /* the format's version */
    put_word(&block, UINT32_MAX); /* the section's length is unknown */
    put_word(&block, UINT32_MAX);
    block_write(&block, file);

    block_start(&block, BLOCK_INTERFACE);
    put_halves(&block, LINK_TYPE_UPPER_PDU, 0);
    put_word(&block, 0); /* no limit on a packet's length */
    block_write(&block, file);
}

/* The length of the block at the stream's position, or 0 if it is not all there. */
static uint32_t pass_block(FILE *file)
{
    uint32_t words[256];
    if (fread(words, WORD, 2, file) != 2 || words[1] < EMPTY_BLOCK || words[1] % WORD != 0)
        return 0;
    uint32_t length = words[1];
    uint32_t last = 0;
    for (size_t left = length / WORD - 2; left > 0;) {
        size_t count = size_min(left, COUNT_OF(words));
        if (fread(words, WORD, count, file) != count)
            return 0;
        last = words[count - 1];
        left -= count;
    }
    return last == length ? length : 0;
}

bool pcapng_drop_torn_end(const char *path)
{
    uint64_t size = file_size(path);
    if (size == 0)
        return true;
    FILE *file = stream_open(path, STREAM_READ);
    if (!file)
        return false;
    uint64_t whole = 0;
    for (uint32_t length = pass_block(file); length > 0; length = pass_block(file))
        whole += length;
    bool read = !ferror(file);
    fclose(file);
    return read && (whole == size || file_truncate(path, whole));
}

static void put_tags(struct block *block, const struct packet *packet, size_t length)
{
    const char *dissector = packet->kind == PACKET_TEXT ? "data-text-lines" : "iso7816";
    put_tag(block, TAG_DISSECTOR, dissector, strlen(dissector));
    if (packet->kind == PACKET_TEXT)
        put_tag(block, TAG_INFO_COLUMN, packet->bytes, length);
    else
        put_tag(block, TAG_DIRECTION, (const uint8_t[]){0, 0, 0, packet->kind == PACKET_FROM_CARD},
                WORD);
    put_tag(block, TAG_END, "", 0);
}

void pcapng_add(FILE *file, const struct packet *packet)
{
    enum { KEPT_LENGTH_AT = 5 * WORD, FULL_LENGTH_AT = 6 * WORD, DATA_AT = 7 * WORD };
    size_t kept = size_min(packet->length, PACKET_MOST_BYTES);
    size_t comment_length = strnlen(packet->comment, PACKET_MOST_COMMENT);
    uint64_t time = clock_microseconds();
    struct block block;
    block_start(&block, BLOCK_PACKET);
    put_word(&block, 0); /* the interface */
    put_word(&block, time >> 32);
    put_word(&block, time);
    block.length = DATA_AT;
    put_tags(&block, packet, kept);
    size_t tags = block.length - DATA_AT;
    set_word(&block, KEPT_LENGTH_AT, tags + kept);
    set_word(&block, FULL_LENGTH_AT, tags + packet->length + packet->left_out);
    put_padded(&block, packet->bytes, kept);
    put_halves(&block, OPTION_COMMENT, comment_length);
    put_padded(&block, packet->comment, comment_length);
    put_halves(&block, OPTION_END, 0);
    block_write(&block, file);
}
