/*
 * Plays Decard's library, from what its public header says. The cards are simulators on loopback.
 *
 *   DECARD_00, DECARD_0C, DECARD_0D   the port of the card in the field, or in that slot
 *   DECARD_ATS                        "bare" leaves TL out, and "crc" adds two bytes
 *   DECARD_EXCLUSIVE                  one process at a time can open the reader
 *   DECARD_KEEPS_FIELD                dc_reset does nothing
 *   DECARD_REFUSES                    it does not send commands that start with these three bytes
 *   DECARD_CRASH                      the process dies once, at that instruction, in hex
 *
 * While the file "pulled" exists, the field is empty.
 */
#include <fcntl.h>
#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#ifdef _WIN32
#include <share.h>
#include <ws2tcpip.h>
enum { MSG_NOSIGNAL = 0 };

static int open_reader(bool alone)
{
    WSAStartup(MAKEWORD(2, 2), &(WSADATA){0});
    return _sopen("reader.lock", O_CREAT | O_RDWR, alone ? _SH_DENYRW : _SH_DENYNO, 0600);
}
#else
#include <arpa/inet.h>
#include <netinet/tcp.h>
#include <sys/file.h>

static int open_reader(bool alone)
{
    int file = open("reader.lock", O_CREAT | O_RDWR, 0600);
    if (!alone || flock(file, LOCK_EX | LOCK_NB) == 0)
        return file;
    close(file);
    return -1;
}
#endif

int dc_init(short port, int baud);
short dc_exit(int device);
short dc_reset(int device, unsigned short pause);
short dc_card_n(int device, uint8_t mode, unsigned *length, uint8_t *uid);
short dc_pro_resetInt(int device, uint8_t *length, uint8_t *ats);
short dc_pro_commandlinkInt(int device, unsigned length, uint8_t *command, unsigned *answered,
                            uint8_t *answer, uint8_t timeout);
short dc_setcpu(int device, uint8_t slot);
short dc_cpureset(int device, uint8_t *length, uint8_t *atr);
short dc_cpuapduInt(int device, unsigned length, uint8_t *command, unsigned *answered,
                    uint8_t *answer);

enum { FIELD = 0, NO_SLOT = 0xFF, NO_CARD = 1, FAILURE = -1, FIRST_HANDLE = 180 };
enum { POWER_OFF, POWER_ON, GET_ATR = 4 };

static enum { UNPOWERED, IDLE, SELECTED, ACTIVE } state;
static int handle = FIRST_HANDLE;
static int lock = -1; /* open while the reader is */
static int cards[256];
static uint8_t chosen = NO_SLOT; /* for one call, as another process may choose in between */

static long setting(const char *name, int base)
{
    const char *text = getenv(name);
    return text ? strtol(text, NULL, base) : -1;
}

static int card_in(uint8_t slot)
{
    char name[16];
    snprintf(name, sizeof name, "DECARD_%02X", slot);
    if (cards[slot] || !getenv(name))
        return cards[slot];
    struct sockaddr_in address = {.sin_family = AF_INET};
    address.sin_port = htons((uint16_t)setting(name, 10));
    address.sin_addr.s_addr = htonl(INADDR_LOOPBACK);
    cards[slot] = socket(AF_INET, SOCK_STREAM, 0);
    setsockopt(cards[slot], IPPROTO_TCP, TCP_NODELAY, (void *)&(int){1}, sizeof(int));
    if (connect(cards[slot], (struct sockaddr *)&address, sizeof address) != 0)
        abort();
    return cards[slot];
}

static void send_frame(uint8_t slot, const uint8_t *payload, size_t length)
{
    uint8_t frame[1024] = {(uint8_t)(length >> 8), (uint8_t)length};
    memcpy(frame + 2, payload, length);
    send(card_in(slot), (void *)frame, 2 + length, MSG_NOSIGNAL);
}

static unsigned exchange(uint8_t slot, const uint8_t *payload, size_t length, uint8_t *answer)
{
    uint8_t head[2] = {0};
    send_frame(slot, payload, length);
    recv(card_in(slot), (void *)head, sizeof head, MSG_WAITALL);
    unsigned answered = (unsigned)head[0] << 8 | head[1];
    return answered ? (unsigned)recv(card_in(slot), (void *)answer, answered, MSG_WAITALL) : 0;
}

