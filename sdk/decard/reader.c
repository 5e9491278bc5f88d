#include "reader.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* The library is told no buffer's size, so each has room for any length that it can name. */
enum { ROOM = 65536 + 2, MOST_HISTORICAL = 15 };
enum { FIELD_OFF = 0, FIELD_PAUSE = 10, IDLE_CARDS = 0, QUARTER_SECONDS = 20 };

static uint8_t sent[ROOM];
static uint8_t received[ROOM];

static bool succeeds(const char *call, short code)
{
    if (code != 0)
        fprintf(stderr, "%s gave %d (调用失败)\n", call, code);
    return code == 0;
}

static void close_device(struct reader *reader)
{
    if (reader->is_open)
        reader->library.exit(reader->device);
    reader->is_open = false;
}

static bool open_device(struct reader *reader)
{
    if (!reader->is_open)
        reader->device = reader->library.init(reader->port, reader->baud);
    reader->is_open = (int)reader->device >= 0;
    if (!reader->is_open)
        fprintf(stderr,
                "no reader opens on port %d; if card and SAM share it, give both --take-turns "
                "(无法打开读卡器；若卡与 SAM 共用此读卡器，请给两者都加上 --take-turns)\n",
                reader->port);
    return reader->is_open;
}

/* The slot is chosen each time, as the bridge to the SAM chooses its own in between. */
static bool begin_turn(struct reader *reader)
{
    return open_device(reader) &&
           (reader->slot == CONTACTLESS ||
            succeeds("dc_setcpu", reader->library.set_cpu(reader->device, reader->slot)));
}

static void end_turn(struct reader *reader)
{
    if (reader->takes_turns)
        close_device(reader);
}

/* As a PC/SC reader makes it up: 3B 8n 80 01, the historical bytes of the ATS, TCK. */
static void make_up_atr(struct reader *reader, const uint8_t *ats, size_t length)
{
    enum { CRC = 2 };
    /* ISO/IEC 14443-4, 5.2: TL, then T0, whose bits 5 to 7 each announce an interface byte. */
    bool has_tl = length > 0 && (ats[0] == length || ats[0] + (size_t)CRC == length);
    size_t end = has_tl ? ats[0] : length;
    size_t start = has_tl;
    if (start < end)
        start += 1U + (ats[start] >> 4 & 1) + (ats[start] >> 5 & 1) + (ats[start] >> 6 & 1);
    size_t count = start < end ? end - start : 0;
    count = count < MOST_HISTORICAL ? count : MOST_HISTORICAL;

    const uint8_t head[] = {0x3B, (uint8_t)(0x80 | count), 0x80, 0x01};
    memcpy(reader->atr, head, sizeof head);
    memcpy(reader->atr + sizeof head, ats + start, count);
    reader->atr_length = sizeof head + count + 1;
    uint8_t *check = &reader->atr[reader->atr_length - 1];
    *check = 0;
    for (const uint8_t *byte = reader->atr + 1; byte < check; byte++)
        *check ^= *byte;
}

static bool activate_contactless(struct reader *reader)
{
    const struct dc_library *dc = &reader->library;
    unsigned uid_length = 0;
    uint8_t length = 0;
    if (!succeeds("dc_reset", dc->reset(reader->device, FIELD_PAUSE)))
        return false;
    if (dc->config_card) /* another program may have left type B; a reader of type A alone refuses
                          */
        dc->config_card(reader->device, 'A');
    if (!succeeds("dc_card_n", dc->card_n(reader->device, IDLE_CARDS, &uid_length, received)) ||
        !succeeds("dc_pro_resetInt", dc->pro_reset(reader->device, &length, received)))
        return false;
    make_up_atr(reader, received, length);
    return true;
}

static bool activate_contacts(struct reader *reader)
{
    uint8_t length = 0;
    if (!succeeds("dc_cpureset", reader->library.cpu_reset(reader->device, &length, received)))
        return false;
    reader->atr_length = length < RHC_MOST_ATR ? length : RHC_MOST_ATR;
    memcpy(reader->atr, received, reader->atr_length);
    return true;
}

/* The library has no warm reset, so both kinds are cold. */
static bool power(void *context, enum rhc_power event)
{
    struct reader *reader = context;
    bool works = begin_turn(reader);
    if (works && event != RHC_POWER_OFF)
        works =
            reader->slot == CONTACTLESS ? activate_contactless(reader) : activate_contacts(reader);
    else if (works && reader->slot == CONTACTLESS)
        works = succeeds("dc_reset", reader->library.reset(reader->device, FIELD_OFF));
    if (!works) /* a reader that was unplugged needs a new handle */
        close_device(reader);
    end_turn(reader);
    return works;
}

static size_t give_atr(void *context, uint8_t *atr)
{
    const struct reader *reader = context;
    memcpy(atr, reader->atr, reader->atr_length);
    return reader->atr_length;
}

/* A command is never sent twice: it may have been carried out. */
static size_t exchange(void *context, const uint8_t *command, size_t length, uint8_t *answer)
{
    struct reader *reader = context;
    const struct dc_library *dc = &reader->library;
    unsigned answered = 0;
    memcpy(sent, command, length);
    bool works = begin_turn(reader);
    if (works && reader->slot == CONTACTLESS)
        works = succeeds("dc_pro_commandlinkInt",
                         dc->pro_command(reader->device, (unsigned)length, sent, &answered,
                                         received, QUARTER_SECONDS));
    else if (works)
        works = succeeds("dc_cpuapduInt",
                         dc->cpu_apdu(reader->device, (unsigned)length, sent, &answered, received));
    end_turn(reader);
    if (!works || answered > RHC_MOST_ANSWER)
        return 0;
    memcpy(answer, received, answered);
    return answered;
}

int reader_serve(struct reader *reader)
{
    const struct rhc_card card = {reader, power, give_atr, exchange, .is_reader = true};
    if (!open_device(reader))
        return EXIT_FAILURE;
    end_turn(reader);
    int status = rhc_serve(&card);
    close_device(reader);
    return status;
}
