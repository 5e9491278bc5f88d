#include "system_errors.h"

#include "message.h"

#include <errno.h>
#include <string.h>

const char *uncommon_error_reason(int number)
{
    return number == EDQUOT ? _("Disk quota exceeded") : strerror(number);
}
