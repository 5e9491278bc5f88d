#ifndef RHC_OS_COMPILER_H
#define RHC_OS_COMPILER_H

#include <stdio.h>

/* To MinGW, "printf" is Microsoft's, which knows no %zu. It is its own that we link. */
#ifdef __MINGW_PRINTF_FORMAT
#define C_PRINTF __MINGW_PRINTF_FORMAT
#else
#define C_PRINTF printf
#endif

#endif
