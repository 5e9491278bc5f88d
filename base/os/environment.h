/* The machine and the settings that the program was started with. */
#ifndef RHC_OS_ENVIRONMENT_H
#define RHC_OS_ENVIRONMENT_H

#include <stddef.h>

/* NULL if it is not set. */
const char *environment_get(const char *name);
void environment_remove(const char *name);

/* The locale where no variable names one, such as zh_CN.GBK or C. */
const char *system_locale(void);

/* The text is empty if the machine has no name. */
struct host_name {
    char text[256];
};
struct host_name host_name(void);

/* The processors that this process may use. */
size_t processor_count(void);

#endif
