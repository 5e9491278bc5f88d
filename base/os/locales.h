/* The user's language and encoding. The variables go first, whether the locale is installed or not.
 */
#ifndef RHC_OS_LOCALES_H
#define RHC_OS_LOCALES_H

#include "charset.h"

/* A name such as zh_CN.GBK, or C. */
const char *locale_for_messages(void);

/* UTF-8 for any encoding that is not Chinese. */
enum charset locale_charset(void);

#endif
