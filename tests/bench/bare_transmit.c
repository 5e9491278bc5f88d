/* bare_transmit READER COUNT: prints the seconds that so many SCardTransmit calls take. */
#include "bytes.h"
#include "clock.h"

#include <winscard.h>

int main(int argc, char **argv)
{
    static const BYTE get_challenge[] = {0x00, 0x84, 0x00, 0x00, 0x08};
    SCARDCONTEXT context = 0;
    SCARDHANDLE card = 0;
    DWORD protocol = 0;
    uint64_t count = 0;
    if (argc != 3 || !string_to_number(argv[2], 1, UINT32_MAX, &count) ||
        SCardEstablishContext(SCARD_SCOPE_SYSTEM, NULL, NULL, &context) != SCARD_S_SUCCESS ||
        SCardConnect(context, argv[1], SCARD_SHARE_EXCLUSIVE, SCARD_PROTOCOL_T1, &card,
                     &protocol) != SCARD_S_SUCCESS)
        return 1;
    double start = clock_seconds();
    for (uint64_t i = 0; i < count; i++) {
        BYTE answer[258];
        DWORD length = sizeof answer;
        if (SCardTransmit(card, SCARD_PCI_T1, get_challenge, sizeof get_challenge, NULL, answer,
                          &length) != SCARD_S_SUCCESS ||
            length != 10)
            return 1;
    }
    printf("%.3f\n", clock_seconds() - start);
    SCardDisconnect(card, SCARD_LEAVE_CARD);
    SCardReleaseContext(context);
    return 0;
}
