/* Decard's dcrf32 library, loaded at run time. Each call gives 0 for success. */
#ifndef RHC_DECARD_LIBRARY_H
#define RHC_DECARD_LIBRARY_H

#include <stdbool.h>
#include <stdint.h>

#ifdef _WIN32
#define DC_CALL __stdcall
#define DC_DEFAULT_LIBRARY "dcrf32.dll"
typedef intptr_t dc_handle;
#else
#define DC_CALL
#define DC_DEFAULT_LIBRARY "libdcrf32.so"
typedef int dc_handle;
#endif

struct dc_library {
    dc_handle(DC_CALL *init)(short port, int baud); /* below 0 if it fails */
    short(DC_CALL *exit)(dc_handle device);

    short(DC_CALL *reset)(dc_handle device, unsigned short pause); /* 0 leaves the field off */
    short(DC_CALL *config_card)(dc_handle device, uint8_t type);   /* NULL in some editions */
    short(DC_CALL *card_n)(dc_handle device, uint8_t mode, unsigned *length, uint8_t *uid);
    short(DC_CALL *pro_reset)(dc_handle device, uint8_t *length, uint8_t *ats);
    short(DC_CALL *pro_command)(dc_handle device, unsigned length, uint8_t *command,
                                unsigned *answered, uint8_t *answer, uint8_t quarter_seconds);

    short(DC_CALL *set_cpu)(dc_handle device, uint8_t slot);
    short(DC_CALL *cpu_reset)(dc_handle device, uint8_t *length, uint8_t *atr);
    short(DC_CALL *cpu_apdu)(dc_handle device, unsigned length, uint8_t *command,
                             unsigned *answered, uint8_t *answer);
};

/* Needs only the calls for that kind of card. If it fails, it says why on the standard error. */
bool dc_library_load(struct dc_library *library, const char *path, bool contactless);

#endif