static bool is_open(int device)
{
    return lock >= 0 && device == handle;
}

static bool field_holds_card(void)
{
    if (access("pulled", F_OK) == 0 || !card_in(FIELD))
        state = UNPOWERED;
    return state != UNPOWERED;
}

int dc_init(short port, int baud)
{
    (void)baud;
    if (port != 100 || lock >= 0)
        return FAILURE;
    lock = open_reader(getenv("DECARD_EXCLUSIVE"));
    return lock >= 0 ? ++handle : FAILURE;
}

short dc_exit(int device)
{
    if (!is_open(device))
        abort();
    close(lock);
    lock = -1;
    return 0;
}

short dc_reset(int device, unsigned short pause)
{
    if (!is_open(device))
        return FAILURE;
    if (card_in(FIELD) && (state == UNPOWERED || !getenv("DECARD_KEEPS_FIELD")))
        send_frame(FIELD, &(uint8_t){pause ? POWER_ON : POWER_OFF}, 1);
    state = pause || (state != UNPOWERED && getenv("DECARD_KEEPS_FIELD")) ? IDLE : UNPOWERED;
    return 0;
}

short dc_card_n(int device, uint8_t mode, unsigned *length, uint8_t *uid)
{
    if (!is_open(device) || mode > 1)
        return FAILURE;
    if (!field_holds_card() || state != IDLE)
        return NO_CARD;
    *length = 4;
    memset(uid, 0x5A, *length);
    state = SELECTED;
    return 0;
}

short dc_pro_resetInt(int device, uint8_t *length, uint8_t *ats)
{
    uint8_t atr[64] = {0};
    const char *form = getenv("DECARD_ATS");
    if (!is_open(device) || state != SELECTED || !exchange(FIELD, &(uint8_t){GET_ATR}, 1, atr))
        return FAILURE;
    size_t count = atr[1] & 0x0F;
    uint8_t whole[32] = {(uint8_t)(5 + count), 0x78, 0x80, 0x90, 0x02};
    memcpy(whole + 5, atr + 4, count);
    bool is_bare = form && strcmp(form, "bare") == 0;
    *length = (uint8_t)(whole[0] - is_bare + (form && !is_bare ? 2 : 0));
    memcpy(ats, whole + is_bare, *length);
    state = ACTIVE;
    return 0;
}

short dc_pro_commandlinkInt(int device, unsigned length, uint8_t *command, unsigned *answered,
                            uint8_t *answer, uint8_t timeout)
{
    if (command[1] == setting("DECARD_CRASH", 16) && open("crashed", O_CREAT | O_EXCL, 0600) >= 0)
        _exit(3);
    if (!is_open(device) || !field_holds_card() || state != ACTIVE || timeout == 0 ||
        (command[0] << 16 | command[1] << 8 | command[2]) == setting("DECARD_REFUSES", 16))
        return FAILURE;
    *answered = exchange(FIELD, command, length, answer);
    state = *answered ? ACTIVE : UNPOWERED;
    return *answered ? 0 : FAILURE;
}

short dc_setcpu(int device, uint8_t slot)
{
    chosen = slot;
    return is_open(device) ? 0 : FAILURE;
}

static uint8_t take_slot(int device)
{
    uint8_t slot = chosen;
    chosen = NO_SLOT;
    return is_open(device) && slot != FIELD && card_in(slot) ? slot : NO_SLOT;
}

short dc_cpureset(int device, uint8_t *length, uint8_t *atr)
{
    uint8_t slot = take_slot(device);
    if (slot == NO_SLOT)
        return FAILURE;
    send_frame(slot, &(uint8_t){POWER_ON}, 1);
    *length = (uint8_t)exchange(slot, &(uint8_t){GET_ATR}, 1, atr);
    return 0;
}

short dc_cpuapduInt(int device, unsigned length, uint8_t *command, unsigned *answered,
                    uint8_t *answer)
{
    uint8_t slot = take_slot(device);
    *answered = slot == NO_SLOT ? 0 : exchange(slot, command, length, answer);
    return *answered ? 0 : FAILURE;
}
