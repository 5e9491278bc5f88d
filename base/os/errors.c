#include "errors.h"

#include <errno.h>
#include <string.h>

const char *error_reason(int number)
{
    return strerror(number);
}

const char *last_error_reason(void)
{
    return error_reason(errno);
}
