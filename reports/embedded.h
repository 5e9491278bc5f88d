/* Files of this folder that the build makes strings of. */
#ifndef RHC_EMBEDDED_H
#define RHC_EMBEDDED_H

extern const char report_style[];

#endif
